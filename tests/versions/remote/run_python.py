"""Runs the notebooks of `runs.json`, each in a session of its own. It works on Python 3.7 too."""

import contextlib
import io
import json
import os
import sys
import tempfile
import traceback
import warnings
from pathlib import Path

import spark1
from pyspark.sql import SparkSession, SQLContext


def fresh_session(first):
    """Builders find this one, and give it their settings."""
    spark = first.newSession()
    SparkSession._instantiatedSession = SparkSession._activeSession = spark
    SQLContext._instantiatedContext = None
    java = spark._jvm.org.apache.spark.sql.SparkSession
    java.setDefaultSession(spark._jsparkSession)
    java.setActiveSession(spark._jsparkSession)
    return spark


def run(spark, cells, behind_livy, as_spark_1, **_):
    sc = spark.sparkContext
    livy = {"spark": spark, "sc": sc, "sqlContext": SQLContext(sc, spark)}
    names = livy if behind_livy else {}
    os.environ["SCRATCH"] = tempfile.mkdtemp(dir=Path.cwd())
    printed = io.StringIO()
    try:
        with spark1.names() if as_spark_1 else contextlib.nullcontext():
            for cell in cells:
                with contextlib.redirect_stdout(printed):
                    exec(cell, names)
    except Exception:
        return {"error": traceback.format_exc(limit=3)[:2000]}
    return {"printed": printed.getvalue().splitlines()}


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    builder = SparkSession.builder.config("spark.sql.catalogImplementation", sys.argv[1])
    first = builder.getOrCreate()
    runs = json.loads(Path("runs.json").read_text())
    results = [run(fresh_session(first), **each) for each in runs]
    Path("results.json").write_text(json.dumps(results))
