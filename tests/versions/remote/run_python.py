"""Runs the notebooks of `runs.json`, each in a session of its own. It works on Python 3.7 too."""

import contextlib
import functools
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


@functools.lru_cache(maxsize=1)
def first_session():
    return SparkSession.builder.config("spark.sql.catalogImplementation", sys.argv[1]).getOrCreate()


def start(behind_livy):
    """The names that a notebook starts with."""
    spark = fresh_session(first_session())
    sc = spark.sparkContext
    return {"spark": spark, "sc": sc, "sqlContext": SQLContext(sc, spark)} if behind_livy else {}


def run(cells, behind_livy, as_spark_1, launches, **_):
    names = {} if launches else start(behind_livy)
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
    runs = json.loads(Path("runs.json").read_text())
    results = [run(**each) for each in runs]
    Path("results.json").write_text(json.dumps(results))
