"""A dataset that only Spark can reach: at a location, or in a table format such as Delta."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING
from urllib.parse import unquote

import pyarrow as pa
from pyspark.errors import AnalysisException

from ..errors import DatasetError
from ..local.listing import PENDING
from ..local.location import Location
from ..tables.fitting import check_types, fit
from ..tables.formats import STREAM_OUTPUT, TABLE_FORMATS
from ..tables.partitions import NULL, unescape
from ..tables.types import storable_schema
from .files import find_files
from .frames import arrow_schema, as_spark_frame, from_table
from .hadoop import exists, staged_append
from .pandas_frames import pandas_table
from .session import active_session, is_connect, spark_errors, spark_schema, time_zone

if TYPE_CHECKING:
    from pyspark.sql import DataFrame, SparkSession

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
        spark = active_session() if given is None else given.sparkSession
        with self._access(spark):
            if self._location.is_read_only or self._is_stream_output(spark):
                raise DatasetError(
                    "invalid",
                    f"{self.name!r} takes rows only from the Hudi writer or streaming query that "
                    "keeps its log. Nothing was written.",
                )
            existing = self._existing(spark)
            if given is None:
                table = pandas_table(frame, None if existing is None else arrow_schema(existing))
            else:
                table = arrow_schema(given).empty_table()
            partitions = [] if existing is None else self._partitions(existing)
            schema = self._schema(existing, storable_schema(table.schema), partitions)
            if given is None:
                rows = from_table(spark, fit(table, schema, time_zone(spark)))
            else:
                check_types(table.schema, schema)
                rows = given.to(spark_schema(schema))
            self._append(spark, rows, partitions)

    @contextmanager
    def _access(self, spark: SparkSession) -> Iterator[None]:
        settings = self._location.hadoop_settings()
        with spark_errors(secrets=[os.environ[name] for name in self._location.variables()]):
            for key, value in settings.items():
                spark.conf.set(key, value)
            if self._is_plain_files:
                self._check_no_log(spark)
            yield

    @property
    def _is_plain_files(self) -> bool:
        """A table format commits for itself."""
        return self._location.format in _FILE_FORMATS and not self._location.table_format

    def _is_stream_output(self, spark: SparkSession) -> bool:
        log = f"{self._location.url}/{STREAM_OUTPUT.log}"
        return self._is_plain_files and not is_connect(spark) and exists(spark, log)

    def _check_no_log(self, spark: SparkSession) -> None:
        """Spark's reader of plain files would take every file that it finds for rows."""
        url = self._location.url.rstrip("/")
        formats = [known for known in TABLE_FORMATS if known.reader not in _FILE_FORMATS]
        logs = [f"{known.log}/{known.entry}" for known in formats]
        files = find_files(spark, f"{url}/{{{','.join(logs)},{PENDING}/*}}")
        found = {file.split("/")[-2]: file.split("/")[-1] for file in files}
        for known in formats:
            if known.log in found:
                raise DatasetError(
                    "unavailable",
                    f'{url} is {known.description}. Set "format": "{known.reader}" in the '
                    "dataset's _dataset.json.",
                )
        if marker := found.get(PENDING):
            raise DatasetError(
                "unavailable",
                f"A write to {url} is under way, so try again. If it was cut short, delete the "
                f"files whose names start with {marker}: last of all, the one in {PENDING}.",
            )

    def _load(self, spark: SparkSession) -> DataFrame:
        location = self._location
        frame = spark.read.format(location.format).options(**location.options).load(location.url)
        _ = frame.schema  # Spark Connect would report a failure only at the first action.
        return frame

    def _existing(self, spark: SparkSession) -> DataFrame | None:
        # Spark would find that out too, but log a hundred lines about it.
        if not is_connect(spark) and self._is_plain_files and not exists(spark, self._location.url):
            return None
        try:
            return self._load(spark)
        except AnalysisException as error:
            if "PATH_NOT_FOUND" in str(error) or "UNABLE_TO_INFER_SCHEMA" in str(error):
                return None
            raise

    def _partitions(self, existing: DataFrame) -> list[str]:
        """The columns that the folders below the location stand for, outermost first."""
        files = existing.inputFiles() if self._is_plain_files else []
        deepest = max(map(unquote, files), key=lambda file: file.count("/"), default="")
        folders = [part for part in deepest.split("/")[:-1] if "=" in part]
        above = sum("=" in part for part in self._location.url.split("/"))
        return [unescape(folder.partition("=")[0]) for folder in folders[above:]]

    def _schema(self, frame: DataFrame | None, own: pa.Schema, partitions: list[str]) -> pa.Schema:
        """The schema to write with, given the existing `frame` and the new rows' `own`."""
        if frame is None:
            return own
        existing = arrow_schema(frame)
        if self._location.format not in ("csv", "json"):
            return storable_schema(existing)
        if not existing.names:
            return own
        if existing.names[0] == "_c0" and len(existing) == len(own):
            stored = [field for field in own if field.name not in partitions]
            return pa.schema([*stored, *map(existing.field, partitions)])
        # Text has no types to keep to, but CSV goes by position, so the order matters.
        free = set(own.names) - set(partitions)
        return pa.schema([own.field(f.name) if f.name in free else f for f in existing])

    def _append(self, spark: SparkSession, frame: DataFrame, partitions: list[str]) -> None:
        location = self._location
        quoted = ["`" + name.replace("`", "``") + "`" for name in partitions]
        for name in quoted:
            refusal = "raise_error('Spark would read an empty partition value as null')"
            frame = frame.where(f"if(string({name}) IN ('', '{NULL}'), {refusal}, true)")
        # Spark Connect offers no file system.
        is_staged = self._is_plain_files and not is_connect(spark)
        if is_staged:
            frame = frame.repartition(*quoted) if partitions else frame.repartition(1)
        writer = frame.write.format(location.format).options(**location.options)
        if partitions:
            writer = writer.partitionBy(*partitions)
        if is_staged:
            staged_append(spark, location.url, writer.save)
        else:
            writer.mode("append").save(location.url)
