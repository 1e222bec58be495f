from datetime import date, datetime, timezone
from decimal import Decimal

import pandas as pd
import pyarrow as pa
import pytest
from catalogs import READ, WRITE, add_dataset, files_in, rows_in

from jupyterlab_spark_migrate.errors import DatasetError
from jupyterlab_spark_migrate.local.source import LocalSource
from jupyterlab_spark_migrate.spark.session import settings


def test_a_read_is_a_lazy_frame_of_the_active_session(run, spark, catalog):
    folder = add_dataset(catalog, "d", {"n": [1, 2]})
    frame = run(READ)
    assert frame.sparkSession is spark
    assert frame.inputFiles() == [(folder / "part-0.parquet").as_uri()]
    assert [row.n for row in frame.collect()] == [1, 2]


def test_a_read_after_a_write_sees_it_despite_a_cache(run, spark, catalog, capsys):
    add_dataset(catalog, "d", {"n": [1, 2]})
    before = run(READ).cache()
    run(WRITE)
    assert "Wrote 2 rows to d." in capsys.readouterr().out
    assert (before.count(), run(READ).count()) == (2, 4)


def test_spark_types_survive_and_other_readers_agree(run, spark, catalog):
    folder = add_dataset(catalog, "d")
    frame = spark.sql(
        """SELECT id, timestamp'9999-01-01 00:00:00.000001Z' AS at, timestamp_ntz'2024-01-01' AS t,
        1.5BD AS price, map('k', named_struct('at', timestamp'2024-01-01')) AS m,
        array(date'2024-01-01', NULL) AS days, X'00' AS `odd name` FROM range(0, 4, 1, 2)"""
    )
    run(WRITE, df=frame)
    run(WRITE, df=frame.select(*reversed(frame.columns)))
    frame.write.mode("append").parquet(str(folder))

    for read in (run(READ), spark.read.parquet(str(folder))):
        assert read.dtypes == frame.dtypes
        assert sorted(read.collect()) == sorted(frame.collect() * 3)
    detail = LocalSource(catalog).dataset("d")
    assert (detail["rows"], detail["fields"][1]["type"]) == (12, "timestamp")
    sql = run('qs_connect()\n%read_sql SELECT DISTINCT "at"::text FROM d')
    assert sql.iloc[:, 0].tolist() == ["9999-01-01 00:00:00.000001+00"]


def test_topandas_and_back_keeps_the_instant(run, spark, catalog):
    noon = datetime(2024, 6, 1, 12, tzinfo=timezone.utc)
    folder = add_dataset(catalog, "d", {"at": [noon]})
    run(WRITE, df=run(READ).toPandas())
    assert rows_in(folder) == [{"at": noon}] * 2


@pytest.mark.parametrize(("zone", "hour"), [("GMT+8", 4), ("UTC-03:00", 15), ("Z", 12)])
def test_the_sessions_zone_may_be_an_offset(run, spark, catalog, zone, hour):
    expected = {"at": datetime(2024, 6, 1, hour, tzinfo=timezone.utc)}
    folder = add_dataset(catalog, "d", pa.Table.from_pylist([expected]))
    with settings(spark, {"spark.sql.session.timeZone": zone}):
        run(WRITE, df=pd.DataFrame({"at": [datetime(2024, 6, 1, 12)]}))
    assert rows_in(folder) == [expected] * 2


def test_a_column_of_nulls_takes_the_datasets_type(run, spark, catalog):
    folder = add_dataset(catalog, "d", {"n": [1]})
    run(WRITE, df=spark.sql("SELECT NULL AS n"))
    assert rows_in(folder) == [{"n": 1}, {"n": None}]


def test_an_id_is_text_to_ipython_and_to_spark(run, spark, catalog):
    folder = add_dataset(catalog, 'a "b" {c} $d [e]* 5%20', {"n": [1]})
    flags = r'--datasetId "a \"b\" {{c}} $d [e]* 5%20" --dataFrame df'
    run(f"%dataset read {flags}\n%dataset write {flags}", c="wrong", d="wrong")
    assert rows_in(folder) == [{"n": 1}] * 2


def test_a_job_that_fails_halfway_writes_nothing(run, spark, catalog):
    folder = add_dataset(catalog, "d", {"n": [1]})
    before = files_in(folder)
    frame = spark.sql("SELECT if(id < 3, id, raise_error('bad row')) AS n FROM range(0, 4, 1, 2)")
    with pytest.raises(DatasetError, match=r"^Spark failed: .{0,80}bad row.{0,40}$"):
        run(WRITE, df=frame)
    assert {
        path: data for path, data in files_in(folder).items() if path.parent == folder
    } == before


