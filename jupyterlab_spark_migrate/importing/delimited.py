"""CSV and TSV files to tables."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import islice, repeat

import pyarrow as pa
import pyarrow.compute as pc

from ..errors import DatasetError
from .ahead import ahead, side_by_side
from .blocks import Block, Dialect, Malformed, Row, read_blocks
from .column import Column, Where, settle
from .decoding import Text
from .layout import DELIMITERS, find_delimiter, find_header
from .options import QUOTINGS, Detected, Options, ambiguous
from .parts import Part
from .quoting import QuotingDoubts

_TOTAL = re.compile(
    r"((grand |sub-?|eind)?tota+l[set]?( g[eé]n[eé]rale?| geral| complessivo)?|(total)?sum(m?[ae])?"
    r"|(ins)?gesamt(summe|ergebnis)?):?",
    re.IGNORECASE,
)
_FOOTER_ROWS = 10


class DelimitedReader:
    def __init__(self, texts: dict[Part, Text], options: Options, usual: str, quoting: str) -> None:
        self._options, self._texts, self._first = options, texts, next(iter(texts))
        self._ends: dict[Part, dict[int, tuple[int, int]]] = {part: {} for part in texts}
        self._found: Detected = []
        self._first_short = ""
        self._short_rows = self._empty_rows = 0
        self._doubts = QuotingDoubts()

        start, from_spark = texts[self._first].start(), self._first.is_from_spark
        delimiter = (options.delimiter or "").replace(r"\t", "\t")
        delimiter = delimiter or find_delimiter(start, usual, quoting, options.header_line)
        self._found.append(("Delimiter", DELIMITERS.get(delimiter, repr(delimiter))))
        if quoting == "none" and delimiter != "\t" and not options.quoting:
            raise Malformed(0, "Only tab-separated files are commonly written without quoting.")
        if quoting != "double":
            self._found.append(("Quoting", QUOTINGS[quoting]))
        self._dialect = dialect = Dialect(delimiter, quoting)
        header = find_header(start, dialect, options.header_line, from_spark, self._found)
        if len(header.filled) > 1 and all(cell[0] == " " for cell in header.cells[1:] if cell):
            self._dialect = replace(dialect, padded=True)
            header = next(row for row in self._dialect.rows(start) if row.line >= header.line)
        elif from_spark and len(header.cells) == 1:
            self._dialect = replace(dialect, empty_lines_are_rows=True)
        self._header = header
        self._columns = [Column(cell.strip(), from_spark) for cell in header.cells]

    def check(self, part: Part) -> Iterator[int]:
        named_width = max(self._header.filled, default=len(self._columns) - 1) + 1
        for block, cells, short, start in ahead(self._blocks(part)):
            self._doubts.see(block, len(cells))
            if short := [row for row in short if len(row.cells) < named_width]:
                if self._dialect.quoting == "none" and not self._options.quoting:
                    raise Malformed(0, "The quotes hold rows together.")
                self._short_rows += len(short)
                self._first_short = self._first_short or self._line(part, short[0])
            where = partial(self._where, part, block, start)
            cells, kept = self._data(part, block, cells[start:], where, self._found)
            self._empty_rows += kept.false_count
            list(side_by_side(Column.see, self._columns, cells.columns, repeat(where)))
            yield kept.true_count

    def settle(self, detected: Detected) -> None:
        if not (self._options.quoting or self._first.is_from_spark):
            self._doubts.ask(self._dialect.quoting)
        detected += self._found
        if self._short_rows:
            short = f"{self._short_rows:,}, from {self._first_short}; filled with nulls"
            detected.append(("Short rows", short))
        if self._empty_rows:
            detected.append(("Empty rows", f"{self._empty_rows:,}, skipped"))
        _name(self._columns, self._first.is_from_spark, detected)
        settle(self._columns, self._options, detected, self._dialect.delimiter)

    def tables(self, part: Part) -> Iterator[pa.Table]:
        for block, cells, _, start in ahead(self._blocks(part)):
            cells, kept = self._data(part, block, cells[start:], str, [])
            cells = cells.filter(kept) if kept.false_count else cells
            arrays = side_by_side(Column.convert, self._columns, cells.columns)
            yield pa.table(
                {c.name: a for c, a in zip(self._columns, arrays, strict=True) if c.name}
            )

    def _blocks(self, part: Part) -> Iterator[tuple[Block, pa.RecordBatch, list[Row], int]]:
        """Each block, its cells, its short rows, and how many rows are the header."""
        header = self._header
        awaited = bool(header.filled)
        for block in ahead(read_blocks(self._texts[part], self._dialect, header, self._ends[part])):
            cells, short = block.cells(len(header.cells))
            start = int(awaited and len(cells) > 0)
            if start and _row(cells, 0) != [cell.strip() for cell in header.cells]:
                raise DatasetError(
                    "invalid",
                    f"The header ({Row(0, _row(cells, 0))}) differs from that of "
                    f"{self._first.path.name} ({header}). If the files have none, choose the "
                    "header line 0.",
                )
            awaited &= not start
            yield block, cells, short, start

    def _data(
        self, part: Part, block: Block, cells: pa.RecordBatch, where: Where, found: Detected
    ) -> tuple[pa.RecordBatch, pa.Array]:
        """The cells above any totals, and which rows are not empty."""
        # A program writes no row for the sake of layout.
        kept = pa.repeat(part.is_from_spark, len(cells))
        for column in cells.columns:
            if kept.false_count:
                kept = pc.or_(kept, pc.invert(pc.utf8_is_space(column).fill_null(True)))
        if not block.is_last or self._options.totals == "keep" or part.is_from_spark:
            return cells, kept
        # Kept unnoticed, a last row of totals would double every sum. Notes may follow it.
        end, totals = len(kept), None
        indices = pc.indices_nonzero(kept)[-_FOOTER_ROWS:].to_pylist()
        for index in reversed(indices):
            row = Row(0, _row(cells, index))
            if _TOTAL.fullmatch(next(filter(None, row.cells), "")):
                end, totals = index, row
            elif totals or row.filled != {0} or len(row.cells) == 1:
                break
        if totals and not self._options.totals:
            raise ambiguous(
                f"L{where(end)[1:]} looks like a row of totals ({totals}). "
                "Choose whether it is data.",
                "totals",
                {"drop": "Leave it out", "keep": "Keep it as a row"},
            )
        if totals:
            notes = ", and the lines below" if end < indices[-1] else ""
            found.append(("Left out", f"the totals on {where(end)}{notes}"))
        return cells[:end], kept[:end]

    def _line(self, part: Part, row: Row) -> str:
        return f"line {row.line}" + (f" of {part.path.name}" if len(self._texts) > 1 else "")

    def _where(self, part: Part, block: Block, start: int, index: int) -> str:
        return self._line(part, next(islice(block.rows(), start + index, None)))


def _row(cells: pa.RecordBatch, index: int) -> list[str]:
    return [(column[index].as_py() or "").strip() for column in cells.columns]


def _name(columns: list[Column], keep_all: bool, detected: Detected) -> None:
    """Gives each a name of its own, except those with neither name nor values."""
    taken = {column.name.lower() for column in columns}
    seen: set[str] = set()
    for position, column in enumerate(columns, 1):
        if not column.name and column.is_empty and not keep_all:
            continue
        if not column.name or column.name.lower() in seen:
            name = f"{column.name or 'column'}_{position}"
            while name.lower() in taken:
                name += "_"
            if column.name:
                detected.append(("Renamed", f"the second {column.name} is now {name}"))
            column.name = name
        seen.add(column.name.lower())
