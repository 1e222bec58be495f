"""A dataset in Adobe Experience Platform."""

from __future__ import annotations

import atexit
from collections.abc import Callable
from contextlib import ExitStack
from typing import TYPE_CHECKING

import pyarrow as pa

from ..adobe import ingest
from ..adobe.datasets import AdobeDataset
from ..adobe.export import download
from ..adobe.xdm import arrow_schema
from ..errors import DatasetError
from ..local.contents import Contents
from ..tables.fitting import fit
from ..tables.parquet import read_footer, write_files
from ..tables.types import storable_schema
from .files import read_files
from .frames import from_table, to_batch
from .session import scratch_folder

if TYPE_CHECKING:
    from pyspark.sql import DataFrame, SparkSession


class AdobeStore:
    def __init__(self, dataset: AdobeDataset, progress: Callable[[str], None]) -> None:
        self._dataset = dataset
        self._progress = progress
        self.name = dataset.name

    def read(self, spark: SparkSession, mode: str) -> DataFrame:
        if mode == "interactive":
            from ..adobe.interactive import read_interactively

            if (table := read_interactively(self._dataset)) is not None:
                return from_table(spark, table)
            print(f"Query Service cannot return all of {self.name}, so it is read in batch mode.")
        with ExitStack() as cleanup:
            folder = cleanup.enter_context(scratch_folder())
            found = download(self._dataset, folder, self._progress)
            if unchecked := found.unchecked:
                more = f" and {len(unchecked) - 1:,} more" if unchecked[1:] else ""
                print(
                    f"Adobe gives no record count for batch {unchecked[0]}{more}, so nothing "
                    "confirms that the rows are complete."
                )
            if not found.files:
                return from_table(spark, self._empty_table())
            self._progress(f"Read {found.rows:,} rows of {self.name}.")
            frame = read_files(spark, Contents(folder, found.files, []))
            # The frame is lazy, so its files stay until the kernel ends.
            atexit.register(cleanup.pop_all().close)
        return frame

    def write(self, frame: object) -> int:
        xdm = self._dataset.xdm_schema()
        batch = to_batch(frame, arrow_schema(xdm or {}))
        own = storable_schema(batch.sample.schema)
        # Adobe takes none of the types that only Spark knows, and `fit` then names them.
        schema = (
            pa.schema([(field.name, field.type) for field in own])
            if xdm is None
            else pa.schema(_given_fields(own, arrow_schema(xdm)))
        )
        fit(batch.sample, schema, batch.zone)
        with scratch_folder() as folder:
            tables = (fit(table, schema, batch.zone) for table in batch.tables(folder))
            # XDM's times are milliseconds.
            times = {"coerce_timestamps": "ms", "allow_truncated_timestamps": True}
            files = write_files(folder, schema, tables, ingest.FILE_BYTES, **times)
            rows = sum(read_footer(file).rows for file in files)
            if rows > 0:
                ingest.ingest(self._dataset, files, rows, self._progress)
                self._progress("Adobe has taken the batch.")
        return rows

    def _empty_table(self) -> pa.Table:
        xdm = self._dataset.xdm_schema()
        if xdm is None or self._dataset.metric("rowCount"):
            raise DatasetError("unavailable", f"Adobe offers no files of {self.name!r}.")
        return arrow_schema(xdm).empty_table()


def _given_fields(
    given: pa.Schema | pa.StructType, declared: pa.Schema | pa.StructType
) -> list[tuple[str, pa.DataType]]:
    """The declared fields that a frame has: in XDM, it may leave the others out."""
    types = {field.name: field.type for field in given}
    return [(f.name, _given_type(types[f.name], f.type)) for f in declared if f.name in types]


def _given_type(given: pa.DataType, declared: pa.DataType) -> pa.DataType:
    if pa.types.is_struct(given) and pa.types.is_struct(declared):
        return pa.struct(_given_fields(given, declared) or list(declared))
    if pa.types.is_list(given) and pa.types.is_list(declared):
        return pa.list_(_given_type(given.value_type, declared.value_type))
    # Adobe reads a time from ISO text or from epoch milliseconds itself.
    if pa.types.is_temporal(declared) and given in (pa.string(), pa.int64()):
        return given
    return declared
