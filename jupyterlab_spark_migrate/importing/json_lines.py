"""JSON files to tables."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from itertools import accumulate, chain
from typing import Any

import pyarrow as pa

from ..errors import DatasetError
from .dates import Dates
from .decoding import Text
from .frames import rows_of_frame
from .numbers import Numbers
from .options import Detected, Options
from .parts import Part
from .records import Number, Record, dump, read_records
from .words import Words

Place = tuple[str | None, ...]
"""The keys that lead to some values. None stands for the items of an array."""

_MAX_DEPTH = 30
_MAX_FIELDS = 1000


class JsonReader:
    def __init__(self, texts: dict[Part, Text], options: Options) -> None:
        self._texts, self._options = texts, options
        self._columns: dict[str, _Values] = {}
        self._found: Detected = []

    def check(self, part: Part) -> Iterator[int]:
        for records, lines in self._records(part):
            for name, values in _by_key(records).items():
                if name not in self._columns:
                    self._columns[name] = _Values((name,), self._options.date_order != "text")
                self._columns[name].see(values, partial(_first_line, records, lines))
            yield len(records)

    def settle(self, detected: Detected) -> None:
        if not self._columns:
            raise DatasetError("invalid", "The file is empty.")
        detected += dict.fromkeys(self._found)
        for column in self._columns.values():
            column.settle(detected)

    def tables(self, part: Part) -> Iterator[pa.Table]:
        for records, _ in self._records(part):
            columns = self._columns.items()
            yield pa.table({n: column.array([r.get(n) for r in records]) for n, column in columns})

    def _records(self, part: Part) -> Iterator[tuple[list[Record], list[int]]]:
        batches = read_records(self._texts[part])
        records, lines = next(batches, ([], []))
        is_lines = part.is_from_spark or part.unpacked_name.suffix in (".jsonl", ".ndjson")
        if len(records) == 1 and not self._texts[part].start().lstrip().startswith(b"["):
            if more := next(batches, None):
                batches = chain([more], batches)
            else:
                records = rows_of_frame(records[0], self._options.orient, is_lines, self._found)
                lines *= len(records)
        return chain([(records, lines)], batches)


class _Values:
    """Those at one place in the records. What has no one type is kept as JSON text."""

    def __init__(self, place: Place, may_be_dates: bool = False) -> None:
        self._place = place
        self._mixed_from: int | None = None
        self._types: set[type] = set()
        self._inner: dict[str | None, _Values] = {}
        self._numbers = Numbers()
        self._dates = Dates() if may_be_dates else None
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
        elif self._types == {Number}:
            self._numbers.see(Words(pa.array(values, pa.string())), ".")
        elif self._types == {str} and self._dates:
            words = Words(pa.array(values, pa.string()))
            if is_iso := all(shape.startswith("9999-99-99") for shape in words.shapes):
                self._dates.see(words)
            self._dates = self._dates if is_iso and self._dates.orders else None

    def _problem(self) -> str | None:
        if self._mixed_from:
            return f"line {self._mixed_from} has a value of another type"
        if len(self._place) > _MAX_DEPTH or len(self._inner) > _MAX_FIELDS:
            return "it is too deep, or has too many keys"
        if len({str(key).lower() for key in self._inner}) < len(self._inner):
            return "only case tells some of its keys apart"
        if self._types == {Number} and not self._numbers.kind("."):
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
        elif self._types == {Number}:
            self._kind = self._numbers.kind(".")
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
        if self._types - {str, Number}:
            values = [v if v is None or isinstance(v, str) else dump(v) for v in values]
        words = pa.array(values, pa.string())
        is_date = pa.types.is_temporal(kind)
        return self._dates.read(words, "ymd") if self._dates and is_date else words.cast(kind)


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
