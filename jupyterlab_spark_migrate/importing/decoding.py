"""Bytes to text."""

import codecs
import re

from ..errors import DatasetError
from .options import Detected, ambiguous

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
    "mac-roman": "Western European, from a Mac",
    "cp932": "Japanese",
    "cp949": "Korean",
    "gb18030": "Simplified Chinese",
    "cp950": "Traditional Chinese",
}
# What another code page looks like when it is read as Windows-1252.
_GARBLED = re.compile("[^\0-\x7f]{4}|[£¥][à-ÿ]|[a-zà-ÿ][³¹¼¾¿Ÿ][a-zà-ÿ]|\ufffd")


def decode(data: bytes, encoding: str | None, detected: Detected) -> str:
    encoding = encoding or _marked(data)
    try:
        text = data.decode(encoding or "UTF-8")
    except LookupError:
        raise DatasetError("invalid", f"{encoding!r} is not a known encoding.") from None
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        if encoding:
            raise DatasetError("invalid", f"Line {line} is not valid {encoding}.") from None
        text, encoding = _decode_code_page(data, line), "Windows-1252 (assumed: it is not UTF-8)"
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise DatasetError(
            "invalid", f"Line {line} holds a NUL character: the file is damaged, or is not text."
        )
    detected.append(("Encoding", encoding or "UTF-8"))
    return text.removeprefix("\ufeff")


def _marked(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero half of each ASCII character.
    start = data[:1000]
    for offset, encoding in enumerate(["UTF-16-BE", "UTF-16-LE"]):
        if start[offset::2].count(0) > max(len(start) / 4, 4 * start[1 - offset :: 2].count(0)):
            return encoding
    return None


def _decode_code_page(data: bytes, line: int) -> str:
    text = data.decode("windows-1252", errors="replace")
    partly_utf8 = not data.decode("UTF-8", errors="ignore").isascii()
    if partly_utf8 or _GARBLED.search(text):
        raise ambiguous(
            f"Line {line} is not UTF-8, and the file does not look like Windows-1252 either. "
            "Choose its encoding, or correct that line.",
            "encoding",
            _CODE_PAGES,
        )
    return text
