import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from datetime import date, datetime
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from catalogs import READ, WRITE, add_dataset, add_partitions, files_in

from jupyterlab_spark_migrate.errors import DatasetError
from jupyterlab_spark_migrate.local import listing
from jupyterlab_spark_migrate.local.contents import read_contents
from jupyterlab_spark_migrate.local.source import LocalSource
from jupyterlab_spark_migrate.local.writing import append
from jupyterlab_spark_migrate.tables.batch import Batch

NULL = "__HIVE_DEFAULT_PARTITION__"
FOLDER_NAMES = [
    ["007", "+8", NULL],
    ["3000000000", "1"],
    ["99999999999999999999", "1"],
    ["1e3", "1e2"],
    ["1.5", "2", "1d", "-Infinity"],
    ["1.5", "3000000000"],
    ["2024-01-01", NULL],
    ["2024-01-01", "2024-01-01 10%3A00%3A00.5"],
    ["2024-01-01 10%3A00%3A00.25"],
    ["2024-02-30"],
    ["2024-1-1"],
    ["2024-01-01", "1"],
    ["true", "a%2Fb+c é", "007"],
    ["%31"],
]

DIES_BETWEEN_TWO_FILES = """
import os, pathlib
import pyarrow as pa
from jupyterlab_spark_migrate.local.catalog import Catalog
from jupyterlab_spark_migrate.local.writing import append
from jupyterlab_spark_migrate.tables.batch import Batch

rename = pathlib.Path.rename
pathlib.Path.rename = lambda *paths: (rename(*paths), os._exit(9))
append(Catalog.nearest().get("d"), Batch.of_table(pa.table({"n": [8, 9], "k": [2, 3]})))
"""


def rows_of(catalog):
    return sorted(map(tuple, LocalSource(catalog).rows("d", 100)["rows"]), key=str)


def add_rows(catalog, **columns):
    return append(catalog.get("d"), Batch.of_table(pa.table(columns)))


def test_spark_and_the_sidebar_agree_on_types_and_values(run, spark, catalog):
    paths = [
        "/".join(f"k{at}={names[row % len(names)]}" for at, names in enumerate(FOLDER_NAMES))
        for row in range(4)
    ]
    add_partitions(add_dataset(catalog, "d"), *paths)
    frame = run(READ)
    fields = LocalSource(catalog).dataset("d")["fields"]
    # Spark puts a folder's time in its session's zone, which nothing else knows.
    assert [(f["name"], f["type"].removesuffix("_ntz")) for f in fields] == frame.dtypes
    plain = frame.withColumn("k7", frame.k7.cast("timestamp_ntz")).sort("n").collect()
    ours = read_contents(catalog.get("d")).scanner().to_table().sort_by("n")
    assert ours.to_pylist() == [row.asDict() for row in plain]


def test_a_date_is_a_date_in_sql(run, catalog):
    add_partitions(add_dataset(catalog, "d"), "day=2024-01-31", "day=2024-02-01", f"day={NULL}")
    found = run("qs_connect()\n%read_sql SELECT n, day + 1 AS next FROM d WHERE day > '2024-01-31'")
    assert found.to_dict("records") == [{"n": 1, "next": datetime(2024, 2, 2)}]


