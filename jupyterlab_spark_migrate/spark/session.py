"""The Spark session, its errors, and local files as it names them."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, cast

from ..errors import DatasetError, first_line

if TYPE_CHECKING:
    from pyspark.sql import DataFrame, SparkSession


def is_pyspark(value: object, class_name: str) -> bool:
    """Knows Spark Connect's classes too, and works without PySpark."""
    return any(
        kind.__name__ == class_name and kind.__module__.startswith("pyspark.sql")
        for kind in type(value).__mro__
    )


def is_connect(spark: object) -> bool:
    return type(spark).__module__.startswith("pyspark.sql.connect")


def time_zone(spark: SparkSession | None) -> str:
    """The zone of times that have none: toPandas() gives them in the session's."""
    return (spark.conf.get("spark.sql.session.timeZone") if spark else None) or "UTC"


def running_session() -> SparkSession | None:
    if "pyspark.sql" not in sys.modules:
        return None
    from pyspark.sql import SparkSession

    return SparkSession.getActiveSession()


def active_session(notebooks_own: object = None) -> SparkSession:
    """The active session, else the notebook's `spark` (Spark Connect's is per thread), else new."""
    from pyspark.sql import SparkSession

    if session := running_session():
        return session
    if is_pyspark(notebooks_own, "SparkSession") and is_connect(notebooks_own):
        return cast(SparkSession, notebooks_own)
    return SparkSession.builder.getOrCreate()


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """For files that both the kernel and Spark open. A cluster needs it on shared storage."""
    parent = os.environ.get("SPARK_MIGRATE_SCRATCH") or None
    with TemporaryDirectory(prefix="spark-migrate-", dir=parent) as folder:
        yield Path(folder).resolve()


def spark_path(path: Path) -> str:
    """Without the scheme, a cluster would look in HDFS. Hadoop wants no percent-encoding."""
    return f"file:///{path.as_posix().lstrip('/')}"


def read_parquet(spark: SparkSession, files: list[Path], base: Path | None = None) -> DataFrame:
    """Names each file: given a folder, Spark would answer from an earlier read's cache()."""
    reader = spark.read.option("mergeSchema", "true")
    if base:
        reader = reader.option("basePath", spark_path(base))
    return reader.parquet(*(re.sub(r"[\\*?\[\]{}]", r"\\\g<0>", spark_path(f)) for f in files))


@contextmanager
def spark_errors(secrets: Iterable[str] = ()) -> Iterator[None]:
    """Shortens an error of Spark's to its cause."""
    try:
        yield
    except Exception as error:
        if not type(error).__module__.startswith(("pyspark", "py4j")):
            raise
        cause = _cause(error)
        for secret in secrets:
            cause = cause.replace(secret, "***")
        if re.search(r"Class org\.apache\.hadoop\.fs\.(azure|adl)", cause):
            cause += (
                ". Add Hadoop's Azure driver (hadoop-azure, or hadoop-azure-datalake for adl://) "
                "to spark.jars.packages, and restart the kernel."
            )
        raise DatasetError("unavailable", f"Spark failed: {cause}") from None


def _cause(error: Exception) -> str:
    text = str(error)
    if "Traceback (most recent call last)" in text:
        # A user's function failed in a worker. Its error ends the traceback.
        return str(re.findall(r"^\S.*", re.split(r"\n\s*\tat ", text)[0], re.MULTILINE)[-1])
    causes = re.findall(r"^(?:Caused by)?: (.+)", text, re.MULTILINE)
    return str(causes[-1]) if causes else first_line(text)
