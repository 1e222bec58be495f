"""CSV and TSV text to columns of text: finds the delimiter and the header."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice
from typing import NamedTuple

import pyarrow as pa

from ..errors import DatasetError
from .column import Column
from .options import Detected, Options, ambiguous

_DELIMITERS = {"\t": "tab", ";": "semicolon", ",": "comma", "|": "vertical bar"}
_SAMPLE_ROWS = 200
_ROWS_AT_A_TIME = 50_000
_EXCEL_HINT = re.compile(r'"?sep=(.)"?[ \t]*(?=[\r\n])')
_YEAR = re.compile(r"(19|20)\d\d")
_NUMBER_OR_DATE = re.compile(r"[-+]?\d[\d.,/:TZ -]*")
_TOTAL = re.compile(r"(grand )?totals?:?|sum(me)?:?|gesamt:?", re.IGNORECASE)


class Row(NamedTuple):
    line: int
    cells: list[str]

    @property
    def filled(self) -> set[int]:
        return {index for index, cell in enumerate(self.cells) if cell.strip()}

    def __str__(self) -> str:
        return ", ".join(cell.strip() for cell in self.cells if cell.strip())[:80]


def find_delimiter(text: str, given: str | None, default: str, detected: Detected) -> str:
    def evenness(delimiter: str) -> tuple[int, bool]:
        rows = _rows(text[:1_000_000], delimiter, strict=False)
        widths = Counter(len(row.cells) for row in islice(rows, _SAMPLE_ROWS) if row.cells[1:])
        # Commas are the likeliest to be part of a value, so they lose a tie.
        return max(widths.values(), default=0), delimiter != ","

    if given:
        delimiter = given.replace(r"\t", "\t")
    elif hint := _EXCEL_HINT.match(text):
        delimiter = hint[1]
    else:
        (count, _), delimiter = max(((evenness(d), d) for d in _DELIMITERS), key=lambda x: x[0])
        rows = sum(1 for _ in islice(_rows(text[:1_000_000], default, strict=False), _SAMPLE_ROWS))
        if count == 0 or (count < rows / 2 and delimiter != default):
            delimiter = default
    detected.append(("Delimiter", _DELIMITERS.get(delimiter, repr(delimiter))))
    return delimiter


def read_columns(text: str, delimiter: str, options: Options, detected: Detected) -> list[Column]:
    if hint := _EXCEL_HINT.match(text):
        text = text[hint.end() :]
    header = _find_header(text, delimiter, options.header_line, detected)
    padded = _is_padded(header)
    if padded:
        header = next(_rows(text, delimiter, header.line - 1, strict=False, padded=True), header)
    rows = _rows(text, delimiter, header.line, padded=padded)
    rows = _settle_totals(rows, options.totals, detected)
    names = [cell.strip() for cell in header.cells]
    chunks: list[list[pa.Array]] = [[] for _ in names]
    lines: list[int] = []
    short: list[int] = []
    named_width = max(header.filled, default=len(names) - 1) + 1
    while chunk := list(islice(rows, _ROWS_AT_A_TIME)):
        for row in chunk:
            if len(row.cells) != len(names):
                short += [row.line] if len(row.cells) < named_width else []
                _even_out(row, len(names))
        lines += (row.line for row in chunk)
        for column, cells in zip(chunks, zip(*(r.cells for r in chunk), strict=True), strict=True):
            column.append(pa.array([cell or None for cell in cells], pa.string()))

    if short:
        detected.append(("Short rows", f"{len(short):,}, from line {short[0]}; filled with nulls"))
    columns = [
        Column(name, pa.chunked_array(arrays, pa.string()), lines)
        for name, arrays in zip(names, chunks, strict=True)
    ]
    return _name_columns(columns, detected)


def _rows(
    text: str, delimiter: str, skip: int = 0, strict: bool = True, padded: bool = False
) -> Iterator[Row]:
    """The rows that are not empty, after the one that starts on line `skip`."""
    csv.field_size_limit(2**31 - 1)
    lines = io.StringIO(text, newline="")
    reader = csv.reader(lines, delimiter=delimiter, strict=strict, skipinitialspace=padded)
    line = 1
    try:
        for cells in reader:
            if line > skip and any(map(str.strip, cells)):
                yield Row(line, cells)
            line = reader.line_num + 1
    except csv.Error as error:
        raise DatasetError(
            "invalid", f"The row on line {line} has a quote out of place, or not closed ({error})."
        ) from None


def _settle_totals(rows: Iterator[Row], choice: str | None, detected: Detected) -> Iterator[Row]:
    """Kept unnoticed, a last row of totals would double every sum."""
    last = next(rows, None)
    if last is None:
        return
    for row in rows:
        yield last
        last = row
    if choice == "keep" or not _TOTAL.fullmatch(last.cells[min(last.filled)].strip()):
        yield last
    elif choice == "drop":
        detected.append(("Left out", f"the totals on line {last.line}"))
    else:
        raise ambiguous(
            f"Line {last.line} looks like a row of totals ({last}). Choose whether it is data.",
            "totals",
            {"drop": "Leave it out", "keep": "Keep it as a row"},
        )


def _is_padded(header: Row) -> bool:
    """Whether a space follows each delimiter."""
    return len(header.filled) > 1 and all(cell[0] == " " for cell in header.cells[1:] if cell)


def _even_out(row: Row, width: int) -> None:
    if any(map(str.strip, row.cells[width:])):
        raise DatasetError(
            "invalid",
            f"Line {row.line} has {len(row.cells)} values where {width} are expected. Put quotes "
            "around a value that holds the delimiter, or choose the delimiter or the header line.",
        )
    row.cells[:] = chain(row.cells[:width], [""] * (width - len(row.cells)))


def _find_header(text: str, delimiter: str, given: int | None, detected: Detected) -> Row:
    sample = list(islice(_rows(text, delimiter, strict=False), _SAMPLE_ROWS))
    if not sample:
        raise DatasetError("invalid", "The file is empty.")
    if given == 0:
        detected.append(("Header", "none"))
        return Row(0, [""] * max(len(row.cells) for row in sample))
    line = given or _guess_header(sample).line
    header = next(_rows(text, delimiter, line - 1, strict=False), None)
    if header is None or header.line != line:
        raise DatasetError("invalid", f"Line {line} is empty, so it cannot be the header.")
    skipped = f"; skipped above it: {sample[0]}" if header != sample[0] else ""
    detected.append(("Header", f"line {line}{skipped}"))
    return header


def _guess_header(sample: list[Row]) -> Row:
    width = Counter(len(row.cells) for row in sample[::-1]).most_common(1)[0][0]
    used = set().union(*(row.filled for row in sample if len(row.cells) == width))

    def names_all(row: Row) -> bool:
        # pandas and R leave the first column, of row labels, without a name.
        return row.filled >= (used - {0} or used)

    def is_title(row: Row) -> bool:
        is_comment = row.cells[0].startswith("#") and (len(row.cells) != width or width == 1)
        return is_comment or (len(row.filled) == 1 and not names_all(row))

    first = next((row for row in sample if not is_title(row)), sample[0])
    below = [row for row in sample[: sample.index(first) + 10] if row.line > first.line]
    set_apart = bool(below) and below[0].line > first.line + 1 and len(used) <= 2
    rivals = [row for row in below if names_all(row) and not _has_data(row)]
    if _has_data(first):
        problem = f"Line {first.line} looks like data, not like column names"
    elif rivals and (not names_all(first) or (set_apart and not _is_double_spaced(below))):
        problem = f"The column names could be on line {first.line} or on line {rivals[0].line}"
    else:
        return first
    candidates = sorted({row.line: str(row) for row in [sample[0], first, *rivals[:1]]}.items())
    choices = {line: f"Line {line}: {cells}" for line, cells in candidates}
    raise ambiguous(
        f"{problem}. Choose the header line.", "headerLine", {**choices, 0: "No header"}
    )


def _is_double_spaced(rows: list[Row]) -> bool:
    return len(rows) > 1 and rows[1].line > rows[0].line + 1


def _has_data(row: Row) -> bool:
    cells = (cell.strip() for cell in row.cells)
    return any(_NUMBER_OR_DATE.fullmatch(cell) and not _YEAR.fullmatch(cell) for cell in cells)


def _name_columns(columns: list[Column], detected: Detected) -> list[Column]:
    """Drops those with neither name nor values, and gives the rest names of their own."""
    taken = {column.name.lower() for column in columns}
    seen: set[str] = set()
    named = []
    for position, column in enumerate(columns, 1):
        if not column.name and not column.words:
            continue
        if not column.name or column.name.lower() in seen:
            name = f"{column.name or 'column'}_{position}"
            while name.lower() in taken:
                name += "_"
            if column.name:
                detected.append(("Renamed", f"the second {column.name} is now {name}"))
            column.name = name
        seen.add(column.name.lower())
        named.append(column)
    return named