@pytest.mark.parametrize("place", ["catalog", pytest.param("location", marks=pytest.mark.slow)])
def test_rows_go_to_the_partitions_that_spark_would_choose(run, spark, catalog, tmp_path, place):
    own = tmp_path / "own"
    folder = tmp_path / "shared" if place == "location" else catalog.folder / "d"
    add_dataset(catalog, "d", **({"location": str(folder)} if place == "location" else {}))
    frame = spark.sql(
        """SELECT * FROM VALUES (1, date'2024-01-01', 'a/b=c%: é'), (2, NULL, '007'),
        (3, date'2024-01-02', NULL), (4, date'2024-01-01', 'a/b=c%: é') AS t(n, day, `the #`)"""
    )
    frame.where("n = 1").write.mode("append").partitionBy("day", "the #").parquet(str(folder))
    frame.write.partitionBy("day", "the #").parquet(str(own))
    run(WRITE, df=frame.select(*reversed(frame.columns)))
    run(WRITE, df=frame.toPandas())
    run(WRITE, df=frame.limit(0))

    def partitions(root):
        return {file.parent.relative_to(root) for file in root.rglob("part-*")}

    assert partitions(folder) == partitions(own)
    expected = sorted([frame.first(), *frame.collect() * 2])
    for read in (run(READ), spark.read.parquet(str(folder))):
        assert sorted(read.collect()) == expected
    with pytest.raises(DatasetError, match=r"would read .* as null"):
        run(WRITE, df=frame.fillna(""))
    assert run(READ).count() == 9


@pytest.mark.parametrize(
    ("existing", "value", "folder"),
    [
        ("k=01", 1, "k=01"),
        ("k=1.5", 2, "k=2.0"),
        ("k=1.5", 1e16, "k=10000000000000000.0"),
        ("k=3000000000", 1, "k=1"),
        ("k=2024-01-01 10%3A00%3A00", datetime(2024, 1, 2), "k=2024-01-02 00%3A00%3A00"),
        ("k=a", "../b", "k=..%2Fb"),
    ],
)
def test_a_value_is_spelled_so_that_its_column_keeps_its_type(catalog, existing, value, folder):
    root = add_partitions(add_dataset(catalog, "d"), existing)
    assert add_rows(catalog, n=[5], k=[value]) == 1
    assert {path.name for path in root.glob("k=*")} == {existing, folder}


@pytest.mark.parametrize(
    ("existing", "value", "cause"),
    [
        ("k=1", "007", "'k' is string, not int"),
        ("k=a", NULL, "read it as null"),
        (f"k={NULL}", "007", "read the column as int"),
        ("k=2024-01-01 10%3A00%3A00", datetime(2024, 1, 2, 0, 0, 0, 250), "column as string"),
        ("k=2024-01-01", datetime(2024, 1, 2, 9), "time of day"),
    ],
)
def test_a_value_that_would_be_read_as_another_is_refused(catalog, existing, value, cause):
    folder = add_partitions(add_dataset(catalog, "d"), existing)
    before = files_in(folder)
    with pytest.raises(DatasetError, match=cause):
        add_rows(catalog, n=[5], k=[value])
    assert files_in(folder) == before


def test_a_partition_that_cannot_be_made_takes_the_others_back(run, catalog):
    folder = add_partitions(add_dataset(catalog, "d"), "k=a")
    with pytest.raises(DatasetError, match="too long"):
        run(WRITE, df=pd.DataFrame({"n": [1, 2, 3], "k": ["a", "b", "c" * 300]}))
    left = {path.relative_to(folder).as_posix() for path in folder.rglob("*")}
    assert left - {"_lock"} == {"k=a", "k=a/part-0.parquet"}


@pytest.mark.parametrize("values", [["A"], ["b", "B"]])
def test_a_file_system_that_ignores_case_merges_no_partitions(catalog, monkeypatch, values):
    add_partitions(add_dataset(catalog, "d"), "k=a")
    mkdir, rename = Path.mkdir, Path.rename

    def folded(path):
        return Path(*(part.lower() if part.startswith("k=") else part for part in path.parts))

    monkeypatch.setattr(Path, "mkdir", lambda path, **flags: mkdir(folded(path), **flags))
    monkeypatch.setattr(Path, "rename", lambda path, target: rename(path, folded(target)))
    with pytest.raises(DatasetError, match=f"cannot tell the partition k={values[-1]} from"):
        add_rows(catalog, n=[5] * len(values), k=values)
    assert rows_of(catalog) == [(0, "a")]


