"""`stored/0.1.0` is a catalog that version 0.1.0 wrote. It must never be written again."""

import shutil
from datetime import date, datetime
from decimal import Decimal
from pathlib import Path

import pandas as pd
import pytest

from jupyterlab_spark_migrate.local.source import LocalSource

ROWS = {
    "from_pandas": [
        [1, "9.99", "2024-01-01T10:00:00", {"page": "home"}],
        [2, None, "2024-01-02T11:30:00", None],
    ],
    "from_spark": [[1, "2024-01-01T10:00:00+00:00", "2024-01-01", "1.50", {"k": 1}, [{"sku": "a"}]]]
    * 2,
    "vectors": [[1, {"type": 1, "size": None, "indices": None, "values": [1.0, 2.0]}]],
    "days": [[1, "2024-01-01"], [2, "2024-01-02"]],
    "orders": [[1, "2024-01-31", 9.5], [2, "2024-02-01", 20.0]],
    "declared": [],
}


@pytest.fixture(autouse=True)
def stored(catalog):
    shutil.copytree(Path(__file__).parent / "stored/0.1.0", catalog.folder)


@pytest.mark.parametrize("name", ROWS)
def test_it_opens_whole_and_takes_its_own_rows_again(run, spark, catalog, name):
    source, flags = LocalSource(catalog), f"--datasetId {name} --dataFrame df"
    assert source.rows(name, 10)["rows"] == ROWS[name]
    before = run(f"%dataset read {flags}\ndf")
    run(f"%dataset write {flags}")
    after = run(f"%dataset read {flags}\ndf")
    assert after.dtypes == before.dtypes
    assert sorted(map(str, after.collect())) == sorted(map(str, before.collect() * 2))
    assert len(run(f"qs_connect()\n%read_sql SELECT * FROM {name}")) == 2 * len(ROWS[name])


def test_it_takes_frames_like_those_that_made_it(run, spark, catalog):
    from pyspark.ml.linalg import Vectors

    row = {"id": 3, "price": Decimal("1.25"), "at": datetime(2024, 1, 3), "web": {"page": "cart"}}
    frames = {
        "from_pandas": pd.DataFrame([row]),
        "declared": pd.DataFrame([row])[["id", "price"]],
        "blank": pd.DataFrame([row]),
        "days": pd.DataFrame({"id": [3], "day": [date(2024, 1, 3)]}),
        "vectors": spark.createDataFrame([(3, Vectors.dense(4.0))], ["id", "features"]),
    }
    for name, frame in frames.items():
        flags = f"--datasetId {name} --dataFrame df"
        read = run(f"%dataset write {flags}\n%dataset read {flags}\ndf", df=frame)
        assert read.where("id = 3").count() == 1
    assert read.where("id = 3").first().features["values"] == [4.0]
