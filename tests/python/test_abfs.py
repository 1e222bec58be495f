"""Hadoop's real ABFS driver takes our keys. See docs/testing.md for how to run it."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from catalogs import READ, add_dataset
from standin.server import running_standin

JARS = os.environ.get("HADOOP_AZURE_JARS")

# In a process of its own, as the driver must be there when the JVM starts.
NOTEBOOK = f"""
%load_ext jupyterlab_spark_migrate
from pyspark.sql import SparkSession
spark = SparkSession.builder.master("local[1]").config("spark.ui.enabled", "false").getOrCreate()
spark.conf.set("fs.azure.always.use.https", "false")
{READ}
"""


@pytest.mark.slow
@pytest.mark.skipif(not JARS, reason="needs Hadoop's Azure driver in HADOOP_AZURE_JARS")
def test_every_request_carries_the_sas(catalog, tmp_path):
    (tmp_path / "notebook.ipy").write_text(NOTEBOOK)
    os.environ.update(
        AZURE_STORAGE_SAS_TOKEN="?sv=2024-11-04&sig=hush",
        JAVA_TOOL_OPTIONS="-XX:TieredStopAtLevel=1",
        PYSPARK_SUBMIT_ARGS=f"--driver-class-path '{Path(JARS).resolve()}/*' pyspark-shell",
    )
    # Adobe's stand-in serves as a listener that records requests.
    with running_standin() as listener:
        listener.fail(".", status=403, times=99)
        location = f"abfs://data@127.0.0.1:{listener.server_port}/rows"
        add_dataset(catalog, "d", location=location, auth="sas")
        notebook = [sys.executable, "-m", "IPython", "notebook.ipy"]
        output = subprocess.run(notebook, cwd=tmp_path, stdout=subprocess.PIPE, text=True).stdout
    assert {request.query.get("sig") for request in listener.requests} == {"hush"}, output
    assert "403" in output
    assert "hush" not in output
