"""A whole dataset through Query Service, with the types of its schema."""

import json
from contextlib import closing
from datetime import datetime
from typing import Any

import pyarrow as pa
from dateutil.parser import isoparse

from ..errors import DatasetError, first_line
from ..quoting import identifier
from ..tables.types import plain_type
from .datasets import AdobeDataset
from .query import ROW_CAP, QueryService
from .xdm import arrow_schema


def read_interactively(dataset: AdobeDataset) -> pa.Table | None:
    """None when Query Service cannot give all of it."""
    if dataset.table is None:
        return None
    xdm = dataset.xdm_schema()
    schema = arrow_schema(xdm or {})
    table = identifier(dataset.table)
    with closing(QueryService(dataset.client)) as service:
        if (count := service.count(table)) > ROW_CAP:
            return None
        # Not LIMIT 0, which one of Adobe's pages says lifts the limit.
        names = service.whole_result(f"SELECT * FROM {table} WHERE 1 = 0").columns
        fields = {name: _field(schema, name) for name in names}
        # A struct would arrive as text without its fields' names.
        selected = (
            f"to_json({identifier(name)})"
            if field and pa.types.is_nested(field.type)
            else identifier(name)
            for name, field in fields.items()
        )
        rows = service.whole_result(f"SELECT {', '.join(selected)} FROM {table}").rows
    if len(rows) < count or len(fields) < len(names):
        return None
    return pa.table(
        {
            field.name if field else name: _column(
                name, [r[at] for r in rows], field and field.type
            )
            for at, (name, field) in enumerate(fields.items())
        }
    )


def _field(fields: pa.Schema | pa.StructType, name: str) -> pa.Field | None:
    """Query Service may give a name in lower case."""
    matches = [field for field in fields if field.name.lower() == name.lower()]
    if len(matches) > 1 and len(matches := [f for f in matches if f.name == name]) != 1:
        raise DatasetError(
            "upstream", f"Several of the schema's fields could be {name!r}. Use --mode batch."
        )
    return matches[0] if matches else None


def _column(name: str, values: list[Any], kind: pa.DataType | None) -> pa.Array:
    try:
        if kind is None:
            array = pa.array(values)
            return array.cast(plain_type(array.type))
        return pa.array([_value(value, kind) for value in values], kind)
    except (pa.ArrowException, ArithmeticError, AttributeError, TypeError, ValueError) as error:
        raise DatasetError(
            "upstream",
            f"Column {name!r} does not match its schema ({first_line(error)}). Use --mode batch.",
        ) from error


def _value(value: Any, kind: pa.DataType) -> Any:
    if isinstance(value, str) and pa.types.is_nested(kind):
        value = json.loads(value)
    if value is None:
        return None
    if pa.types.is_struct(kind):
        fields = {name: _field(kind, name) for name, item in value.items() if item is not None}
        if unknown := [name for name, field in fields.items() if field is None]:
            raise ValueError(f"it has no field {unknown[0]!r}")
        return {f.name: _value(value[name], f.type) for name, f in fields.items() if f}
    if pa.types.is_map(kind):
        return [(key, _value(item, kind.item_type)) for key, item in value.items()]
    if pa.types.is_list(kind):
        return [_value(item, kind.value_type) for item in value]
    if pa.types.is_temporal(kind):
        moment = isoparse(value) if isinstance(value, str) else value
        return moment.date() if pa.types.is_date(kind) and isinstance(moment, datetime) else moment
    if pa.types.is_integer(kind) and value != int(value):  # Arrow would cut it.
        raise ValueError(f"{value!r} is not an integer")
    return float(value) if pa.types.is_floating(kind) else value
