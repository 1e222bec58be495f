"""A small made-up catalog, the same each time, that the example notebooks use."""

from datetime import date, datetime, timedelta, timezone
from random import Random

import pyarrow as pa

from ..tables.batch import Batch
from .catalog import Catalog
from .writing import create

_REGIONS = ["North", "South", "East", "West"]
_PRICES = {"Backpack": 59.0, "Bottle": 14.5, "Headlamp": 27.25, "Stove": 84.0, "Tent": 249.99}
_EVENT_TYPES = ["web.webpagedetails.pageViews", "commerce.productViews", "commerce.purchases"]


def _sales() -> pa.Table:
    random = Random(1)
    products = random.choices(list(_PRICES), k=3000)
    days = sorted(random.randrange(366) for _ in products)
    return pa.table(
        {
            "order_id": [f"A{number:05}" for number in range(1, len(products) + 1)],
            "order_date": [date(2024, 1, 1) + timedelta(day) for day in days],
            "region": random.choices(_REGIONS, weights=[4, 3, 2, 1], k=len(products)),
            "product": products,
            "quantity": pa.array([random.randint(1, 5) for _ in products], pa.int32()),
            "unit_price": [_PRICES[product] for product in products],
        }
    )


def _sales_by_region() -> pa.Table:
    return pa.schema({"region": pa.string(), "revenue": pa.float64()}).empty_table()


def _web_events() -> pa.Table:
    random = Random(2)
    moment = datetime(2024, 6, 1, tzinfo=timezone.utc)
    events = []
    for number in range(1, 2001):
        moment += timedelta(seconds=random.randrange(1, 2500))
        event_type = random.choices(_EVENT_TYPES, weights=[6, 3, 1])[0]
        products = random.sample(list(_PRICES), _EVENT_TYPES.index(event_type))
        page = products[0] if products else "Home"
        events.append(
            {
                "_id": f"E{number:05}",
                "timestamp": moment,
                "eventType": event_type,
                "web": {"webPageDetails": {"name": page, "URL": f"https://shop.example/{page}"}},
                "device": {"type": random.choice(["desktop", "mobile", "tablet"])},
                "productListItems": [{"name": n, "priceTotal": _PRICES[n]} for n in products],
            }
        )
    return pa.Table.from_pylist(events)


_SAMPLES = [
    ("5e68141134492718af974844", "Store sales", "A year of made-up orders.", _sales),
    (
        "5e68141134492718af974845",
        "Sales by region",
        "The example notebooks write their results here.",
        _sales_by_region,
    ),
    ("5e68141134492718af974846", "Web events", "A month of made-up visits.", _web_events),
]


def add_samples(catalog: Catalog) -> list[str]:
    """Returns the names of those added. One that is there already is left as it is."""
    return [
        create(catalog, name, description, Batch.of_table(make()), dataset_id).name
        for dataset_id, name, description, make in _SAMPLES
        if not (catalog.folder / dataset_id).exists()
    ]
