"""The Parquet files of one dataset, at one moment."""

from dataclasses import dataclass
from functools import cached_property, reduce
from operator import and_
from pathlib import Path

import pyarrow as pa
import pyarrow.dataset as ds
from pyarrow.fs import LocalFileSystem

from ..errors import DatasetError
from ..source import Field
from ..tables.parquet import read_footer, unreadable
from ..tables.partitions import partition_type, partition_value, unescape
from ..tables.spark_types import spark_only_types
from ..tables.types import field_tree, plain_field
from .catalog import LocalDataset
from .listing import published_files


@dataclass(frozen=True)
class Contents:
    folder: Path
    files: list[Path]
    partitions: list[str]
    """The columns that subfolders named column=value stand for, outermost first."""

    @cached_property
    def rows(self) -> int:
        return sum(read_footer(file).rows for file in self.files)

    @cached_property
    def partition_texts(self) -> dict[str, list[str]]:
        """For each partition column, what follows the `=` in each file's path."""
        return {
            name: [file.parts[depth].partition("=")[2] for file in self.files]
            for depth, name in enumerate(self.partitions, len(self.folder.parts))
        }

    @cached_property
    def schema(self) -> pa.Schema | None:
        """Where a column is both in the files and in the folders' names, the names count."""
        if not self.files:
            return None
        stored = _merge({file: read_footer(file).schema for file in self.files})
        named = {
            name.lower(): pa.field(name, partition_type(texts))
            for name, texts in self.partition_texts.items()
        }
        fields = [named.pop(field.name.lower(), field) for field in stored]
        return pa.schema([*fields, *named.values()])

    def scanner(self) -> ds.Dataset:
        schema = self.schema or pa.schema([])

        def holds(name: str, text: str) -> ds.Expression:
            kind = schema.field(name).type
            value = partition_value(text, kind)
            column = ds.field(name)
            return column.is_null() if value is None else column == pa.scalar(value, kind)

        tests = [[holds(name, t) for t in texts] for name, texts in self.partition_texts.items()]
        return ds.FileSystemDataset.from_paths(
            [file.as_posix() for file in self.files],
            schema,
            ds.ParquetFileFormat(coerce_int96_timestamp_unit="us"),
            LocalFileSystem(),
            partitions=[reduce(and_, of_file) for of_file in zip(*tests, strict=True)] or None,
        )

    def head(self, limit: int) -> pa.Table:
        try:
            return self.scanner().head(
                limit, batch_size=limit, batch_readahead=0, fragment_readahead=0
            )
        except (pa.ArrowException, OSError) as error:
            raise unreadable(self.folder.name, error) from error


def read_contents(dataset: LocalDataset) -> Contents:
    """Lists the files. They are opened only when their rows or schema are asked for."""
    if dataset.manifest.problem:
        raise DatasetError("unavailable", dataset.manifest.problem)
    if dataset.manifest.location:
        raise DatasetError(
            "unavailable",
            f"The data is at {dataset.manifest.location.url}. Read it with Spark, in a notebook.",
        )
    folder = dataset.folder
    depth = len(folder.parts)
    layouts = {
        file: tuple(unescape(part.partition("=")[0]) for part in file.parts[depth:-1])
        for file in published_files(folder)
    }
    deepest = max(layouts, key=lambda file: len(layouts[file]), default=folder)
    partitions = layouts.get(deepest, ())
    # A file without rows, such as the one that declared the schema, may lie anywhere.
    for file, layout in layouts.items():
        if layout != partitions and read_footer(file).rows > 0:
            raise DatasetError(
                "unavailable",
                f"{file.relative_to(folder)} is not in partitions like those of "
                f"{deepest.relative_to(folder)}, so Spark would skip or refuse its rows. "
                "Move it out of the dataset, and write its rows again.",
            )
    return Contents(folder, [f for f in layouts if layouts[f] == partitions], list(partitions))


def _merge(schemas: dict[Path, pa.Schema]) -> pa.Schema:
    """Every column of any file. Other tools append too, so the files may disagree."""
    found: dict[str, tuple[Path, pa.Field]] = {}
    previous = pa.schema([])
    for file, schema in schemas.items():
        for field in [] if schema.equals(previous, check_metadata=True) else schema:
            other_file, other = found.setdefault(field.name, (file, field))
            if other is not field and _shape(field) != _shape(other):
                raise DatasetError(
                    "unavailable",
                    f"The files disagree about column {field.name!r}: {_shape(other)['type']} in "
                    f"{other_file.name}, {_shape(field)['type']} in {file.name}. "
                    "Rewrite or remove one of them.",
                )
        previous = schema
    return pa.schema(plain_field(field) for _, field in found.values())


def _shape(field: pa.Field) -> Field:
    alone = pa.schema([field])
    return field_tree(alone, spark_only_types(alone))[0]
