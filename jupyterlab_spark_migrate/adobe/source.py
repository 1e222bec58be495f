"""One Adobe sandbox as the routes show it."""

from typing import Any
from urllib.parse import parse_qs, urlsplit

from ..errors import DatasetError
from ..source import Dataset, DatasetDetail, Page, Rows, Sandbox, Schema, SchemaDetail, iso_time
from ..tables.preview import json_value
from ..tables.types import field_tree
from .client import Client, expected_shape, segment
from .datasets import AdobeDataset, find_dataset, list_datasets
from .xdm import EVENT_CLASS, arrow_schema, fetch_schema, is_event


class AdobeSource:
    def __init__(self, client: Client) -> None:
        self._client = client

    @expected_shape()
    def sandboxes(self) -> list[Sandbox]:
        return [
            Sandbox(name=s["name"], title=s.get("title") or s["name"], type=s.get("type"))
            for s in self._client.sandboxes()
        ]

    @expected_shape()
    def datasets(self, search: str, cursor: str | None, limit: int) -> Page:
        if cursor and not (cursor.isdecimal() and len(cursor) < 10):
            raise DatasetError("invalid", "The cursor is not one that a page gave.")
        start = int(cursor or 0)
        datasets = list_datasets(self._client, search.strip(), start, limit)
        end = start + len(datasets)
        # Catalog gives no total, and may shorten any page, so only an empty one ends the list.
        goes_on = len(datasets) >= limit or (
            datasets and list_datasets(self._client, search.strip(), end, 1)
        )
        next_cursor = str(end) if goes_on else None
        return Page(items=[_describe(d) for d in datasets], next=next_cursor, total=None)

    @expected_shape()
    def dataset(self, dataset_id: str) -> DatasetDetail:
        dataset = find_dataset(self._client, dataset_id)
        if dataset is None:
            raise DatasetError(
                "not-found", f"There is no dataset {dataset_id!r} in {self._client.sandbox}."
            )
        schema = dataset.xdm_schema()
        return {
            **_describe(dataset),
            "isEvent": schema is not None and is_event(schema),
            "fields": None if schema is None else field_tree(arrow_schema(schema)),
        }

    @expected_shape()
    def rows(self, dataset_id: str, limit: int) -> Rows:
        reply = self._client.get(f"/export/datasets/{segment(dataset_id)}/preview")
        records = (reply.get("data") or [])[:limit]
        columns = list(dict.fromkeys(key for record in records for key in record))
        return Rows(
            columns=columns, rows=[[json_value(r.get(c)) for c in columns] for r in records]
        )

    @expected_shape()
    def schemas(self, search: str, cursor: str | None, limit: int) -> Page:
        results, next_cursor = self._schema_page(cursor, limit)
        # The registry has no search in titles.
        text = search.strip().casefold()
        matches = [result for result in results if text in (result.get("title") or "").casefold()]
        events = self._event_ids(cursor, len(results)) if matches else set()
        items = [_summarize(match, match["$id"] in events) for match in matches]
        return Page(items=items, next=next_cursor, total=None)

    @expected_shape()
    def schema(self, schema_id: str) -> SchemaDetail:
        schema = fetch_schema(self._client, schema_id)
        return {**_summarize(schema, is_event(schema)), "fields": field_tree(arrow_schema(schema))}

    def _event_ids(self, cursor: str | None, count: int) -> set[str]:
        """A summary gives no class. The first `count` event schemas include those of a page."""
        found: set[str] = set()
        while True:
            events, cursor = self._schema_page(cursor, count, f"meta:extends=={EVENT_CLASS}")
            found |= {event["$id"] for event in events}
            if not events or not cursor or len(found) >= count:
                return found

    def _schema_page(
        self, cursor: str | None, limit: int, condition: str | None = None
    ) -> tuple[list[dict[str, Any]], str | None]:
        reply = self._client.get(
            "/schemaregistry/tenant/schemas",
            "application/vnd.adobe.xed-id+json",
            orderby="title",
            start=cursor,
            limit=limit,
            property=condition,
        )
        following = (reply.get("_page") or {}).get("next")
        # Adobe's specification calls this a URI, and Adobe's client takes it for a cursor.
        if following and (start := parse_qs(urlsplit(following).query).get("start")):
            following = start[0]
        return reply.get("results") or [], following if following != cursor else None


def _summarize(schema: dict[str, Any], event: bool) -> Schema:
    schema_id = schema.get("meta:altId") or schema["$id"]
    return Schema(id=schema_id, name=schema.get("title") or schema_id, isEvent=event)


def _describe(dataset: AdobeDataset) -> Dataset:
    changed = dataset.value(int, "updated") or dataset.value(int, "created")
    return Dataset(
        id=dataset.id,
        name=dataset.name,
        description=dataset.value(str, "description"),
        rows=dataset.metric("rowCount"),
        bytes=dataset.metric("storageSize"),
        modified=iso_time(changed / 1000) if changed else None,
        table=dataset.table,
        isEvent=None,
        access={"kind": "adobe", "sandbox": dataset.client.sandbox},
        problem=None,
    )