def test_a_frame_that_does_not_fit_is_refused_before_it_is_computed(run, spark, catalog):
    add_dataset(catalog, "d", {"n": [1], "kept": [1]})
    frame = spark.sql("SELECT string(raise_error('computed')) AS n, 1 AS extra")
    with pytest.raises(DatasetError) as caught:
        run(WRITE, df=frame)
    assert str(caught.value) == (
        "The rows do not fit the dataset's schema: 'kept' is missing; 'extra' is not in the "
        "dataset; 'n' is string, not bigint. Nothing was written."
    )


def test_a_write_in_a_function_sees_its_variables(run, catalog):
    folder = add_dataset(catalog, "d")
    run("def save(target, rows):\n  %dataset write --datasetId {target} --dataFrame rows")
    run("save('d', frame)", frame=pd.DataFrame({"n": [1]}))
    assert rows_in(folder) == [{"n": 1}]


def test_a_named_index_is_written_and_row_numbers_are_not(run, catalog):
    folder = add_dataset(catalog, "d")
    frame = pd.DataFrame({"region": ["N", "N"], "n": [1, 2]}, index=[5, 9])
    run(WRITE, df=frame.groupby("region").sum())
    run(WRITE, df=frame)
    assert rows_in(folder) == [{"region": "N", "n": n} for n in (3, 1, 2)]


@pytest.mark.parametrize(
    ("index", "expected"),
    [
        (pd.to_datetime(["2024-01-02"]), {"index": datetime(2024, 1, 2)}),
        (["mean"], {"index": "mean"}),
        (pd.MultiIndex.from_tuples([("N", 0)]), {"level_0": "N"}),
        (["a"], {}),
        (pd.Index(["a"], name="s"), {}),
    ],
)
def test_an_index_of_data_is_written_unless_a_column_repeats_it(run, catalog, index, expected):
    folder = add_dataset(catalog, "d")
    run(WRITE, df=pd.DataFrame({"s": ["a"]}, index=index))
    assert rows_in(folder) == [{**expected, "s": "a"}]


def test_an_index_is_written_beside_half_floats(run, catalog):
    folder = add_dataset(catalog, "d")
    run(WRITE, df=pd.DataFrame({"x": [0.5]}, ["a"], dtype="float16"))
    assert rows_in(folder) == [{"index": "a", "x": 0.5}]


@pytest.mark.slow
def test_the_index_of_a_pandas_on_spark_frame(run, spark, catalog):
    folder = add_dataset(catalog, "d")
    with settings(spark, {"spark.sql.ansi.enabled": "false"}):
        frame = spark.sql("SELECT 'a' AS s, 1 AS n").pandas_api("s")
        run(WRITE, df=frame)
        with pytest.raises(DatasetError, match="index cannot become a column"):
            run(WRITE, df=frame.set_index("n", drop=False))
    assert rows_in(folder) == [{"s": "a", "n": 1}]


def test_a_first_decimal_leaves_room_for_later_ones(run, catalog):
    folder = add_dataset(catalog, "d")
    prices = [Decimal(text) for text in ("9.99", "19.99", "0.125", "123456789012345678.5")]
    rows = [{"price": price, "items": [{"price": price}]} for price in prices]
    for row in rows:
        run(WRITE, df=pd.DataFrame([row]))
    assert rows_in(folder) == rows


def test_a_dict_for_a_map_keeps_its_nulls_and_its_keys(run, catalog):
    rows = [{"tags": [("a", None), ("b", "x")], "web": [{"hits": [(1, 2)]}, {"hits": []}]}]
    hits = pa.struct({"hits": pa.map_(pa.int32(), pa.int32())})
    schema = pa.schema({"tags": pa.map_(pa.string(), pa.string()), "web": pa.list_(hits)})
    folder = add_dataset(catalog, "d", schema.empty_table())
    given = {"tags": {"a": None, "b": "x"}, "web": [{"hits": {1: 2}}, {"hits": {}}]}
    run(WRITE, df=pd.DataFrame([given]))
    assert rows_in(folder) == rows


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        (pd.Series([date(2024, 1, 1), 0]), "both a date and a number"),
        (pd.Series([[1.5], [True]]), "both a boolean and a number"),
        (pd.Series(["a", b"b"]), "both a byte string and a text"),
        (pd.Categorical([date(2024, 1, 1), datetime(2024, 1, 1, 9)]), "both a date and a time"),
        (pd.Series([pd.Timestamp(1)], dtype=object), "nanoseconds"),
    ],
)
def test_a_value_that_arrow_would_take_for_another_is_refused(run, catalog, values, cause):
    add_dataset(catalog, "d")
    with pytest.raises(DatasetError, match=cause):
        run(WRITE, df=pd.DataFrame({"c": values}))


