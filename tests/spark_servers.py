"""Real Spark servers from the pip package, on loopback.

`python tests/spark_servers.py [PORT]` runs a Spark Connect server until it is stopped, and prints
its URL once it answers.
"""

import contextlib
import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pyspark

SPARK_HOME = Path(pyspark.__file__).parent
START_SECONDS = 300


def spark_environment():
    return {
        **os.environ,
        "MPLBACKEND": "agg",
        "PYSPARK_PYTHON": sys.executable,
        "REAL_PYTHON": sys.executable,
        "SPARK_CONF_DIR": str(Path(__file__).parent / "spark-conf"),
        "SPARK_HOME": str(SPARK_HOME),
        "SPARK_LOCAL_IP": "127.0.0.1",
        "TZ": "UTC",
    }


@contextlib.contextmanager
def _running(command, folder, ready):
    """Runs a program of Spark's `bin`, and gives what `ready` captures in its log."""
    folder.mkdir(parents=True, exist_ok=True)
    log = folder / "log"
    with log.open("w") as output:
        process = subprocess.Popen(
            [SPARK_HOME / "bin" / command[0], *command[1:]],
            cwd=folder,
            env=spark_environment(),
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
        )
    try:
        deadline = time.monotonic() + START_SECONDS
        while not (found := re.search(ready, log.read_text(errors="replace"))):
            if process.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError(f"Spark did not start:\n{log.read_text(errors='replace')}")
            time.sleep(0.2)
        yield found[1]
    finally:
        process.terminate()
        process.wait()


@contextlib.contextmanager
def running_connect_server(folder, port=0):
    """Gives its `sc://` URL. Relative paths and the warehouse lie in `folder`."""
    command = [
        "spark-submit",
        "--class=org.apache.spark.sql.connect.service.SparkConnectServer",
        "--conf=spark.connect.grpc.binding.address=127.0.0.1",
        f"--conf=spark.connect.grpc.binding.port={port}",
        "spark-internal",
    ]
    with _running(command, folder, r"Spark Connect server started at: \S+:(\d+)\s") as bound:
        yield f"sc://127.0.0.1:{bound}"


@contextlib.contextmanager
def running_cluster(folder):
    """A standalone master with one worker of one core. Gives its `spark://` URL."""
    deploy = "org.apache.spark.deploy"
    loopback = ["--host", "127.0.0.1", "--port", "0", "--webui-port", "0"]
    master = ["spark-class", f"{deploy}.master.Master", *loopback]
    with _running(master, folder / "master", r"Starting Spark master at (\S+)\s") as url:
        resources = ["--cores", "1", "--memory", "2g", "--work-dir", folder / "work"]
        worker = ["spark-class", f"{deploy}.worker.Worker", *loopback, *resources, url]
        with _running(worker, folder / "worker", r"(Successfully registered with master)"):
            yield url


def _serve(port=0):
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with (
        contextlib.suppress(KeyboardInterrupt),
        tempfile.TemporaryDirectory() as folder,
        running_connect_server(Path(folder), port) as url,
    ):
        print(url, flush=True)
        signal.pause()


if __name__ == "__main__":
    _serve(*sys.argv[1:])
