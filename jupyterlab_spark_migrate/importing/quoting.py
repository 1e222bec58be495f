"""A file can be well-formed in two quotings, and hold other values or rows in each."""

import re
from dataclasses import replace

from .blocks import Block
from .options import QUOTINGS, ambiguous
from .words import holds


class QuotingDoubts:
    def __init__(self) -> None:
        self._doubts: dict[str, tuple[str, str] | None] = {}
        """The rival quoting and the reason for each kind of doubt, or None once it is ruled out."""
        self._has_quoted = self._has_bare_quote = False

    def see(self, block: Block, rows: int) -> None:
        data, dialect = block.data, block.dialect
        if dialect.quoting == "none" or b'"' not in data:
            return
        if dialect.quoting == "double" and b"\\" in data and self._doubts.get("escapes", True):
            rival = replace(dialect, quoting="backslash")
            if not holds(data, f"{rival.grammar()[0]}$"):
                self._doubts["escapes"] = None
            elif "escapes" not in self._doubts and rival.standardised(data) != data:
                reason = "A backslash inside quotes may be Spark's escape, or text"
                self._doubts["escapes"] = "backslash", reason
        if block.lines > rows and self._doubts.get("joins", True):
            self._see_joined_lines(block)
        if dialect.delimiter == "\t" and not dialect.padded:
            # A program that quotes values would also quote those that hold a quote.
            self._has_quoted |= holds(data, r'(^|[\t\r\n])"')
            self._has_bare_quote |= not holds(data, dialect.grammar(bare='"')[0] + "$")
            if self._has_quoted and self._has_bare_quote:
                self._doubts["bare"] = "none", "Some quotes enclose a value, and others do not"

    def _see_joined_lines(self, block: Block) -> None:
        delimiter = block.dialect.delimiter
        for row in block.rows():
            lines = re.split("\r\n?|\n", delimiter.join(row.cells))
            if any(line.count(delimiter) < len(row.cells) - 1 for line in lines):
                self._doubts["joins"] = None
                return
            if len(lines) > 1:
                reason = f"A quote on line {row.line} joins {len(lines)} lines that look like rows"
                self._doubts.setdefault("joins", ("none", reason))

    def ask(self, quoting: str) -> None:
        if doubts := dict(filter(None, self._doubts.values())):
            raise ambiguous(
                f"{next(iter(doubts.values()))}. Choose how the file uses quotes.",
                "quoting",
                {name: f"Q{QUOTINGS[name][1:]}" for name in (quoting, *doubts)},
            )
