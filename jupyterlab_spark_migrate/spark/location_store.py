"""A dataset whose `_dataset.json` names a location that only Spark can reach."""

from __future__ import annotations

import os
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

import pyarrow as pa
from pyspark.errors import AnalysisException

from ..errors import DatasetError
from ..local.catalog import is_hidden
from ..local.location import Location
from ..local.writing import partitioned
from ..tables.fitting import check_types, fit
from ..tables.types import storable_schema
from .frames import arrow_schema, as_spark_frame, from_table, pandas_table, spark_schema
from .session import active_session, is_connect, spark_errors, time_zone

if TYPE_CHECKING:
    from pyspark.sql import DataFrame, DataFrameWriter, SparkSession

_FILE_FORMATS = ("parquet", "orc", "avro", "csv", "json", "text")


class LocationStore:
    def __init__(self, name: str, location: Location) -> None:
        self._location = location
        self.name = name

    def read(self, spark: SparkSession, mode: str) -> DataFrame:
        with self._access(spark):
            return self._load(spark)

    def write(self, frame: object) -> None:
        """The rows go from the executors to the location, so a cluster needs nothing else."""
        given = as_spark_frame(frame)
        table = pandas_table(frame) if given is None else arrow_schema(given).empty_table()
        spark = active_session() if given is None else given.sparkSession
        with self._access(spark):
            schema = self._schema(spark, storable_schema(table.schema))
            if given is None:
                rows = from_table(spark, fit(table, schema, time_zone(spark)))
            else:
                check_types(table.schema, schema)
                rows = given.to(spark_schema(schema))
            self._append(spark, rows)

    @contextmanager
    def _access(self, spark: SparkSession) -> Iterator[None]:
        settings = self._location.hadoop_settings()
        with spark_errors(secrets=[os.environ[name] for name in self._location.variables()]):
            for key, value in settings.items():
                spark.conf.set(key, value)
            yield

    def _is_plain_files(self, spark: SparkSession) -> bool:
        """A table format commits for itself, and Spark Connect offers no file system."""
        return self._location.format in _FILE_FORMATS and not is_connect(spark)

    def _file_system(self, spark: SparkSession) -> tuple[Any, Any]:
        """Hadoop's FileSystem and Path for the location."""
        jvm: Any = spark._jvm
        path = jvm.org.apache.hadoop.fs.Path(self._location.url)
        return path.getFileSystem(spark._jsparkSession.sessionState().newHadoopConf()), path

    def _load(self, spark: SparkSession) -> DataFrame:
        location = self._location
        return spark.read.format(location.format).options(**location.options).load(location.url)

    def _schema(self, spark: SparkSession, own: pa.Schema) -> pa.Schema:
        """The schema to write a frame with, given its `own`."""
        if self._is_plain_files(spark):
            storage, target = self._file_system(spark)
            # Spark would find that out too, but log a hundred lines about it.
            if not storage.exists(target):
                return own
        try:
            existing = arrow_schema(self._load(spark))
        except AnalysisException as error:
            if "PATH_NOT_FOUND" in str(error) or "UNABLE_TO_INFER_SCHEMA" in str(error):
                return own
            raise
        if self._location.format not in ("csv", "json"):
            return storable_schema(existing)
        is_headless = existing.names[:1] == ["_c0"] and len(existing) == len(own)
        if is_headless or not existing.names:
            return own
        # Text has no types to keep to, but CSV goes by position, so the order matters.
        return pa.schema([own.field(f.name) if f.name in own.names else f for f in existing])

    def _append(self, spark: SparkSession, frame: DataFrame) -> None:
        location = self._location

        def writer(rows: DataFrame) -> DataFrameWriter:
            return rows.write.format(location.format).options(**location.options)

        if not self._is_plain_files(spark):
            writer(frame).mode("append").save(location.url)
            return
        # One file, renamed into place. Spark's own append publishes its files one by one, and
        # two writers would delete each other's _temporary folder.
        storage, target = self._file_system(spark)
        if storage.exists(target) and storage.globStatus(target.suffix("/*=*")):
            raise partitioned(self.name)
        staging = target.suffix(f"/_staging-{uuid.uuid4().hex}")
        try:
            writer(frame.repartition(1)).save(staging.toString())
            for path in (entry.getPath() for entry in storage.listStatus(staging)):
                name = path.getName()
                if not is_hidden(name) and not storage.rename(path, target.suffix(f"/{name}")):
                    raise DatasetError("unavailable", f"{location.url} refused the new file.")
        finally:
            storage.delete(staging, True)
        spark.catalog.refreshByPath(location.url)
