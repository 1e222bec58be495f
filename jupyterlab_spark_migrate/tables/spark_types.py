"""What Spark knows of a column, and Parquet does not.

To Parquet, an ML vector or a variant is a struct, and an interval is an integer. Spark tells them
apart by a description, as JSON, in each file's footer. In memory, every top-level field carries
its own part of that description.
"""

import json
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import pyarrow as pa

from ..errors import DatasetError
from .types import VARIANT, is_array, parse_type, plain_type, type_name

_FOOTER_KEY = b"org.apache.spark.sql.parquet.row.metadata"
_FIELD_KEY = b"spark"

_SQL_NAMES = {"byte": "tinyint", "short": "smallint", "integer": "int", "long": "bigint"}
_JSON_NAMES = {sql: name for name, sql in _SQL_NAMES.items()}


def from_description(description: dict[str, Any]) -> pa.Schema:
    """The columns as Spark stores them. Raises DatasetError for a type that it cannot store."""
    return pa.schema(
        _described(pa.field(field["name"], _stored_type(field["type"])), field)
        for field in description["fields"]
    )


def _described(field: pa.Field, description: dict[str, Any]) -> pa.Field:
    return field.with_metadata({_FIELD_KEY: json.dumps(description)})


def _stored_type(kind: Any) -> pa.DataType:
    match kind:
        case {"type": "struct"}:
            return pa.struct([(f["name"], _stored_type(f["type"])) for f in kind["fields"]])
        case {"type": "array"}:
            return pa.list_(_stored_type(kind["elementType"]))
        case {"type": "map"}:
            keys = _stored_type(_loosened(kind["keyType"]))
            return pa.map_(keys, _stored_type(kind["valueType"]))
        case {"type": "udt"}:
            return _stored_type(kind["sqlType"])
        case "void":
            return pa.null()
        case "variant":
            return VARIANT
    if kind.startswith("interval "):
        return pa.int32() if kind.endswith(("year", "month")) else pa.int64()
    if kind.startswith(("char", "varchar", "string")):
        return pa.string()
    try:
        return parse_type(_SQL_NAMES.get(kind, kind))
    except DatasetError:
        raise DatasetError(
            "invalid", f"A dataset cannot hold the type {kind}. Convert it to text or a number."
        ) from None


def to_description(schema: pa.Schema) -> dict[str, Any]:
    """Every value may be null, and a column without a type is text, as Parquet needs one."""
    fields = [_description_of(field) or _describe(field) for field in schema]
    return dict(_loosened({"type": "struct", "fields": fields}))


def _description_of(field: pa.Field) -> Any:
    return json.loads((field.metadata or {}).get(_FIELD_KEY, "null"))


def _describe(field: pa.Field) -> dict[str, Any]:
    return {"name": field.name, "type": _json_type(field.type), "metadata": {}}


def _json_type(kind: pa.DataType) -> Any:
    if pa.types.is_struct(kind):
        return {"type": "struct", "fields": [_describe(field) for field in kind]}
    if pa.types.is_map(kind):
        keys, values = _json_type(kind.key_type), _json_type(kind.item_type)
        return {"type": "map", "keyType": keys, "valueType": values}
    if is_array(kind):
        return {"type": "array", "elementType": _json_type(kind.value_type)}
    return _JSON_NAMES.get(type_name(kind), type_name(kind))


def _loosened(kind: Any) -> Any:
    match kind:
        case {"type": "struct"}:
            fields = [{**f, "type": _loosened(f["type"]), "nullable": True} for f in kind["fields"]]
            return {**kind, "fields": fields}
        case {"type": "array"}:
            return {**kind, "elementType": _loosened(kind["elementType"]), "containsNull": True}
        case {"type": "map"}:
            inner = {key: _loosened(kind[key]) for key in ("keyType", "valueType")}
            return {**kind, **inner, "valueContainsNull": True}
    return "string" if kind == "void" else kind


def from_footer(schema: pa.Schema, footer: dict[bytes, bytes]) -> pa.Schema:
    """`schema`, with what a file's footer says of its columns."""
    descriptions = {}
    # Other tools copy the footer to files whose columns they have changed.
    with suppress(DatasetError, ValueError, LookupError, TypeError, AttributeError):
        descriptions = {f.name: f for f in from_description(json.loads(footer[_FOOTER_KEY]))}
    return pa.schema(
        field.with_metadata(described.metadata)
        if (described := descriptions.get(field.name)) and described.type == plain_type(field.type)
        else field
        for field in schema
    )


def to_footer(schema: pa.Schema) -> pa.Schema:
    """The schema to write a file with."""
    if not any(map(_description_of, schema)):
        return schema
    footer = {_FOOTER_KEY: json.dumps(to_description(schema))}
    return pa.schema([field.remove_metadata() for field in schema], footer)


def spark_only_types(schema: pa.Schema) -> dict[str, str]:
    """Their names by path, such as `web.body`. A map's parts are `key` and `value`."""
    described = filter(None, map(_description_of, schema))
    return dict(pair for f in described for pair in _spark_only(f["type"], f["name"]))


def _spark_only(kind: Any, path: str) -> Iterator[tuple[str, str]]:
    match kind:
        case {"type": "struct"}:
            for field in kind["fields"]:
                yield from _spark_only(field["type"], f"{path}.{field['name']}")
        case {"type": "array"}:
            yield from _spark_only(kind["elementType"], path)
        case {"type": "map"}:
            yield from _spark_only(kind["keyType"], f"{path}.key")
            yield from _spark_only(kind["valueType"], f"{path}.value")
        case {"type": "udt"}:
            name = kind.get("class") or kind["pyClass"]
            short = name.rpartition(".")[2].removesuffix("UDT").lower()
            yield path, f"mllib {short}" if ".mllib." in name else short
        case str() if kind.startswith(("variant", "interval")):
            yield path, kind
