"""What Spark's own round trip through Parquet keeps, ours keeps."""

import json
import random

import pyarrow as pa
import pyarrow.parquet as pq
import pyspark
import pytest
from catalogs import READ, WRITE, add_dataset

from jupyterlab_spark_migrate.__main__ import main
from jupyterlab_spark_migrate.errors import DatasetError
from jupyterlab_spark_migrate.local.source import LocalSource

# Each type with values of it, as SQL. `dense` and the like are columns of `models`.
KEYS = {
    "boolean": ["true", "false"],
    "tinyint": ["-128", "127"],
    "smallint": ["-32768", "7"],
    "int": ["2147483647", "0"],
    "bigint": ["-9223372036854775808", "9007199254740993"],
    "decimal(5,2)": ["-999.99", "0.1"],
    "decimal(18,0)": ["999999999999999999"],
    "decimal(38,18)": ["99999999999999999999.999999999999999999"],
    "string": ["''", "'é\\n😀'"],
    "binary": ["X''", "X'00FF'"],
    "date": ["'0001-01-01'", "'1582-10-10'", "'9999-12-31'"],
    "timestamp": ["'1000-01-01 00:00:00'", "'1969-12-31 23:59:59.999999'", "'9999-01-01'"],
    "timestamp_ntz": ["'0001-01-01 00:00:00.000001'", "'2024-03-31 02:30:00'"],
    "interval day to second": ["'-1 02:03:04.000005'"],
    "interval hour": ["'25'"],
    "interval year to month": ["'1-2'"],
    "interval month": ["'-14'"],
}
CAST = {
    **KEYS,
    "float": ["'NaN'", "0.1", "'-0.0'"],
    "double": ["'-Infinity'", "4.9E-324"],
    "string collate UTF8_LCASE": ["'Aa'"],
}
LEAVES = {
    **{kind: [f"CAST({value} AS {kind})" for value in values] for kind, values in CAST.items()},
    "variant": ["parse_json('{\"a\": [1, null, 2.5]}')", "parse_json('null')"],
    "vector": ["dense", "sparse"],
    "matrix": ["matrix"],
    "old vector": ["old"],
}
ON_SPARK_3 = pyspark.__version__.startswith("3.")
if ON_SPARK_3:
    del LEAVES["variant"], LEAVES["string collate UTF8_LCASE"]


def random_values(chance, leaf, depth):
    """A function that gives SQL for a value, always of one type that holds `leaf`."""
    shape = chance.choice(["array", "struct", "map"]) if depth else "leaf"
    inner = random_values(chance, leaf, depth - 1) if depth else None
    key = chance.choice(list(KEYS))

    def value():
        if shape == "array":
            text = f"slice(array({inner()}, {inner()}), 1, {chance.randrange(3)})"
        elif shape == "struct":
            text = f"named_struct('a b', {inner()}, 'C', {chance.choice(LEAVES[key])})"
        elif shape == "map":
            text = f"map({chance.choice(LEAVES[key])}, {inner()})"
        else:
            text = chance.choice(LEAVES[leaf])
        return f"if({chance.random() < 0.2}, NULL, {text})"

    return value


@pytest.fixture(scope="module")
def models(spark, tmp_path_factory):
    from pyspark.ml.linalg import Matrices, Vectors
    from pyspark.mllib.linalg import Vectors as OldVectors

    row = {
        "dense": Vectors.dense(1.5, 0),
        "sparse": Vectors.sparse(9, {3: 2.0}),
        "matrix": Matrices.dense(1, 2, [1, 2]),
        "old": OldVectors.dense(3),
    }
    folder = str(tmp_path_factory.mktemp("models") / "row")
    spark.createDataFrame([row]).coalesce(1).write.parquet(folder)
    spark.read.parquet(folder).createOrReplaceTempView("models")


def as_text(frame):
    """Python has no value for some of the types."""
    texts = frame.selectExpr(*(f"CAST({name} AS string)" for name in frame.columns)).collect()
    return sorted(map(list, texts), key=str)


@pytest.fixture
def row_reader(spark):
    """Spark 4.0's column reader fails on its own files where a struct holds a vector."""
    setting = "spark.sql.parquet.enableNestedColumnVectorizedReader"
    spark.conf.set(setting, "false")
    yield
    spark.conf.unset(setting)


@pytest.fixture
def ancient_dates(spark):
    """Spark 3.5 refuses to write them unless it is told how, which is Spark 4's default."""
    settings = [f"spark.sql.parquet.{kind}RebaseModeInWrite" for kind in ("datetime", "int96")]
    for setting in settings:
        spark.conf.set(setting, "CORRECTED")
    yield
    for setting in settings:
        spark.conf.unset(setting)


