"""Files on the kernel's disk, as Spark reaches them."""

from __future__ import annotations

import re
import uuid
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import unquote

import pyarrow as pa

from ..errors import DatasetError
from ..local.contents import Contents
from ..local.location import spark_path
from ..tables.parquet import read_tables
from ..tables.spark_types import spark_only_types
from .session import is_connect, settings, spark_schema

if TYPE_CHECKING:
    from pyspark.sql import DataFrame, SparkSession

# Arrow knows only today's calendar, also for dates before 1582.
_ONE_CALENDAR = {
    f"spark.sql.parquet.{kind}RebaseModeInWrite": "CORRECTED" for kind in ("datetime", "int96")
}

# Since Spark 4.1 a variant is split into typed columns, which differ from file to file.
_WHOLE_VARIANTS = {
    "spark.sql.variant.writeShredding.enabled": "false",
    "spark.sql.parquet.variant.annotateLogicalType.enabled": "false",
}


def find_files(spark: SparkSession, pattern: str) -> list[str]:
    """Asks through a reader, as Spark Connect offers no file system."""
    from pyspark.errors import AnalysisException

    try:
        # Given one path that is not there, Spark would also log a hundred lines about it.
        files = spark.read.format("binaryFile").load([pattern, pattern]).inputFiles()
        return list(map(unquote, files))
    except AnalysisException as error:
        if "PATH_NOT_FOUND" not in str(error):
            raise
        return []


def literal(url: str) -> str:
    """Spark takes a path that it reads for a pattern."""
    return re.sub(r"[\\*?\[\]{}]", r"\\\g<0>", url)


def _is_remote(spark: SparkSession, file: Path) -> bool:
    """Whether this is a Spark Connect server that does not see the kernel's file."""
    return is_connect(spark) and not find_files(spark, f"{literal(spark_path(file))}*")


def read_files(spark: SparkSession, contents: Contents) -> DataFrame:
    """Names each file: given a folder, Spark would answer from an earlier read's cache()."""
    if _is_remote(spark, contents.files[0]):
        _check_travels(contents.schema, contents.folder)
        return spark.createDataFrame(contents.scanner().to_table(), spark_schema(contents.schema))
    # Spark 3.5 refuses an ancient date unless it is told the calendar.
    reader = spark.read.options(
        mergeSchema="true", datetimeRebaseMode="CORRECTED", int96RebaseMode="CORRECTED"
    )
    if contents.partitions:
        reader = reader.option("basePath", spark_path(contents.folder))
    return reader.parquet(*(literal(spark_path(file)) for file in contents.files))


def frame_tables(frame: DataFrame, schema: pa.Schema, scratch: Path) -> Iterator[pa.Table]:
    """The executors write in parallel, and the rows never have to fit in memory."""
    probe = scratch / uuid.uuid4().hex
    probe.write_text("Does Spark see this folder?")
    if _is_remote(frame.sparkSession, probe):
        _check_travels(schema, scratch.parent)
        yield frame.toArrow()
        return
    folder = scratch / "spark"
    with settings(frame.sparkSession, _ONE_CALENDAR | _WHOLE_VARIANTS):
        frame.write.parquet(spark_path(folder))
    parts = sorted(folder.glob("part-*"))
    if not parts:
        raise DatasetError(
            "unavailable", f"Spark does not share {scratch.parent} with this kernel."
        )
    for part in parts:
        yield from read_tables(part)


def _check_travels(schema: pa.Schema, folder: Path) -> None:
    from pyspark.sql import DataFrame

    obstacles = [f"{path!r} is {name}" for path, name in spark_only_types(schema).items()]
    if not hasattr(DataFrame, "toArrow"):
        obstacles.append("that needs PySpark 4")
    if obstacles:
        raise DatasetError(
            "unavailable",
            f"The Spark Connect server does not see {folder}, and the rows cannot be sent through "
            f"the kernel: {obstacles[0]}. Use a dataset with a location that the server reaches.",
        )
