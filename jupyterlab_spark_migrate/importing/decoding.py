"""Bytes in any encoding to UTF-8, a piece at a time."""

import codecs
import re
from collections.abc import Iterator
from itertools import chain, pairwise

from charset_normalizer import from_bytes

from ..errors import DatasetError
from .code_pages import Western, question
from .parts import Part

# UTF-32's little-endian mark starts with UTF-16's.
_MARKS: dict[str, tuple[bytes, ...]] = {
    "UTF-8": (codecs.BOM_UTF8,),
    "UTF-32": (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE),
    "UTF-16": (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE),
}
_END_OF_FILE = b"\x1a"  # Ctrl-Z, with which MS-DOS programs and `copy` end a file.
_START = 1_000_000


class Text:
    """A file's text. Its first bytes beyond ASCII settle an encoding that nothing declares."""

    def __init__(self, part: Part, given: str | None) -> None:
        self._part, self._given = part, given
        self.encoding = ""
        """To show. It is empty for as long as there is only ASCII."""

    def start(self) -> bytes:
        data = b""
        for piece in self:
            if len(data := data + piece) >= _START:
                break
        return data[:_START]

    def __iter__(self) -> Iterator[bytes]:
        """No piece is empty, but one may end inside a character."""
        start = self._part.start()
        declared = self._given or _declared(start, self._part.path.name)
        encoding, passed, western = declared, 0, None
        decoder = codecs.getincrementaldecoder(encoding or "UTF-8")()
        for data, following in pairwise(chain(self._part.chunks(), [b"", b""])):
            if not encoding and not data.isascii():
                is_utf8 = not (data + following).decode("UTF-8", "ignore").isascii()
                encoding, western = ("UTF-8", None) if is_utf8 else ("Windows-1252", Western())
                decoder = codecs.getincrementaldecoder(encoding)()
            self.encoding = (encoding or "") + " (assumed: it is not UTF-8)" * bool(western)
            try:
                text = decoder.decode(data, final=not data)
                piece = data if encoding in (None, "UTF-8") else text.encode()
            except UnicodeError as error:
                at = getattr(error, "start", 0)
                line = self._line_at(passed + at)
                if not declared:
                    raise question(data, at, line) from None
                raise DatasetError("invalid", f"Line {line} is not valid {declared}.") from None
            if western and (doubt := western.doubt(text)) is not None:
                raise question(data, doubt, self._line_at(passed + doubt))
            if "\0" in text:
                line = self._line_at(passed) + text.count("\n", 0, text.index("\0"))
                raise DatasetError(
                    "invalid", f"Line {line} holds a NUL character: the file is damaged."
                )
            if not following and piece[-2:].lstrip(b"\r\n") == _END_OF_FILE:
                piece = piece[:-1]
            if piece := piece if passed else piece.removeprefix(codecs.BOM_UTF8):
                yield piece
            passed += len(data)

    def _line_at(self, offset: int) -> int:
        line = 1
        for data in self._part.chunks():
            line += data.count(b"\n", 0, offset)
            if (offset := offset - len(data)) <= 0:
                break
        return line


def count_lines(data: bytes) -> int:
    return data.count(b"\n") + (data.count(b"\r") - data.count(b"\r\n") if b"\r" in data else 0)


def _declared(start: bytes, file: str) -> str | None:
    if marked := next((name for name, marks in _MARKS.items() if start.startswith(marks)), None):
        return marked
    # Without a mark, UTF-16 shows in the zero half of each ASCII character.
    for offset, encoding in enumerate(["UTF-16-BE", "UTF-16-LE"]):
        if start[offset::2].count(0) > max(len(start) / 8, 4 * start[1 - offset :: 2].count(0)):
            return encoding
    # Hive separates its values with control characters, but never with NUL.
    has_controls = len(re.findall(rb"[\0-\x08\x0e-\x19]", start)) > 1
    if has_controls and (b"\0" in start or from_bytes(start).best() is None):
        raise DatasetError("invalid", f"{file} is a binary file, not CSV, JSON or Parquet.")
    return None
