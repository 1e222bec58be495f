"""Folders named column=value, read and written as Spark does.

Arrow has its own rules, under which a date is text and `é` is escaped in a way that Spark misreads.
"""

import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from datetime import date, datetime
from decimal import Decimal
from functools import lru_cache
from typing import Any

import pyarrow as pa

from .types import TIMESTAMP_NTZ

NULL = "__HIVE_DEFAULT_PARTITION__"

_ESCAPED = re.compile(r"""[\x00-\x1f\x7f"#%'*/:=?\\{\[\]^]""")
_NUMBER = r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?"
_DATE = r"\d{4}-\d\d-\d\d"


def escape(text: str) -> str:
    return _ESCAPED.sub(lambda match: f"%{ord(match[0]):02X}", text)


def unescape(text: str) -> str:
    return re.sub(r"%([0-9A-Fa-f]{2})", lambda match: chr(int(match[1], 16)), text)


def partition_type(texts: Iterable[str]) -> pa.DataType:
    """The type that Spark gives a column whose folders have these texts after the `=`."""
    kinds = {_own_type(text) for text in set(texts) - {NULL}}
    if len(kinds) == 1:
        return kinds.pop()
    if kinds == {pa.date32(), TIMESTAMP_NTZ}:
        return TIMESTAMP_NTZ
    if kinds == {pa.int32(), pa.float64()}:
        return pa.float64()
    if kinds == {pa.int32(), pa.int64()}:
        return pa.int64()
    if kinds and all(pa.types.is_integer(k) or pa.types.is_decimal(k) for k in kinds):
        digits = {pa.int32(): 10, pa.int64(): 20}
        return pa.decimal128(max(digits.get(kind) or kind.precision for kind in kinds))
    return pa.string()


@lru_cache(maxsize=65_536)
def _own_type(text: str) -> pa.DataType:
    def matches(pattern: str) -> bool:
        return re.fullmatch(pattern, text, re.ASCII) is not None

    if matches(r"[+-]?\d+") and -(2**63) <= int(text) < 2**63:
        return pa.int32() if -(2**31) <= int(text) < 2**31 else pa.int64()
    if matches(_NUMBER):
        _, digits, exponent = Decimal(text).as_tuple()
        if int(exponent) >= 0 and len(digits) + int(exponent) <= 38:
            return pa.decimal128(len(digits) + int(exponent))
    # Java reads `1d` and `1f` as numbers.
    if matches(rf" *({_NUMBER}[dDfF]?|[+-]?(NaN|Infinity)) *"):
        return pa.float64()
    if matches(rf"{_DATE}( \d\d((:|%3A)\d\d){{2}}(\.\d)?)?"):
        with suppress(ValueError):
            _time(unescape(text))
            return pa.date32() if matches(_DATE) else TIMESTAMP_NTZ
    return pa.string()


def _time(text: str) -> datetime:
    # Python 3.10 takes only three or six digits of a fraction.
    return datetime.fromisoformat(text.ljust(26, "0") if "." in text else text)


_PARSERS: dict[pa.DataType, Callable[[str], Any]] = {
    pa.int32(): int,
    pa.int64(): int,
    pa.float64(): lambda text: float(re.sub(r"[dDfF] *$", "", text)),
    pa.date32(): date.fromisoformat,
    TIMESTAMP_NTZ: _time,
    pa.string(): str,
}


def partition_value(text: str, kind: pa.DataType) -> Any:
    return None if text == NULL else _PARSERS.get(kind, Decimal)(unescape(text))


def partition_text(value: object) -> str:
    if value is None:
        return NULL
    text = str(value)
    if isinstance(value, datetime) and value.microsecond:
        text = text.rstrip("0")
    if isinstance(value, float):
        text = text.replace("nan", "NaN").replace("inf", "Infinity")
        # Without a fraction, Spark would take 1e+16 for a decimal.
        text = format(Decimal(text), ".1f") if "e+" in text else text
    return escape(text)
