"""What the stand-in holds when it starts."""

import io
from dataclasses import dataclass, field
from datetime import date, datetime, timezone

import pyarrow as pa
import pyarrow.parquet as pq

ORG_ID = "0123456789ABCDEF01234567@AdobeOrg"
CLIENT_ID = "stand-in-client"
CLIENT_SECRET = "hush-client-secret"
QUERY_TOKEN = "hush-query-token"

ORDERS, EVENTS, LARGE, BARE = (f"aaaa0000bbbb1111cccc000{n}" for n in range(1, 5))
EXPERIMENTS = "dddd0000bbbb1111cccc0001"
EVENT_CLASS = "https://ns.adobe.com/xdm/context/experienceevent"


def _leaf(xdm_type, json_type="string"):
    return {"type": json_type, "meta:xdmType": xdm_type}


def _object(**properties):
    return {**_leaf("object", "object"), "properties": properties}


def _schema(key, title, xdm_class, **properties):
    return {
        "$id": f"https://ns.adobe.com/shop/schemas/{key}",
        "meta:altId": f"_shop.schemas.{key}",
        "version": "1.0",
        "title": title,
        "meta:class": xdm_class,
        "meta:extends": [xdm_class],
        **_object(**properties),
    }


SCHEMAS = {
    "numbers": _schema(
        "numbers", "Number", "https://ns.adobe.com/xdm/data/adhoc", n=_leaf("long", "integer")
    ),
    "orders": _schema(
        "orders",
        "Order",
        "https://ns.adobe.com/xdm/data/record",
        order_id=_leaf("string"),
        day=_leaf("date"),
        quantity=_leaf("int", "integer"),
        price=_leaf("number", "number"),
    ),
    "events": _schema(
        "events",
        "Web event",
        EVENT_CLASS,
        timestamp=_leaf("date-time"),
        web=_object(page=_leaf("string"), loadedAt=_leaf("date-time")),
        productListItems={**_leaf("array", "array"), "items": _object(SKU=_leaf("string"))},
        labels={**_leaf("map", "object"), "additionalProperties": _leaf("string")},
    ),
}

ORDER_ROWS = pa.table(
    {
        "order_id": ["A1", "A2", "A3"],
        "day": [date(2024, 1, day) for day in (1, 2, 3)],
        "quantity": pa.array([1, None, 3], pa.int32()),
        "price": [9.5, 20.0, 7.25],
    }
)
_NOON = datetime(2024, 6, 1, 12, tzinfo=timezone.utc)
_WEB = pa.struct({"page": pa.string(), "loadedAt": pa.timestamp("us", "UTC")})
EVENT_ROWS = pa.table(
    {
        "timestamp": [_NOON, _NOON],
        "web": pa.array([{"page": "Home", "loadedAt": _NOON}, None], _WEB),
        "productListItems": [[{"SKU": "tent"}], []],
        "labels": pa.array([[("channel", "mail")], None], pa.map_(pa.string(), pa.string())),
    }
)


@dataclass
class Batch:
    dataset: str
    status: str
    files: dict = field(default_factory=dict)
    extra: dict = field(default_factory=dict)
    invalid: tuple = ()
    """The files that are listed with `isValid: false`."""


def parquet(table):
    stream = io.BytesIO()
    pq.write_table(table, stream)
    return stream.getvalue()


def _dataset(name, table, schema, rows=None):
    entry = {
        "name": name,
        "created": 1700000000000,
        "updated": 1700000500000,
        "tags": {"adobe/pqs/table": [table]},
        "schemaRef": {
            "id": SCHEMAS[schema]["$id"],
            "contentType": "application/vnd.adobe.xed+json;version=1",
        },
    }
    if rows is not None:
        metrics = {"rowCount": rows, "storageSize": rows * 100}
        entry["extensions"] = {"adobe_lakeHouse": {"metrics": metrics}}
    return entry


def sandboxes():
    """Datasets by sandbox: 250 in prod, one in dev."""
    archives = {
        f"{n:024x}": _dataset(f"Yearbook {n:03}", f"yearbook_{n}", "numbers", 0) for n in range(246)
    }
    return {
        "prod": {
            ORDERS: _dataset("Orders", "orders", "orders", 3),
            EVENTS: _dataset("Web events", "web_events", "events"),
            LARGE: _dataset("Large", "large", "numbers", 50_001),
            BARE: {"name": {}},
            **archives,
        },
        "dev": {EXPERIMENTS: _dataset("Experiments", "experiments", "orders", 3)},
    }


def batches():
    def holding(dataset, table, status="success", **extra):
        metrics = {"recordsWritten": len(table), "recordsFailed": 0}
        files = {"part-0.parquet": parquet(table)}
        return Batch(dataset, status, files, {"metrics": metrics, **extra})

    return {
        "orders-replaced": holding(ORDERS, ORDER_ROWS[:2]),
        "orders-replay": holding(
            ORDERS, ORDER_ROWS[:2], replay={"predecessors": ["orders-replaced"]}
        ),
        "orders-last": holding(ORDERS, ORDER_ROWS[2:], "active"),
        "orders-failed": holding(ORDERS, ORDER_ROWS, "failed"),
        "orders-reverted": holding(ORDERS, ORDER_ROWS, "inactive"),
        "events": holding(EVENTS, EVENT_ROWS),
        "large": holding(LARGE, pa.table({"n": range(50_001)})),
        "experiments": holding(EXPERIMENTS, ORDER_ROWS),
    }


# The same rows for Query Service. `large` is cut off as Adobe cuts a result off: count(*) sees
# every row, and a query that returns rows gets 50,000. `whole` is not cut off.
# Names are unquoted, so they come back in lower case, as Adobe's do.
TABLES_SQL = """
CREATE TABLE orders (order_id text, day date, quantity int, price double precision);
INSERT INTO orders VALUES
  ('A1', '2024-01-01', 1, 9.5), ('A2', '2024-01-02', NULL, 20), ('A3', '2024-01-03', 3, 7.25);
CREATE TYPE web AS (page text, loadedAt timestamptz);
CREATE TYPE item AS (sku text);
CREATE TABLE web_events (timestamp timestamp, web web, productListItems item[], labels json);
INSERT INTO web_events VALUES
  ('2024-06-01 12:00', ROW('Home', '2024-06-01 12:00Z'), ARRAY[ROW('tent')::item],
   '{"channel": "mail"}'),
  ('2024-06-01 12:00', NULL, '{}', NULL);
CREATE TABLE whole AS SELECT generate_series(0, 50000)::bigint AS n;
CREATE VIEW large AS SELECT * FROM whole
  LIMIT CASE WHEN current_query() ILIKE '%count(*)%' THEN NULL ELSE 50000 END;
"""
