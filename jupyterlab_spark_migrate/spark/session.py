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

from IPython.core.getipython import get_ipython

from ..errors import DatasetError, first_line

if TYPE_CHECKING:
    import pyarrow as pa
    from pyspark.sql import SparkSession
    from pyspark.sql.types import StructType

_RESTART = "to spark.jars.packages, and restart the kernel."
_ADVICE = (
    (
        r'(?i)NativeAzureFileSystem\S* not found|for scheme:? "?wasb|wasb.* no longer supported',
        f"Before Spark 4.2, add hadoop-azure {_RESTART} Later ones have no wasbs://: change the "
        "location to abfss://CONTAINER@ACCOUNT.dfs.core.windows.net/, and name its auth.",
    ),
    (
        r"Class org\.apache\.hadoop\.fs\.(azure|adl)",
        f"Add Hadoop's Azure driver (hadoop-azure, or hadoop-azure-datalake for adl://) {_RESTART}",
    ),
    (
        r"(source: |Exception: )delta\b|DELTA_CONFIGURE_SPARK_SESSION",
        "Set spark.sql.extensions to io.delta.sql.DeltaSparkSessionExtension and "
        "spark.sql.catalog.spark_catalog to org.apache.spark.sql.delta.catalog.DeltaCatalog, "
        f"add io.delta:delta-spark {_RESTART}",
    ),
    (
        r"(source: |Exception: )iceberg\b",
        f"Add org.apache.iceberg:iceberg-spark-runtime {_RESTART}",
    ),
    (r"(source: |Exception: )hudi\b", f"Add Hudi's Spark bundle, from org.apache.hudi, {_RESTART}"),
)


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
    zone = (spark.conf.get("spark.sql.session.timeZone") if spark else None) or "UTC"
    # Of Java's ways to write an offset, such as GMT+8, Arrow knows only +08:00.
    if offset := re.fullmatch(r"(?:GMT|UTC?)?([+-])(\d\d?):?(\d\d)?", zone):
        return f"{offset[1]}{offset[2]:0>2}:{offset[3] or '00'}"
    return "UTC" if zone == "Z" else zone


def running_session() -> SparkSession | None:
    """Spark Connect's active session is per thread, so the notebook's `spark` names that."""
    own = shell.user_ns.get("spark") if (shell := get_ipython()) else None
    if (
        is_pyspark(own, "SparkSession")
        and is_connect(own)
        and not getattr(own, "is_stopped", False)
    ):
        return cast("SparkSession", own)
    if "pyspark.sql" not in sys.modules:
        return None
    from pyspark.sql import SparkSession

    return SparkSession.getActiveSession()


def active_session() -> SparkSession:
    from pyspark.sql import SparkSession

    return running_session() or SparkSession.builder.getOrCreate()


def spark_schema(schema: pa.Schema) -> StructType:
    from pyspark.sql.types import StructType

    from ..tables.spark_types import to_description

    return StructType.fromJson(to_description(schema))


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """For files that both the kernel and Spark open. A cluster needs it on shared storage."""
    parent = os.environ.get("SPARK_MIGRATE_SCRATCH") or None
    with TemporaryDirectory(prefix="spark-migrate-", dir=parent) as folder:
        yield Path(folder).resolve()


@contextmanager
def settings(spark: SparkSession, values: dict[str, str]) -> Iterator[None]:
    before = {key: spark.conf.get(key, None) for key in values}
    try:
        for key, value in values.items():
            spark.conf.set(key, value)
        yield
    finally:
        for key, earlier in before.items():
            if earlier is None:
                spark.conf.unset(key)
            else:
                spark.conf.set(key, earlier)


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
        advice = next((text for sign, text in _ADVICE if re.search(sign, cause)), None)
        message = f"{cause.rstrip('.')}. {advice}" if advice else cause
        raise DatasetError("unavailable", f"Spark failed: {message}") from None


def _cause(error: Exception) -> str:
    text = str(error)
    if "Traceback (most recent call last)" in text:
        # A user's function failed in a worker. Its error ends the traceback.
        return str(re.findall(r"^\S.*", re.split(r"\n\s*\tat ", text)[0], re.MULTILINE)[-1])
    causes = re.findall(r"^(?:Caused by)?: (.+)", text, re.MULTILINE)
    return str(causes[-1]) if causes else first_line(text)
