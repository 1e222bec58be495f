"""Gives each column of text the type that all its values have."""

import pyarrow as pa

from . import dates, numbers
from .column import Column
from .options import Detected, Options

_BOOLEANS = {"true": True, "false": False}


def infer_types(
    columns: list[Column], delimiter: str, options: Options, detected: Detected
) -> pa.Table:
    typed = {
        column.name: column.convert(lambda word: _BOOLEANS[word.lower()], pa.bool_())
        for column in columns
        if column.values and all(word.lower() in _BOOLEANS for word in column.values)
    }
    candidates = [column for column in columns if column.values and column.name not in typed]
    typed |= _numbers(candidates, delimiter, options.decimal, detected)
    if options.date_order != "text":
        candidates = [column for column in candidates if column.name not in typed]
        typed |= _dates(candidates, options.date_order, detected)

    for column in columns:
        if column.name in typed and column.null_words:
            detected.append(("Read as empty", f"{', '.join(column.null_words)} in {column.name}"))
        elif column.name not in typed and (odd := _odd_one_out(column)):
            detected.append(("Kept as text", f"because of {column.place(odd)}"))
    return pa.table({column.name: typed.get(column.name, column.cells) for column in columns})


def _numbers(
    columns: list[Column], delimiter: str, given: str | None, detected: Detected
) -> dict[str, pa.ChunkedArray]:
    possible = [(column, numbers.possible_decimals(column)) for column in columns]
    shown = {marks[0] for _, marks in possible if len(marks) == 1}
    typed, used = {}, set()
    for column, marks in possible:
        if not marks or (given and given not in marks):
            continue
        mark = given or (
            marks[0] if len(marks) == 1 else numbers.choose_decimal(column, shown, delimiter)
        )
        if (array := numbers.to_numbers(column, mark or ".")) is None:
            detected.append(("Kept as text", f"{column.name}, as a number would lose digits"))
        else:
            typed[column.name] = array
            used.add(mark)
    if names := [name for mark, name in ((".", "point"), (",", "comma")) if mark in used]:
        detected.append(("Decimal mark", " and ".join(names)))
    return typed


def _dates(
    columns: list[Column], given: str | None, detected: Detected
) -> dict[str, pa.ChunkedArray]:
    possible = [(column, dates.possible_orders(column)) for column in columns]
    shown = {orders[0] for _, orders in possible if len(orders) == 1}
    typed = {}
    for column, orders in possible:
        if not orders or (given and given not in orders):
            continue
        order = given or orders[0]
        if dates.depends_on_order(column):
            order = given or dates.choose_order(column, orders, shown)
            detected.append(("Date order", f"{dates.ORDER_NAMES[order]} in {column.name}"))
        if (array := dates.to_dates(column, order)) is None:
            detected.append(("Kept as text", f"{column.name}, as only some times have a zone"))
        else:
            typed[column.name] = array
    return typed


def _odd_one_out(column: Column) -> str | None:
    """The first value that spoils a column which starts as mostly numbers, or mostly dates."""
    for fits in (numbers.is_number, dates.is_date):
        start = column.values[:100]
        if sum(map(fits, start)) > len(start) / 2:
            return next((word for word in column.values if not fits(word)), None)
    return None
