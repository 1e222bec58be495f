import os
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pyarrow as pa
from catalogs import add_dataset, rows_in

from jupyterlab_spark_migrate.__main__ import main
from jupyterlab_spark_migrate.errors import DatasetError
from jupyterlab_spark_migrate.local.source import LocalSource
from jupyterlab_spark_migrate.local.writing import append
from jupyterlab_spark_migrate.tables.batch import Batch

STALLS_HALFWAY = """
import sys
import pyarrow as pa
from jupyterlab_spark_migrate.local.catalog import Catalog
from jupyterlab_spark_migrate.local.writing import append
from jupyterlab_spark_migrate.tables.batch import Batch

half = pa.table({"n": range(100_000)})

def tables(_scratch):
    yield half
    print("halfway", flush=True)
    sys.stdin.read()
    yield half

append(Catalog.nearest().get("d"), Batch(half, tables))
"""


def append_at_once(dataset, tables):
    """Every writer has looked at the dataset before any publishes. Returns their errors."""
    barrier = threading.Barrier(len(tables))

    def write(table):
        def rows(_scratch):
            barrier.wait(60)
            yield table

        try:
            append(dataset, Batch(table, rows))
        except DatasetError as error:
            return error

    with ThreadPoolExecutor(len(tables)) as pool:
        return [error for error in pool.map(write, tables) if error]


def test_a_write_killed_halfway_leaves_the_dataset_as_it_was(catalog):
    folder = add_dataset(catalog, "d", {"n": [1]})
    before = LocalSource(catalog).dataset("d")
    command = [sys.executable, "-c", STALLS_HALFWAY]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as writer:
        assert writer.stdout.readline().strip() == b"halfway"
        writer.kill()
    [leftover] = folder.glob("_staging-*/*.parquet")
    assert leftover.stat().st_size > 100_000
    assert LocalSource(catalog).dataset("d") == before
    assert rows_in(folder) == [{"n": 1}]

    os.utime(leftover.parent, (0, 0))
    append(catalog.get("d"), Batch.of_table(pa.table({"n": [2]})))
    assert rows_in(folder) == [{"n": 1}, {"n": 2}]
    assert not leftover.parent.exists()


def test_writers_at_the_same_time_all_land(catalog):
    folder = add_dataset(catalog, "d", {"n": [0]})
    assert append_at_once(catalog.get("d"), [pa.table({"n": [n]}) for n in range(1, 8)]) == []
    assert sorted(row["n"] for row in rows_in(folder)) == list(range(8))


def test_of_two_first_writes_only_one_sets_the_schema(catalog):
    folder = add_dataset(catalog, "d")
    [error] = append_at_once(catalog.get("d"), [pa.table({"a": [1]}), pa.table({"b": [1]})])
    assert "do not fit" in str(error)
    assert len(rows_in(folder)) == 1


def test_samples_are_the_same_each_time_and_never_overwrite(catalog, tmp_path):
    sales, totals = "5e68141134492718af974844", "5e68141134492718af974845"
    main(["samples", str(catalog.folder)])
    append(catalog.get(totals), Batch.of_table(pa.table({"region": ["N"], "revenue": [1.0]})))
    main(["samples", str(catalog.folder)])
    main(["samples", str(tmp_path / "other")])

    listed = LocalSource(catalog).datasets("", None, 10)["items"]
    assert [(d["table"], d["rows"], d["isEvent"]) for d in listed] == [
        ("sales_by_region", 1, False),
        ("store_sales", 3000, False),
        ("web_events", 2000, True),
    ]
    assert rows_in(catalog.folder / sales) == rows_in(tmp_path / "other" / sales)
