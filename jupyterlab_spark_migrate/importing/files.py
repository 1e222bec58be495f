"""A file to a dataset."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pyarrow as pa

from ..errors import DatasetError
from ..local.catalog import Catalog, LocalDataset
from ..local.writing import create
from ..tables.batch import Batch
from ..tables.parquet import read_footer, read_tables
from ..tables.preview import preview
from ..tables.types import field_tree, storable_schema
from .decoding import decode
from .delimited import find_delimiter, read_columns
from .inference import infer_types
from .json_lines import read_json_lines
from .options import Detected, Options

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
_ARCHIVE_SIGNATURES = (b"PK\3\4", b"\xd0\xcf\x11\xe0", b"\x1f\x8b")
_PREVIEW_ROWS = 10


@dataclass(frozen=True)
class ImportedFile:
    path: Path
    detected: Detected
    batch: Batch
    rows: int
    head: pa.Table

    def to_json(self) -> dict[str, Any]:
        return {
            "detected": [{"label": label, "value": value} for label, value in self.detected],
            "rows": self.rows,
            "fields": field_tree(storable_schema(self.head.schema)),
            "preview": preview(self.head.slice(0, _PREVIEW_ROWS)),
        }

    def save(self, catalog: Catalog, name: str | None) -> LocalDataset:
        description = f"Imported from {self.path.name}."
        return create(catalog, name or self.path.stem, description, self.batch)


def read_file(path: Path, options: Options) -> ImportedFile:
    with path.open("rb") as stream:
        start = stream.read(4)
    if start.startswith(_ARCHIVE_SIGNATURES):
        raise DatasetError(
            "invalid", f"{path.name} is a workbook or an archive. Save it as CSV, or unpack it."
        )
    by_name = _FORMAT_OF_SUFFIX.get(path.suffix.lower())
    by_content = "parquet" if start == b"PAR1" else "jsonl" if start[:1] == b"{" else "csv"
    file_format = options.format or by_name or by_content
    detected = [("Format", _FORMAT_NAMES[file_format])]

    if file_format == "parquet":
        batch = Batch.of_file(path)
        head = next(read_tables(path), batch.sample)
        return ImportedFile(path, detected, batch, read_footer(path).rows, head)

    text = decode(path.read_bytes(), options.encoding, detected)
    if file_format == "jsonl":
        table = read_json_lines(text, options)
    else:
        usual = "\t" if file_format == "tsv" else ","
        delimiter = find_delimiter(text, options.delimiter, usual, detected)
        columns = read_columns(text, delimiter, options, detected)
        table = infer_types(columns, delimiter, options, detected)
    return ImportedFile(path, detected, Batch.of_table(table), table.num_rows, table)
