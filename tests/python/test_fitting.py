from datetime import date, datetime, timezone
from decimal import Decimal

import pyarrow as pa
import pytest

from jupyterlab_spark_migrate.errors import DatasetError
from jupyterlab_spark_migrate.tables.fitting import check_types, fit

POINT = pa.struct({"x": pa.int32(), "y": pa.string()})
COUNTS = pa.map_(pa.string(), pa.int32())


def fitted(values, kind):
    table = fit(pa.table({"c": values}), pa.schema({"c": kind}), "Asia/Tokyo")
    table.validate(full=True)
    return table["c"].to_pylist()


@pytest.mark.parametrize(
    ("values", "kind", "expected"),
    [
        ([1.0, None], pa.int32(), [1, None]),
        ([7], pa.decimal128(5, 2), [Decimal("7.00")]),
        ([0.1, 19.99], pa.decimal128(5, 2), [Decimal("0.10"), Decimal("19.99")]),
        ([Decimal("19.99")], pa.float64(), [19.99]),
        ([Decimal(10**20), None], pa.float64(), [1e20, None]),
        ([-0.0, 1e19, None], pa.decimal128(38, 18), [0, 10**19, None]),
        ([Decimal("-1.50"), None], pa.decimal128(38, 18), [Decimal("-1.5"), None]),
        (pa.nulls(1, pa.float64()), pa.string(), [None]),
        (pa.array(["a"]).dictionary_encode(), pa.string(), ["a"]),
        (pa.array(["a"], pa.large_string()), pa.string(), ["a"]),
        ([datetime(2024, 1, 2)], pa.date32(), [date(2024, 1, 2)]),
        (
            [datetime(2024, 1, 2, 9)],
            pa.timestamp("us", "UTC"),
            [datetime(2024, 1, 2, tzinfo=timezone.utc)],
        ),
        ([{"y": "a", "x": 1}, None], POINT, [{"x": 1, "y": "a"}, None]),
        (
            pa.array([[{"y": "z", "x": 0}], None, [], [{"y": "a", "x": 1}]])[1:],
            pa.list_(POINT),
            [None, [], [{"x": 1, "y": "a"}]],
        ),
        ([{"a": 1}, {"b": 2}, None], COUNTS, [[("a", 1)], [("b", 2)], None]),
        (
            pa.array([[("z", 0)], [("a", 1)], None], pa.map_(pa.string(), pa.int64()))[1:],
            COUNTS,
            [[("a", 1)], None],
        ),
    ],
)
def test_values_that_survive_are_converted(values, kind, expected):
    assert fitted(values, kind) == expected


@pytest.mark.parametrize(
    ("values", "kind", "cause"),
    [
        ([1.5], pa.int32(), "'c' is double, not int"),
        ([2**31], pa.int32(), "'c' is bigint, not int"),
        ([2**53 + 1], pa.float64(), "'c' is bigint, not double"),
        ([1e300], pa.float32(), "too large"),
        ([0.125], pa.decimal128(5, 2), "'c' is double, not decimal"),
        ([Decimal("1.5")], pa.int64(), "not bigint"),
        ([Decimal(2**53 + 1)], pa.float64(), "rounded"),
        (pa.array([10**30], pa.decimal128(38, 7)), pa.decimal128(38, 18), "too large"),
        ([1e30], pa.decimal128(38, 18), "too large"),
        ([2**62], pa.decimal128(38, 30), "not decimal"),
        (["1"], pa.int32(), "'c' is string, not int"),
        ([1], pa.string(), "'c' is bigint, not string"),
        ([1], pa.bool_(), "not boolean"),
        ([datetime(2024, 1, 2, 3)], pa.date32(), "time of day"),
        (pa.array([1], pa.timestamp("ns")), pa.timestamp("us"), "would lose data"),
        ([[{"x": 1, "z": 1}]], pa.list_(POINT), "'c.y' is missing; 'c.z' is not in the dataset"),
        ([{"1": 1}], pa.map_(pa.int32(), pa.int32()), "'c' is struct, not map<int,int>"),
        ([{"a": "x"}], COUNTS, "'c.a' is string, not int"),
    ],
)
def test_values_that_would_change_are_refused(values, kind, cause):
    with pytest.raises(DatasetError, match=cause):
        fitted(values, kind)


def test_without_the_values_a_type_that_might_round_is_refused():
    whole, fraction = pa.schema({"c": pa.int32()}), pa.schema({"c": pa.float64()})
    check_types(whole, fraction)
    with pytest.raises(DatasetError, match="'c' is double, not int"):
        check_types(fraction, whole)
