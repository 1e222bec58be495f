"""JSON files to tables. Python parses them, as Arrow would round a long number."""

import json
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import accumulate, chain
from typing import Any

import pyarrow as pa

from ..errors import DatasetError
from . import dates, numbers
from .decoding import Text, count_lines
from .options import Detected, Options
from .parts import Part

Record = dict[str, Any]
Place = tuple[str | None, ...]
"""The keys that lead to some values. None stands for the items of an array."""

_MAX_DEPTH = 30
_MAX_FIELDS = 1000
_GAP = {False: re.compile(r"\s*"), True: re.compile(r"[\s,]*")}
_HALF_A_CHARACTER = re.compile(r"\\u[dD][89a-fA-F]")


class _Number(str):
    """A number as the file spells it."""

    __slots__ = ()


class JsonReader:
    def __init__(self, parts: list[Part], options: Options) -> None:
        self._options = options
        self._texts: dict[Part, Text] = {}
        self._columns: dict[str, _Values] = {}
        self._found: Detected = []
        self._may_be_a_frame = len(parts) == 1 and parts[0].unpacked_name.suffix == ".json"

    def check(self, part: Part) -> Iterator[int]:
        self._texts[part] = Text(part, self._options.encoding)
        for records, lines in self._records(part):
            for name, values in _by_key(records).items():
                if name not in self._columns:
                    self._columns[name] = _Values((name,), self._options.date_order != "text")
                self._columns[name].see(values, partial(_first_line, records, lines))
            yield len(records)

    def settle(self, detected: Detected) -> None:
        if not self._columns:
            raise DatasetError("invalid", "The file is empty.")
        encodings = dict.fromkeys(text.encoding for text in self._texts.values())
        detected += [("Encoding", ", ".join(encodings)), *self._found]
        for column in self._columns.values():
            column.settle(detected)

    def tables(self, part: Part) -> Iterator[pa.Table]:
        for records, _ in self._records(part):
            columns = self._columns.items()
            yield pa.table({n: column.array([r.get(n) for r in records]) for n, column in columns})

    def _records(self, part: Part) -> Iterator[tuple[list[Record], list[int]]]:
        batches = _read_records(self._texts[part])
        records, lines = next(batches, ([], []))
        if self._may_be_a_frame and len(records) == 1:
            if more := next(batches, None):
                batches = chain([more], batches)
            elif rows := _rows_of_frame(records[0]):
                self._found = [("Layout", "a pandas frame")]
                records, lines = rows, lines * len(rows)
        return chain([(records, lines)], batches)


class _Values:
    """Those at one place in the records. What has no one type is kept as JSON text."""

    def __init__(self, place: Place, may_be_dates: bool = False) -> None:
        self._place = place
        self._mixed_from: int | None = None
        self._types: set[type] = set()
        self._inner: dict[str | None, _Values] = {}
        self._numbers = numbers.Numbers()
        self._dates = dates.Dates() if may_be_dates else None
        self._kind = pa.string()

    def see(self, values: list[Any], first_line: Callable[[Place, type], int]) -> None:
        if not (values := [value for value in values if value is not None]):
            return
        usual = next(iter(self._types), type(values[0]))
        self._types.update(map(type, values))
        if len(self._types) > 1:
            self._mixed_from = self._mixed_from or first_line(self._place, usual)
        elif self._types <= {dict, list}:
            inner = _by_key(values) if usual is dict else {None: list(chain(*values))}
            for key, items in inner.items():
                if key not in self._inner:
                    if len(self._place) > _MAX_DEPTH or len(self._inner) > _MAX_FIELDS:
                        break
                    self._inner[key] = _Values((*self._place, key))
                self._inner[key].see(items, first_line)
        elif self._types == {_Number}:
            self._numbers.see(pa.array(values, pa.string()).unique())
        elif self._types == {str} and self._dates:
            words = pa.array(values, pa.string()).unique()
            if is_iso := numbers.all_match(words, r"^\d{4}-\d\d-\d\d"):
                self._dates.see(words)
            self._dates = self._dates if is_iso and self._dates.orders else None

    def _problem(self) -> str | None:
        if self._mixed_from:
            return f"line {self._mixed_from} has a value of another type"
        if len(self._place) > _MAX_DEPTH or len(self._inner) > _MAX_FIELDS:
            return "it is too deep, or has too many keys"
        if len({str(key).lower() for key in self._inner}) < len(self._inner):
            return "only case tells some of its keys apart"
        if self._types == {_Number} and not self._numbers.kind:
            return "a number would lose digits"
        return None

    def settle(self, detected: Detected) -> pa.DataType:
        if problem := self._problem():
            path = ".".join(key for key in self._place if key is not None)
            detected.append(("Kept as text", f"{path}, as {problem}"))
        elif self._types == {dict} and self._inner:
            fields = self._inner.items()
            self._kind = pa.struct([(k, v.settle(detected)) for k, v in fields])
        elif self._types == {list}:
            self._kind = pa.list_(self._inner[None].settle(detected))
        elif self._types == {_Number}:
            self._kind = self._numbers.kind
        elif self._types == {bool}:
            self._kind = pa.bool_()
        elif self._types == {str} and self._dates:
            self._kind = self._dates.kind
        return self._kind

    def array(self, values: list[Any]) -> pa.Array:
        kind = self._kind
        if pa.types.is_nested(kind):
            mask = pa.array([value is None for value in values], pa.bool_())
            if pa.types.is_struct(kind):
                fields = self._inner.items()
                arrays = [f.array([v.get(k) if v else None for v in values]) for k, f in fields]
                return pa.StructArray.from_arrays(arrays, fields=list(kind), mask=mask)
            offsets = pa.array(accumulate((len(v or ()) for v in values), initial=0), pa.int32())
            items = self._inner[None].array([item for value in values for item in value or ()])
            return pa.ListArray.from_arrays(offsets, items, mask=mask)
        if kind == pa.bool_():
            return pa.array(values, kind)
        if self._types - {str, _Number}:
            values = [v if v is None or isinstance(v, str) else _dump(v) for v in values]
        words = pa.array(values, pa.string())
        if self._dates and pa.types.is_temporal(kind):
            words = self._dates.to_iso(words, "ymd")
        return words.cast(kind)


