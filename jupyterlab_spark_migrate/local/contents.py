"""The Parquet files of one dataset, at one moment."""

import os
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from urllib.parse import unquote

import pyarrow as pa
import pyarrow.dataset as ds

from ..errors import DatasetError
from ..tables.parquet import read_footer, unreadable
from ..tables.types import field_tree, plain_type, type_name
from .catalog import LocalDataset, is_hidden


@dataclass(frozen=True)
class Contents:
    folder: Path
    files: list[Path]
    rows: int
    stored_schema: pa.Schema | None
    """The columns in the files. A partition's column is in its folder's name."""

    @cached_property
    def partitions(self) -> list[str]:
        """The columns that subfolders named column=value stand for, outermost first."""
        folders = (part for file in self.files for part in file.parts[len(self.folder.parts) : -1])
        return list(dict.fromkeys(unquote(folder.partition("=")[0]) for folder in folders))

    @property
    def schema(self) -> pa.Schema | None:
        return self.scanner().schema if self.partitions else self.stored_schema

    def scanner(self) -> ds.Dataset:
        options = {
            "source": [str(file) for file in self.files],
            "format": ds.ParquetFileFormat(coerce_int96_timestamp_unit="us"),
            "partitioning": "hive" if self.partitions else None,
            "partition_base_dir": str(self.folder),
        }
        fields = {field.name: field for field in self.stored_schema or []}
        try:
            if self.partitions:
                for field in ds.dataset(**options).schema:
                    fields.setdefault(field.name, field)
            return ds.dataset(schema=pa.schema(fields.values()), **options)
        except pa.ArrowException as error:
            raise unreadable(self.folder.name, error) from error

    def head(self, limit: int) -> pa.Table:
        try:
            return self.scanner().head(
                limit, batch_size=limit, batch_readahead=0, fragment_readahead=0
            )
        except (pa.ArrowException, OSError) as error:
            raise unreadable(self.folder.name, error) from error


def read_contents(dataset: LocalDataset) -> Contents:
    if dataset.manifest.problem:
        raise DatasetError("unavailable", dataset.manifest.problem)
    if dataset.manifest.location:
        raise DatasetError(
            "unavailable",
            f"The data is at {dataset.manifest.location.url}. Read it with Spark, in a notebook.",
        )
    files = sorted(_data_files(dataset.folder))
    footers = {file: read_footer(file) for file in files}
    return Contents(
        folder=dataset.folder,
        files=files,
        rows=sum(footer.rows for footer in footers.values()),
        stored_schema=_merge({file: footer.schema for file, footer in footers.items()}),
    )


def _data_files(folder: Path) -> Iterator[Path]:
    with os.scandir(folder) as entries:
        for entry in entries:
            if is_hidden(entry.name):
                continue
            if entry.is_file(follow_symlinks=False):
                yield Path(entry.path)
            elif entry.is_dir(follow_symlinks=False) and "=" in entry.name:
                yield from _data_files(Path(entry.path))
            else:
                raise DatasetError(
                    "unavailable",
                    f"{entry.name!r} is a link or a folder. A dataset holds only Parquet files, "
                    "and partitions named column=value.",
                )


def _merge(schemas: dict[Path, pa.Schema]) -> pa.Schema | None:
    """Every column of any file. Other tools append too, so the files may disagree."""
    if not schemas:
        return None
    first_file, first = next(iter(schemas.items()))
    found = {field.name: (first_file, field) for field in first}
    for file, schema in schemas.items():
        for field in [] if schema.equals(first) else schema:
            other_file, other = found.setdefault(field.name, (file, field))
            if field_tree(pa.struct([field])) != field_tree(pa.struct([other])):
                raise DatasetError(
                    "unavailable",
                    f"The files disagree about column {field.name!r}: {type_name(other.type)} in "
                    f"{other_file.name}, {type_name(field.type)} in {file.name}. "
                    "Rewrite or remove one of them.",
                )
    return pa.schema(
        [(name, plain_type(field.type)) for name, (_, field) in found.items()],
        first.metadata if len(found) == len(first) else None,
    )