def test_a_writer_that_dies_between_two_files_has_written_nothing(catalog):
    folder = add_partitions(add_dataset(catalog, "d"), "k=1")
    assert subprocess.run([sys.executable, "-c", DIES_BETWEEN_TWO_FILES]).returncode == 9
    assert len(list(folder.glob("k=*/*"))) == 2
    assert rows_of(catalog) == [(0, 1)]
    add_rows(catalog, n=[5], k=[1])
    assert sorted(pq.read_table(folder)["n"].to_pylist()) == [0, 5]


def test_a_batch_that_lands_while_a_reader_lists_is_not_seen_in_part(catalog, monkeypatch):
    folder = add_partitions(add_dataset(catalog, "d"), "k=1", "k=2")
    data_files, waiting = listing.data_files, [True]

    def write_between_the_partitions(path):
        yield from data_files(path)
        if path != folder and waiting:
            waiting.clear()
            add_rows(catalog, n=[8, 9], k=[1, 2])

    monkeypatch.setattr(listing, "data_files", write_between_the_partitions)
    assert rows_of(catalog) == [(0, 1), (1, 2), (8, 1), (9, 2)]


def test_writers_at_the_same_time_all_land(catalog):
    add_partitions(add_dataset(catalog, "d"), "k=1")
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda n: add_rows(catalog, n=[n] * 3, k=[1, 2, 3]), range(1, 9)))
    assert rows_of(catalog) == [(0, 1), *((n, k) for n in range(1, 9) for k in (1, 2, 3))]


def test_rows_beside_the_partitions_are_reported_but_a_declared_schema_is_not(catalog):
    folder = add_dataset(catalog, "d", {"n": pa.array([], pa.int64())})
    add_partitions(folder, "day=2024-01-01")
    add_rows(catalog, n=[1], day=[date(2024, 1, 2)])
    assert rows_of(catalog) == [(0, "2024-01-01"), (1, "2024-01-02")]
    pq.write_table(pa.table({"n": [2]}), folder / "stray.parquet")
    detail = LocalSource(catalog).dataset("d")
    assert (detail["access"], detail["problem"][:23]) == (None, "stray.parquet is not in")


def test_a_damaged_dataset_still_tells_cells_its_partitions(catalog):
    folder = add_partitions(add_dataset(catalog, "d"), "k=1")
    (folder / "k=1/damaged.parquet").write_text("not Parquet")
    detail = LocalSource(catalog).dataset("d")
    assert (detail["access"]["partitions"], detail["rows"]) == (["k"], None)


def test_a_location_takes_back_its_files_when_one_is_refused(run, spark, catalog, tmp_path):
    folder = add_partitions(tmp_path / "shared", "k=1")
    add_dataset(catalog, "d", location=str(folder))
    # Hadoop cannot make a folder where an empty file has its name.
    for name in ("k=3", "k=4"):
        (folder / name).touch()
    with pytest.raises(DatasetError):
        run(WRITE, df=pd.DataFrame({"n": range(6), "k": range(6)}))
    assert list(folder.rglob("part-*")) == [folder / "k=1/part-0.parquet"]
    assert run(READ).count() == 1


def test_a_write_to_a_location_changes_no_partitions_type(run, spark, catalog, tmp_path):
    folder = add_partitions(tmp_path / "shared", "k=2024-01-01 10%3A00%3A00")
    add_dataset(catalog, "d", location=str(folder))
    before = files_in(folder)
    with pytest.raises(DatasetError, match="read the column 'k' as string"):
        run(WRITE, df=spark.sql("SELECT 1 AS n, timestamp'2024-01-01 10:00:00.25' AS k"))
    assert files_in(folder) == before


def test_a_write_to_a_location_that_was_cut_short_stops_reads(run, spark, catalog, tmp_path):
    folder = add_partitions(tmp_path / "shared", "k=1")
    add_dataset(catalog, "d", location=str(folder))
    (folder / "_pending").mkdir()
    (folder / "_pending/part-abc").write_text("part-abc")
    with pytest.raises(DatasetError, match="names start with part-abc"):
        run(READ)
