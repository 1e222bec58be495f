"""A PySpark session that behaves as Livy's does. It answers the requests of `repl.Repl`."""

import ast
import base64
import contextlib
import io
import itertools
import json
import os
import shutil
import socket
import sys
import traceback

from pyspark import SparkConf, SparkContext
from pyspark.sql import SparkSession, SQLContext

IMPORTS = """
from pyspark.sql import HiveContext
from pyspark.streaming import StreamingContext
import pyspark.cloudpickle as cloudpickle
"""
ENVIRONMENT = dict(os.environ)
DRIVER_VARIABLE = "spark.yarn.appMasterEnv."


def prepare_driver(conf):
    """What `spark-submit` and YARN did for the driver's process before it started."""
    os.environ.clear()
    os.environ.update(ENVIRONMENT)
    for key, value in conf.items():
        if key.startswith(DRIVER_VARIABLE):
            os.environ[key.removeprefix(DRIVER_VARIABLE)] = value
    if python := conf.get("spark.pyspark.python"):
        os.environ["PYSPARK_PYTHON"] = python
    for path in filter(None, conf.get("spark.files", "").split(",")):
        shutil.copy(path, ".")


class Session:
    def __init__(self):
        self.conf = None
        self.names = {}

    def start(self, conf):
        """A new namespace and SparkSession. The context stays while its settings do."""
        if pyplot := sys.modules.get("matplotlib.pyplot"):
            pyplot.close("all")
        context = SparkContext._active_spark_context
        if context and conf != self.conf:
            context.stop()
        self.conf = conf
        prepare_driver(conf)
        sc = SparkContext.getOrCreate(SparkConf().setAll(conf.items()))
        sql = sc._jvm.org.apache.spark.sql
        package = sql if sc.version.startswith("3.") else sql.classic
        spark = SparkSession(sc, package.SparkSession(sc._jsc.sc()))
        SparkSession._instantiatedSession = SparkSession._activeSession = spark
        self.names = {"sc": sc, "spark": spark, "sqlContext": SQLContext(sc, spark)}
        exec(IMPORTS, self.names)
        return {}

    def run(self, code):
        """Only the last part's result counts, and only if that part is a magic."""
        data = {}
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            for part in split_at_magics(code):
                data = self._magic(part) if isinstance(part, str) else self._execute(part)
        text = printed.getvalue().rstrip()
        return {**data, "text/plain": text} if text or not data else data

    def _execute(self, module):
        """The last statement runs as at Python's prompt, so its expressions are echoed."""
        *leading, last = module.body or [ast.Pass(lineno=1, col_offset=0)]
        exec(compile(ast.Module(leading, []), "<stdin>", "exec"), self.names)
        exec(compile(ast.Interactive([last]), "<stdin>", "single"), self.names)
        return {}

    def _magic(self, line):
        magic, _, name = line.partition(" ")
        if magic == "%matplot":
            image = io.BytesIO()
            self.names[name].gcf().savefig(image, format="png")
            return {"image/png": base64.b64encode(image.getvalue()).decode()}
        if magic == "%json":
            return {"application/json": self.names[name]}
        if magic == "%table":
            # sparkmagic cannot show this type, so its headers are left out.
            return {"application/vnd.livy.table.v1+json": {"data": self.names[name]}}
        raise ValueError(f"unknown magic command '{magic[1:]}'")


def split_at_magics(code):
    """Trees and magic lines. A line is taken for a magic only when the whole does not parse."""
    with contextlib.suppress(SyntaxError):
        return [ast.parse(code)]
    parts = []
    for is_magic, group in itertools.groupby(code.rstrip().split("\n"), lambda x: x[:1] == "%"):
        lines = list(group)
        parts.extend(lines if is_magic else [ast.parse("\n".join(lines))])
    return parts


def serve():
    if "--launch-jvm" in sys.argv:
        # The settings of the session that launches it would outlive that session.
        SparkContext._ensure_initialized()
    session = Session()
    stream = socket.create_connection(("127.0.0.1", int(os.environ["REPL_PORT"]))).makefile("rw")
    for line in stream:
        request = json.loads(line)
        try:
            data = session.run(request["code"]) if "code" in request else session.start(**request)
            reply = json.dumps({"data": data})
        except Exception:
            reply = json.dumps({"error": traceback.format_exc()})
        print(reply, file=stream, flush=True)


if __name__ == "__main__":
    serve()
