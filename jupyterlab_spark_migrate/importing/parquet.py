"""Parquet files to tables."""

from collections.abc import Iterator
from uuid import UUID

import pyarrow as pa
import pyarrow.parquet as pq

from ..errors import DatasetError
from ..tables.parquet import read_footer, read_tables
from ..tables.types import plain_type, storable_schema, type_name
from .options import Detected
from .parts import Part


class ParquetReader:
    def __init__(self) -> None:
        self._fields: dict[str, pa.Field] = {}

    def check(self, part: Part) -> Iterator[int]:
        part.start()
        for table in _read(part):
            schema = storable_schema(table.schema)
            for field, column in zip(schema, table.columns, strict=True):
                known = self._fields.setdefault(field.name, field).type
                if known != field.type:
                    raise DatasetError(
                        "invalid",
                        f"Column {field.name!r} is {type_name(field.type)}, but "
                        f"{type_name(known)} in an earlier file.",
                    )
                if "timestamp[ns" in str(column.type):
                    _check_microseconds(field.name, column)
            yield table.num_rows

    def settle(self, detected: Detected) -> None:
        """The files have their types."""

    def tables(self, part: Part) -> Iterator[pa.Table]:
        for table in _read(part):
            for name, field in self._fields.items():
                if name not in table.column_names:
                    table = table.append_column(field, pa.nulls(len(table), field.type))
            yield table.select(list(self._fields))


def _read(part: Part) -> Iterator[pa.Table]:
    footer = read_footer(part.path)
    pandas = pq.read_schema(part.path).pandas_metadata or {}
    for column in pandas.get("columns", []):
        if str(column.get("numpy_type")).startswith("period"):
            raise DatasetError(
                "invalid",
                f"Column {column['name']!r} has pandas periods, which Parquet holds as counts. "
                "Convert them with to_timestamp(), or save them as text.",
            )
    # pandas stores an index that counts evenly as its start and step alone.
    indexes = pandas.get("index_columns", [])
    ranges = [index for index in indexes if isinstance(index, dict) and index.get("name")]
    passed = 0
    for table in read_tables(part.path) if footer.rows else [footer.schema.empty_table()]:
        for position, field in enumerate(table.schema):
            if field.type == pa.uuid():
                values = table[position].cast(pa.binary(16)).to_pylist()
                texts = pa.array(
                    [value and str(UUID(bytes=value)) for value in values], pa.string()
                )
                table = table.set_column(position, field.name, texts)
        for index in ranges:
            labels = range(index["start"], index["stop"], index["step"])
            if len(labels) == footer.rows and index["name"] not in table.column_names:
                values = pa.array(labels[passed : passed + len(table)], pa.int64())
                table = table.add_column(0, str(index["name"]), values)
        passed += len(table)
        part.done = passed / max(footer.rows, 1)
        yield table


def _check_microseconds(name: str, column: pa.ChunkedArray) -> None:
    try:
        column.cast(plain_type(column.type))
    except pa.ArrowInvalid:
        raise DatasetError(
            "invalid",
            f"Column {name!r} has times with nanoseconds, and Spark keeps only microseconds. "
            'Round them, as with pandas\' dt.round("us"), or save them as text.',
        ) from None
