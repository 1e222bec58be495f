"""A dataset whose files are in the local catalog."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..errors import DatasetError
from ..local.catalog import LocalDataset
from ..local.contents import read_contents
from ..local.writing import append
from .files import read_files
from .frames import to_batch

if TYPE_CHECKING:
    from pyspark.sql import DataFrame, SparkSession


class FolderStore:
    def __init__(self, dataset: LocalDataset) -> None:
        self._dataset = dataset
        self.name = dataset.name

    def read(self, spark: SparkSession, mode: str) -> DataFrame:
        contents = read_contents(self._dataset)
        if contents.schema is None:
            raise DatasetError(
                "unavailable", f"{self.name!r} has no columns until it is written to."
            )
        return read_files(spark, contents)

    def write(self, frame: object) -> int:
        return append(self._dataset, to_batch(frame, read_contents(self._dataset).schema))
