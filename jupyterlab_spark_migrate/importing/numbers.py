"""Numbers as spreadsheets write them. Only a value that survives as a number becomes one."""

import re

import pyarrow as pa

from .column import Column
from .options import DECIMALS, ambiguous

_GROUPING = " \N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}'\N{RIGHT SINGLE QUOTATION MARK}"
_MINUS = "-\N{MINUS SIGN}"
_MAX_DIGITS = 17
_MAX_EXACT_INTEGER = 2**53


def _pattern(decimal: str) -> re.Pattern[str]:
    """No leading zero and no plus: 007 and +4912 are codes. So are 1E5 and 123 456 789."""
    other = "," if decimal == "." else "."
    grouped = rf"[1-9]\d{{0,2}}(?:[{other}{_GROUPING[1:]}]\d{{3}})+"
    spaced = rf"[1-9]\d{{0,2}}(?: \d{{3}})+(?=[{decimal}])"
    fraction = rf"[{decimal}]\d+(?:[eE][-+]?\d{{1,3}})?"
    whole = rf"(?:0|[1-9]\d*|{grouped}|{spaced})"
    number = rf"{whole}(?:{fraction}|[eE][-+]\d{{1,3}})?|{fraction}|[Ii]nf(?:inity)?"
    ip_address = r"\d+(?:\.\d+){3}$"
    return re.compile(rf"(?!{ip_address})[{_MINUS}]?(?:{number})", re.ASCII)


_NUMBER = {decimal: _pattern(decimal) for decimal in DECIMALS}
_TO_PYTHON = {
    decimal: str.maketrans(decimal + _MINUS, ".--", _GROUPING + ".,".replace(decimal, ""))
    for decimal in DECIMALS
}


def is_number(word: str) -> bool:
    return any(pattern.fullmatch(word) for pattern in _NUMBER.values())


def possible_decimals(column: Column) -> list[str]:
    """The decimal marks with which every value is a number."""
    return [mark for mark in DECIMALS if all(map(_NUMBER[mark].fullmatch, column.values))]


def choose_decimal(column: Column, shown: set[str], delimiter: str) -> str | None:
    """For a column that reads both ways. `shown` has the marks that other columns prove."""
    marked = [word for word in column.values if "." in word or "," in word]
    if not marked:
        return None
    if len(shown) == 1:
        return next(iter(shown))
    # Where commas separate the values, a point is a decimal point.
    if delimiter == "," and "," not in marked[0]:
        return "."
    readings = {mark: f"{marked[0]} is {_reading(marked[0], mark)}" for mark in DECIMALS}
    raise ambiguous(
        f"{column.place(marked[0])} could have a decimal mark or a thousands separator. "
        "Choose the decimal mark.",
        "decimal",
        readings,
    )


def _reading(word: str, decimal: str) -> str:
    kind = "a fraction" if decimal in word else "a whole number"
    return f"{kind} ({word.translate(_TO_PYTHON[decimal])})"


def to_numbers(column: Column, decimal: str) -> pa.ChunkedArray | None:
    """None when a number would lose digits."""
    plain = {word: word.translate(_TO_PYTHON[decimal]) for word in column.values}
    if all(text.lstrip("-").isdecimal() for text in plain.values()):
        if any(len(text) > 20 or not -(2**63) <= int(text) < 2**63 for text in plain.values()):
            return None
        return column.convert(lambda word: int(plain[word]), pa.int64())
    if not all(map(_fits_double, plain.values())):
        return None
    return column.convert(lambda word: float(plain[word]), pa.float64())


def _fits_double(text: str) -> bool:
    mantissa, _, exponent = text.lower().lstrip("-").partition("e")
    if len(mantissa.replace(".", "").strip("0")) > _MAX_DIGITS:
        return False
    if exponent:
        return abs(int(exponent)) < 308
    return not mantissa.isdecimal() or float(mantissa) < _MAX_EXACT_INTEGER
