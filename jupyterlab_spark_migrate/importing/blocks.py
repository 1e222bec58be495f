"""Delimited text to blocks of cells.

Arrow's parser is fast but forgiving: it drops a stray quote, and lets an open one swallow rows.
So it gets only text that has matched the dialect's grammar, and Python's parser gets the blocks
whose rows are uneven.
"""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain, islice, pairwise, zip_longest
from typing import NamedTuple

import pyarrow as pa
import pyarrow.compute as pc
from pyarrow.csv import ConvertOptions, ParseOptions, ReadOptions, read_csv

from ..errors import DatasetError
from .decoding import count_lines
from .words import holds

_MAX_ROW = 2**26
_AS_TEXT = {"null_values": [""], "strings_can_be_null": True, "check_utf8": False}
_INSIDE_QUOTES = {"double": r'[^"]*(?:""[^"]*)*', "backslash": r'[^"\\]*(?:\\["\\][^"\\]*)*'}


class Malformed(DatasetError):
    """Text that does not fit a dialect, but may fit another."""

    def __init__(self, line: int, message: str) -> None:
        super().__init__("invalid", message)
        self.line = line


class Row(NamedTuple):
    line: int
    cells: list[str]

    @property
    def filled(self) -> set[int]:
        return {index for index, cell in enumerate(self.cells) if cell.strip()}

    def __str__(self) -> str:
        return ", ".join(cell.strip() for cell in self.cells if cell.strip())[:80]


@dataclass(frozen=True)
class Dialect:
    delimiter: str
    quoting: str
    padded: bool = False
    """Whether a space follows each delimiter."""
    empty_lines_are_rows: bool = False

    def rows(self, data: bytes, line: int = 1) -> Iterator[Row]:
        """Forgives misplaced quotes. An empty line is a row without cells."""
        csv.field_size_limit(2**31 - 1)
        reader = csv.reader(
            io.TextIOWrapper(io.BytesIO(self.standardised(data)), "UTF-8", "ignore", newline=""),
            delimiter=self.delimiter,
            quoting=csv.QUOTE_NONE if self.quoting == "none" else csv.QUOTE_MINIMAL,
            skipinitialspace=self.padded,
        )
        passed = 0
        for cells in reader:
            yield Row(line + passed, cells)
            passed = reader.line_num

    def standardised(self, data: bytes) -> bytes:
        """With Spark's escapes, which count only inside quotes, as doubled quotes."""
        if self.quoting != "backslash" or b"\\" not in data:
            return data
        start = f'"(?<![^{re.escape(self.delimiter)}{" " * self.padded}\r\n]")'
        return re.sub(
            f'{start}{_INSIDE_QUOTES["backslash"]}"',
            lambda match: match[0].replace("\\\\", "\0").replace('\\"', '""').replace("\0", "\\"),
            data.decode(errors="ignore"),
        ).encode()

    def grammar(self, bare: str = "") -> tuple[str, str]:
        """For whole rows, and for one with an open quote. A bare value holds none of `bare`."""
        mark, pad = rf"\x{{{ord(self.delimiter):x}}}", " " * self.padded
        opened = f'"{_INSIDE_QUOTES[self.quoting]}'
        cell = rf'{pad and " *"}(?:{opened}"|[^"{pad}{mark}\r\n][^{bare}{mark}\r\n]*)?'
        return rf"^(?:{cell}(?:{mark}{cell})*[\r\n])*", rf"^(?:{cell}{mark})* *{opened}$"


@dataclass(frozen=True)
class Block:
    """Whole, well-formed rows, in UTF-8."""

    data: bytes
    line: int
    lines: int
    dialect: Dialect
    is_last: bool

    def rows(self) -> Iterator[Row]:
        rows = self.dialect.rows(self.data, self.line)
        return (row for row in rows if row.cells or self.dialect.empty_lines_are_rows)

    def cells(self, width: int) -> tuple[pa.RecordBatch, list[Row]]:
        """A row for each of `rows`, with nulls for empty cells; and the rows that were short."""
        names = list(map(str, range(width)))
        dialect, quote = self.dialect, self.dialect.quoting != "none" and '"'
        if dialect.delimiter.isascii() and not dialect.padded and not dialect.empty_lines_are_rows:
            # In one block of Arrow's, a value may span lines. The first line end keeps a U+FEFF.
            data = b"\n" + dialect.standardised(self.data)
            with suppress(pa.ArrowInvalid):
                table = read_csv(
                    pa.BufferReader(data),
                    ReadOptions(use_threads=False, block_size=len(data) + 1, column_names=names),
                    ParseOptions(delimiter=dialect.delimiter, quote_char=quote),
                    ConvertOptions(column_types=dict.fromkeys(names, pa.string()), **_AS_TEXT),
                )
                return pa.record_batch([c.combine_chunks() for c in table.columns], names), []
        rows = list(self.rows())
        for row in rows:
            if len(row.cells) > width and max(row.filled, default=0) >= width:
                raise Malformed(
                    row.line,
                    f"Line {row.line} has {len(row.cells)} values where {width} are expected. Put "
                    "quotes around a value that holds the delimiter, or choose the delimiter or "
                    "the header line.",
                )
        columns = islice(zip_longest(names, *(row.cells for row in rows)), width)
        arrays = [pa.array([cell or None for cell in cells], pa.string()) for _, *cells in columns]
        short = [row for row in rows if len(row.cells) < width and "".join(row.cells).strip()]
        return pa.record_batch(arrays, names), short


def read_blocks(
    pieces: Iterable[bytes], dialect: Dialect, header: Row, ends: dict[int, tuple[int, int]]
) -> Iterator[Block]:
    """The header, if it has names, and the rows below. `ends` spares a second reading checks."""
    line, data, first_line = 1, b"", header.line + (not header.filled)
    for number, (piece, following) in enumerate(pairwise(chain(pieces, [b""]))):
        data += piece if following or piece.endswith((b"\r", b"\n")) else piece + b"\n"
        while line < first_line and (skipped := re.search(rb"\r?\n|\r(?!\Z)", data)):
            line, data = line + 1, data[skipped.end() :]
        # Each column has a cost in each block, so past its sample a wide file gets long blocks.
        if following and number > 3 and number % min(len(header.cells) // 24 + 1, 8):
            continue
        if number not in ends:
            # Some is held back, so that the last block has all of a footer.
            stop = len(data) - (len(piece) // 16 + 1) * bool(following)
            stop = max(data.rfind(b"\n", 0, stop), data.rfind(b"\r", 0, stop)) + 1
            end = _end_of_rows(data[:stop], dialect, line, may_go_on=bool(following))
            end += end > 0 and data.startswith(b"\r\n", end - 1)
            ends[number] = end, count_lines(data[:end])
        end, lines = ends[number]
        if end:
            yield Block(data[:end], line, lines, dialect, is_last=not following)
            line, data = line + lines, data[end:]


def _end_of_rows(lines: bytes, dialect: Dialect, line: int, may_go_on: bool) -> int:
    if dialect.quoting == "none" or b'"' not in lines:
        return len(lines)
    rows, open_row = dialect.grammar()
    rest = pc.replace_substring_regex(pa.scalar(lines, pa.string()), rows, "").as_py().encode()
    if rest and not (may_go_on and len(rest) < _MAX_ROW and holds(rest, open_row)):
        line += count_lines(lines[: -len(rest)])
        raise Malformed(
            line,
            f"The row on line {line} has a quote out of place, or not closed. If quotes are "
            "ordinary characters in this file, choose the quoting 'none'.",
        )
    return len(lines) - len(rest)
