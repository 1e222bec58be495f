"""`%dataset` on a real Spark Connect server."""

import pandas as pd
import pytest
from catalogs import READ, WRITE, add_dataset, add_partitions, files_in

from jupyterlab_spark_migrate.errors import DatasetError
from jupyterlab_spark_migrate.spark import files

TYPED = """SELECT id, timestamp'2024-01-01 00:00:00.000001Z' AS at, timestamp_ntz'2024-01-01' AS t,
1.5BD AS price, map('k', named_struct('day', date'2024-01-01')) AS m, array(1, NULL) AS a
FROM range(2)"""
SPARK_ONLY = "SELECT parse_json('[1]') AS v, interval '1' day AS i"


@pytest.fixture
def remote(connect_url, run):
    from pyspark.sql.connect.session import SparkSession

    session = SparkSession.builder.channelBuilder(channel(connect_url)).create()
    session.conf.set("spark.sql.session.timeZone", "Asia/Tokyo")
    run("", spark=session)
    yield session
    session.stop()


def channel(url):
    from pyspark.sql.connect.client import DefaultChannelBuilder

    return DefaultChannelBuilder(url)


@pytest.fixture(params=["shared disk", "own disk"])
def disk(request, monkeypatch):
    """A server on another machine finds nothing at the kernel's paths."""
    if request.param == "own disk":
        monkeypatch.setattr(files, "spark_path", lambda path: f"file:///nowhere{path}")


def test_a_round_trip(run, remote, catalog, disk):
    add_dataset(catalog, "d")
    frame = remote.sql(TYPED)
    run(WRITE, df=frame)
    run(WRITE, df=frame.selectExpr("id", "at", "t", "NULL AS price", "m", "array() AS a"))
    read = run(READ)
    assert (read.sparkSession, read.dtypes) == (remote, frame.dtypes)
    assert read.where("price IS NOT NULL").sort("id").collect() == frame.collect()
    assert [row.a for row in read.where("price IS NULL").collect()] == [[], []]


@pytest.mark.slow
def test_topandas_and_back_keeps_the_instant(run, remote, catalog):
    add_dataset(catalog, "d")
    run(WRITE, df=remote.sql(TYPED))
    run(WRITE, df=run(READ).toPandas())
    assert len({r.at for r in run(READ).collect()}) == 1


@pytest.mark.slow
def test_partitions(run, remote, catalog, disk):
    add_partitions(add_dataset(catalog, "d"), "day=2024-01-01")
    run(WRITE, df=remote.sql("SELECT date'2024-01-02' AS day, 1 AS n"))
    rows = run(READ).sort("n").collect()
    assert [(row.n, row.day.day) for row in rows] == [(0, 1), (1, 2)]


def test_the_types_that_only_spark_knows_need_a_shared_disk(run, remote, catalog, monkeypatch):
    add_dataset(catalog, "d")
    frame = remote.sql(SPARK_ONLY)
    run(WRITE, df=frame)
    assert repr(run(READ).collect()) == repr(frame.collect())
    monkeypatch.setattr(files, "spark_path", lambda path: f"file:///nowhere{path}")
    for line in (READ, WRITE):
        with pytest.raises(DatasetError, match=r"does not see .* 'v' is variant"):
            run(line, df=frame)


def test_a_job_that_fails_writes_nothing(run, remote, catalog, disk):
    folder = add_dataset(catalog, "d", {"n": [1]})
    before = files_in(folder)
    frame = remote.sql("SELECT if(id < 3, id, raise_error('bad row')) AS n FROM range(0, 4, 1, 2)")
    with pytest.raises(DatasetError, match=r"^Spark failed: .{0,80}bad row.{0,40}$"):
        run(WRITE, df=frame)
    assert files_in(folder) == before


@pytest.mark.slow
def test_a_location_is_made_and_keeps_its_partitions(run, remote, catalog, tmp_path):
    add_dataset(catalog, "new", location=str(tmp_path / "new"))
    run("%dataset write --datasetId new --dataFrame df", df=remote.range(2))
    assert remote.read.parquet(str(tmp_path / "new")).count() == 2

    folder = add_partitions(tmp_path / "shared", "k=a")
    add_dataset(catalog, "d", location=str(folder))
    run(WRITE, df=remote.sql("SELECT 'b' AS k, 1 AS n"))
    run(WRITE, df=pd.DataFrame({"n": [2], "k": ["c"]}))
    assert sorted(map(tuple, run(READ).collect())) == [(0, "a"), (1, "b"), (2, "c")]
    (folder / "_delta_log").mkdir()
    (folder / "_delta_log/0.json").write_text("{}")
    with pytest.raises(DatasetError, match="is a Delta table"):
        run(READ)
