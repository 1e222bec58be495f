"""JSON text to records. Python parses it, as Arrow and DuckDB would round a long number."""

import codecs
import json
import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

from ..errors import DatasetError

Record = dict[str, Any]

_NO_OBJECT = (
    'is not a JSON object, so its values have no names. In pandas, save with orient="records"'
)
_GAP = {False: re.compile(r"\s*"), True: re.compile(r"[\s,]*")}
_HALF_A_CHARACTER = re.compile(r"\\u[dD][89a-fA-F]")


class Number(str):
    """A number as the file spells it."""

    __slots__ = ()


def dump(value: object) -> str:
    if isinstance(value, dict):
        return "{" + ",".join(f"{dump(key)}:{dump(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ",".join(map(dump, value)) + "]"
    return value if isinstance(value, Number) else json.dumps(value, ensure_ascii=False)


def _object(pairs: list[tuple[str, Any]]) -> Record:
    record = dict(pairs)
    if len(record) < len(pairs):
        keys = [key for key, _ in pairs]
        raise ValueError(f"has the key {max(keys, key=keys.count)!r} twice")
    return record


def read_records(pieces: Iterable[bytes]) -> Iterator[tuple[list[Record], list[int]]]:
    """Records and their lines. Also reads records that span lines, and arrays of records."""
    decode = json.JSONDecoder(
        parse_float=Number, parse_int=Number, parse_constant=Number, object_pairs_hook=_object
    ).raw_decode
    text, line, in_array, wanted = "", 1, False, 0
    for piece in chain(codecs.iterdecode(pieces, "UTF-8"), [None]):
        text += piece or ""
        if piece is not None and len(text) < wanted:
            continue
        records, lines, at, counted = [], [], 0, 0
        may_hold_halves = _HALF_A_CHARACTER.search(text)
        try:
            while (gap := _GAP[in_array].match(text, at)) and (at := gap.end()) < len(text):
                if text[at] == "[]"[in_array]:
                    in_array, at = not in_array, at + 1
                    continue
                line, counted = line + text.count("\n", counted, at), at
                record, end = decode(text, at)
                if not isinstance(record, dict):
                    raise ValueError(_NO_OBJECT)
                if may_hold_halves and _HALF_A_CHARACTER.search(text, at, end):
                    dump(record).encode()
                records.append(record)
                lines.append(line)
                at = end
        except json.JSONDecodeError as error:
            is_cut = error.pos > len(text) - 16 or error.msg.startswith("Unterminated")
            if piece is None or not is_cut:
                line += text.count("\n", counted, error.pos)
                raise DatasetError(
                    "invalid", f"Line {line} is not valid JSON: {error.msg}."
                ) from None
        except (RecursionError, ValueError) as error:
            causes = {RecursionError: "is too deep", UnicodeEncodeError: "is not valid Unicode"}
            raise DatasetError(
                "invalid", f"Line {line} {causes.get(type(error), error)}."
            ) from None
        line, text = line + text.count("\n", counted, at), text[at:]
        # A huge record is not parsed anew for each piece.
        wanted = 2 * len(text)
        if records:
            yield records, lines
    if in_array:
        raise DatasetError("invalid", f"The file is cut short: line {line} does not close its [.")
