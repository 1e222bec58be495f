"""A stand-in for Apache Livy on loopback: the calls that sparkmagic makes, on real Spark."""

import itertools
import json
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

SPARK_KEYS = {
    "archives": "spark.archives",
    "driverCores": "spark.driver.cores",
    "driverMemory": "spark.driver.memory",
    "executorCores": "spark.executor.cores",
    "executorMemory": "spark.executor.memory",
    "files": "spark.files",
    "jars": "spark.jars",
    "name": "spark.app.name",
    "numExecutors": "spark.executor.instances",
    "pyFiles": "spark.submit.pyFiles",
    "queue": "spark.yarn.queue",
}

SCALA_PRELUDE = """
@transient val spark = {builder}.getOrCreate()
@transient val sc = spark.sparkContext
import org.apache.spark.SparkContext._
import spark.implicits._
import spark.sql
import org.apache.spark.sql.functions._
"""


def spark_conf(properties):
    """Livy reads each value as text, and its own keys win over those in `conf`."""

    def text(value):
        if isinstance(value, list):
            return ",".join(value)
        return value if isinstance(value, str) else json.dumps(value)

    own = {SPARK_KEYS[key]: value for key, value in properties.items() if key in SPARK_KEYS}
    return {key: text(value) for key, value in {**properties.get("conf", {}), **own}.items()}


class Livy(HTTPServer):
    """Holds one session of each kind. A statement has ended by the time its POST returns."""

    def __init__(self, python, scala):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self._repls = {"pyspark": python, "spark": scala}
        self._ids = itertools.count()
        self._sessions = {}
        self._statement = None
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def close(self):
        self.shutdown()
        self.server_close()

    def answer(self, method, path, body):
        match method, *path.partition("?")[0].strip("/").split("/"):
            case "GET", "sessions":
                return 200, {"sessions": list(self._sessions.values())}
            case "POST", "sessions":
                return 201, self._start(body)
            case _, "sessions", session, *_ if session not in self._sessions:
                return 404, {}
            case ("GET", "sessions", session) | ("GET", "sessions", session, "log"):
                return 200, self._sessions[session]
            case "DELETE", "sessions", session:
                return 200, self._sessions.pop(session)
            case "POST", "sessions", session, "statements":
                return 201, self._run(self._sessions[session]["kind"], body["code"])
            case "GET", "sessions", _, "statements", _:
                return 200, self._statement
        return 404, {}

    def _start(self, properties):
        kind, conf = properties["kind"], spark_conf(properties)
        self._repls[kind].start_session(conf)
        if kind == "spark":
            builder = "org.apache.spark.sql.SparkSession.builder()" + "".join(
                f".config({json.dumps(key)}, {json.dumps(value)})" for key, value in conf.items()
            )
            self._repls[kind].run(SCALA_PRELUDE.format(builder=builder))
        session = {"id": next(self._ids), "kind": kind, "state": "idle", "log": []}
        self._sessions[str(session["id"])] = session
        return session

    def _run(self, kind, code):
        reply = self._repls[kind].run(code)
        if "error" in reply:
            output = {"status": "error", "evalue": reply["error"], "traceback": []}
        else:
            output = {"status": "ok", "data": reply["data"]}
        self._statement = {"id": next(self._ids), "state": "available", "output": output}
        return self._statement


class _Handler(BaseHTTPRequestHandler):
    def _reply(self):
        request = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        status, body = self.server.answer(self.command, self.path, json.loads(request or "{}"))
        self.send_response(status)
        self.end_headers()
        self.wfile.write(json.dumps(body).encode())

    do_DELETE = do_GET = do_POST = _reply

    def log_message(self, *_):
        pass
