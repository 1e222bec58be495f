"""Fits rows to a dataset's schema, or says which columns differ."""

import pyarrow as pa
import pyarrow.compute as pc

from ..errors import DatasetError, first_line
from .spark_types import spark_only_types
from .types import TIMESTAMP_NTZ, is_array, type_name


def fit(table: pa.Table, schema: pa.Schema, zone: str = "UTC") -> pa.Table:
    """`table` with the columns and types of `schema`. Times without a zone are taken in `zone`."""
    return _Fitter(table, schema, zone, sees_values=True).fitted()


def check_types(have: pa.Schema, schema: pa.Schema) -> None:
    """For rows that never pass through here: refuses any type whose values might be rounded."""
    _Fitter(have.empty_table(), schema, "UTC", sees_values=False).fitted()


class _Fitter:
    """Notes each difference and goes on, so that one message names them all."""

    def __init__(self, table: pa.Table, schema: pa.Schema, zone: str, sees_values: bool) -> None:
        self.table = table
        self.schema = schema
        self.given_names = spark_only_types(table.schema)
        self.wanted_names = spark_only_types(schema)
        self.zone = zone
        self.sees_values = sees_values
        self.differences: list[str] = []

    def fitted(self) -> pa.Table:
        table, schema = self.table, self.schema
        fitted = []
        batches = [batch for batch in table.to_batches() if batch.num_rows > 0]
        for batch in batches or [pa.RecordBatch.from_pylist([], table.schema)]:
            columns = self.fields(dict(zip(batch.schema.names, batch.columns, strict=True)), schema)
            if self.differences:
                raise DatasetError(
                    "invalid",
                    f"The rows do not fit the dataset's schema: {'; '.join(self.differences)}. "
                    "Nothing was written.",
                )
            fitted.append(pa.RecordBatch.from_arrays(columns, schema=schema))
        return pa.Table.from_batches(fitted, schema)

    def fields(
        self, arrays: dict[str, pa.Array], fields: pa.Schema | pa.StructType, prefix: str = ""
    ) -> list[pa.Array]:
        names = [field.name for field in fields]
        self.differences += [f"{prefix + n!r} is missing" for n in names if n not in arrays]
        self.differences += [
            f"{prefix + n!r} is not in the dataset" for n in arrays if n not in names
        ]
        length = max(map(len, arrays.values()), default=0)
        return [
            self.array(arrays.get(field.name, pa.nulls(length)), field.type, prefix + field.name)
            for field in fields
        ]

    def array(self, array: pa.Array, kind: pa.DataType, path: str) -> pa.Array:
        if pa.types.is_dictionary(array.type):
            array = array.dictionary_decode()
        have = array.type
        if have == kind and self.given_names == self.wanted_names:
            return array
        # A column without values, or the items of empty arrays, may have come with any type.
        if pa.types.is_null(have) or (self.table.num_rows > 0 and array.null_count == len(array)):
            return _nulls(len(array), kind)
        given = type_name(have, path, self.given_names)
        wanted = type_name(kind, path, self.wanted_names)
        difference = f"{path!r} is {given}, not {wanted}"
        # Version 0.1.0 stored vectors and variants as structs, and those datasets take more.
        is_spark_only = path in self.given_names or path in self.wanted_names
        if is_spark_only and not is_array(have) and wanted not in (given, "struct"):
            self.differences.append(difference)
            return pa.nulls(len(array), kind)
        if have == kind and (is_spark_only or not pa.types.is_nested(kind)) and not is_array(kind):
            return array
        if pa.types.is_struct(have) and pa.types.is_struct(kind):
            children = dict(zip([field.name for field in have], array.flatten(), strict=True))
            fitted = self.fields(children, kind, f"{path}.")
            return pa.StructArray.from_arrays(fitted, fields=list(kind), mask=array.is_null())
        if is_array(have) and is_array(kind):
            return self._list(array, kind, path)
        if pa.types.is_map(kind) and (
            pa.types.is_map(have) or (pa.types.is_struct(have) and kind.key_type == pa.string())
        ):
            return self._map(array, kind, path)

        if _family(have) == _family(kind) and (self.sees_values or not _may_round(have, kind)):
            try:
                return self._convert(array, kind)
            except pa.ArrowException as error:
                if given == wanted:
                    difference = f"{path!r} is too precise for {wanted}"
                difference += f" ({first_line(error)})"
        self.differences.append(difference)
        return pa.nulls(len(array), kind)

    def _list(self, array: pa.Array, kind: pa.ListType, path: str) -> pa.Array:
        lengths = pc.list_value_length(array).fill_null(0).cast(pa.int32())
        offsets = pa.concat_arrays([pa.array([0], pa.int32()), pc.cumulative_sum(lengths)])
        values = self.array(array.flatten(), kind.value_type, path)
        return pa.ListArray.from_arrays(offsets, values, type=kind, mask=array.is_null())

    def _map(self, array: pa.Array, kind: pa.MapType, path: str) -> pa.Array:
        def entries(of: pa.MapType) -> pa.ListType:
            return pa.list_(pa.struct([of.key_field, of.item_field]))

        if pa.types.is_struct(array.type):
            # The fields that have a value become the entries.
            fields = pa.struct([(field.name, kind.item_type) for field in array.type])
            rows = self.array(array, fields, path).to_pylist()
            return pa.array(
                [row and [item for item in row.items() if item[1] is not None] for row in rows],
                kind,
            )
        pairs = self._list(array.cast(entries(array.type)), entries(kind), path)
        return pa.nulls(len(array), kind) if self.differences else pairs.view(kind)

    def _convert(self, array: pa.Array, kind: pa.DataType) -> pa.Array:
        """Arrow's casts refuse most losses. The others are found by converting back."""
        if _family(kind) == "time":
            return self._convert_time(array, kind)
        if pa.types.is_decimal(kind):
            return _to_decimal(array, kind)
        if pa.types.is_floating(kind) and pa.types.is_decimal(array.type):
            # Arrow's direct cast can miss the nearest double.
            doubles = array.cast(pa.string()).cast(pa.float64())
            if array.type.scale == 0:
                back = doubles.cast(kind).cast(pa.string()).cast(array.type)
                _check_same(back, array, "a value would be rounded")
            array = doubles
        converted = array.cast(kind)
        if pa.types.is_float32(kind) and pa.types.is_floating(array.type):
            _check_same(pc.is_inf(converted), pc.is_inf(array), "a value is too large")
        return converted

    def _convert_time(self, array: pa.Array, kind: pa.DataType) -> pa.Array:
        if pa.types.is_date(array.type):
            array = array.cast(TIMESTAMP_NTZ)
        wants_zone = pa.types.is_timestamp(kind) and kind.tz is not None
        if wants_zone and array.type.tz is None:
            array = pc.assume_timezone(array, self.zone)
        elif array.type.tz is not None and not wants_zone:
            array = pc.local_timestamp(array.cast(pa.timestamp(array.type.unit, self.zone)))
        converted = array.cast(kind)
        if pa.types.is_date(kind):
            _check_same(converted.cast(array.type), array, "a value has a time of day")
        return converted


