"""Schemas of the Schema Registry as Arrow schemas."""

from typing import Any

import pyarrow as pa

from ..tables.types import TIMESTAMP
from .client import Client, segment

EVENT_CLASS = "https://ns.adobe.com/xdm/context/experienceevent"

_RESOLVED = "application/vnd.adobe.xed-full+json; version=1"
_TYPES = {
    "string": pa.string(),
    "number": pa.float64(),
    "integer": pa.int64(),
    "long": pa.int64(),
    "int": pa.int32(),
    "short": pa.int16(),
    "byte": pa.int8(),
    "boolean": pa.bool_(),
    "date": pa.date32(),
    "date-time": TIMESTAMP,
}


def fetch_schema(client: Client, schema_id: str) -> dict[str, Any]:
    is_adobes = schema_id.startswith(("_xdm.", "https://ns.adobe.com/xdm/"))
    container = "global" if is_adobes else "tenant"
    return client.get(f"/schemaregistry/{container}/schemas/{segment(schema_id)}", _RESOLVED)


def is_event(schema: dict[str, Any]) -> bool:
    return EVENT_CLASS in (schema.get("meta:class"), *schema.get("meta:extends", []))


def arrow_schema(schema: dict[str, Any]) -> pa.Schema:
    return pa.schema(_fields(schema))


def _fields(node: dict[str, Any]) -> list[tuple[str, pa.DataType]]:
    return [(name, _type(child)) for name, child in node.get("properties", {}).items()]


def _type(node: dict[str, Any]) -> pa.DataType:
    kind = node.get("meta:xdmType") or node.get("type")
    if kind == "map":
        values = node.get("additionalProperties")
        return pa.map_(pa.string(), _type(values if isinstance(values, dict) else {}))
    if kind == "array":
        return pa.list_(_type(node.get("items", {})))
    if kind == "object" or "properties" in node:
        return pa.struct(_fields(node))
    if "meta:xdmType" not in node and node.get("format") in ("date", "date-time"):
        kind = node["format"]
    return _TYPES.get(str(kind), pa.string())
