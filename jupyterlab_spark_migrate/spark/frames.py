"""Spark and pandas frames as batches."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any, cast

import pandas as pd
import pyarrow as pa

from ..errors import DatasetError, first_line
from ..tables.batch import Batch
from ..tables.parquet import read_tables
from .session import is_pyspark, running_session, spark_path, time_zone

if TYPE_CHECKING:
    from pyspark.sql import DataFrame, SparkSession
    from pyspark.sql.types import StructType


def as_spark_frame(frame: Any) -> DataFrame | None:
    if type(frame).__module__ == "pyspark.pandas.frame":
        frame = (frame.reset_index() if any(frame.index.names) else frame).to_spark()
    return cast("DataFrame", frame) if is_pyspark(frame, "DataFrame") else None


def to_batch(frame: object) -> Batch:
    if (spark_frame := as_spark_frame(frame)) is not None:
        return _spark_batch(spark_frame)
    return Batch.of_table(pandas_table(frame), time_zone(running_session()))


def from_table(spark: SparkSession, table: pa.Table) -> DataFrame:
    # By way of rows, as PySpark 3 takes no Arrow table.
    rows: list[Any] = table.to_pylist(maps_as_pydicts="strict")
    return spark.createDataFrame(rows, spark_schema(table.schema))


def spark_schema(schema: pa.Schema) -> StructType:
    from pyspark.sql.pandas.types import from_arrow_schema

    return from_arrow_schema(schema, prefer_timestamp_ntz=True)


def arrow_schema(frame: DataFrame) -> pa.Schema:
    from pyspark.sql.pandas.types import to_arrow_schema

    _check_names(frame.columns)
    return to_arrow_schema(frame.schema)


def _check_names(names: list[str]) -> None:
    if repeated := sorted({name for name in names if names.count(name) > 1}):
        raise DatasetError("invalid", f"The frame has two columns named {repeated[0]!r}.")


def pandas_table(frame: object) -> pa.Table:
    if not isinstance(frame, pd.DataFrame):
        raise DatasetError(
            "invalid", f"--dataFrame must name a Spark or pandas frame, not {type(frame).__name__}."
        )
    # A named index is data, as after groupby(). An unnamed one only numbers the rows.
    index = [
        (name, frame.index.get_level_values(level))
        for level, name in enumerate(frame.index.names)
        if name is not None and name not in frame.columns
    ]
    columns: list[tuple[object, object]] = [*index, *frame.items()]
    _check_names([str(name) for name, _ in columns])
    arrays = {}
    for name, values in columns:
        try:
            arrays[str(name)] = pa.array(values, from_pandas=True)
        except (pa.ArrowException, OverflowError, TypeError) as error:
            raise DatasetError(
                "invalid", f"Column {name!r} has no single type: {first_line(error)}"
            ) from error
    return pa.table(arrays)


def _spark_batch(frame: DataFrame) -> Batch:
    from pyspark.sql.functions import lit
    from pyspark.sql.types import NullType

    schema = arrow_schema(frame)
    # Parquet has no type for a column of lit(None).
    untyped = [field.name for field in frame.schema if isinstance(field.dataType, NullType)]
    typed = frame.withColumns({name: lit(None).cast("string") for name in untyped})

    def tables(scratch: Path) -> Iterator[pa.Table]:
        """The executors write in parallel, and the rows never have to fit in memory."""
        folder = scratch / "spark"
        typed.write.parquet(spark_path(folder))
        parts = sorted(folder.glob("part-*"))
        if not parts:
            raise DatasetError(
                "unavailable", f"Spark does not share {scratch.parent} with this kernel."
            )
        for part in parts:
            yield from read_tables(part)

    return Batch(schema.empty_table(), tables, time_zone(frame.sparkSession))
