"""Creates datasets and appends to them. Readers see each change whole or not at all.

A change is prepared under a hidden name and published by one rename. That is why a batch is
one file: no file system renames several at once. A partitioned dataset needs a file in each
partition, and there the batch is published by removing one marker.
"""

import os
import re
import time
import unicodedata
import uuid
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import Protocol

from filelock import FileLock

from ..errors import DatasetError
from ..tables.batch import Batch
from ..tables.fitting import fit
from .catalog import Catalog, LocalDataset
from .contents import read_contents
from .listing import PENDING, data_files, pending_names
from .manifest import write_manifest
from .partitioning import Part, write_partitions
from .staging import staging_folder

_LOCK = "_lock"


class Writable(Protocol):
    def write(self, file: Path, /) -> int:
        """Writes one Parquet file, and returns the number of rows."""


def append(dataset: LocalDataset, batch: Batch) -> int:
    """Returns the number of rows written."""
    contents = read_contents(dataset)
    schema = contents.schema
    if schema is not None:
        # Refuse before Spark spends an hour on the rows.
        fit(batch.sample, schema, batch.zone)
    with staging_folder(dataset.folder) as staging:
        file = staging / _part_name()
        if contents.partitions:
            tables = (fit(table, schema, batch.zone) for table in batch.tables(staging))
            parts = write_partitions(contents, tables, staging)
            _publish_together(parts, dataset.folder)
            return sum(part.rows for part in parts)
        rows = batch.write(file, schema)
        if schema is None:
            _publish_first(dataset, file)
        elif rows > 0:
            _publish(file, dataset.folder)
    return rows


def _publish_first(dataset: LocalDataset, file: Path) -> None:
    """The first write sets the schema, and two writers must not each set their own."""
    with FileLock(dataset.folder / _LOCK):
        if read_contents(dataset).schema is None:
            _publish(file, dataset.folder)
            return
    append(dataset, Batch.of_file(file))


def _publish_together(parts: list[Part], folder: Path) -> None:
    """Every file gets the same name. Readers skip that name for as long as it is pending."""
    for part in parts:
        _flush(part.file)
    marker = folder / PENDING / _part_name()
    with FileLock(folder / _LOCK):
        # Whatever is pending now was left by a writer that died.
        _take_back_pending(folder)
        marker.parent.mkdir(exist_ok=True)
        try:
            marker.touch()
            for part in parts:
                (folder / part.partition).mkdir(parents=True, exist_ok=True)
                part.file.rename(folder / part.partition / marker.name)
            _check_placed(parts, folder, marker.name)
            marker.unlink()
        finally:
            _take_back_pending(folder)


def _check_placed(parts: list[Part], folder: Path, name: str) -> None:
    """To the file systems of macOS and Windows, `k=A` is the folder `k=a`."""
    found = {str(file.parent) for file in data_files(folder) if file.name == name}
    for part in parts:
        if str(folder / part.partition) not in found:
            raise DatasetError(
                "invalid",
                f"This file system cannot tell the partition {part.partition} from another, such "
                "as one in other letter case. Nothing was written.",
            )


def _take_back_pending(folder: Path) -> None:
    for name in pending_names(folder):
        for file in [file for file in data_files(folder) if file.name == name]:
            file.unlink()
            with suppress(OSError):  # The partition has other files.
                os.removedirs(file.parent)
        (folder / PENDING / name).unlink()
    with suppress(OSError):
        (folder / PENDING).rmdir()


def create(
    catalog: Catalog,
    name: str,
    description: str | None = None,
    batch: Writable | None = None,
    dataset_id: str | None = None,
) -> LocalDataset:
    """Without `dataset_id`, the id is a free one made from the name."""
    if not name.strip():
        raise DatasetError("invalid", "A dataset needs a name.")
    catalog.folder.mkdir(parents=True, exist_ok=True)
    with staging_folder(catalog.folder) as staging:
        if batch:
            file = staging / _part_name()
            batch.write(file)
            _flush(file)
        with FileLock(catalog.folder / _LOCK):
            table = _free_table_name(catalog, name)
            folder = catalog.folder / (dataset_id or table)
            if folder.exists():
                raise DatasetError("invalid", f"The dataset {folder.name!r} exists already.")
            write_manifest(staging, name=name.strip(), description=description, table=table)
            staging.rename(folder)
    return catalog.get(folder.name)


def _free_table_name(catalog: Catalog, name: str) -> str:
    letters = "".join(
        c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c)
    )
    stem = "_".join(re.findall(r"[a-z0-9]+", letters.casefold()))[:60]
    if not stem[:1].isalpha():
        stem = f"dataset_{stem}".rstrip("_")
    taken = {path.name.lower() for path in catalog.folder.iterdir()}
    taken |= {dataset.table.lower() for dataset in catalog.scan() if dataset.table}
    candidates = (stem if number == 1 else f"{stem}_{number}" for number in count(1))
    return next(candidate for candidate in candidates if candidate not in taken)


def _part_name() -> str:
    """Names sort in the order of writing."""
    return f"part-{time.time_ns():020}-{uuid.uuid4().hex[:12]}.parquet"


def _flush(file: Path) -> None:
    with file.open("rb+") as stream:
        os.fsync(stream.fileno())


def _publish(file: Path, folder: Path) -> None:
    _flush(file)
    file.rename(folder / file.name)
