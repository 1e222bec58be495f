"""Gives Spark 2.4 the names that 2.0 removed. In Spark 1.6 each only passed its call on."""

import contextlib
from unittest import mock

from pyspark.ml import linalg
from pyspark.sql import DataFrame, SQLContext, functions

FRAME = {
    "map": lambda self, f: self.rdd.map(f),
    "flatMap": lambda self, f: self.rdd.flatMap(f),
    "mapPartitions": lambda self, f: self.rdd.mapPartitions(f),
    "registerAsTable": lambda self, name: self.registerTempTable(name),
    "saveAsParquetFile": lambda self, path: self.write.parquet(path),
    "save": lambda self, path, source=None, mode="error": self.write.save(path, source, mode),
    "saveAsTable": lambda self, name: self.write.saveAsTable(name),
    "insertInto": lambda self, name, overwrite=False: self.write.insertInto(name, overwrite),
}
CONTEXT = {
    "jsonFile": lambda self, path: self.read.json(path),
    "jsonRDD": lambda self, rdd: self.read.json(rdd),
    "parquetFile": lambda self, *paths: self.read.parquet(*paths),
    "load": lambda self, path, source=None: self.read.load(path, source),
    "inferSchema": lambda self, rdd: self.createDataFrame(rdd),
    "applySchema": lambda self, rdd, schema: self.createDataFrame(rdd, schema),
}
FUNCTIONS = {
    "rowNumber": functions.row_number,
    "denseRank": functions.dense_rank,
    "percentRank": functions.percent_rank,
    "cumeDist": functions.cume_dist,
    "monotonicallyIncreasingId": functions.monotonically_increasing_id,
    "sparkPartitionId": functions.spark_partition_id,
}


@contextlib.contextmanager
def names():
    with contextlib.ExitStack() as stack:
        for owner, added in [(DataFrame, FRAME), (SQLContext, CONTEXT), (functions, FUNCTIONS)]:
            stack.enter_context(mock.patch.multiple(owner, create=True, **added))
        # There was one kind of vector, and `pyspark.ml` took it.
        stack.enter_context(mock.patch("pyspark.mllib.linalg.Vectors", linalg.Vectors))
        yield
