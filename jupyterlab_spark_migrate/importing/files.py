"""A file, or a folder of part files, to a dataset.

The data is read twice, a block at a time: to check every value and settle the types, and to write.
"""

import errno
import os
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

import pyarrow as pa

from ..errors import DatasetError
from ..local.catalog import Catalog, LocalDataset
from ..local.writing import Writable, create
from ..tables.batch import Batch
from ..tables.preview import preview
from ..tables.spark_types import spark_only_types
from ..tables.types import field_tree, storable_schema
from .ahead import ahead
from .blocks import Malformed
from .column import Column, settle
from .decoding import Text
from .delimited import DelimitedReader
from .json_lines import JsonReader
from .options import Detected, Options
from .parquet import ParquetReader
from .parts import Part, find_format, find_parts

T = TypeVar("T")

Progress = Callable[[str, float], None]
"""Is told the step, checking or writing, and the share of it that is done. It may raise."""

Reader = DelimitedReader | JsonReader | ParquetReader
"""`check` sees a part's values and yields each block's row count; `settle` and `tables` follow."""

_FORMAT_NAMES = {"csv": "CSV", "tsv": "TSV", "jsonl": "JSON Lines", "parquet": "Parquet"}
_PREVIEW_ROWS = 10
_SAMPLE_ROWS = 1000
_SAMPLE_BLOCKS = 20
_ROW_GROUP_BYTES = 2**23
_NO_MEMORY = ("can't start new thread", "Out of Memory Error")  # Python's words, and DuckDB's.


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
        return save(self.path, self.batch, catalog, name)


def save(path: Path, rows: Writable, catalog: Catalog, name: str | None) -> LocalDataset:
    stem = path.name if path.is_dir() else Part(path).unpacked_name.stem
    with within_means():
        return create(catalog, name or stem, f"Imported from {path.name}.", rows)


def read_file(
    path: Path, options: Options, progress: Progress = lambda *_: None, sample: bool = False
) -> ImportedFile:
    """Checks all the rows, or with `sample` the first."""
    parts = find_parts(path)
    texts = {part: Text(part, options.encoding) for part in parts}

    def blocks(step: str, read: Callable[[Part], Iterable[T]]) -> Iterator[T]:
        total, passed = sum(part.version[0] for part in parts) or 1, 0
        for part in parts:
            try:
                for block in read(part):
                    progress(step, min((passed + part.done * part.version[0]) / total, 1))
                    yield block
            except DatasetError as error:
                # In a folder, an error says which file it is about.
                if part.path != path and error.code != "cancelled":
                    error.args = (f"{part.path.relative_to(path)}: {error}",)
                raise
            passed += part.version[0]

    def check(reader: Reader) -> tuple[Reader, int, bool]:
        rows = 0
        for number, count in enumerate(blocks("checking", reader.check)):
            if sample and (rows >= _SAMPLE_ROWS or (rows and number >= _SAMPLE_BLOCKS)):
                return reader, rows + count, True
            rows += count
        return reader, rows, False

    def check_file() -> tuple[Reader, int, bool]:
        if file_format in ("jsonl", "parquet"):
            return check(JsonReader(texts, options) if file_format == "jsonl" else ParquetReader())
        # Each quoting is tried, until one finds the whole file well-formed.
        likely = ["backslash", "double"] if parts[0].is_from_spark else ["double", "backslash"]
        usual, failures = "\t" if file_format == "tsv" else ",", []
        for quoting in [options.quoting] if options.quoting else [*likely, "none"]:
            try:
                return check(DelimitedReader(texts, options, usual, quoting))
            except Malformed as failure:
                failures.append(failure)
        raise max(failures, key=lambda failure: failure.line)

    def read(part: Part) -> Iterator[pa.Table]:
        for table in reader.tables(part):
            for name, values in partitions.items():
                if name not in table.column_names:
                    table = table.append_column(name, pa.repeat(values[part], len(table)))
                elif {*table[name].unique().cast(pa.string()).to_pylist()} - {part.partition[name]}:
                    raise DatasetError("invalid", f"Column {name!r} differs from its folder.")
            yield table

    def all_tables(_scratch: Path) -> Iterator[pa.Table]:
        try:
            yield from ahead(_row_groups(blocks("writing", read)))
            progress("writing", 1)
        finally:
            # This is also the cause of whatever else went wrong.
            if any(Part(part.path).version != part.version for part in parts):
                message = "The file changed while it was read. Nothing was imported."
                raise DatasetError("unavailable", message)

    with within_means():
        file_format = options.format or find_format(parts)
        reader, rows, is_sample = check_file()
        encodings = ", ".join(dict.fromkeys(t.encoding for t in texts.values() if t.encoding))
        facts = {
            "Format": _FORMAT_NAMES[file_format],
            "Files": path.is_dir() and f"{len(parts):,}",
            "Compression": parts[0].codec,
            "Encoding": file_format != "parquet" and (encodings or "UTF-8"),
            "Columns from folders": ", ".join(parts[0].partition),
        }
        detected = [(label, fact) for label, fact in facts.items() if fact]
        reader.settle(detected)
        partitions = {name: _partition_values(parts, name) for name in parts[0].partition}
        head = next(table for part in parts for table in read(part) if len(table) or not rows)
    return ImportedFile(path, detected, Batch(head[:0], all_tables), rows, head, is_sample)


def _partition_values(parts: list[Part], name: str) -> dict[Part, pa.Scalar]:
    texts = [part.partition[name] for part in parts]
    column, cells = Column(name, from_spark=True), pa.array(texts, pa.string())
    column.see(cells, lambda _: "a folder's name")
    is_iso = all(re.match(r"\d{4}-", text) for text in texts if text)
    settle([column], Options(decimal=".", date_order="ymd" if is_iso else "text"), [], ",")
    return dict(zip(parts, column.convert(cells), strict=True))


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


@contextmanager
def within_means() -> Iterator[None]:
    try:
        yield
    except Exception as error:
        if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
            cause = f"The catalog's disk is full ({os.strerror(error.errno)})"
        elif isinstance(error, MemoryError) or str(error).startswith(_NO_MEMORY):
            cause = "Memory ran out"
        else:
            raise
        raise DatasetError("unavailable", f"{cause}. Nothing was imported.") from None
