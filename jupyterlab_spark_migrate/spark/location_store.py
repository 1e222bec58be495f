"""A dataset that only Spark can reach: at a location, or in a table format such as Delta."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import TYPE_CHECKING
from urllib.parse import unquote

import pyarrow as pa
from pyspark.errors import AnalysisException

from ..errors import DatasetError
from ..local.location import Location
from ..tables.fitting import check_types, fit
from ..tables.formats import STREAM_OUTPUT
from ..tables.partitions import NULL, partition_type, unescape
from ..tables.types import storable_schema, type_name
from .files import literal
from .frames import arrow_schema, as_spark_frame, from_table
from .hadoop import exists, staged_append
from .logs import check_no_log, check_no_log_around
from .pandas_frames import pandas_table
from .session import active_session, is_connect, spark_errors, spark_schema, time_zone

if TYPE_CHECKING:
    from pyspark.sql import DataFrame, SparkSession

_FILE_FORMATS = ("parquet", "orc", "avro", "csv", "json", "text")
# Spark's CSV writer would trim every text.
_KEEP_SPACES = {"ignoreLeadingWhiteSpace": "false", "ignoreTrailingWhiteSpace": "false"}

_Partitions = dict[str, set[str]]
"""The columns that folders stand for, outermost first, with the texts after their `=`."""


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
            if self._is_plain_files and literal(self._location.url) != self._location.url:
                raise DatasetError(
                    "invalid", f"{self._location.url} is a pattern, not a folder to write to."
                )
            existing = self._existing(spark)
            if given is None:
                table = pandas_table(frame, None if existing is None else arrow_schema(existing))
            else:
                table = arrow_schema(given).empty_table()
            partitions = {} if existing is None else self._partitions(existing)
            schema = self._schema(existing, storable_schema(table.schema), list(partitions))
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
                check_no_log(spark, self._location.url)
            yield

    @property
    def _is_plain_files(self) -> bool:
        """A table format commits for itself."""
        return self._location.format in _FILE_FORMATS and not self._location.table_format

    def _is_stream_output(self, spark: SparkSession) -> bool:
        log = f"{self._location.url}/{STREAM_OUTPUT.log}"
        return self._is_plain_files and not is_connect(spark) and exists(spark, log)

    def _load(self, spark: SparkSession) -> DataFrame:
        location = self._location
        frame = spark.read.format(location.format).options(**location.options).load(location.url)
        _ = frame.schema  # Spark Connect would report a failure only at the first action.
        if self._is_plain_files:
            check_no_log_around(spark, location.url, frame)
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

    def _partitions(self, existing: DataFrame) -> _Partitions:
        files = existing.inputFiles() if self._is_plain_files else []
        above = sum("=" in part for part in self._location.url.split("/"))
        return _partitions_of((unquote(file).rpartition("/")[0] for file in files), above)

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

    def _append(self, spark: SparkSession, frame: DataFrame, partitions: _Partitions) -> None:
        location = self._location
        quoted = list(map(_quoted, partitions))
        for name in quoted:
            refusal = "raise_error('Spark would read an empty partition value as null')"
            frame = frame.where(f"if(string({name}) IN ('', '{NULL}'), {refusal}, true)")
        options = location.options
        if location.format == "csv":
            frame = _unbroken_lines(frame, options, partitions)
            options = _KEEP_SPACES | options
        # Spark Connect offers no file system.
        is_staged = self._is_plain_files and not is_connect(spark)
        if is_staged:
            frame = frame.repartition(*quoted) if partitions else frame.repartition(1)
        writer = frame.write.format(location.format).options(**options)
        if partitions:
            writer = writer.partitionBy(*partitions)
        if is_staged:
            staged_append(
                spark, location.url, writer.save, partial(_check_read_alike, spark, partitions)
            )
        else:
            writer.mode("append").save(location.url)


def _quoted(name: str) -> str:
    return "`" + name.replace("`", "``") + "`"


def _partitions_of(folders: Iterable[str], skipped: int = 0) -> _Partitions:
    found: _Partitions = {}
    for folder in folders:
        for part in [part for part in folder.split("/") if "=" in part][skipped:]:
            name, _, text = part.partition("=")
            found.setdefault(unescape(name), set()).add(text)
    return found


def _check_read_alike(spark: SparkSession, existing: _Partitions, folders: list[str]) -> None:
    """Spark infers a partition column's type from all of its folders' names."""
    if spark.conf.get("spark.sql.sources.partitionColumnTypeInference.enabled") == "false":
        return
    for name, texts in _partitions_of(folders).items():
        kind = partition_type(existing[name] | texts)
        if kind != partition_type(existing[name]):
            raise DatasetError(
                "invalid",
                f"With these partitions, Spark would read the column {name!r} as "
                f"{type_name(kind)}. Nothing was written.",
            )


def _unbroken_lines(frame: DataFrame, options: dict[str, str], skipped: _Partitions) -> DataFrame:
    """Without multiLine, Spark reads each line of a CSV file as a row."""
    given = {key.lower(): text.lower() for key, text in options.items()}
    if given.get("multiline") == "true" or given.get("linesep", "\n").strip("\r\n"):
        return frame
    refusal = "raise_error('A text has a line break. Set the option multiLine for this dataset')"
    for name, kind in frame.dtypes:
        if kind == "string" and name not in skipped:
            frame = frame.where(f"if({_quoted(name)} RLIKE '[\r\n]', {refusal}, true)")
    return frame
