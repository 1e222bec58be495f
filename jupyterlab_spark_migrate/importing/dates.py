"""Dates and times as spreadsheets write them. They are rewritten as ISO 8601, for Arrow to read."""

import re
from collections.abc import Callable
from datetime import date
from functools import lru_cache

import pyarrow as pa
import pyarrow.compute as pc

from ..tables.types import TIMESTAMP, TIMESTAMP_NTZ
from .numbers import all_match

ORDER_NAMES = {"dmy": "day, month, year", "mdy": "month, day, year", "ymd": "year, month, day"}

_ISO_TIME = r"[T ]\d\d:\d\d(?::\d\d(?:\.\d{1,6})?)?(?:Z|[-+][01]\d:[0-5]\d)?"
_ISO = rf"^[1-9]\d{{3}}-\d\d-\d\d(?:{_ISO_TIME})?$"
_DAY_AND_TIME = r"(?s)^(?P<day>.*?),?(?P<time>[T ]\d\d?:.*)?$"
_TIME = re.compile(
    r"[T ](\d\d?)(:\d\d(?::\d\d(?:[.,]\d{1,6})?)?)(?:(?<=[.,]\d{6})0*)?(?:\s?([AaPp])[Mm])?"
    r"(?: ?(Z|UTC|[-+][01]\d(?::?[0-5]\d)?))?"
)
_MONTHS = "january february march april may june july august september october november december"
_MONTH_OF_NAME = {
    short: number
    for number, name in enumerate(_MONTHS.split(), 1)
    for short in (name, name[:3], name[:4])
}
_FORMS = [
    re.compile(form, re.ASCII)
    for form in (
        r"(?P<y>\d{4})([-/.])(?P<m>\d\d?)\2(?P<d>\d\d?)",
        r"(?P<d>\d\d?)([- ])(?P<m>[A-Za-z]{3,9})\2(?P<y>\d{4})",
        r"(?P<m>[A-Za-z]{3,9})( )(?P<d>\d\d?), (?P<y>\d{4})",
    )
]
# With points and a short year, only padded digits are a date: 1.2.10 is a version.
_UNORDERED = re.compile(
    r"(?!\d\.\d\d?\.\d\d$|\d\d\.\d\.\d\d$)(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)", re.ASCII
)


class Dates:
    """Finds the orders of day and month in which every word is a date, and their type."""

    def __init__(self) -> None:
        self.orders = list(ORDER_NAMES)
        self._kinds = [pa.date32(), TIMESTAMP_NTZ, TIMESTAMP]
        self._are_iso = True
        self.depends_on_order = False

    def see(self, words: pa.Array) -> None:
        if not is_date(words[0].as_py()):
            self.orders = []
            return
        if not all_match(words, _ISO):
            self._are_iso = False
            days, times = _split(words)
            distinct = days.unique().to_pylist()
            self.orders = [o for o in self.orders if all(_iso_day(day, o) for day in distinct)]
            self.depends_on_order |= any(map(_UNORDERED.fullmatch, distinct))
            if not self.orders:
                return
            words = _join(days, times, self.orders[0])
        # A day fits among times without a zone, but neither fits among those with one.
        if kind := next((kind for kind in self._kinds if _casts(words, kind)), None):
            self._kinds = [pa.date32(), TIMESTAMP_NTZ] if kind == pa.date32() else [kind]
        else:
            self.orders = []

    @property
    def kind(self) -> pa.DataType:
        return self._kinds[0]

    def to_iso(self, words: pa.Array, order: str) -> pa.Array:
        if self._are_iso:
            return words
        encoded = words.dictionary_encode()
        return _join(*_split(encoded.dictionary), order).take(encoded.indices)


def _casts(words: pa.Array, kind: pa.DataType) -> bool:
    try:
        words[:1].cast(kind)  # Arrow is slow to refuse many.
        words.cast(kind)
    except pa.ArrowInvalid:
        return False
    return True


def reading(word: str, order: str) -> str | None:
    """The day that the word stands for."""
    match = re.match(_DAY_AND_TIME, word)
    return (
        _iso_day(match["day"], order) if match and _iso_time(match["time"] or "") != "?" else None
    )


def is_date(word: str) -> bool:
    return any(reading(word, order) for order in ORDER_NAMES)


def _split(words: pa.Array) -> tuple[pa.Array, pa.Array]:
    days, times = pc.extract_regex(words, _DAY_AND_TIME).flatten()
    return days, times


def _join(days: pa.Array, times: pa.Array, order: str) -> pa.Array:
    if not all_match(times, f"^(?:{_ISO_TIME})?$"):
        times = _map(times, _iso_time)
    return pc.binary_join_element_wise(_map(days, lambda day: _iso_day(day, order)), times, "")


def _map(words: pa.Array, change: Callable[[str], str | None]) -> pa.Array:
    encoded = words.dictionary_encode()
    return pa.array(map(change, encoded.dictionary.to_pylist()), pa.string()).take(encoded.indices)


@lru_cache(maxsize=2**16)
def _iso_day(word: str, order: str) -> str | None:
    if match := next(filter(None, (form.fullmatch(word) for form in _FORMS)), None):
        parts = match.groupdict()
    elif match := _UNORDERED.fullmatch(word):
        parts = dict(zip(order, match.group(1, 3, 4), strict=True))
    else:
        return None
    year, month = int(parts["y"]), parts["m"].lower()
    if len(parts["y"]) == 2:
        year += 2000 if year < 69 else 1900
    elif len(parts["y"]) != 4:
        return None
    try:
        return date(year, _MONTH_OF_NAME.get(month) or int(month), int(parts["d"])).isoformat()
    except ValueError:
        return None


def _iso_time(text: str) -> str:
    """What is no time becomes a question mark, which Arrow refuses."""
    if not (match := _TIME.fullmatch(text)):
        return text and "?"
    hour, rest, half, zone = match.groups("")
    if half and int(hour) > 12:
        return "?"
    hours = int(hour) % 12 + 12 * (half in "Pp") if half else int(hour)
    return f"T{hours:02}{rest.replace(',', '.')}{zone.replace('UTC', 'Z')}"
