"""Rows on their way into a dataset."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

import pyarrow as pa

from .fitting import fit
from .parquet import read_footer, read_tables, write_tables
from .types import storable_schema


@dataclass(frozen=True)
class Batch:
    sample: pa.Table
    """The columns, with such of the first rows as cost nothing to get."""
    tables: Callable[[Path], Iterable[pa.Table]]
    """Produces all the rows. It is given a folder for its temporary files."""
    zone: str = "UTC"
    """The zone of times that have none."""

    @classmethod
    def of_table(cls, table: pa.Table, zone: str = "UTC") -> "Batch":
        return cls(table.slice(0, 1000), lambda _scratch: [table], zone)

    @classmethod
    def of_file(cls, path: Path) -> "Batch":
        return cls(read_footer(path).schema.empty_table(), lambda _scratch: read_tables(path))

    def write(self, path: Path, schema: pa.Schema | None = None) -> int:
        """Writes one Parquet file of `schema`, by default the batch's own. Returns its rows."""
        if schema is None:
            schema = storable_schema(self.sample.schema)
        tables = (fit(table, schema, self.zone) for table in self.tables(path.parent))
        return write_tables(path, schema, tables)
