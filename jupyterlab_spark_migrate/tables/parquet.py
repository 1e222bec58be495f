"""Reading and writing single Parquet files."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from ..errors import DatasetError, first_line
from .spark_types import from_footer, to_footer
from .types import TIMESTAMP, map_leaves

_ROWS_AT_A_TIME = 131_072


@dataclass(frozen=True)
class Footer:
    rows: int
    schema: pa.Schema


def read_footer(path: Path) -> Footer:
    status = path.stat()
    return _read_footer(path, status.st_mtime_ns, status.st_size)


@lru_cache(maxsize=32_768)
def _read_footer(path: Path, _modified: int, _size: int) -> Footer:
    try:
        with pq.ParquetFile(path) as file:
            return Footer(file.metadata.num_rows, _schema_of(file))
    except (pa.ArrowException, OSError) as error:
        raise unreadable(path.name, error) from error


def _schema_of(file: pq.ParquetFile) -> pa.Schema:
    schema = file.schema_arrow
    # Spark stores instants as INT96, which Arrow takes for nanoseconds without a zone.
    has_int96 = any(column.physical_type == "INT96" for column in file.schema)

    def restore(kind: pa.DataType) -> pa.DataType:
        return TIMESTAMP if has_int96 and kind == pa.timestamp("ns") else kind

    fields = pa.schema((field.name, map_leaves(field.type, restore)) for field in schema)
    return from_footer(fields, file.metadata.metadata or {})


def read_tables(path: Path) -> Iterator[pa.Table]:
    """The file's rows, a part at a time."""
    schema = read_footer(path).schema
    try:
        with pq.ParquetFile(path, coerce_int96_timestamp_unit="us") as file:
            for batch in file.iter_batches(_ROWS_AT_A_TIME):
                yield pa.Table.from_batches([batch]).cast(schema)
    except (pa.ArrowException, OSError) as error:
        raise unreadable(path.name, error) from error


def write_tables(
    path: Path, schema: pa.Schema, tables: Iterable[pa.Table], **options: object
) -> int:
    """Returns the number of rows."""
    rows = 0
    # A column with few repeats is written faster, and smaller, once it gives up its dictionary.
    options = {"dictionary_pagesize_limit": 2**16, **options}
    with pq.ParquetWriter(path, to_footer(schema), **options) as writer:
        for table in tables:
            writer.write_table(table)
            rows += table.num_rows
    return rows


def write_files(
    folder: Path, schema: pa.Schema, tables: Iterable[pa.Table], size: int, **options: object
) -> list[Path]:
    """Starts another file whenever one has reached `size` bytes."""
    pieces = (
        pa.Table.from_batches([batch])
        for table in tables
        if table.num_rows > 0
        for batch in table.to_batches(max(1, table.num_rows * size // max(size, table.nbytes)))
    )

    def until_full(path: Path, first: pa.Table) -> Iterator[pa.Table]:
        yield first
        while path.stat().st_size < size and (piece := next(pieces, None)) is not None:
            yield piece

    paths: list[Path] = []
    for first in pieces:
        paths.append(folder / f"part-{len(paths):05}.parquet")
        write_tables(paths[-1], schema, until_full(paths[-1], first), **options)
    return paths


def unreadable(name: str, error: Exception) -> DatasetError:
    return DatasetError("unavailable", f"{name!r} cannot be read as Parquet: {first_line(error)}")