@pytest.mark.usefixtures("row_reader", "ancient_dates")
@pytest.mark.parametrize("seed", [1, *(pytest.param(n, marks=pytest.mark.slow) for n in (2, 3))])
def test_random_columns_come_back_as_from_spark_itself(run, spark, models, catalog, tmp_path, seed):
    chance = random.Random(seed)
    columns = [random_values(chance, leaf, chance.randrange(4)) for leaf in LEAVES]
    rows = (", ".join(f"{value()} AS c{n}" for n, value in enumerate(columns)) for _ in range(3))
    frame = spark.sql(" UNION ALL ".join(f"SELECT {row} FROM models" for row in rows))
    frame.withMetadata("c0", {"ml_attr": {"type": "nominal"}}).write.parquet(str(tmp_path / "own"))
    own = spark.read.parquet(str(tmp_path / "own"))

    folder = add_dataset(catalog, "d")
    run(WRITE, df=own)
    run(WRITE, df=own.select(*reversed(own.columns)))
    ours = run(READ)
    assert ours.schema == spark.read.parquet(str(folder)).schema == own.schema
    assert as_text(ours) == sorted(as_text(own) * 2, key=str)
    assert len(LocalSource(catalog).rows("d", 10)["rows"]) == 6


@pytest.mark.skipif(ON_SPARK_3, reason="Spark 3.5 has no variants.")
def test_the_sidebar_names_the_types_that_only_spark_knows(run, spark, models, catalog):
    add_dataset(catalog, "d")
    sql = "SELECT dense, array(parse_json('1')) AS v, map(1, interval '1' day) AS m FROM models"
    run(WRITE, df=spark.sql(sql))
    assert [(f["type"], f["children"]) for f in LocalSource(catalog).dataset("d")["fields"]] == [
        ("vector", []),
        ("array<variant>", []),
        ("map<int,interval day>", []),
    ]


@pytest.mark.parametrize(
    ("first", "second", "cause"),
    [
        ("1L", "interval '1' day", "'c' is interval day, not bigint"),
        ("array(interval '1' day)", "array(1L)", "'c' is bigint, not interval day"),
        ("map(1, dense)", "map(1, old)", "'c.value' is mllib vector, not vector"),
    ],
)
def test_types_that_are_stored_alike_are_not_mixed(
    run, spark, models, catalog, first, second, cause
):
    add_dataset(catalog, "d")
    run(WRITE, df=spark.sql(f"SELECT {first} AS c FROM models"))
    with pytest.raises(DatasetError, match=cause):
        run(WRITE, df=spark.sql(f"SELECT {second} AS c FROM models"))


@pytest.mark.skipif(ON_SPARK_3, reason="PySpark 3.5 cannot describe these types.")
@pytest.mark.parametrize(
    ("value", "cause"), [("make_interval(1)", "interval"), ("struct()", "struct")]
)
def test_what_parquet_cannot_hold_is_refused(run, spark, catalog, value, cause):
    add_dataset(catalog, "d")
    with pytest.raises(DatasetError, match=f"cannot hold.*{cause}|{cause}.*cannot hold"):
        run(WRITE, df=spark.sql(f"SELECT {value} AS c"))


def test_a_session_set_to_the_old_calendar_shifts_no_date(run, spark, catalog):
    add_dataset(catalog, "d")
    setting = "spark.sql.parquet.datetimeRebaseModeInWrite"
    spark.conf.set(setting, "LEGACY")
    try:
        run(WRITE, df=spark.sql("SELECT date'1000-01-01' AS day"))
        assert spark.conf.get(setting) == "LEGACY"
    finally:
        spark.conf.unset(setting)
    assert as_text(run(READ)) == [["1000-01-01"]]


def test_an_import_keeps_them_too(catalog, tmp_path):
    field = {"name": "wait", "type": "interval day", "nullable": True, "metadata": {}}
    description = json.dumps({"type": "struct", "fields": [field]})
    footer = {"org.apache.spark.sql.parquet.row.metadata": description}
    pq.write_table(pa.table({"wait": [0]}, metadata=footer), tmp_path / "d.parquet")
    assert main(["import", str(tmp_path / "d.parquet")]) == 0
    assert LocalSource(catalog).dataset("d")["fields"][0]["type"] == "interval day"


def test_a_location_keeps_them_too(run, spark, models, catalog, tmp_path):
    add_dataset(catalog, "d", location=str(tmp_path / "shared"))
    variant = "" if ON_SPARK_3 else "parse_json('1') AS v, "
    frame = spark.sql(f"SELECT dense, {variant}interval '1' year AS i FROM models")
    run(WRITE, df=frame)
    run(WRITE, df=frame)
    assert run(READ).dtypes == frame.dtypes
    assert as_text(run(READ)) == as_text(frame) * 2
