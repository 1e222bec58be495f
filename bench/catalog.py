"""Times a local catalog of 10,000 datasets: `python bench/catalog.py`."""

import json
import tempfile
import time
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from jupyterlab_spark_migrate.local.catalog import Catalog
from jupyterlab_spark_migrate.local.source import LocalSource
from jupyterlab_spark_migrate.local.sql import LocalConnection

DATASETS = 10_000


def measure(label, work):
    wall, cpu = time.perf_counter(), time.process_time()
    work()
    wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
    print(f"{label:<32}{wall * 1000:>8.0f} ms{cpu * 1000:>8.0f} ms of CPU")


with tempfile.TemporaryDirectory() as root:
    catalog = Catalog(Path(root))
    for number in range(DATASETS):
        folder = catalog.folder / f"d{number}"
        folder.mkdir()
        pq.write_table(pa.table({"n": [number]}), folder / "part-0.parquet")
        (folder / "_dataset.json").write_text(json.dumps({"name": f"Dataset {number}"}))

    source, connection = LocalSource(catalog), LocalConnection(catalog)
    measure("First page, cold", lambda: source.datasets("", None, 100))
    cursor = source.datasets("", None, 100)["next"]
    measure("Next page", lambda: source.datasets("", cursor, 100))
    measure("Search or refresh", lambda: source.datasets("set 99", None, 100))
    measure("SQL on one dataset", lambda: connection.query("SELECT * FROM d9999"))
    measure("Unknown id, with suggestions", lambda: catalog.not_found("d99999"))
