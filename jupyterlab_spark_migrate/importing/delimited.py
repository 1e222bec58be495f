"""CSV and TSV files to tables."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import pyarrow as pa
import pyarrow.compute as pc

from ..errors import DatasetError
from .ahead import ahead
from .blocks import Block, Dialect, End, Malformed, Row, read_blocks
from .column import Column, settle
from .decoding import Text
from .layout import DELIMITERS, find_delimiter, find_header
from .options import QUOTINGS, Detected, Options, ambiguous
from .parts import Part
from .quoting import QuotingDoubts

_TOTAL = re.compile(r"((grand |sub-?)?tota+l[se]?|sum(me)?|(ins)?gesamt):?", re.IGNORECASE)
_FOOTER_ROWS = 10


class DelimitedReader:
    def __init__(self, parts: list[Part], options: Options, usual: str, quoting: str) -> None:
        self._options, self._parts = options, parts
        self._texts: dict[Part, Text] = {}
        self._ends: dict[Part, dict[int, End]] = {}
        self._found: Detected = []
        self._short: list[str] = []
        self._short_rows = self._empty_rows = 0
        self._doubts = QuotingDoubts()

        start = self._text(parts[0]).start()
        delimiter = (options.delimiter or "").replace(r"\t", "\t")
        delimiter = delimiter or find_delimiter(start, usual, quoting, options.header_line)
        self._found.append(("Delimiter", DELIMITERS.get(delimiter, repr(delimiter))))
        if quoting == "none" and delimiter != "\t" and not options.quoting:
            raise Malformed(0, "Only tab-separated files are commonly written without quoting.")
        if quoting != "double":
            self._found.append(("Quoting", QUOTINGS[quoting]))
        self._dialect = dialect = Dialect(delimiter, quoting)
        from_spark = parts[0].is_from_spark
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
        for block, cells, short, kept in ahead(self._blocks(part, self._found)):
            self._doubts.see(block, cells.num_rows)
            if short := [row for row in short if len(row.cells) < named_width]:
                if self._dialect.quoting == "none" and not self._options.quoting:
                    raise Malformed(0, "The quotes hold rows together.")
                self._short_rows += len(short)
                self._short.append(self._where(part, short[0]))
            where = partial(self._where_kept, part, block, kept)
            for column, values in zip(self._columns, _kept(cells, kept), strict=True):
                column.see(values, where)
            yield kept.true_count

    def settle(self, detected: Detected) -> None:
        if not (self._options.quoting or self._parts[0].is_from_spark):
            self._doubts.ask(self._dialect.quoting)
        encodings = dict.fromkeys(text.encoding for text in self._texts.values())
        detected += [("Encoding", ", ".join(encodings)), *self._found]
        if self._short:
            short = f"{self._short_rows:,}, from {self._short[0]}; filled with nulls"
            detected.append(("Short rows", short))
        if self._empty_rows:
            detected.append(("Empty rows", f"{self._empty_rows:,}, skipped"))
        _name(self._columns, self._parts[0].is_from_spark, detected)
        settle(self._columns, self._options, detected, self._dialect.delimiter)

    def tables(self, part: Part) -> Iterator[pa.Table]:
        for _, cells, _, kept in self._blocks(part, []):
            pairs = zip(self._columns, _kept(cells, kept), strict=True)
            yield pa.table({c.name: c.convert(values) for c, values in pairs if c.name})

    def _text(self, part: Part) -> Text:
        if part not in self._texts:
            self._texts[part] = Text(part, self._options.encoding)
        return self._texts[part]

    def _blocks(
        self, part: Part, found: Detected
    ) -> Iterator[tuple[Block, pa.RecordBatch, list[Row], pa.Array]]:
        """Each block, its cells, its short rows, and which of its rows are data."""
        header = self._header
        awaited = bool(header.filled)
        first_line = header.line if awaited else header.line + 1
        ends = self._ends.setdefault(part, {})
        for block, is_last in read_blocks(self._text(part), self._dialect, first_line, ends):
            cells, short = block.cells(len(header.cells))
            # A program writes no row for the sake of layout.
            kept = _filled(cells, keep_all=part.is_from_spark)
            self._empty_rows += kept.false_count
            start, stop = int(awaited and len(kept) > 0), len(kept)
            if start:
                awaited = False
                self._check_header([cell[0].as_py() or "" for cell in cells.columns])
            if is_last and self._options.totals != "keep" and not part.is_from_spark:
                where = partial(self._where_kept, part, block, pa.repeat(True, len(kept)))
                stop = self._end_of_data(cells, kept, start, where, found)
            cut = [pa.repeat(False, count) for count in (start, len(kept) - stop)]
            yield block, cells, short, pa.concat_arrays([cut[0], kept[start:stop], cut[1]])

    def _check_header(self, cells: list[str]) -> None:
        if list(map(str.strip, cells)) != list(map(str.strip, self._header.cells)):
            raise DatasetError(
                "invalid",
                f"The header ({Row(0, cells)}) differs from that of {self._parts[0].path.name} "
                f"({self._header}). If the files have none, choose the header line 0.",
            )

    def _end_of_data(
        self,
        cells: pa.RecordBatch,
        kept: pa.Array,
        start: int,
        where: Callable[[int], str],
        found: Detected,
    ) -> int:
        """Kept unnoticed, a last row of totals would double every sum. Notes may follow it."""
        end, totals = len(kept), None
        indices = [i for i in pc.indices_nonzero(kept)[-_FOOTER_ROWS:].to_pylist() if i >= start]
        for index in reversed(indices):
            row = Row(0, [column[index].as_py() or "" for column in cells.columns])
            if row.filled and _TOTAL.fullmatch(row.cells[min(row.filled)].strip()):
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
        return end

    def _where(self, part: Part, row: Row) -> str:
        return f"line {row.line}" + (f" of {part.path.name}" if len(self._parts) > 1 else "")

    def _where_kept(self, part: Part, block: Block, kept: pa.Array, index: int) -> str:
        return self._where(part, block.row(pc.indices_nonzero(kept)[index].as_py()))


def _kept(cells: pa.RecordBatch, kept: pa.Array) -> list[pa.Array]:
    return list((cells.filter(kept) if kept.false_count else cells).columns)


def _filled(cells: pa.RecordBatch, keep_all: bool) -> pa.Array:
    filled = pa.repeat(keep_all, cells.num_rows)
    for column in cells.columns:
        if filled.false_count:
            filled = pc.or_(filled, pc.invert(pc.utf8_is_space(column).fill_null(True)))
    return filled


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
