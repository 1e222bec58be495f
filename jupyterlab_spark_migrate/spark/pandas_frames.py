"""A pandas frame as an Arrow table, without the guesses of Arrow's that lose something."""

from collections.abc import Iterator
from datetime import date, datetime
from numbers import Number
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from ..errors import DatasetError, first_line
from ..tables.types import is_array, map_leaves

_Path = tuple[str, ...]

_DIGITS = 38
_SCALE = 18
"""Spark too takes Python's decimals as decimal(38,18)."""


def check_names(names: list[str]) -> None:
    if repeated := sorted({name for name in names if names.count(name) > 1}):
        raise DatasetError("invalid", f"The frame has two columns named {repeated[0]!r}.")


def pandas_table(frame: object, schema: pa.Schema | None = None) -> pa.Table:
    """`schema` is the dataset's, which alone tells whether a dict is a struct or a map."""
    if not isinstance(frame, pd.DataFrame):
        raise DatasetError(
            "invalid", f"--dataFrame must name a Spark or pandas frame, not {type(frame).__name__}."
        )
    columns: list[tuple[object, Any]] = [*_index_columns(frame), *frame.items()]
    check_names([str(name) for name, _ in columns])
    arrays = {}
    maps = {path for field in schema or [] for path in _map_paths(field.type, (field.name,))}
    for name, values in columns:
        try:
            arrays[str(name)] = _array(values, (str(name),), maps)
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
        # No index can be of float16.
        if not any(c.dtype != np.float16 and values.equals(pd.Index(c)) for c in twins):
            # As reset_index() names it.
            unnamed = "index" if frame.index.nlevels == 1 else f"level_{level}"
            columns.append((unnamed if name is None else name, values))
    return columns


def _map_paths(kind: pa.DataType, path: _Path) -> Iterator[_Path]:
    if pa.types.is_map(kind):
        yield path
        yield from _map_paths(kind.item_type, (*path, "value"))
    elif is_array(kind):
        yield from _map_paths(kind.value_type, (*path, "[]"))
    elif pa.types.is_struct(kind):
        for field in kind:
            yield from _map_paths(field.type, (*path, field.name))


def _array(values: Any, path: _Path, maps: set[_Path]) -> pa.Array:
    if isinstance(values.dtype, pd.CategoricalDtype) and values.dtype.categories.dtype == object:
        values = values.astype(object)
    if values.dtype != object or pd.api.types.infer_dtype(values) == "string":
        return pa.array(values, from_pandas=True)
    kinds: dict[_Path, set[str]] = {}
    plain = [_plain(value, path, maps, kinds) for value in values]
    for found in kinds.values():
        if len(found) > 1:
            raise ValueError(f"it has both a {' and a '.join(sorted(found)[:2])}")
    array = pa.array(plain, from_pandas=True)
    roomy = map_leaves(_with_maps(array.type, path, kinds), _with_room)
    return array if roomy == array.type else pa.array(plain, roomy, from_pandas=True)


def _plain(value: Any, path: _Path, maps: set[_Path], kinds: dict[_Path, set[str]]) -> Any:
    """Arrow takes a Row for a list, ignores a mask, and turns one kind of value into another."""
    if kind := _kind(value, is_map=path in maps):
        kinds.setdefault(path, set()).add(kind)
    if isinstance(value, pd.Timestamp) and value.nanosecond:
        raise ValueError("a time has nanoseconds")
    if isinstance(value, tuple) and (names := _field_names(value)):
        if len(set(names)) < len(names):
            raise ValueError("a struct has two fields of one name")
        value = dict(zip(names, value, strict=True))
    if kind == "map":
        return [_plain_fields({"key": k, "value": v}, path, maps, kinds) for k, v in value.items()]
    if isinstance(value, dict):
        return _plain_fields(value, path, maps, kinds)
    if isinstance(value, np.ma.MaskedArray):  # How SQL returns a list that has nulls.
        value = [None if item is np.ma.masked else item for item in value]
    # An empty array's dtype says nothing of its items.
    is_untyped = isinstance(value, np.ndarray) and (value.dtype == object or value.size == 0)
    if isinstance(value, list | tuple) or is_untyped:
        return [_plain(item, (*path, "[]"), maps, kinds) for item in value]
    return value


def _plain_fields(
    fields: dict[Any, Any], path: _Path, maps: set[_Path], kinds: dict[_Path, set[str]]
) -> dict[Any, Any]:
    return {name: _plain(item, (*path, name), maps, kinds) for name, item in fields.items()}


def _kind(value: Any, is_map: bool) -> str | None:
    """None for a null, and for what Arrow mixes with nothing else."""
    match value:
        case str():
            return "text"
        case bytes():
            return "byte string"
        case bool() | np.bool_():
            return "boolean"
        case Number() if not pd.isna(value):
            return "number"
        case datetime():
            return None if value is pd.NaT else "zoned time" if value.tzinfo else "time"
        case date():
            return "date"
        case dict() if is_map:
            return "map"
    return None


def _with_maps(kind: pa.DataType, path: _Path, kinds: dict[_Path, set[str]]) -> pa.DataType:
    """Arrow infers no map, so `kind` has a list of entries for each."""
    if pa.types.is_struct(kind):
        return pa.struct([(f.name, _with_maps(f.type, (*path, f.name), kinds)) for f in kind])
    if not is_array(kind):
        return kind
    if "map" not in kinds.get(path, ()):
        return pa.list_(_with_maps(kind.value_type, (*path, "[]"), kinds))
    if pa.types.is_null(entry := _with_maps(kind.value_type, path, kinds)):
        return pa.map_(pa.string(), pa.null())
    return pa.map_(entry["key"].type, entry["value"].type)


def _field_names(value: tuple[Any, ...]) -> Any:
    """Those of a Row of Spark's, or of a named tuple."""
    return getattr(value, "__fields__", None) or getattr(type(value), "_fields", None)


def _with_room(kind: pa.DataType) -> pa.DataType:
    """Arrow gives decimals only the digits that these values have, and later ones need more."""
    if not pa.types.is_decimal128(kind):
        return kind
    whole_digits = kind.precision - kind.scale
    return pa.decimal128(_DIGITS, min(max(kind.scale, _SCALE), _DIGITS - whole_digits))
