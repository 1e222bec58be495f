"""The numbers of a SQL result as a pandas column."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

import pandas as pd


def exact_numbers(values: Sequence[Decimal | int | None]) -> "pd.Series[Any]":
    """Integers or floats where every value survives as one, and otherwise Python's own objects."""
    numbers = [Decimal(value) for value in values if value is not None]
    if all(number.as_tuple().exponent == 0 for number in numbers):
        fits = all(-(2**63) <= number < 2**63 for number in numbers)
        dtype = "object" if not fits else "int64" if len(numbers) == len(values) else "Int64"
        return pd.Series([None if value is None else int(value) for value in values], dtype=dtype)
    survive = all(n.is_nan() or Decimal(repr(float(n))) == n for n in numbers)
    return pd.Series(values, dtype="float64" if survive else "object")
