"""Lets Python judge a million values by their few shapes."""

from collections.abc import Callable

import pyarrow as pa
import pyarrow.compute as pc

_NINES = bytes.maketrans(b"012345678", b"999999999")


class Words:
    """Values of text, and their distinct shapes. That of 12.50 is 99.99."""

    def __init__(self, array: pa.Array) -> None:
        *layout, data = array.buffers()
        buffers = [*layout, pa.py_buffer(data.to_pybytes().translate(_NINES))]
        shapes = pa.Array.from_buffers(array.type, len(array), buffers, offset=array.offset)
        self.array, self._encoded = array, shapes.dictionary_encode()
        self.shapes: list[str] = self._encoded.dictionary.to_pylist()

    def map(self, judge: Callable[[str], object], kind: pa.DataType) -> pa.Array:
        return pa.array(map(judge, self.shapes), kind).take(self._encoded.indices)

    def having(self, test: Callable[[str], object]) -> pa.Array:
        """The values whose shapes pass."""
        if not any(map(test, self.shapes)):
            return pa.array([], pa.string())
        return self.array.filter(self.map(lambda shape: bool(test(shape)), pa.bool_()))


def first(words: pa.Array, chosen: pa.Array | None = None) -> str | None:
    found = words if chosen is None else words.filter(chosen)
    return found[0].as_py() if len(found) else None


def holds(text: bytes, pattern: str) -> bool:
    """Searches UTF-8 with Arrow's RE2, which is faster than Python's re."""
    return bool(pc.match_substring_regex(pa.scalar(text, pa.string()), pattern).as_py())