def test_a_struct_from_topandas_keeps_its_field_names(run, spark, catalog):
    folder = add_dataset(catalog, "d")
    frame = spark.sql(
        """SELECT named_struct('page', 'home', 'size', named_struct('w', 1, 'h', 2)) AS web,
        array(named_struct('sku', 'a', 'n', 1)) AS items UNION ALL SELECT NULL, array()"""
    )
    run(WRITE, df=frame.toPandas())
    assert rows_in(folder) == [row.asDict(recursive=True) for row in frame.collect()]


@pytest.mark.parametrize(
    ("empty", "full"),
    [
        ("array()", "array(1)"),
        ("map()", "map('k', 1)"),
        ("named_struct('a', NULL)", "named_struct('a', 1)"),
        ("NULL", "parse_json('1')"),
    ],
)
def test_a_value_without_a_type_is_text_or_takes_the_datasets(run, spark, catalog, empty, full):
    if "parse_json" in full and spark.version.startswith("3."):
        pytest.skip("Spark 3.5 has no variants.")
    add_dataset(catalog, "d")
    add_dataset(catalog, "blank")
    untyped, typed = spark.sql(f"SELECT {empty} AS c"), spark.sql(f"SELECT {full} AS c")
    run("%dataset write --datasetId blank --dataFrame df", df=untyped)
    assert "string" in run(READ.replace(" d ", " blank ")).dtypes[0][1]
    run(WRITE, df=typed)
    run(WRITE, df=untyped)
    assert run(READ).dtypes == typed.dtypes
    assert {repr(row) for row in run(READ).collect()} == {repr(f.first()) for f in (typed, untyped)}


@pytest.mark.parametrize("wrong", ["5e68141134492718af97484", "store sales"])
def test_an_unknown_id_suggests_near_ones_and_creates_nothing(run, catalog, wrong):
    folder = add_dataset(catalog, "5e68141134492718af974844", name="Store sales")
    with pytest.raises(DatasetError, match=rf"Did you mean '{folder.name}' \(Store sales\)\?"):
        run("%dataset write --datasetId {wrong} --dataFrame df", df=pd.DataFrame(), wrong=wrong)
    assert list(catalog.folder.iterdir()) == [folder]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("%dataset", "required: action, --datasetId, --dataFrame"),
        ("%dataset copy --datasetId d --dataFrame df", "invalid choice: 'copy'"),
        ("%dataset read --datasetId d --dataFrame df --mode fast", "invalid choice: 'fast'"),
        ("%dataset read --datasetId d --dataFrame a.b", "'a.b' is not a variable's name"),
        ("%dataset write --datasetId d --dataFrame absent", "absent is not defined"),
        (f"df = [1]\n{WRITE}", "Spark or pandas frame, not list"),
        (f"df = pd.DataFrame({{'a': [1, 'x']}})\n{WRITE}", "Column 'a' has no single type"),
        (f"df = pd.DataFrame({{'a': days}})\n{WRITE}", "both a date and a time"),
        (f"df = pd.DataFrame({{'a': [1]}}, pd.Index([2], name='a'))\n{WRITE}", "two columns named"),
        (f"df = pd.DataFrame([[1, 2]], columns=['a', 'a'])\n{WRITE}", "two columns named 'a'"),
        (f"df = pd.DataFrame({{'a': [pd.Timedelta(1)]}})\n{WRITE}", "a dataset cannot hold"),
    ],
)
def test_an_error_is_one_line(run, catalog, capsys, line, cause):
    add_dataset(catalog, "d")
    with pytest.raises(DatasetError, match=cause):
        run(line, pd=pd, days=[date(2024, 1, 1), datetime(2024, 1, 1, 9)])
    assert len(capsys.readouterr().out.splitlines()) == 1
