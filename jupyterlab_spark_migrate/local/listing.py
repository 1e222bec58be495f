"""Which files in a dataset's folder hold its rows."""

import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from ..errors import DatasetError
from ..tables.formats import table_format
from .catalog import is_hidden

PENDING = "_pending"
"""Holds a marker for each batch whose files are still being moved into their partitions."""


def published_files(folder: Path) -> list[Path]:
    """All the files of each batch or none, even while a writer is at work, and without a lock."""
    files = sorted(data_files(folder))
    if all(file.parent == folder for file in files):
        return files
    # A name that was seen and is not pending afterwards is finished, so a second look finds it all.
    finished = {file.name for file in files} - pending_names(folder)
    return sorted(file for file in data_files(folder) if file.name in finished)


def pending_names(folder: Path) -> set[str]:
    with suppress(FileNotFoundError):
        return {marker.name for marker in (folder / PENDING).iterdir()}
    return set()


def data_files(folder: Path) -> Iterator[Path]:
    if found := table_format(folder):
        raise DatasetError(
            "unavailable",
            f"{folder.name!r} is {found.description}, whose log only Spark follows. Read it in a "
            f'notebook, with %dataset read or spark.read.format("{found.reader}").',
        )
    with os.scandir(folder) as entries:
        for entry in entries:
            is_partition = "=" in entry.name and entry.is_dir(follow_symlinks=False)
            # To Spark, `_day=1` is a partition and not a hidden folder.
            if is_partition and not entry.name.startswith("."):
                with suppress(FileNotFoundError):  # A failed batch was just taken back.
                    yield from data_files(Path(entry.path))
            elif is_hidden(entry.name):
                continue
            elif entry.is_file(follow_symlinks=False):
                yield Path(entry.path)
            else:
                raise DatasetError(
                    "unavailable",
                    f"{entry.name!r} is a link or a folder. A dataset holds only Parquet files, "
                    "and partitions named column=value.",
                )
