"""Bytes to text, a piece at a time."""

import codecs
import re
from collections.abc import Iterator
from itertools import chain, pairwise

from charset_normalizer import from_bytes

from ..errors import DatasetError
from .options import ambiguous
from .parts import Part

# UTF-32's little-endian mark starts with UTF-16's.
_MARKS = [
    (codecs.BOM_UTF8, "UTF-8"),
    (codecs.BOM_UTF32_LE, "UTF-32"),
    (codecs.BOM_UTF32_BE, "UTF-32"),
    (codecs.BOM_UTF16_LE, "UTF-16"),
    (codecs.BOM_UTF16_BE, "UTF-16"),
]
_CODE_PAGES = {
    "windows-1252": "Western European",
    "windows-1250": "Central European",
    "windows-1251": "Cyrillic",
    "windows-1253": "Greek",
    "windows-1254": "Turkish",
    "windows-1255": "Hebrew",
    "windows-1256": "Arabic",
    "windows-1257": "Baltic",
    "mac-roman": "Western European, from a Mac",
    "cp932": "Japanese",
    "cp949": "Korean",
    "gb18030": "Simplified Chinese",
    "cp950": "Traditional Chinese",
}
# Not Icelandic, whose letters are what Turkish looks like in Windows-1252.
_WESTERN_ALPHABETS = ["àâçéèêëîïôœùûü", "äöüßé", "áéíóúñü", "ãáâàçéêíóôõú", "æøåé", "åäöé", "ìò"]
_ONLY_WORDS = re.sub(rb"[^A-Za-z\x80-\xff]", b" ", bytes(range(256)))
_GARBLED = re.compile(
    r"[^\0-\x7f]{4}|^[À-ÿ]{2,}$|[£¥][a-zà-ÿ]|[a-zà-ÿ][¡-³¶\xb8-¿Ÿ‡\u02c6‰][a-zà-ÿ]|[a-ln-zà-ÿ][³¹]"
    r"|[a-z]{2}[ºª]|^[³º][a-z]|[a-z][À-Þ]|õ(?!e)|[ìò].|\ufffd"
)
_START = 1_000_000
_CONTROL = re.compile(rb"[\0-\x08\x0e-\x19]")


class Text:
    """A file's text. Its first bytes beyond ASCII settle an encoding that nothing declares."""

    def __init__(self, part: Part, encoding: str | None) -> None:
        self._part = part
        start = part.start()
        self._declared = self._encoding = encoding or _marked(start)
        if not self._declared and len(_CONTROL.findall(start)) > 1 and not _is_text(start):
            raise DatasetError(
                "invalid", f"{part.path.name} is a binary file, not CSV, JSON or Parquet."
            )
        try:
            "".encode(encoding or "UTF-8")
        except (LookupError, ValueError):
            raise DatasetError("invalid", f"{encoding!r} is not a known encoding.") from None

    @property
    def encoding(self) -> str:
        return (self._encoding or "UTF-8") + " (assumed: it is not UTF-8)" * self._is_assumed

    @property
    def _is_assumed(self) -> bool:
        return self._encoding == "Windows-1252" and not self._declared

    def start(self) -> str:
        text = ""
        for piece in self:
            if len(text := text + piece) >= _START:
                break
        return text[:_START]

    def __iter__(self) -> Iterator[str]:
        """No piece ends between CR and LF, and none is short unless it is the only one."""
        held, passed = "", 0
        decoder = codecs.getincrementaldecoder(self._encoding or "UTF-8")()
        for data, following in pairwise(chain(self._part.chunks(), [b"", b""])):
            if not self._encoding and not data.isascii():
                is_utf8 = not (data + following).decode("UTF-8", "ignore").isascii()
                self._encoding = "UTF-8" if is_utf8 else "Windows-1252"
                decoder = codecs.getincrementaldecoder(self._encoding)()
            if self._is_assumed and (word := _first_foreign_word(data)):
                raise _question(data, self._line_at(passed + data.index(word)), word)
            try:
                piece = decoder.decode(data, final=not data)
            except UnicodeError as error:
                line = self._line_at(passed + getattr(error, "start", 0))
                if not self._declared:
                    raise _question(data, line) from None
                raise DatasetError(
                    "invalid", f"Line {line} is not valid {self._declared}."
                ) from None
            if "\0" in piece:
                line = self._line_at(passed) + piece.count("\n", 0, piece.index("\0"))
                raise DatasetError(
                    "invalid", f"Line {line} holds a NUL character: the file is damaged."
                )
            if held and following and held[-1] != "\r":
                yield held
                held = ""
            held += piece if passed else piece.removeprefix("\ufeff")
            passed += len(data)
        yield held

    def _line_at(self, offset: int) -> int:
        line = 1
        for data in self._part.chunks():
            line += data.count(b"\n", 0, offset)
            if (offset := offset - len(data)) <= 0:
                break
        return line


def count_lines(text: str) -> int:
    return text.count("\n") + (text.count("\r") - text.count("\r\n") if "\r" in text else 0)


def _marked(start: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero half of each ASCII character.
    for offset, encoding in enumerate(["UTF-16-BE", "UTF-16-LE"]):
        if start[offset::2].count(0) > max(len(start) / 8, 4 * start[1 - offset :: 2].count(0)):
            return encoding
    return None


def _is_text(start: bytes) -> bool:
    """Hive separates its values with control characters, but never with NUL."""
    return start.startswith(b"PAR1") or (
        b"\0" not in start and from_bytes(start).best() is not None
    )


def _first_foreign_word(data: bytes) -> bytes | None:
    words = dict.fromkeys(data.translate(_ONLY_WORDS).split())
    return next((word for word in words if not word.isascii() and not _is_western(word)), None)


def _is_western(data: bytes) -> bool:
    """Whether a word reads as Windows-1252. In a few words, statistics cannot tell."""
    word = data.decode("Windows-1252", "replace")
    letters = {c for c in word.lower() if c.isalpha() and not c.isascii()} - set("µºª")
    is_utf8 = not data.decode("UTF-8", "ignore").isascii()
    in_one_language = any(letters <= set(alphabet) for alphabet in _WESTERN_ALPHABETS)
    return in_one_language and not is_utf8 and not _GARBLED.search(word)


def _question(data: bytes, line: int, word: bytes = b"") -> DatasetError:
    sample = b"\n".join([row for row in data.splitlines() if not row.isascii()][:200])
    matches = from_bytes(sample, cp_isolation=[codecs.lookup(page).name for page in _CODE_PAGES])
    likely = [codecs.lookup(name).name for match in matches for name in match.could_be_from_charset]
    ranked = [page for name in likely for page in _CODE_PAGES if codecs.lookup(page).name == name]
    return ambiguous(
        f"Line {line} is not UTF-8, and the file does not look like Windows-1252 either. "
        "Choose its encoding, or correct that line.",
        "encoding",
        {
            page: f"{_CODE_PAGES[page]}: {word.decode(page, 'replace')[:20]}".removesuffix(": ")
            for page in [*ranked, *_CODE_PAGES]
        },
    )
