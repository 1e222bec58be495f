"""Finds the delimiter and the header in the first rows of delimited text."""

import re
from collections import Counter
from itertools import islice, zip_longest

from ..errors import DatasetError
from .blocks import Dialect, Row
from .dates import is_date
from .numbers import is_number
from .options import Detected, ambiguous

DELIMITERS = {"\t": "tab", ";": "semicolon", ",": "comma", "|": "vertical bar", "\1": "Ctrl-A"}

_SAMPLE_ROWS = 200
_EXCEL_HINT = re.compile(rb'"?sep=(.[\x80-\xbf]*)"?[ \t]*(?=[\r\n])')
_YEAR = re.compile(r"(19|20)\d\d")
_NUMBER_OR_DATE = re.compile(r"[-+]?\d[\d.,/:TZ -]*")


def _sample(text: bytes, dialect: Dialect) -> list[Row]:
    hint = _EXCEL_HINT.match(text)
    rows = dialect.rows(text[hint.end() :] if hint else text)
    return list(islice((row for row in rows if row.filled), _SAMPLE_ROWS))


def find_delimiter(text: bytes, default: str, quoting: str, header_line: int | None) -> str:
    if hint := _EXCEL_HINT.match(text):
        return hint[1].decode()
    samples = {
        mark: [r for r in _sample(text, Dialect(mark, quoting)) if r.line >= (header_line or 0)]
        for mark in DELIMITERS
    }

    def evenness(mark: str) -> float:
        """The share of rows that it splits alike."""
        widths = Counter(len(row.cells) for row in samples[mark] if row.cells[1:])
        return max(widths.values(), default=0) / max(len(samples[mark]), 1)

    # Commas and bars are the likeliest to be part of a value, so they lose a tie.
    best = max(DELIMITERS, key=lambda mark: (evenness(mark), mark in "\t;", mark == default))
    if evenness(best) == 0 or (evenness(best) < 0.5 and best != default):
        return default
    first, *below = [row for row in samples[best] if row.cells[0][:1] != "#"] or samples[best]
    if first.cells[1:] or not below:
        return best
    # A first line that it does not split is a title, or shows that it is no delimiter.
    table = [row for row in below if row.cells[1:]]
    rivals = [mark for mark in DELIMITERS if mark in first.cells[0] and mark != best]
    absent = [mark for mark in DELIMITERS if mark.encode() not in text]
    if header_line:
        return next(iter(rivals + absent), best)
    if not table or _is_set_apart(first, table) or _names_data(table[0], table[1:]):
        return best
    choices = {m: f"{DELIMITERS[m].capitalize()}: {samples[m][0]}" for m in rivals}
    raise ambiguous(
        f"Line {first.line} has no {DELIMITERS[best]}, but the lines below it do. "
        "Choose the delimiter.",
        "delimiter",
        (choices or dict.fromkeys(absent[:1], f"One column: {first}"))
        | {best: f"{DELIMITERS[best].capitalize()}: {table[0]}"},
    )


def find_header(
    text: bytes, dialect: Dialect, given: int | None, may_lack_one: bool, detected: Detected
) -> Row:
    """Without a header, a row of empty names on the line above the data."""
    sample = _sample(text, dialect)
    if not sample:
        raise DatasetError("invalid", "The file is empty.")
    if given == 0:
        detected.append(("Header", "none"))
        return Row(int(bool(_EXCEL_HINT.match(text))), [""] * max(len(r.cells) for r in sample))
    line = given or _guess_header(sample, may_lack_one).line
    header = next((row for row in dialect.rows(text) if row.line >= line), None)
    if header is None or header.line != line or not header.filled:
        raise DatasetError("invalid", f"Line {line} is empty, so it cannot be the header.")
    skipped = f"; skipped above it: {sample[0]}" if header != sample[0] else ""
    detected.append(("Header", f"line {line}{skipped}"))
    return header


def _guess_header(sample: list[Row], may_lack_one: bool) -> Row:
    width = Counter(len(row.cells) for row in sample[::-1]).most_common(1)[0][0]
    used = set().union(*(row.filled for row in sample if len(row.cells) == width))

    def names_all(row: Row) -> bool:
        # pandas and R leave the first column, of row labels, without a name.
        return row.filled >= (used - {0} or used)

    def is_comment(row: Row) -> bool:
        return row.cells[0].startswith("#") and (len(row.cells) != width or width == 1)

    rows = [row for row in sample if not is_comment(row)] or sample
    first = next((row for row in rows if len(row.filled) > 1 or names_all(row)), rows[0])
    below = [row for row in sample if row.line > first.line]
    rivals = [row for row in below[:9] if names_all(row) and not _has_data(row)]
    if _has_data(first) or _resembles(first, below[:20]):
        problem = f"Line {first.line} looks like data, not like column names"
    elif may_lack_one and not _names_data(first, below):
        problem = f"Spark writes no header unless told to, so line {first.line} may be data"
    elif rivals and (not names_all(first) or (len(used) <= 2 and _is_set_apart(first, below))):
        problem = f"The column names could be on line {first.line} or on line {rivals[0].line}"
    else:
        return first
    candidates = sorted({row.line: str(row) for row in [sample[0], first, *rivals[:1]]}.items())
    choices = {line: f"Line {line}: {cells}" for line, cells in candidates}
    raise ambiguous(
        f"{problem}. Choose the header line.", "headerLine", {**choices, 0: "No header"}
    )


def _is_set_apart(row: Row, below: list[Row]) -> bool:
    """Whether an empty line follows it, in a file that is not double-spaced."""
    gaps = [b.line > a.line + 1 for a, b in zip([row, *below], below[:2], strict=False)]
    return gaps in ([True], [True, False])


def _names_data(row: Row, below: list[Row]) -> bool:
    """Whether it has words above a column of numbers or dates."""
    columns = ([r.cells[i] for r in below if i in r.filled] for i in row.filled)
    return not _has_data(row) and any(sum(map(_is_data, c)) > len(c) / 2 for c in columns)


def _resembles(row: Row, below: list[Row]) -> bool:
    """Whether a cell is of one kind with most of its column, as $5 is above $6."""
    for kind, *others in zip_longest(*(map(_kind, r.cells) for r in [row, *below])):
        if kind and others.count(kind) > len(others) / 2:
            return True
    return False


def _kind(cell: str) -> str | None:
    """None for mere words."""
    word = cell.strip()
    kinds = {
        "year": _YEAR.fullmatch(word),
        "number": is_number(word),
        "date": is_date(word),
        "boolean": word.lower() in ("true", "false"),
        re.sub(r"\d[\d.,]*", "9", word): re.search(r"\d", word),
    }
    return next(filter(kinds.get, kinds), None)


def _has_data(row: Row) -> bool:
    return any(_is_data(cell) and not _YEAR.fullmatch(cell.strip()) for cell in row.cells)


def _is_data(cell: str) -> bool:
    return bool(_NUMBER_OR_DATE.fullmatch(cell.strip()))
