"""A table's first rows as JSON that a browser reads without loss."""

import math
from datetime import date, time
from typing import Any

import pyarrow as pa

from ..source import Rows

_MAX_SAFE_INTEGER = 2**53 - 1
_MAX_TEXT = 1000


def preview(table: pa.Table) -> Rows:
    columns = [[_scalar(value) for value in column] for column in table.columns]
    return Rows(columns=table.column_names, rows=[list(row) for row in zip(*columns, strict=True)])


def _scalar(value: pa.Scalar) -> Any:
    try:
        return json_value(value.as_py())
    except (OverflowError, ValueError):
        return "(out of range)"


def json_value(value: Any) -> Any:
    match value:
        case None | bool():
            return value
        case int():
            return value if abs(value) <= _MAX_SAFE_INTEGER else str(value)
        case float():
            return value if math.isfinite(value) else str(value)
        case dict():
            return {str(key): json_value(item) for key, item in value.items()}
        case [tuple(), *_]:
            return {str(key): json_value(item) for key, item in value}  # An Arrow map.
        case list():
            return [json_value(item) for item in value]
        case date() | time():
            return value.isoformat()
        case bytes():
            return json_value(f"0x{value.hex()}")
        case _:
            text = str(value)
            return text if len(text) <= _MAX_TEXT else f"{text[:_MAX_TEXT]}…"
