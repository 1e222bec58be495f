"""Arrow types as Spark knows them."""

import re
from collections.abc import Callable, Mapping

import pyarrow as pa

from ..errors import DatasetError
from ..source import Field

TIMESTAMP = pa.timestamp("us", "UTC")
TIMESTAMP_NTZ = pa.timestamp("us")
VARIANT = pa.struct(pa.field(name, pa.binary(), nullable=False) for name in ("value", "metadata"))

_TYPE_OF_NAME = {
    "string": pa.string(),
    "boolean": pa.bool_(),
    "tinyint": pa.int8(),
    "smallint": pa.int16(),
    "int": pa.int32(),
    "bigint": pa.int64(),
    "float": pa.float32(),
    "double": pa.float64(),
    "date": pa.date32(),
    "timestamp": TIMESTAMP,
    "timestamp_ntz": TIMESTAMP_NTZ,
    "binary": pa.binary(),
}
_NAME_OF_TYPE = {kind: name for name, kind in _TYPE_OF_NAME.items()}

_SPARK_EQUIVALENT = {
    "large_string": pa.string(),
    "string_view": pa.string(),
    "large_binary": pa.binary(),
    "binary_view": pa.binary(),
    "uint8": pa.int16(),
    "uint16": pa.int32(),
    "uint32": pa.int64(),
    "uint64": pa.decimal128(20),
    "halffloat": pa.float32(),
    "date64[ms]": pa.date32(),
    "null": pa.string(),
}


def is_array(kind: pa.DataType) -> bool:
    return not pa.types.is_map(kind) and isinstance(
        kind, pa.ListType | pa.LargeListType | pa.FixedSizeListType
    )


def map_leaves(kind: pa.DataType, change: Callable[[pa.DataType], pa.DataType]) -> pa.DataType:
    """`kind` with every type that is not a container changed, and every field nullable."""
    if kind == VARIANT:
        return kind  # Spark refuses one whose parts are nullable.
    if pa.types.is_struct(kind):
        return pa.struct([(field.name, map_leaves(field.type, change)) for field in kind])
    if pa.types.is_map(kind):
        return pa.map_(map_leaves(kind.key_type, change), map_leaves(kind.item_type, change))
    if is_array(kind):
        return pa.list_(map_leaves(kind.value_type, change))
    return change(kind)


def plain_type(kind: pa.DataType) -> pa.DataType:
    """The type that Spark has for the same values, where it has one."""

    def plain_leaf(leaf: pa.DataType) -> pa.DataType:
        if pa.types.is_dictionary(leaf):
            return plain_type(leaf.value_type)
        if pa.types.is_timestamp(leaf):
            return TIMESTAMP if leaf.tz else TIMESTAMP_NTZ
        if pa.types.is_fixed_size_binary(leaf):
            return pa.binary()
        return _SPARK_EQUIVALENT.get(str(leaf), leaf)

    return map_leaves(kind, plain_leaf)


def plain_field(field: pa.Field) -> pa.Field:
    return pa.field(field.name, plain_type(field.type), metadata=field.metadata)


def storable_schema(schema: pa.Schema) -> pa.Schema:
    """The schema for a new dataset of these columns. It refuses what Spark could not read."""
    if not schema.names:
        raise DatasetError("invalid", "There are no columns.")
    plain = pa.schema(map(plain_field, schema))
    _check_storable(pa.struct(list(plain)), "")
    return plain


def _check_storable(kind: pa.DataType, path: str) -> None:
    if pa.types.is_struct(kind) and kind.num_fields > 0:
        seen = set()
        for field in kind:
            name = f"{path}.{field.name}" if path else field.name
            if field.name.lower() in seen:
                raise DatasetError(
                    "invalid", f"Two columns are named {name!r} (Spark ignores case). Rename one."
                )
            seen.add(field.name.lower())
            _check_storable(field.type, name)
    elif pa.types.is_map(kind):
        _check_storable(kind.item_type, path)
    elif is_array(kind):
        _check_storable(kind.value_type, path)
    elif kind not in _NAME_OF_TYPE and not pa.types.is_decimal128(kind):
        raise DatasetError(
            "invalid",
            f"Column {path!r} is of type {kind}, which a dataset cannot hold. "
            "Convert it to text or a number.",
        )


def type_name(kind: pa.DataType, path: str = "", names: Mapping[str, str] = {}) -> str:
    """`names` gives, by path, the types that only Spark knows."""
    kind = plain_type(kind)
    if is_array(kind):
        return f"array<{type_name(kind.value_type, path, names)}>"
    if path in names:
        return names[path]
    if pa.types.is_struct(kind):
        return "struct"
    if pa.types.is_map(kind):
        keys = type_name(kind.key_type, f"{path}.key", names)
        return f"map<{keys},{type_name(kind.item_type, f'{path}.value', names)}>"
    if pa.types.is_decimal(kind):
        return f"decimal({kind.precision},{kind.scale})"
    return _NAME_OF_TYPE.get(kind, str(kind))


def parse_type(name: str) -> pa.DataType:
    word = name.replace(" ", "").lower()
    if word in _TYPE_OF_NAME:
        return _TYPE_OF_NAME[word]
    if decimal := re.fullmatch(r"decimal\((\d+),(\d+)\)", word):
        precision, scale = map(int, decimal.groups())
        if max(scale, 1) <= precision <= 38:
            return pa.decimal128(precision, scale)
    raise DatasetError(
        "invalid",
        f"{name!r} is not a type. Use {', '.join(_TYPE_OF_NAME)} or decimal(p,s) with p up to 38.",
    )


def field_tree(
    fields: pa.Schema | pa.StructType, names: Mapping[str, str] = {}, prefix: str = ""
) -> list[Field]:
    return [
        Field(
            name=field.name,
            type=type_name(field.type, prefix + field.name, names),
            children=_children(field.type, prefix + field.name, names),
        )
        for field in fields
    ]


def _children(kind: pa.DataType, path: str, names: Mapping[str, str]) -> list[Field]:
    if path in names:
        return []
    if pa.types.is_map(kind):
        return _children(kind.item_type, f"{path}.value", names)
    if is_array(kind):
        return _children(kind.value_type, path, names)
    return field_tree(kind, names, f"{path}.") if pa.types.is_struct(kind) else []
