"""Splits a batch into one file for each partition."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

import pyarrow as pa

from ..errors import DatasetError
from ..tables.parquet import write_tables
from ..tables.partitions import NULL, escape, partition_text, partition_type, partition_value
from ..tables.types import type_name
from .contents import Contents


@dataclass(frozen=True)
class Part:
    file: Path
    partition: Path
    """Its place in the dataset, such as `year=2024/month=1`."""
    rows: int


def write_partitions(contents: Contents, tables: Iterable[pa.Table], staging: Path) -> list[Part]:
    """`tables` have the dataset's schema.

    The rows pass through one Arrow file, so that neither memory nor open files grow with them.
    """
    stored = pa.schema(f for f in contents.schema or [] if f.name not in contents.partitions)
    columns = [_Column(name, texts) for name, texts in contents.partition_texts.items()]
    pieces: dict[Path, list[int]] = {}
    spill = str(staging / "rows.arrow")
    with pa.ipc.new_file(spill, stored) as writer:
        batches = (batch for table in tables for batch in table.to_batches(2**20))
        groups = (group for batch in batches for group in _groups(batch, contents.partitions))
        for number, rows in enumerate(groups):
            partition = Path(*(column.folder(rows[column.name][0].as_py()) for column in columns))
            pieces.setdefault(partition, []).append(number)
            writer.write_batch(rows.select(stored.names))
    parts: list[Part] = []
    with pa.memory_map(spill) as stream:
        reader = pa.ipc.open_file(stream)
        for partition, numbers in pieces.items():
            file = staging / f"{len(parts)}.parquet"
            rows = pa.Table.from_batches(map(reader.get_batch, numbers), stored)
            parts.append(Part(file, partition, write_tables(file, stored, [rows])))
    return parts


def _groups(batch: pa.RecordBatch, names: list[str]) -> Iterator[pa.RecordBatch]:
    keys = {f"key{at}": batch[name] for at, name in enumerate(names)}
    numbered = pa.table({**keys, "row": pa.array(range(batch.num_rows), pa.int32())})
    grouped = numbered.group_by(list(keys), use_threads=False).aggregate([("row", "list")])
    for rows in grouped["row_list"]:
        yield batch.take(rows.values)


class _Column:
    def __init__(self, name: str, texts: list[str]) -> None:
        self.name = name
        self._kind = partition_type(texts)
        self._texts = set(texts)
        # So that 1 goes to the `month=01` that is there.
        self._spellings = {partition_text(partition_value(t, self._kind)): t for t in self._texts}

    def folder(self, value: object) -> str:
        """Refuses a value that would be read back as another, or change how the others are read."""
        text = partition_text(value)
        if value in ("", NULL):
            raise self._refusal(value, "Spark would read it as null")
        if text not in self._spellings:
            kind = partition_type([text])
            if text != NULL and kind != self._kind:
                kind = partition_type([*self._texts, text])
                if kind != self._kind:
                    raise self._refusal(value, f"Spark would read the column as {type_name(kind)}")
            self._spellings[text] = text
        return f"{escape(self.name)}={self._spellings[text]}"

    def _refusal(self, value: object, reason: str) -> DatasetError:
        return DatasetError(
            "invalid",
            f"{str(value)!r} cannot be a partition of {self.name!r}: {reason}. "
            "Nothing was written.",
        )
