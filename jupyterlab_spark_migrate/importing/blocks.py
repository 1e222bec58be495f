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
from itertools import chain, islice, pairwise
from typing import NamedTuple

import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv as arrow_csv

from ..errors import DatasetError
from .decoding import count_lines

_MAX_ROW = 2**26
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

    def rows(self, text: str, line: int = 1) -> Iterator[Row]:
        """Forgives misplaced quotes. An empty line is a row without cells."""
        csv.field_size_limit(2**31 - 1)
        reader = csv.reader(
            io.StringIO(self.standardised(text), newline=""),
            delimiter=self.delimiter,
            quoting=csv.QUOTE_NONE if self.quoting == "none" else csv.QUOTE_MINIMAL,
            skipinitialspace=self.padded,
        )
        passed = 0
        for cells in reader:
            yield Row(line + passed, cells)
            passed = reader.line_num

    def standardised(self, text: str) -> str:
        """With Spark's escapes, which count only inside quotes, as doubled quotes."""
        if self.quoting != "backslash" or "\\" not in text:
            return text
        start = f'"(?<![^{re.escape(self.delimiter)}{" " * self.padded}\r\n]")'
        return re.sub(
            f'{start}{_INSIDE_QUOTES["backslash"]}"',
            lambda match: match[0].replace("\\\\", "\0").replace('\\"', '""').replace("\0", "\\"),
            text,
        )

    def whole_rows(self, text: str) -> tuple[int, bool]:
        """Where the well-formed rows end, and whether the rest could be the start of another."""
        if self.quoting == "none" or '"' not in text:
            return max(text.rfind("\n"), text.rfind("\r")) + 1, True
        mark, pad = rf"\x{{{ord(self.delimiter):x}}}", " " * self.padded
        opened = f'{pad and " *"}"{_INSIDE_QUOTES[self.quoting]}'
        cell = rf'(?:{opened}"|{pad and " *"}(?:[^"{pad}{mark}\r\n][^{mark}\r\n]*)?)'
        rest = pc.replace_substring_regex(text, rf"^(?:{cell}(?:{mark}{cell})*[\r\n])*", "")
        is_open = pc.match_substring_regex(rest, rf"^(?:{cell}{mark})*(?:{cell}|{opened}\\?)$")
        return len(text) - len(rest.as_py()), is_open.as_py()


@dataclass(frozen=True)
class Block:
    """Whole, well-formed rows."""

    text: str
    line: int
    lines: int
    dialect: Dialect

    def rows(self) -> Iterator[Row]:
        rows = self.dialect.rows(self.text, self.line)
        return (row for row in rows if row.cells or self.dialect.empty_lines_are_rows)

    def row(self, index: int) -> Row:
        return next(islice(self.rows(), index, None))

    def cells(self, width: int) -> tuple[pa.RecordBatch, list[Row]]:
        """A row for each of `rows`, with nulls for empty cells; and the rows that were short."""
        names = list(map(str, range(width)))
        dialect = self.dialect
        if dialect.delimiter.isascii() and not dialect.padded and not dialect.empty_lines_are_rows:
            # In one block of Arrow's, a value may span lines. The first line end keeps a U+FEFF.
            data = f"\n{dialect.standardised(self.text)}".encode()
            with suppress(pa.ArrowInvalid):
                table = arrow_csv.read_csv(
                    pa.BufferReader(data),
                    arrow_csv.ReadOptions(
                        use_threads=False, block_size=len(data) + 1, column_names=names
                    ),
                    arrow_csv.ParseOptions(
                        delimiter=dialect.delimiter,
                        quote_char=dialect.quoting != "none" and '"',
                    ),
                    arrow_csv.ConvertOptions(
                        column_types=dict.fromkeys(names, pa.string()),
                        null_values=[""],
                        strings_can_be_null=True,
                        check_utf8=False,
                    ),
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
        columns = [
            [cells[index] or None if index < len(cells) else None for _, cells in rows]
            for index in range(width)
        ]
        short = [row for row in rows if len(row.cells) < width and row.filled]
        return pa.record_batch([pa.array(cells, pa.string()) for cells in columns], names), short


class End(NamedTuple):
    """Of the whole rows in some text."""

    offset: int
    lines: int
    is_open: bool


def read_blocks(
    pieces: Iterable[str], dialect: Dialect, first_line: int, ends: dict[int, End]
) -> Iterator[tuple[Block, bool]]:
    """The rows from `first_line` on, and whether each block is the last.

    `ends` spares a second reading of the same pieces the grammar's check.
    """
    line, text = 1, ""
    for number, (piece, following) in enumerate(pairwise(chain(pieces, [None]))):
        text += piece or ""
        if following is None and not text.endswith(("\r", "\n")):
            text += "\n"
        while line < first_line and (skipped := re.search("\r\n?|\n", text)):
            line, text = line + 1, text[skipped.end() :]
        if number not in ends:
            end, is_open = dialect.whole_rows(text) if line >= first_line else (0, True)
            ends[number] = End(end, count_lines(text[:end]), is_open)
        end, lines, is_open = ends[number]
        if end:
            yield Block(text[:end], line, lines, dialect), following is None
            line, text = line + lines, text[end:]
        if text and (following is None or not is_open or len(text) > _MAX_ROW):
            raise Malformed(
                line,
                f"The row on line {line} has a quote out of place, or not closed. If quotes are "
                "ordinary characters in this file, choose the quoting 'none'.",
            )
