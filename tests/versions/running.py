"""Runs many notebooks on one Spark: those in Python in one JVM, and those in Scala in another."""

import json
import os
import subprocess
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass
from pathlib import Path

REMOTE = Path(__file__).parent / "remote"
CONF = Path(__file__).parents[1] / "spark-conf"
TIMEOUT_SECONDS = 900

# One block, so that names and imports stay inside. The file appears only if all of it ran.
SCALA_BLOCK = """{{
  val fresh = spark.newSession()
  org.apache.spark.sql.SparkSession.setActiveSession(fresh)
  val printed = new java.io.ByteArrayOutputStream
  Console.withOut(printed) {{
    {livy}
{code}
    ()
  }}
  java.nio.file.Files.write(java.nio.file.Paths.get("{number}.out"), printed.toByteArray)
}}
"""
SCALA_LIVY = "val spark = fresh; val sqlContext = fresh.sqlContext"


@dataclass(frozen=True)
class Run:
    cells: list
    dialect: str
    behind_livy: bool
    as_spark_1: bool = False
    # Its own builder starts a JVM, which no other run shares.
    launches: bool = False


def _execute(spark, command, folder, typed="", **variables):
    environment = {
        **os.environ,
        **({"JAVA_HOME": str(spark.java_home)} if spark.java_home else {}),
        "MPLBACKEND": "agg",
        "PYSPARK_PYTHON": str(spark.python),
        "SPARK_CONF_DIR": str(CONF),
        "SPARK_HOME": str(spark.home),
        "SPARK_LOCAL_IP": "127.0.0.1",
        "TZ": "UTC",
        **variables,
    }
    with (folder / "log").open("w") as log:
        subprocess.run(
            command,
            cwd=folder,
            env=environment,
            input=typed.encode(),
            stdout=log,
            stderr=log,
            timeout=TIMEOUT_SECONDS,
            check=True,
        )


def _run_python(spark, runs, folder, hive):
    (folder / "runs.json").write_text(json.dumps([asdict(run) for run in runs]))
    catalog = "hive" if hive else "in-memory"
    _execute(spark, [spark.python, REMOTE / "run_python.py", catalog], folder)
    return json.loads((folder / "results.json").read_text())


def _run_scala(spark, runs, folder, _hive):
    typed = ""
    for number, run in enumerate(runs):
        livy = SCALA_LIVY if run.behind_livy else ""
        block = SCALA_BLOCK.format(number=number, livy=livy, code="\n".join(run.cells))
        (folder / f"{number}.scala").write_text(block)
        typed += f":paste {number}.scala\n"
    shell = [spark.home / "bin" / "spark-shell", "-c", "spark.sql.catalogImplementation=in-memory"]
    # Told of a later Java, Scala 2.11 asks it for a compiler that this one lacks.
    options = "-Djava.specification.version=1.8" if spark.java_home else ""
    _execute(spark, shell, folder, typed + ":quit\n", SPARK_SUBMIT_OPTS=options)
    logs = (folder / "log").read_text().split("Pasting file ")[1:]
    return [
        {"printed": out.read_text().splitlines()} if out.exists() else {"error": log}
        for number, log in enumerate(logs)
        for out in [folder / f"{number}.out"]
    ]


def run_all(spark, runs, folder, hive=False):
    """For each key of `runs`, the lines `printed` or the `error`."""
    groups = {}
    for number, (key, run) in enumerate(runs.items()):
        groups.setdefault(str(number) if run.launches else run.dialect, {})[key] = run

    def run_group(name):
        chosen = list(groups[name].values())
        runner = _run_scala if chosen[0].dialect == "scala" else _run_python
        (folder / name).mkdir()
        return zip(groups[name], runner(spark, chosen, folder / name, hive), strict=True)

    with ThreadPoolExecutor(2) as pool:
        return {key: result for group in pool.map(run_group, groups) for key, result in group}
