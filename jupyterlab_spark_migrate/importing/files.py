"""A file, or a folder of part files, to a dataset.

The data is read twice, a block at a time: to check every value and settle the types, and to write.
"""

import errno
import os
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, Protocol, TypeVar

import pyarrow as pa

from ..errors import DatasetError
from ..local.catalog import Catalog, LocalDataset
from ..local.writing import create
from ..tables.batch import Batch
from ..tables.preview import preview
from ..tables.spark_types import spark_only_types
from ..tables.types import field_tree, storable_schema
from .ahead import ahead
from .blocks import Malformed
from .column import Column, settle
from .delimited import DelimitedReader
from .json_lines import JsonReader
from .numbers import all_match
from .options import Detected, Options
from .parquet import ParquetReader
from .parts import Part, find_parts

T = TypeVar("T")

Progress = Callable[[str, float], None]
"""Is told the step, checking or writing, and the share of it that is done. It may raise."""

_FORMAT_OF_SUFFIX = {
    ".csv": "csv",
    ".tsv": "tsv",
    ".tab": "tsv",
    ".json": "jsonl",
    ".jsonl": "jsonl",
    ".ndjson": "jsonl",
    ".parquet": "parquet",
}
_FORMAT_NAMES = {"csv": "CSV", "tsv": "TSV", "jsonl": "JSON Lines", "parquet": "Parquet"}
_PREVIEW_ROWS = 10
_SAMPLE_ROWS = 1000
_SAMPLE_BLOCKS = 20
_ROW_GROUP_BYTES = 2**23


class Reader(Protocol):
    def check(self, part: Part) -> Iterator[int]:
        """Looks at every value, and yields the number of rows in each block."""

    def settle(self, detected: Detected) -> None: ...

    def tables(self, part: Part) -> Iterator[pa.Table]: ...


@dataclass(frozen=True)
class ImportedFile:
    path: Path
    detected: Detected
    batch: Batch
    rows: int
    head: pa.Table
    is_sample: bool = False
    """Only the first rows were checked, so it cannot be saved."""

    def to_json(self) -> dict[str, Any]:
        schema = storable_schema(self.head.schema)
        return {
            "detected": [{"label": label, "value": value} for label, value in self.detected],
            "rows": self.rows,
            "sampled": self.is_sample,
            "fields": field_tree(schema, spark_only_types(schema)),
            "preview": preview(self.head.slice(0, _PREVIEW_ROWS)),
        }

    def save(self, catalog: Catalog, name: str | None) -> LocalDataset:
        assert not self.is_sample
        stem = self.path.name if self.path.is_dir() else Part(self.path).unpacked_name.stem
        with _within_means():
            return create(catalog, name or stem, f"Imported from {self.path.name}.", self.batch)


def read_file(
    path: Path, options: Options, progress: Progress = lambda *_: None, sample: bool = False
) -> ImportedFile:
    """Checks all the rows, or with `sample` the first."""
    parts = find_parts(path)

    def blocks(step: str, read: Callable[[Part], Iterable[T]]) -> Iterator[T]:
        total, passed = sum(part.version[0] for part in parts) or 1, 0
        for part in parts:
            with _naming(part, path):
                for block in read(part):
                    progress(step, min((passed + part.done * part.version[0]) / total, 1))
                    yield block
            passed += part.version[0]

    def check(reader: Reader) -> tuple[int, bool]:
        rows = 0
        for number, count in enumerate(blocks("checking", reader.check)):
            is_enough = rows >= _SAMPLE_ROWS or (rows and number >= _SAMPLE_BLOCKS)
            rows += count
            if sample and is_enough:
                return rows, True
        return rows, False

    def read(part: Part) -> Iterator[pa.Table]:
        for table in reader.tables(part):
            for name, values in partitions.items():
                if name not in table.column_names:
                    table = table.append_column(name, pa.repeat(values[part], len(table)))
                elif not table[name].unique().cast(pa.string()).equals(_text(part, name)):
                    raise DatasetError("invalid", f"Column {name!r} differs from its folder.")
            yield table
        if Part(part.path).version != part.version:
            raise _changed()

    with _within_means():
        file_format = options.format or _find_format(parts)
        failures = []
        for open_reader in _readers(file_format, parts, options):
            try:
                reader = open_reader()
                rows, is_sample = check(reader)
                break
            except Malformed as failure:
                failures.append(failure)
        else:
            raise max(failures, key=lambda failure: failure.line)

        detected = [("Format", _FORMAT_NAMES[file_format])]
        if path.is_dir():
            detected.append(("Files", f"{len(parts):,}"))
        if parts[0].codec:
            detected.append(("Compression", parts[0].codec))
        reader.settle(detected)
        partitions = _partition_values(parts, detected)
        tables = (table for part in parts for table in read(part))
        head = next(table for table in tables if len(table) or not rows)

    def all_tables(_scratch: Path) -> Iterator[pa.Table]:
        try:
            yield from ahead(_row_groups(blocks("writing", read)))
            progress("writing", 1)
        except (pa.ArrowInvalid, DatasetError):
            if any(Part(part.path).version != part.version for part in parts):
                raise _changed() from None
            raise

    return ImportedFile(path, detected, Batch(head[:0], all_tables), rows, head, is_sample)


