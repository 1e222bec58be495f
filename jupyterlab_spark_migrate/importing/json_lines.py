"""JSON Lines text to a table."""

import json
import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import pyarrow as pa

from ..errors import DatasetError, first_line
from . import dates
from .column import Column
from .options import Options

_ISO_DATE = re.compile(r"\d{4}-\d\d-\d\d")
_NOT_SPACE = re.compile(r"\S")
_HALF_A_CHARACTER = re.compile(r"[\ud800-\udfff]")
_REFUSALS = (pa.ArrowException, OverflowError, UnicodeError)


def read_json_lines(text: str, options: Options) -> pa.Table:
    """JSON has types of its own, so only ISO dates at the top level are converted."""
    records: list[dict[str, Any]] = []
    lines = []
    for line, record in _values(text):
        if not isinstance(record, dict):
            raise DatasetError("invalid", f"Line {line} is not a JSON object.")
        records.append(record)
        lines.append(line)
    if not records:
        raise DatasetError("invalid", "The file is empty.")
    columns = {}
    for name in dict.fromkeys(key for record in records for key in record):
        if _HALF_A_CHARACTER.search(name):
            raise DatasetError("invalid", f"The key {name!r} is not valid Unicode.")
        array = _array(name, [record.get(name) for record in records], lines)
        if pa.types.is_string(array.type) and options.date_order != "text":
            array = _as_dates(Column(name, pa.chunked_array([array]), lines))
        columns[name] = array
    return pa.table(columns)


def _values(text: str) -> Iterator[tuple[int, object]]:
    """Also reads records that span lines, and one array of records."""
    decoder = json.JSONDecoder()
    text = re.sub("\r\n?", "\n", text)
    position, counted, line = 0, 0, 1
    while start := _NOT_SPACE.search(text, position):
        line += text.count("\n", counted, start.start())
        counted = start.start()
        try:
            value, position = decoder.raw_decode(text, start.start())
        except json.JSONDecodeError as error:
            raise DatasetError(
                "invalid", f"Line {error.lineno} is not valid JSON: {error.msg}."
            ) from None
        except (RecursionError, ValueError):
            raise DatasetError("invalid", f"Line {line} is too deep or too long.") from None
        for record in value if isinstance(value, list) else [value]:
            yield line, record


def _array(name: str, values: list[Any], lines: list[int]) -> pa.Array:
    def failure(count: int) -> str | None:
        try:
            pa.array(values[:count])
        except _REFUSALS as error:
            return first_line(error)
        return None

    if _mixes_booleans(values):
        raise DatasetError("invalid", f"Column {name!r} mixes numbers with true and false.")
    try:
        return pa.array(values)
    except _REFUSALS:
        count = bisect_left(range(len(values)), True, key=lambda n: failure(n) is not None)
        raise DatasetError(
            "invalid",
            f"Column {name!r} has no single type from line {lines[count - 1]}: {failure(count)}",
        ) from None


def _mixes_booleans(values: list[Any]) -> bool:
    """Beside a fraction, at any depth, Arrow would take true for 1.0."""
    kinds = set(map(type, values))
    inner = defaultdict(list)
    for value in values if kinds & {dict, list} else []:
        if isinstance(value, dict):
            for key, item in value.items():
                inner[key].append(item)
        elif isinstance(value, list):
            inner[None] += value
    return kinds >= {bool, float} or any(map(_mixes_booleans, inner.values()))


def _as_dates(column: Column) -> pa.ChunkedArray:
    is_iso = column.words and all(map(_ISO_DATE.match, column.words))
    converted = dates.to_dates(column, "ymd") if is_iso and dates.possible_orders(column) else None
    return column.cells if converted is None else converted