def _to_decimal(array: pa.Array, kind: pa.DataType) -> pa.Array:
    """Arrow lets a value wrap around when it needs more than 128 bits with its new scale."""
    if pa.types.is_integer(array.type):
        array = array.cast(pa.decimal128(38))
    if pa.types.is_floating(array.type):
        converted = array.cast(pa.string()).cast(kind)
        back = converted.cast(pa.string()).cast(array.type)
    else:
        converted = array.cast(kind)
        back = converted.cast(array.type, safe=False)
    _check_same(back, array, "a value is too large")
    return converted


def _nulls(length: int, kind: pa.DataType) -> pa.Array:
    """`pa.nulls` would put nulls in a variant's parts too, which Parquet refuses."""
    return pa.array([None] * length, kind) if pa.types.is_nested(kind) else pa.nulls(length, kind)


def _check_same(left: pa.Array, right: pa.Array, otherwise: str) -> None:
    if not left.equals(right):
        raise pa.ArrowInvalid(otherwise)


def _may_round(have: pa.DataType, kind: pa.DataType) -> bool:
    if pa.types.is_date(kind):
        return not pa.types.is_date(have)
    if pa.types.is_integer(kind) or pa.types.is_decimal(kind):
        return pa.types.is_floating(have) or getattr(have, "scale", 0) > getattr(kind, "scale", 0)
    return False


def _family(kind: pa.DataType) -> str:
    """Values convert within a family, never between two."""
    if pa.types.is_integer(kind) or pa.types.is_floating(kind) or pa.types.is_decimal(kind):
        return "number"
    if pa.types.is_timestamp(kind) or pa.types.is_date(kind):
        return "time"
    return type_name(kind)
