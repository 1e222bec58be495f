"""Dates and times as spreadsheets write them. Arrow reads ISO 8601, and DuckDB the others."""

import re
from contextlib import suppress
from functools import cache
from itertools import combinations
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from ..tables.types import TIMESTAMP, TIMESTAMP_NTZ
from .words import Words, first

ORDER_NAMES = {"dmy": "day, month, year", "mdy": "month, day, year", "ymd": "year, month, day"}

_ISO = re.compile(r"9999-99-99([T ]99:99(:99(\.9{1,6})?)?(Z|[-+]99:99)?)?")
_DATE = re.compile(
    r"""(?: (?P<year_first> \d{4} ([-/.]) \d\d? \2 \d\d? )
          | \d\d? ([- ]) [A-Za-z]{3,9} \3 \d{4}
          | [A-Za-z]{3,9} [ ] \d\d? ,[ ] \d{4}
          # With points and a short year, only padded digits are a date: 1.2.10 is a version.
          | (?! (?: \d\.\d\d? | \d\d\.\d ) \.\d\d (?!\d) )
            (?P<unordered> \d\d? ([-/.]) \d\d? \5 (?: \d{4} | \d\d ) ) )
        (?P<time> ,? [T ] \d\d?:\d\d (?: :\d\d (?: [.,]\d+ )? )? (?P<half> \s? [AaPp][Mm] )?
          (?P<zone> [ ]? (?: Z | UTC | [-+]\d\d (?: :?\d\d )? ) )? )?""",
    re.VERBOSE,
)
_SYMBOLS = {
    r"(:.*)[-+]99.*": r"\1%z",
    r"(?i)[ap]m\b": "%p",
    r"(?i)sep(t)\b": r"%b\1",
    r"^([9 -]*)[A-Za-z]{3}\b": r"\1%b",
    r"^([9 -]*)[A-Za-z]+\b": r"\1%B",
}
# DuckDB would take +99:99. It must refuse just what Arrow does, as one column may need both.
_BAD_OFFSET = r"WHEN regexp_matches(word, ':.*[-+](2[4-9]|[3-9]|\d\d:?[6-9])') THEN NULL"

is_date = _DATE.fullmatch


class Dates:
    """Finds the orders of day and month in which every word is a date, and their type."""

    def __init__(self) -> None:
        self.orders = list(ORDER_NAMES)
        self._shapes: dict[str, re.Match[str]] = {}

    def have(self, part: str) -> bool:
        return any(parts[part] for parts in self._shapes.values())

    @property
    def kind(self) -> pa.DataType:
        if self.have("time"):
            return TIMESTAMP if self.have("zone") else TIMESTAMP_NTZ
        return pa.date32()

    def see(self, words: Words) -> dict[str, str | None]:
        """Returns a word that is no date, or for each two orders one that they read differently."""
        orders, self.orders = self.orders, []
        odd = first(words.having(lambda shape: not is_date(shape)))
        if odd := odd or first(words.array, pc.starts_with(words.array, "0000")):
            return {"odd": odd}
        self._shapes |= {shape: parts for shape in words.shapes if (parts := is_date(shape))}
        # A day fits among times without a zone, but neither fits among those with one.
        if len({not parts["zone"] for parts in self._shapes.values()}) > 1:
            return {}
        rivals = orders if self.have("unordered") else orders[:1]
        readings = {order: self.read(words.array, order) for order in rivals}
        whole = {order: dates for order, dates in readings.items() if not dates.null_count}
        if not whole:
            best = min(readings.values(), key=lambda dates: dates.null_count)
            return {"odd": first(words.array, best.is_null())}
        self.orders = [order for order in orders if order in whole or order not in rivals]
        return {
            f"{a} {b}": first(words.array, pc.not_equal(whole[a], whole[b]))
            for a, b in combinations(whole, 2)
        }

    def read(self, words: pa.Array, order: str) -> pa.Array:
        """With a null for each word that is no date in this order."""
        if all(map(_ISO.fullmatch, self._shapes)):
            with suppress(pa.ArrowInvalid):
                return words.cast(self.kind)
        encoded = words.dictionary_encode()
        forms = {shape: _format(parts, order) for shape, parts in self._shapes.items()}
        numbers = {form: number for number, form in enumerate(forms.values())}
        form = Words(encoded.dictionary).map(lambda s: numbers.get(forms.get(s, "")), pa.int32())
        cases = [_BAD_OFFSET] * self.have("zone") + [
            f"WHEN form = {number} THEN epoch_us({_parsing(form)})"
            for form, number in numbers.items()
        ]
        with _database().cursor() as database:
            rows = database.from_arrow(pa.table({"word": encoded.dictionary, "form": form}))
            micros = rows.select(f"CASE {' '.join(cases)} END").to_arrow_table()[0]
        return micros.combine_chunks().cast(TIMESTAMP_NTZ).cast(self.kind).take(encoded.indices)


@cache
def _database() -> Any:
    import duckdb  # Slow to load, and most files do without it.

    return duckdb.connect()


def _parsing(form: str) -> str:
    """SQL. No date holds a quote. A fraction is padded, as DuckDB 1.1 takes .5 for .000005."""
    word = r"regexp_replace(word, ':\d\d[.,]\d+', '\0000000')" if "%f" in form else "word"
    return f"try_strptime({word}, '{form}')"


def _format(parts: re.Match[str], order: str) -> str:
    day = order if parts["unordered"] else "ymd" if parts["year_first"] else "dy"
    fields = iter(day + ("IMSf" if parts["half"] else "HMSf"))

    def symbol(digits: re.Match[str]) -> str:
        if (field := next(fields)) == "y":
            return {2: "%y", 4: "%Y"}.get(len(digits[0]), "no year")
        # Only zeros may follow the microseconds of a padded fraction.
        return f"%f{'0' * len(digits[0])}" if field == "f" else f"%{field}"

    shape = parts[0]
    for old, new in _SYMBOLS.items():
        shape = re.sub(old, new, shape)
    return re.sub("9+", symbol, shape)