def _by_key(records: list[Record]) -> dict[Any, list[Any]]:
    found = defaultdict(list)
    for record in records:
        for key, value in record.items():
            found[key].append(value)
    return found


def _first_line(records: list[Record], lines: list[int], place: Place, usual: type) -> int:
    """That of the first record with a value of another type at this place."""

    def differs(value: Any, keys: Place) -> bool:
        if value is None or not keys:
            return value is not None and type(value) is not usual
        items = value if keys[0] is None else [value.get(keys[0])]
        return any(differs(item, keys[1:]) for item in items)

    return next(line for record, line in zip(records, lines, strict=True) if differs(record, place))


def _dump(value: object) -> str:
    if isinstance(value, dict):
        return "{" + ",".join(f"{_dump(key)}:{_dump(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ",".join(map(_dump, value)) + "]"
    return value if isinstance(value, _Number) else json.dumps(value, ensure_ascii=False)


def _rows_of_frame(record: Record) -> list[Record] | None:
    """pandas' to_json() writes a frame as one object, by default a column at a time."""
    match record:
        case {"schema": {"fields": list()}, "data": [dict(), *_] as rows} if len(record) == 2:
            return rows if all(isinstance(row, dict) for row in rows) else None
    inner = list(record.values())
    if not inner or not all(isinstance(v, dict) and v.keys() == inner[0].keys() for v in inner):
        return None
    if all(map(str.isdecimal, inner[0])):
        record = {label: {name: record[name][label] for name in record} for label in inner[0]}
    elif not all(map(str.isdecimal, record)):
        return None
    if list(record) == list(map(str, range(len(record)))):
        return list(record.values())
    index = "index"
    while any(index in row for row in record.values()):
        index += "_"
    return [{index: label, **row} for label, row in record.items()]


def _object(pairs: list[tuple[str, Any]]) -> Record:
    record = dict(pairs)
    if len(record) < len(pairs):
        keys = [key for key, _ in pairs]
        raise ValueError(f"has the key {max(keys, key=keys.count)!r} twice")
    return record


def _read_records(pieces: Iterable[str]) -> Iterator[tuple[list[Record], list[int]]]:
    """Records and their lines. Also reads records that span lines, and arrays of records."""
    decode = json.JSONDecoder(
        parse_float=_Number, parse_int=_Number, parse_constant=_Number, object_pairs_hook=_object
    ).raw_decode
    text, line, in_array, wanted = "", 1, False, 0
    for piece in chain(pieces, [None]):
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
                line, counted = line + count_lines(text[counted:at]), at
                record, end = decode(text, at)
                if not isinstance(record, dict):
                    raise ValueError("is not a JSON object")
                if may_hold_halves and _HALF_A_CHARACTER.search(text, at, end):
                    _dump(record).encode()
                records.append(record)
                lines.append(line)
                at = end
        except json.JSONDecodeError as error:
            is_cut = error.pos > len(text) - 16 or error.msg.startswith("Unterminated")
            if piece is None or not is_cut:
                line += count_lines(text[counted : error.pos])
                raise DatasetError(
                    "invalid", f"Line {line} is not valid JSON: {error.msg}."
                ) from None
        except (RecursionError, ValueError) as error:
            causes = {RecursionError: "is too deep", UnicodeEncodeError: "is not valid Unicode"}
            raise DatasetError(
                "invalid", f"Line {line} {causes.get(type(error), error)}."
            ) from None
        line, text = line + count_lines(text[counted:at]), text[at:]
        # A huge record is not parsed anew for each piece.
        wanted = 2 * len(text)
        if records:
            yield records, lines
    if in_array:
        raise DatasetError("invalid", f"The file is cut short: line {line} does not close its [.")
