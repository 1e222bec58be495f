"""A pandas frame as an Arrow table, without the guesses of Arrow's that lose something."""

from datetime import date, datetime
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from ..errors import DatasetError, first_line
from ..tables.types import map_leaves

_DIGITS = 38
_SCALE = 18
"""Spark too takes Python's decimals as decimal(38,18)."""


def check_names(names: list[str]) -> None:
    if repeated := sorted({name for name in names if names.count(name) > 1}):
        raise DatasetError("invalid", f"The frame has two columns named {repeated[0]!r}.")


def pandas_table(frame: object) -> pa.Table:
    if not isinstance(frame, pd.DataFrame):
        raise DatasetError(
            "invalid", f"--dataFrame must name a Spark or pandas frame, not {type(frame).__name__}."
        )
    columns: list[tuple[object, Any]] = [*_index_columns(frame), *frame.items()]
    check_names([str(name) for name, _ in columns])
    arrays = {}
    for name, values in columns:
        try:
            arrays[str(name)] = _array(values)
        except (pa.ArrowException, OverflowError, TypeError, ValueError) as error:
            raise DatasetError(
                "invalid", f"Column {name!r} has no single type: {first_line(error)}"
            ) from error
    return pa.table(arrays)


def _index_columns(frame: pd.DataFrame) -> list[tuple[object, Any]]:
    """An index is data, unless it only numbers the rows or repeats a column."""
    columns: list[tuple[object, Any]] = []
    for level, name in enumerate(frame.index.names):
        values = frame.index.get_level_values(level)
        if name is None and values.inferred_type in ("integer", "empty"):
            continue
        twins = (column for label, column in frame.items() if name is None or label == name)
        if not any(values.equals(pd.Index(column)) for column in twins):
            # As reset_index() names it.
            unnamed = "index" if frame.index.nlevels == 1 else f"level_{level}"
            columns.append((unnamed if name is None else name, values))
    return columns


def _array(values: Any) -> pa.Array:
    if values.dtype != object or pd.api.types.infer_dtype(values) == "string":
        return pa.array(values, from_pandas=True)
    kinds: dict[str, set[str]] = {}
    array = pa.array([_plain(value, "", kinds) for value in values], from_pandas=True)
    for found in kinds.values():
        for pair in ({"date", "time"}, {"date", "zoned time"}, {"time", "zoned time"}):
            if pair <= found:
                raise ValueError(f"it has both a {' and a '.join(sorted(pair))}")
    roomy = map_leaves(array.type, _with_room)
    return array if roomy == array.type else array.cast(roomy)


def _plain(value: Any, path: str, kinds: dict[str, set[str]]) -> Any:
    """Arrow takes a Row for a list, and gives all times the kind of the first."""
    if isinstance(value, tuple) and (names := _field_names(value)):
        if len(set(names)) < len(names):
            raise ValueError("a struct has two fields of one name")
        value = dict(zip(names, value, strict=True))
    if isinstance(value, dict):
        return {key: _plain(item, f"{path}.{key}", kinds) for key, item in value.items()}
    # An empty array's dtype says nothing of its items.
    is_untyped = isinstance(value, np.ndarray) and (value.dtype == object or value.size == 0)
    if isinstance(value, list | tuple) or is_untyped:
        return [_plain(item, path, kinds) for item in value]
    if isinstance(value, date) and value is not pd.NaT:
        is_time = isinstance(value, datetime)
        kind = "zoned time" if getattr(value, "tzinfo", None) else "time" if is_time else "date"
        kinds.setdefault(path, set()).add(kind)
    return value


def _field_names(value: tuple[Any, ...]) -> Any:
    """Those of a Row of Spark's, or of a named tuple."""
    return getattr(value, "__fields__", None) or getattr(type(value), "_fields", None)


def _with_room(kind: pa.DataType) -> pa.DataType:
    """Arrow gives decimals only the digits that these values have, and later ones need more."""
    if not pa.types.is_decimal128(kind):
        return kind
    whole_digits = kind.precision - kind.scale
    return pa.decimal128(_DIGITS, min(max(kind.scale, _SCALE), _DIGITS - whole_digits))
