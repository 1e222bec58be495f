"""Folders whose log says which files count. Their raw files are never read or added to."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest
from catalogs import READ, WRITE, add_dataset, files_in

from jupyterlab_spark_migrate.errors import DatasetError
from jupyterlab_spark_migrate.local.source import LocalSource

LOGS = {
    "delta": "_delta_log/00000000000000000000.json",
    "iceberg": "metadata/v1.metadata.json",
    "hudi": ".hoodie/hoodie.properties",
}


def add_table(catalog, dataset_id, log):
    folder = add_dataset(catalog, dataset_id, {"n": [1]})
    (folder / log).parent.mkdir(parents=True)
    (folder / log).write_text("{}")
    return folder


@pytest.mark.parametrize("name", LOGS)
def test_the_sidebar_and_sql_leave_it_to_spark(run, catalog, name):
    folder = add_table(catalog, "d", LOGS[name])
    detail = LocalSource(catalog).dataset("d")
    assert [detail[key] for key in ("rows", "fields", "table", "problem")] == [None] * 4
    assert detail["access"] == {
        "kind": "location",
        "location": f"file://{folder}",
        "format": name,
        "options": {},
        "hadoop": [],
        "readOnly": name == "hudi",
    }
    assert run("qs_connect()\n%read_sql SHOW TABLES").empty
    for show in (lambda: LocalSource(catalog).rows("d", 1), lambda: run("%read_sql FROM d")):
        with pytest.raises(DatasetError, match=rf'spark.read.format\("{name}"\)'):
            show()


@pytest.mark.parametrize("name", LOGS)
def test_a_spark_without_the_format_says_what_to_add(run, spark, catalog, name):
    folder = add_table(catalog, "d", LOGS[name])
    before = files_in(folder)
    with pytest.raises(DatasetError, match=rf"(?i)add \S*{name}.* to spark.jars.packages"):
        run(READ)
    with pytest.raises(DatasetError, match=r"spark\.jars\.packages|keeps its log"):
        run(WRITE, df=pd.DataFrame({"n": [2]}))
    assert files_in(folder) == before


@pytest.mark.parametrize("name", LOGS)
def test_a_location_must_name_its_format(run, spark, catalog, name):
    folder = add_table(catalog, "table", LOGS[name])
    add_dataset(catalog, "d", location=str(folder))
    for line in (READ, WRITE):
        with pytest.raises(DatasetError, match=f'Set "format": "{name}"'):
            run(line, df=pd.DataFrame({"n": [2]}))


@pytest.mark.parametrize(
    ("name", "table", "location"), [("delta", "t/k=1", "t"), ("iceberg", "t", "t/data/k=1")]
)
def test_a_location_above_or_within_a_table(run, spark, catalog, name, table, location):
    add_dataset(catalog, "t/k=1" if name == "delta" else location, {"n": [1]})
    log = catalog.folder / table / LOGS[name]
    log.parent.mkdir()
    log.write_text("{}")
    add_dataset(catalog, "d", location=str(catalog.folder / location))
    with pytest.raises(DatasetError, match=f'/{table} is .* Set "format": "{name}"'):
        run(READ)


def test_a_table_inside_a_partition_is_not_read_either(catalog):
    add_table(catalog, "d/year=2024", LOGS["delta"])
    detail = LocalSource(catalog).dataset("d")
    assert (detail["access"], detail["rows"]) == (None, None)
    assert detail["problem"].startswith("'year=2024' is a Delta table")


@pytest.mark.parametrize("place", ["catalog", "location"])
def test_the_output_of_a_stream_is_read_by_its_log(run, spark, catalog, tmp_path, place):
    folder = add_table(catalog, "d" if place == "catalog" else "out", "_spark_metadata/0")
    if place == "location":
        add_dataset(catalog, "d", location=str(folder))
    file = folder / "part-0.parquet"
    entry = {"path": file.as_uri(), "size": file.stat().st_size, "isDir": False, "action": "add"}
    entry |= {"modificationTime": 0, "blockReplication": 1, "blockSize": 1}
    (folder / "_spark_metadata/0").write_text(f"v1\n{json.dumps(entry)}")
    (folder / "of-a-failed-task.parquet").write_bytes(file.read_bytes())
    assert run(READ).count() == 1
    with pytest.raises(DatasetError, match="keeps its log"):
        run(WRITE)


# In a process of its own, as the formats must be there when the JVM starts.
NOTEBOOK = """
%load_ext jupyterlab_spark_migrate
import os
from pyspark.sql import SparkSession
spark = SparkSession.builder.master("local[1]").config(map={
    "spark.ui.enabled": "false",
    "spark.sql.extensions": "io.delta.sql.DeltaSparkSessionExtension",
    "spark.sql.catalog.spark_catalog": "org.apache.spark.sql.delta.catalog.DeltaCatalog",
    "spark.databricks.delta.snapshotPartitions": "1",
    "spark.sql.catalog.default_iceberg": "org.apache.iceberg.spark.SparkCatalog",
    "spark.sql.catalog.default_iceberg.type": "hadoop",
    "spark.sql.catalog.default_iceberg.warehouse": os.environ["SPARK_MIGRATE_CATALOG"],
}).getOrCreate()

spark.range(5).writeTo("default_iceberg.iceberg").create()
spark.range(5).write.format("delta").save(os.environ["SPARK_MIGRATE_CATALOG"] + "/delta")
rows = spark.range(20, 21)
for name in ("delta", "iceberg"):
    folder = os.path.join(os.environ["SPARK_MIGRATE_CATALOG"], name)
    spark.range(10, 12).write.format(name).mode("overwrite").save(folder)
    %dataset write --datasetId {name} --dataFrame rows
    %dataset read --datasetId {name} --dataFrame back
    print(name, sorted(row.id for row in back.collect()))
"""


@pytest.mark.slow
@pytest.mark.skipif(
    "TABLE_FORMAT_JARS" not in os.environ, reason="needs Delta and Iceberg in TABLE_FORMAT_JARS"
)
def test_real_tables_take_appends_and_overwritten_rows_stay_away(catalog, tmp_path):
    (tmp_path / "notebook.ipy").write_text(NOTEBOOK)
    jars = Path(os.environ["TABLE_FORMAT_JARS"]).resolve()
    os.environ["PYSPARK_SUBMIT_ARGS"] = f"--driver-class-path '{jars}/*' pyspark-shell"
    os.environ["JAVA_TOOL_OPTIONS"] = "-XX:TieredStopAtLevel=1"
    notebook = [sys.executable, "-m", "IPython", "notebook.ipy"]
    output = subprocess.run(notebook, cwd=tmp_path, stdout=subprocess.PIPE, text=True).stdout
    assert "delta [10, 11, 20]" in output, output
    assert "iceberg [10, 11, 20]" in output, output
