"""Numbers as spreadsheets write them. Only a value that survives as a number becomes one."""

import re
from decimal import Decimal

import pyarrow as pa
import pyarrow.compute as pc

from .options import DECIMALS

_GROUPING = " \N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}'\N{RIGHT SINGLE QUOTATION MARK}"
_IP_ADDRESS = r"^\d+(?:\.\d+){3}$"
_DOUBLE_DIGITS = 15
_DECIMAL_DIGITS = 38
_MAX_SPELLINGS = 50_000


def _pattern(mark: str) -> str:
    """No leading zero and no plus: 007 and +4912 are codes. So are 1E5 and 123 456 789."""
    other = "," if mark == "." else "."
    whole = rf"(?:0|[1-9]\d*|[1-9]\d{{0,2}}(?:[{other}{_GROUPING[1:]}]\d{{3}})+)"
    spaced = r"[1-9]\d{0,2}(?: \d{3})+"
    fraction = rf"[{mark}]\d+(?:[eE][-+]?\d{{1,3}})?"
    number = rf"{whole}(?:[eE][-+]\d{{1,3}})?|(?:{whole}|{spaced})?{fraction}|[Ii]nf(?:inity)?"
    return f"^[-\N{MINUS SIGN}]?(?:{number})$|^NaN$"


_NUMBER = {mark: _pattern(mark) for mark in DECIMALS}


def is_number(word: str) -> bool:
    return any(re.match(pattern, word, re.ASCII) for pattern in _NUMBER.values())


def all_match(words: pa.Array, pattern: str) -> bool:
    return bool(pc.all(pc.match_substring_regex(words, pattern), min_count=0).as_py())


def holding(words: pa.Array, letters: str) -> pa.Array:
    """The words with one of the letters. A look at their bytes mostly spares the search."""
    present = _present(words, letters)
    return words.filter(pc.match_substring_regex(words, f"[{present}]")) if present else words[:0]


def are_digits(words: pa.Array) -> bool:
    """The commonest numbers, which need no pattern."""
    if pc.ascii_is_decimal(words).false_count:
        return False
    return not pc.not_equal(words.filter(pc.starts_with(words, "0")), "0").true_count


def are_numbers(words: pa.Array, mark: str) -> bool:
    if not all_match(words[:1], _NUMBER[mark]) or not all_match(words, _NUMBER[mark]):
        return False
    return (
        mark == "."
        or not pc.any(pc.match_substring_regex(holding(words, "."), _IP_ADDRESS)).as_py()
    )


def plain(words: pa.Array, mark: str) -> pa.Array:
    """As a program would write them."""
    replacements = {",": "." * (mark == ","), "\N{MINUS SIGN}": "-"}
    for old in _present(words, "." * (mark == ",") + _GROUPING + "".join(replacements)):
        words = pc.replace_substring(words, old, replacements.get(old, ""))
    return words


def _present(words: pa.Array, letters: str) -> str:
    data = words.buffers()[2].to_pybytes()
    return "".join(letter for letter in letters if letter.encode()[-1] in data)


class Numbers:
    """Finds the type that holds every one of some plain numbers exactly."""

    def __init__(self) -> None:
        self._whole = self._fit_bigint = self._fit_double = True
        self._digits = 0
        self._scales: frozenset[int] = frozenset()
        self._padded_scale = 0
        self._spellings = pa.array([], pa.string())

    def see(self, words: pa.Array) -> None:
        # The exponent, infinity and NaN.
        if len(found := holding(words, "eEnN")):
            # JSON allows exponents that are too large even for a Decimal.
            unusual = pc.replace_substring_regex(
                found, r"[eE][-+]?0*[1-9]\d{4,}", "e9999"
            ).to_pylist()
            words = words.filter(pc.invert(pc.match_substring_regex(words, "[eEnN]")))
            self._whole = False
            self._fit_double = self._fit_double and all(map(_fits_double, unusual))
            for number in map(Decimal, unusual):
                exponent = number.as_tuple().exponent
                self._scales |= {max(-exponent, 0) if isinstance(exponent, int) else 999}
                self._digits = max(self._digits, number.adjusted() + 1)
        if len(words):
            self._see_digits(words)

    def _see_digits(self, words: pa.Array) -> None:
        length, point = pc.binary_length(words), pc.find_substring(words, ".")
        whole = pc.less(point, 0)
        digits = pc.if_else(whole, length, point)
        scales = pc.max_element_wise(pc.subtract(pc.subtract(length, digits), 1), 0)
        self._whole = self._whole and whole.false_count == 0
        self._digits = max(self._digits, pc.max(digits).as_py())
        self._scales |= set(scales.unique().to_pylist())
        if whole.false_count:
            padded = pc.max(scales.filter(pc.ends_with(words, "0"))).as_py()
            self._padded_scale = max(self._padded_scale, padded or 0)
        if len(self._spellings) <= _MAX_SPELLINGS:
            self._spellings = pa.concat_arrays([self._spellings, words]).unique()

        long = words.filter(pc.greater(length, _DOUBLE_DIGITS))
        if self._whole and self._fit_bigint:
            try:
                long.cast(pa.int64())
            except pa.ArrowInvalid:
                self._fit_bigint = False
        if self._fit_double:
            respelled = long.filter(pc.not_equal(long, long.cast(pa.float64()).cast(pa.string())))
            self._fit_double = all(map(_fits_double, respelled.to_pylist()))

    @property
    def kind(self) -> pa.DataType | None:
        """None when a number would lose digits."""
        if self._whole:
            return pa.int64() if self._fit_bigint else None
        if self._fit_double:
            return pa.float64()
        fits = self._digits + max(self._scales) <= _DECIMAL_DIGITS
        return pa.decimal128(_DECIMAL_DIGITS, max(self._scales)) if fits else None

    def merged(self) -> str | None:
        """Names values that only trailing zeros tell apart, as they do versions."""
        if self._padded_scale <= min(self._scales):
            return None
        seen: dict[Decimal, str] = {}
        for word in self._spellings.to_pylist():
            other = seen.setdefault(Decimal(word), word)
            if other.lstrip("-") != word.lstrip("-"):
                return f"{other} and {word} would become one value"
        too_many = len(self._spellings) > _MAX_SPELLINGS
        return "only trailing zeros may tell some values apart" if too_many else None


def _fits_double(word: str) -> bool:
    """Whether the double prints as the same number."""
    return word == "NaN" or Decimal(repr(float(word))) == Decimal(word)
