"""Folders in which a log, not the listing, says which Parquet files hold the rows."""

from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class TableFormat:
    description: str
    reader: str
    """Its name in `spark.read.format`."""
    log: str
    """The subfolder that holds the log."""
    entry: str
    """A pattern for a file in that subfolder."""
    takes_appends: bool


STREAM_OUTPUT = TableFormat(
    "the output of a streaming query", "parquet", "_spark_metadata", "*", takes_appends=False
)
TABLE_FORMATS = (
    TableFormat("a Delta table", "delta", "_delta_log", "*.json", takes_appends=True),
    TableFormat("an Iceberg table", "iceberg", "metadata", "*.metadata.json*", takes_appends=True),
    # Hudi's append may replace rows, by options that only the table's owner knows.
    TableFormat("a Hudi table", "hudi", ".hoodie", "hoodie.properties", takes_appends=False),
    STREAM_OUTPUT,
)


def table_format(folder: Path) -> TableFormat | None:
    """None for a folder of plain files."""
    for candidate in TABLE_FORMATS:
        log = folder / candidate.log
        # Only Iceberg's subfolder has a name that anyone might use.
        if log.is_dir() and (candidate.reader != "iceberg" or any(log.glob(candidate.entry))):
            return candidate
    return None
