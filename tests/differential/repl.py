"""A process that runs code, and speaks one line of JSON each way over a loopback socket."""

import json
import os
import socket
import subprocess
import sys
from pathlib import Path

from spark_servers import SPARK_HOME, spark_environment

REMOTE = Path(__file__).parent / "remote"
TIMEOUT_SECONDS = 300


class Repl:
    """Replies hold `data`, keyed by media type, or `error`. The process starts on first use."""

    def __init__(self, command, folder, typed="", **variables):
        self._command = command
        self._typed = typed
        self._variables = variables
        self._folder = folder
        self._process = None

    @classmethod
    def livy_python(cls, folder, *, shared):
        flags = ["--launch-jvm"] if shared else []
        return cls([sys.executable, REMOTE / "livy_python.py", *flags], folder)

    @classmethod
    def bare_scala(cls, folder):
        shell = SPARK_HOME / "bin" / "spark-shell"
        return cls([shell], folder, typed=f":paste {REMOTE / 'bare_repl.scala'}\n:quit\n")

    @classmethod
    def connect_scala(cls, folder, url):
        """With Spark Connect's client in place of Spark SQL, as `spark-shell --remote` has it."""
        jars = SPARK_HOME / "jars"
        classic = ("spark-connect_", "spark-sql_", "spark-sql-api_")
        path = [
            *jars.glob("connect-repl/spark-connect-client-*.jar"),
            *(jar for jar in jars.glob("*.jar") if not jar.name.startswith(classic)),
        ]
        home = os.environ.get("JAVA_HOME")
        command = [
            Path(home, "bin", "java") if home else "java",
            "-XX:TieredStopAtLevel=1",
            "--add-opens=java.base/java.nio=ALL-UNNAMED",
            "--add-opens=java.base/sun.util.calendar=ALL-UNNAMED",
            f"--class-path={os.pathsep.join(map(str, path))}",
            "scala.tools.nsc.MainGenericRunner",
            "-usejavacp",
            REMOTE / "bare_repl.scala",
        ]
        return cls(command, folder, SPARK_REMOTE=url)

    def start_session(self, conf):
        reply = self._ask({"conf": conf})
        if "error" in reply:
            raise RuntimeError(reply["error"])

    def run(self, code):
        return self._ask({"code": code})

    def close(self):
        if self._process:
            self._process.kill()
            self._process.wait()
            self._stream.close()

    def _ask(self, request):
        if not self._process:
            self._launch()
        print(json.dumps(request), file=self._stream, flush=True)
        reply = self._stream.readline()
        if not reply:
            raise RuntimeError(f"The process ended. See {self._folder / 'log'}")
        return json.loads(reply)

    def _launch(self):
        with (
            socket.create_server(("127.0.0.1", 0)) as server,
            (self._folder / "log").open("w") as log,
        ):
            process = subprocess.Popen(
                self._command,
                cwd=self._folder,
                env={
                    **spark_environment(),
                    **self._variables,
                    "REPL_PORT": str(server.getsockname()[1]),
                },
                stdin=subprocess.PIPE,
                stdout=log,
                stderr=log,
            )
            with process.stdin:
                process.stdin.write(self._typed.encode())
            server.settimeout(1)
            while process.poll() is None:
                try:
                    connection, _ = server.accept()
                except TimeoutError:
                    continue
                with connection:
                    connection.settimeout(TIMEOUT_SECONDS)
                    self._stream = connection.makefile("rw", encoding="utf-8")
                self._process = process
                return
        raise RuntimeError(f"The process did not start. See {self._folder / 'log'}")
