"""What a user can tell an import, and how the import asks."""

from collections.abc import Mapping
from dataclasses import dataclass

from ..errors import DatasetError

FORMATS = ("csv", "tsv", "jsonl", "parquet")
DECIMALS = (".", ",")
DATE_ORDERS = ("dmy", "mdy", "ymd", "text")
TOTALS = ("drop", "keep")
ORIENTS = {
    "columns": "each key is a column, as pandas saves by default",
    "index": "each key is a row",
    "record": "the object is one row",
}
QUOTINGS = {
    "double": 'quotes enclose values, and "" is a quote',
    "backslash": r"quotes enclose values, and \" is a quote, as Spark writes",
    "none": "quotes are ordinary characters",
}

Detected = list[tuple[str, str]]
"""Labels and values to show. Each step of an import adds what it found."""


@dataclass(frozen=True)
class Options:
    """None means: detect it."""

    format: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    header_line: int | None = None
    decimal: str | None = None
    date_order: str | None = None
    totals: str | None = None
    quoting: str | None = None
    orient: str | None = None

    def __post_init__(self) -> None:
        for label, value, allowed in (
            ("format", self.format, FORMATS),
            ("decimal mark", self.decimal, DECIMALS),
            ("date order", self.date_order, DATE_ORDERS),
            ("choice for totals", self.totals, TOTALS),
            ("quoting", self.quoting, QUOTINGS),
            ("orientation", self.orient, ORIENTS),
        ):
            if value is not None and value not in allowed:
                choices = " or ".join(map(repr, allowed))
                raise DatasetError("invalid", f"The {label} must be {choices}.")
        if self.delimiter not in (None, r"\t") and (
            len(self.delimiter or "") != 1 or self.delimiter in ('"', "\r", "\n", "\0")
        ):
            raise DatasetError("invalid", r"The delimiter must be one character, or \t.")
        try:
            "".encode(self.encoding or "UTF-8")
        except (LookupError, ValueError):
            raise DatasetError("invalid", f"{self.encoding!r} is not a known encoding.") from None
        if (self.header_line or 0) < 0:
            raise DatasetError("invalid", "The header line counts from 1; 0 means no header.")


def ambiguous(
    message: str, option: str, choices: Mapping[str, str] | Mapping[int, str]
) -> DatasetError:
    return DatasetError(
        "ambiguous",
        message,
        option=option,
        choices=[{"value": value, "label": label} for value, label in choices.items()],
    )
