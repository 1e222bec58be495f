"""A column of text on its way to a type."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import pyarrow as pa
import pyarrow.compute as pc

_NO_VALUE = {"n/a", "#n/a", "na", "nan", "null", "none", "-", "#div/0!", "#value!", "#ref!"}


@dataclass
class Column:
    name: str
    cells: pa.ChunkedArray
    lines: list[int]

    @cached_property
    def _trimmed(self) -> pa.ChunkedArray:
        return pc.utf8_trim_whitespace(self.cells)

    @cached_property
    def words(self) -> list[str]:
        """The distinct values, trimmed, in the order of the file."""
        return [word for word in self._trimmed.unique().to_pylist() if word]

    @cached_property
    def values(self) -> list[str]:
        """The words, less those that stand for a missing number or date."""
        return [word for word in self.words if word.lower() not in _NO_VALUE]

    @property
    def null_words(self) -> list[str]:
        return [word for word in self.words if word.lower() in _NO_VALUE]

    def place(self, word: str) -> str:
        line = self.lines[pc.index(self._trimmed, word).as_py()]
        return f"{word[:40]!r} in column {self.name!r}, line {line}"

    def convert(self, parse: Callable[[str], object], kind: pa.DataType) -> pa.ChunkedArray:
        """Parses each distinct value once. Any other cell becomes null."""
        positions = pc.index_in(self._trimmed, pa.array(self.values, pa.string()))
        return pa.chunked_array([pa.array(map(parse, self.values), kind)], kind).take(positions)
