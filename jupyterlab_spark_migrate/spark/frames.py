"""Spark and pandas frames as batches."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any, cast

import pyarrow as pa
from pandas.api.types import is_integer_dtype

from ..errors import DatasetError
from ..tables.batch import Batch
from ..tables.spark_types import from_description
from .files import frame_tables
from .pandas_frames import check_names, pandas_table
from .session import is_pyspark, running_session, spark_schema, time_zone

if TYPE_CHECKING:
    from pyspark.sql import DataFrame, SparkSession


def as_spark_frame(frame: Any) -> DataFrame | None:
    if type(frame).__module__ == "pyspark.pandas.frame":
        try:
            names, flat = frame.index.names, frame.reset_index()
        except ValueError as error:
            raise DatasetError(
                "invalid", f"The index cannot become a column ({error}). Drop or rename it."
            ) from error
        levels = zip(flat.dtypes.items(), names, strict=False)
        numbering = [c for (c, dtype), name in levels if name is None and is_integer_dtype(dtype)]
        frame = (frame if len(numbering) == len(names) else flat.drop(columns=numbering)).to_spark()
    return cast("DataFrame", frame) if is_pyspark(frame, "DataFrame") else None


def to_batch(frame: object, wanted: pa.Schema | None) -> Batch:
    if (spark_frame := as_spark_frame(frame)) is None:
        return Batch.of_table(pandas_table(frame, wanted), time_zone(running_session()))
    schema = arrow_schema(spark_frame)
    if "void" in spark_frame.schema.simpleString():
        # Parquet has no type for lit(None), or for the items of array().
        spark_frame = spark_frame.to(spark_schema(schema))
    tables = partial(frame_tables, spark_frame, schema)
    return Batch(schema.empty_table(), tables, time_zone(spark_frame.sparkSession))


def from_table(spark: SparkSession, table: pa.Table) -> DataFrame:
    # By way of rows, as PySpark 3 takes no Arrow table.
    rows: list[Any] = table.to_pylist(maps_as_pydicts="strict")
    return spark.createDataFrame(rows, spark_schema(table.schema))


def arrow_schema(frame: DataFrame) -> pa.Schema:
    check_names(frame.columns)
    return from_description(frame.schema.jsonValue())
