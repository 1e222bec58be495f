"""Dates and times as spreadsheets write them."""

import re
from datetime import date, datetime, time

import pyarrow as pa
from dateutil import parser

from ..tables.types import TIMESTAMP, TIMESTAMP_NTZ
from .column import Column
from .options import ambiguous

ORDER_NAMES = {"dmy": "day, month, year", "mdy": "month, day, year", "ymd": "year, month, day"}

_TIME = (
    r"(?:(?:T|,? )(?P<time>\d\d?:\d\d(?::\d\d(?:[.,]\d{1,6}0*)?)?(?:\s?[AaPp][Mm])?"
    r"(?: ?(?:Z|UTC|[-+][01]\d(?::?[0-5]\d)?))?))?"
)
_MONTHS = parser.parserinfo()
_FORMS = [
    re.compile(form + _TIME, re.ASCII)
    for form in (
        r"(?P<y>\d{4})([-/.])(?P<m>\d\d?)\2(?P<d>\d\d?)",
        r"(?P<d>\d\d?)([- ])(?P<m>[A-Za-z]{3,9})\2(?P<y>\d{4})",
        r"(?P<m>[A-Za-z]{3,9})( )(?P<d>\d\d?), (?P<y>\d{4})",
    )
]
# With points and a short year, only padded digits are a date: 1.2.10 is a version.
_UNORDERED = re.compile(
    r"(?!\d\.\d\d?\.\d\d$|\d\d\.\d\.\d\d$)(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)" + _TIME, re.ASCII
)


def _parse(word: str, order: str) -> date | None:
    if match := next(filter(None, (form.fullmatch(word) for form in _FORMS)), None):
        parts = match.groupdict()
    elif match := _UNORDERED.fullmatch(word):
        parts = dict(zip(order, match.group(1, 3, 4), strict=True))
    else:
        return None
    year = int(parts["y"])
    if len(parts["y"]) == 2:
        year += 2000 if year < 69 else 1900
    elif len(parts["y"]) != 4:
        return None
    try:
        month = int(parts["m"]) if parts["m"].isdecimal() else _MONTHS.month(parts["m"]) or 0
        day = date(year, month, int(parts["d"]))
        return datetime.combine(day, _parse_time(match["time"])) if match["time"] else day
    except (OverflowError, ValueError):
        return None


def _parse_time(text: str) -> time:
    try:
        return time.fromisoformat(text)  # Fifty times as fast.
    except ValueError:
        return parser.parse(text).timetz()


def is_date(word: str) -> bool:
    return any(_parse(word, order) for order in ORDER_NAMES)


def depends_on_order(column: Column) -> bool:
    return any(map(_UNORDERED.fullmatch, column.values))


def possible_orders(column: Column) -> list[str]:
    """The orders in which every value is a date."""
    if not is_date(column.values[0]):
        return []
    if not depends_on_order(column):
        return list(ORDER_NAMES) if all(_parse(word, "ymd") for word in column.values) else []
    return [order for order in ORDER_NAMES if all(_parse(word, order) for word in column.values)]


def choose_order(column: Column, orders: list[str], shown: set[str]) -> str:
    """For a column that reads several ways. `shown` has the orders that other columns prove."""
    if len(shown) == 1 and shown <= set(orders):
        return next(iter(shown))
    for word in column.values:
        readings = {order: str(_parse(word, order))[:10] for order in orders}
        if len(set(readings.values())) > 1:
            choices = {o: f"{ORDER_NAMES[o].capitalize()}: {day}" for o, day in readings.items()}
            raise ambiguous(
                f"{column.place(word)} could be {' or '.join(readings.values())}. "
                "Choose the order of day and month.",
                "dateOrder",
                {**choices, "text": "Keep it as text"},
            )
    return orders[0]


def to_dates(column: Column, order: str) -> pa.ChunkedArray | None:
    """None when only some of the values have a time zone."""
    parsed = {word: _parse(word, order) for word in column.values}
    times = [value for value in parsed.values() if isinstance(value, datetime)]
    if not times:
        return column.convert(parsed.get, pa.date32())
    zoned = sum(value.tzinfo is not None for value in times)
    if zoned not in (0, len(parsed)):
        return None
    kind = TIMESTAMP if zoned else TIMESTAMP_NTZ
    return column.convert(lambda word: _with_time(parsed[word]), kind)


def _with_time(value: date | None) -> date | None:
    return datetime.combine(value, time()) if type(value) is date else value
