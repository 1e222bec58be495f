"""Keeps Spark's reader of plain files away from tables with a log, and from unfinished writes."""

from __future__ import annotations

from contextlib import suppress
from typing import TYPE_CHECKING
from urllib.parse import unquote

from ..errors import DatasetError
from ..local.listing import PENDING
from ..tables.formats import STREAM_OUTPUT, TABLE_FORMATS
from .files import find_files, literal
from .session import spark_errors

if TYPE_CHECKING:
    from pyspark.sql import DataFrame, SparkSession

# That reader follows a stream's log by itself.
_LOGGED_FORMATS = [known for known in TABLE_FORMATS if known is not STREAM_OUTPUT]


def check_no_log(spark: SparkSession, url: str) -> None:
    """Spark's reader of plain files would take every file that it finds for rows."""
    url = url.rstrip("/")
    found = _find_logs(spark, url)
    _refuse_table(url, found)
    if marker := found.get(PENDING):
        raise DatasetError(
            "unavailable",
            f"A write to {url} is under way, so try again. If it was cut short, delete the "
            f"files whose names start with {marker}: last of all, the one in {PENDING}.",
        )


def check_no_log_around(spark: SparkSession, url: str, frame: DataFrame) -> None:
    """The location may be a part of a table, or hold a table in each partition.

    Only one file's folders are looked at, as each look is several calls to the storage.
    """
    file = unquote(min(frame.inputFiles(), default=""))
    folder = file.rpartition("/")[0]
    while folder:
        found = {}
        if not folder.endswith(url.rstrip("/")):
            # The credentials need not reach above the location.
            with suppress(DatasetError), spark_errors():
                found = _find_logs(spark, literal(folder))
        _refuse_table(folder, found)
        parent, _, name = folder.rpartition("/")
        # Iceberg keeps its partitions in `data`.
        folder = parent if "=" in name or name == "data" else ""


def _find_logs(spark: SparkSession, url: str) -> dict[str, str]:
    """A file's name for each log that is there, and for a pending write."""
    logs = [f"{known.log}/{known.entry}" for known in _LOGGED_FORMATS]
    files = find_files(spark, f"{url}/{{{','.join(logs)},{PENDING}/*}}")
    return {file.split("/")[-2]: file.split("/")[-1] for file in files}


def _refuse_table(url: str, logs: dict[str, str]) -> None:
    for known in _LOGGED_FORMATS:
        if known.log in logs:
            raise DatasetError(
                "unavailable",
                f'{url} is {known.description}. Set "format": "{known.reader}" in the '
                "dataset's _dataset.json, with that as its location.",
            )
