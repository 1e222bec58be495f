"""Numbers as spreadsheets write them. Only a value that survives as a number becomes one."""

import re
from decimal import Decimal

import pyarrow as pa
import pyarrow.compute as pc

from .options import DECIMALS
from .words import Words

_MINUS = "\N{MINUS SIGN}"
_GROUPING = "\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}'\N{RIGHT SINGLE QUOTATION MARK}"
_DOUBLE_DIGITS = 15
_DECIMAL_DIGITS = 38
_MAX_SPELLINGS = 50_000


def _pattern(mark: str) -> re.Pattern[str]:
    """No leading zero and no plus: 007 and +4912 are codes. So are 1E5 and 123 456 789."""
    whole = rf"(?:0|[1-9]\d*|[1-9]\d{{0,2}}(?:[{'.,'.replace(mark, _GROUPING)}]\d{{3}})+)"
    spaced = r"[1-9]\d{0,2}(?: \d{3})+"
    scaled = rf"(?:(?:0|[1-9]\d*)[eE][-+]|(?:0|[1-9]\d*)?[{mark}]\d+[eE][-+]?)\d{{1,3}}"
    number = rf"{whole}|(?:{whole}|{spaced})?[{mark}]\d+|{scaled}|[Ii]nf(?:inity)?"
    ip_address = r"\d+(?:\.\d+){3}$"
    return re.compile(f"(?!{ip_address})[-{_MINUS}]?(?:{number})|NaN", re.ASCII)


_NUMBER = {mark: _pattern(mark) for mark in DECIMALS}


def is_number(word: str) -> bool:
    return any(pattern.fullmatch(word) for pattern in _NUMBER.values())


def fitting_marks(words: Words, marks: list[str]) -> list[str]:
    """Those with which every word is a number."""
    zero_led = words.array.filter(pc.starts_with(pc.utf8_ltrim(words.array, f"-{_MINUS}"), "0"))
    shapes = words.shapes + [shape.replace("9", "0", 1) for shape in Words(zero_led).shapes]
    return [mark for mark in marks if all(map(_NUMBER[mark].fullmatch, shapes))]


def plain(words: pa.Array, mark: str) -> pa.Array:
    """As a program would write them."""
    data = words.buffers()[2].to_pybytes()
    for old, new in {**dict.fromkeys(f"., {_GROUPING}", ""), mark: ".", _MINUS: "-"}.items():
        if old != new and old.encode()[-1] in data:
            words = pc.replace_substring(words, old, new)
    return words


class Numbers:
    """Finds the type that holds every one of some numbers exactly."""

    def __init__(self) -> None:
        self._shapes: set[str] = set()
        self._ending_in_zero: set[str] = set()
        self._exponents = {0.0}
        self._fit_bigint = self._fit_double = True
        self._spellings = [pa.array([], pa.string())]

    def see(self, words: Words, mark: str) -> None:
        """Any mark that fits will do, as only short numbers read two ways."""
        self._shapes.update(words.shapes)
        if any("." in shape or "," in shape for shape in words.shapes):
            padded = words.array.filter(pc.ends_with(words.array, "0"))
            self._ending_in_zero.update(Words(padded).shapes)
        if len(self._spellings[0]) <= _MAX_SPELLINGS:
            self._spellings.append(words.array)
            if sum(map(len, self._spellings)) > 2 * _MAX_SPELLINGS:
                self._spellings = [pa.concat_arrays(self._spellings).unique()]
        if len(scaled := words.having(re.compile("[eE]").search)):
            exponents = pc.list_element(pc.split_pattern(pc.ascii_lower(scaled), "e"), 1)
            self._exponents.update(map(float, exponents.unique().to_pylist()))
        if len(long := words.having(_may_be_rounded)):
            self._see_long(Words(plain(long, mark)))

    def _see_long(self, words: Words) -> None:
        integers = words.having(_is_whole)
        try:
            integers.cast(pa.int64())
        except pa.ArrowInvalid:
            self._fit_bigint = False
        self._fit_double &= not pc.less(pc.abs(integers.cast(pa.float64())), 2.0**53).false_count
        if self._fit_double:
            rest = words.having(lambda shape: not _is_whole(shape))
            respelled = rest.filter(pc.not_equal(rest, rest.cast(pa.float64()).cast(pa.string())))
            # JSON allows exponents that are too large even for a Decimal.
            self._fit_double = max(map(abs, self._exponents)) < 1000 and all(
                Decimal(repr(float(word))) == Decimal(word) for word in respelled.to_pylist()
            )

    def kind(self, mark: str) -> pa.DataType | None:
        """None when a number would lose digits."""
        shapes = _plain_shapes(self._shapes, mark)
        if all(map(_is_whole, shapes)):
            return pa.int64() if self._fit_bigint else None
        if self._fit_double:
            return pa.float64()
        digits = max(re.split("[.eE]", shape)[0].count("9") for shape in shapes)
        scale = max(map(_scale, shapes)) - min(self._exponents)
        fits = digits + max(self._exponents) + scale <= _DECIMAL_DIGITS
        is_finite = all("9" in shape for shape in shapes)
        return pa.decimal128(_DECIMAL_DIGITS, int(scale)) if fits and is_finite else None

    def merged(self, mark: str) -> str | None:
        """Names values that only trailing zeros tell apart, as they do versions."""
        padded, every = (
            [_scale(s) for s in _plain_shapes(shapes, mark) if not s.strip("-.9")]
            for shapes in (self._ending_in_zero, self._shapes)
        )
        if not padded or max(padded) <= min(every):
            return None
        seen: dict[Decimal, str] = {}
        for word in plain(pa.concat_arrays(self._spellings).unique(), mark).to_pylist():
            other = seen.setdefault(Decimal(word), word)
            if other.lstrip("-") != word.lstrip("-"):
                return f"{other} and {word} would become one value"
        too_many = len(self._spellings[0]) > _MAX_SPELLINGS
        return "only trailing zeros may tell some values apart" if too_many else None


def _plain_shapes(shapes: set[str], mark: str) -> list[str]:
    return list(plain(pa.array(shapes, pa.string()), mark).to_pylist())


def _is_whole(shape: str) -> bool:
    return not shape.strip("-9")


def _scale(shape: str) -> int:
    return len(re.split("[eE]", shape)[0].partition(".")[2])


def _may_be_rounded(shape: str) -> bool:
    return shape.count("9") > _DOUBLE_DIGITS or bool(re.search("[eE][-+]?999", shape))
