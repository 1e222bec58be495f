"""A JSON file of one object may hold a whole table, as pandas' to_json() writes it."""

import re
from collections.abc import Iterable
from typing import Any

from ..errors import DatasetError
from .options import ORIENTS, Detected, ambiguous
from .records import Record, dump


def rows_of_frame(
    frame: Record, orient: str | None, is_lines: bool, found: Detected
) -> list[Record]:
    """In a file that is named as JSON Lines, only an unmistakable table is one."""
    values = list(frame.values())
    match frame:
        case _ if orient == "record" or not frame:
            return [frame]
        case {"schema": {"fields": list()}, "data": list(rows)} if len(frame) == 2:
            orient, rows = "table", rows if all(type(row) is dict for row in rows) else [frame]
        case {"columns": list(names), "data": list(data), **rest} if rest.keys() <= {"index"}:
            orient, rows = "split", _rows(names, data, rest.get("index"))
        case {"name": name, "index": list(labels), "data": list(data)} if len(frame) == 3:
            orient, rows = "split", _rows([name or "value"], [[v] for v in data], labels)
        case _ if is_lines and not orient:
            return [frame]
        case _ if all(type(v) is dict and v.keys() == values[0].keys() for v in values):
            grid = [[inner[key] for key in values[0]] for inner in values]
            orient = orient or _orient(frame, values[0], grid)
            rows = _oriented(orient, list(frame), list(values[0]), grid)
        case _ if all(type(v) is list and len(v) == len(values[0]) for v in values):
            orient = orient or _orient([], [], values)
            rows = _oriented(orient, list(frame), list(map(str, range(len(values[0])))), values)
        case _ if all(map(str.isdecimal, frame)):
            orient, rows = "index", _rows(["value"], [[v] for v in values], list(frame))
        case _:
            return [frame]
    found.append(("Layout", f'a table, as pandas saves it with orient="{orient}"'))
    return rows


def _orient(outer: Iterable[str], inner: Iterable[str], grid: list[Any]) -> str:
    """Only pandas' default is taken unasked: whole numbers inside, unless they may be years.

    Columns can be numbered as well as rows, so the types of the values must rule that out.
    """
    by_rows, by_columns = (
        all(map(str.isdecimal, keys)) and not all(re.fullmatch(r"(19|20)\d\d", k) for k in keys)
        for keys in (outer, inner)
    )
    if by_columns and not by_rows and _are_typed(grid) and not _are_typed(zip(*grid, strict=True)):
        return "columns"
    raise ambiguous(
        "The file is one JSON object, which may hold a whole table. Choose how to read it.",
        "orient",
        {name: meaning.capitalize() for name, meaning in ORIENTS.items()},
    )


def _are_typed(columns: Iterable[Iterable[Any]]) -> bool:
    return all(len(set(map(type, column)) - {type(None)}) < 2 for column in columns)


def _oriented(orient: str, outer: list[str], inner: list[str], grid: list[Any]) -> list[Record]:
    if orient == "index":
        return _rows(inner, grid, outer)
    return _rows(outer, list(map(list, zip(*grid, strict=True))), inner)


def _rows(names: list[Any], data: list[Any], labels: Any) -> list[Record]:
    """Labels that only count the rows are no column."""
    names = [name if isinstance(name, str) else dump(name) for name in names]
    if len(set(names)) < len(names):
        raise DatasetError("invalid", f"Two columns are named {max(names, key=names.count)!r}.")
    is_even = all(type(row) is list and len(row) == len(names) for row in data)
    if not is_even or (labels and (type(labels) is not list or len(labels) != len(data))):
        raise DatasetError("invalid", 'The "data" does not match the "columns" or the "index".')
    if labels and labels != list(map(str, range(len(data)))):
        index = "index"
        while index in names:
            index += "_"
        names, data = [index, *names], [[a, *row] for a, row in zip(labels, data, strict=True)]
    return [dict(zip(map(str, names), row, strict=True)) for row in data]
