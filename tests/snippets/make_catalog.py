"""Fills a catalog for running.test.ts, and prints its datasets as the server describes them.

Reads {"folder", "text", "oddId"} on standard input.
"""

import json
import sys
from datetime import date, datetime, timezone
from decimal import Decimal
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from jupyterlab_spark_migrate.local.catalog import Catalog
from jupyterlab_spark_migrate.local.source import LocalSource

request = json.load(sys.stdin)
catalog = Path(request["folder"])
numbers = [1, 2, 3, 4]
table = pa.table(
    {
        "n": pa.array(numbers, pa.int32()),
        "big": [2**53 + n for n in numbers],
        "float": pa.array([n / 10 for n in numbers], pa.float32()),
        "price": pa.array([Decimal(f"{n}.99") for n in numbers], pa.decimal128(10, 2)),
        "even": [n % 2 == 0 for n in numbers],
        "day": [date(2024, 1, n) for n in numbers],
        "timestamp": [datetime(2024, 1, 1, n, tzinfo=timezone.utc) for n in numbers],
        "web": [{"page": page} for page in ["home", "cart", "home", None]],
        request["text"]: ["plain", request["text"], None, "x"],
    }
)

tables = {"typed": table, request["oddId"]: table, "sink": table.slice(0, 0)}
for dataset_id, rows in tables.items():
    (catalog / dataset_id).mkdir(parents=True)
    pq.write_table(rows, catalog / dataset_id / "part-0.parquet")
(catalog / "blank").mkdir()
(catalog / "elsewhere").mkdir()
(catalog / "elsewhere" / "_dataset.json").write_text(
    json.dumps(
        {
            "location": str(catalog.parent / "else where"),
            "format": "csv",
            "options": {"header": True},
        }
    )
)
sides = pa.table({"n": table["n"], "side": ["a", "b", "a", "b"]})
pq.write_to_dataset(sides, catalog / "parted", ["side"])
days = pa.table({"n": table["n"], "day": table["day"]})
pq.write_to_dataset(days, catalog / "daily", ["day"])
(catalog / "delta" / "_delta_log").mkdir(parents=True)
pq.write_table(table, catalog / "delta" / "part-0.parquet")

source = LocalSource(Catalog(catalog))
json.dump(
    {name: source.dataset(name) for name in [*tables, "blank", "parted", "daily", "delta"]},
    sys.stdout,
)