def _find_format(parts: list[Part]) -> str:
    named = {_FORMAT_OF_SUFFIX.get(p.unpacked_name.suffix.lower()): p.path.name for p in parts}
    if len(named) > 1:
        first, second, *_ = named.values()
        raise DatasetError("invalid", f"{first} and {second} are not parts of one table.")
    start = parts[0].start()
    if start.startswith(b"PAR1\x15"):
        return "parquet"
    is_json = re.match(rb"(\xef\xbb\xbf)?\s*(\[\s*)?\{", start)
    return next(iter(named)) or ("jsonl" if is_json else "csv")


def _readers(file_format: str, parts: list[Part], options: Options) -> list[Callable[[], Reader]]:
    """Those to try in turn, until one finds the whole file well-formed."""
    if file_format == "parquet":
        return [ParquetReader]
    if file_format == "jsonl":
        return [partial(JsonReader, parts, options)]
    quotings = ["backslash", "double"] if parts[0].is_from_spark else ["double", "backslash"]
    quotings = [options.quoting] if options.quoting else [*quotings, "none"]
    usual = "\t" if file_format == "tsv" else ","
    return [partial(DelimitedReader, parts, options, usual, quoting) for quoting in quotings]


def _partition_values(parts: list[Part], detected: Detected) -> dict[str, dict[Part, pa.Scalar]]:
    values = {}
    for name in parts[0].partition:
        column = Column(name, from_spark=True)
        cells = pa.array([part.partition[name] for part in parts], pa.string())
        column.see(cells, lambda _: "a folder's name")
        order = "ymd" if all_match(cells, r"^\d{4}-") else "text"
        settle([column], Options(decimal=".", date_order=order), [], ",")
        values[name] = dict(zip(parts, column.convert(cells), strict=True))
    if values:
        detected.append(("Columns from folders", ", ".join(values)))
    return values


def _text(part: Part, column: str) -> pa.Array:
    return pa.array([part.partition[column]], pa.string())


def _row_groups(tables: Iterable[pa.Table]) -> Iterator[pa.Table]:
    """Small tables joined, as each becomes a row group."""
    held: list[pa.Table] = []
    size = 0
    for table in tables:
        if held and (size > _ROW_GROUP_BYTES or table.schema != held[0].schema):
            yield pa.concat_tables(held)
            held, size = [], 0
        held.append(table)
        size += table.nbytes
    yield pa.concat_tables(held)


def _changed() -> DatasetError:
    return DatasetError("unavailable", "The file changed while it was read. Nothing was imported.")


@contextmanager
def _naming(part: Part, root: Path) -> Iterator[None]:
    """In a folder, an error says which file it is about."""
    try:
        yield
    except DatasetError as error:
        if part.path != root and error.code != "cancelled":
            error.args = (f"{part.path.relative_to(root)}: {error}",)
        raise


@contextmanager
def _within_means() -> Iterator[None]:
    try:
        yield
    except MemoryError:
        raise DatasetError("unavailable", "Memory ran out. Nothing was imported.") from None
    except OSError as error:
        if error.errno not in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
            raise
        cause = os.strerror(error.errno)
        raise DatasetError(
            "unavailable", f"The catalog's disk is full ({cause}). Nothing was imported."
        ) from None
