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
    types = {field.name: field.type for field in arrow_schema(xdm or {})}
    nested = {name for name, kind in types.items() if pa.types.is_nested(kind)}
    table = identifier(dataset.table)
    with closing(QueryService(dataset.client)) as service:
        if service.count(table) > ROW_CAP:
            return None
        # Not LIMIT 0, which one of Adobe's pages says lifts the limit.
        names = service.whole_result(f"SELECT * FROM {table} WHERE 1 = 0").columns
        # A struct would arrive as text without its fields' names.
        selected = (f"to_json({identifier(n)})" if n in nested else identifier(n) for n in names)
        rows = service.whole_result(f"SELECT {', '.join(selected)} FROM {table}").rows
    return pa.table(
        {
            name: _column(name, [row[index] for row in rows], types.get(name))
            for index, name in enumerate(names)
        }
    )


def _column(name: str, values: list[Any], kind: pa.DataType | None) -> pa.Array:
    try:
        if kind is None:
            array = pa.array(values)
            return array.cast(plain_type(array.type))
        return pa.array([_value(value, kind) for value in values], kind)
    except (pa.ArrowException, AttributeError, TypeError, ValueError) as error:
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
        return {field.name: _value(value.get(field.name), field.type) for field in kind}
    if pa.types.is_map(kind):
        return [(key, _value(item, kind.item_type)) for key, item in value.items()]
    if pa.types.is_list(kind):
        return [_value(item, kind.value_type) for item in value]
    if pa.types.is_temporal(kind):
        moment = isoparse(value) if isinstance(value, str) else value
        return moment.date() if pa.types.is_date(kind) and isinstance(moment, datetime) else moment
    return float(value) if pa.types.is_floating(kind) else value
