"""The local catalog as the routes show it."""

import json
from bisect import bisect_right

import pyarrow as pa

from ..errors import DatasetError, explained
from ..source import (
    Dataset,
    DatasetDetail,
    Field,
    Page,
    Rows,
    Sandbox,
    Schema,
    SchemaDetail,
    iso_time,
)
from ..tables.batch import Batch
from ..tables.preview import preview
from ..tables.spark_types import spark_only_types
from ..tables.types import field_tree, parse_type
from .catalog import Catalog, LocalDataset
from .contents import read_contents
from .writing import create


class LocalSource:
    def __init__(self, catalog: Catalog) -> None:
        self.catalog = catalog
        self._listing: list[LocalDataset] | None = None

    def sandboxes(self) -> list[Sandbox]:
        return []

    def datasets(self, search: str, cursor: str | None, limit: int) -> Page:
        datasets, next_cursor, total = self._page(search, cursor, limit)
        return Page(items=[_describe(d)[0] for d in datasets], next=next_cursor, total=total)

    def dataset(self, dataset_id: str) -> DatasetDetail:
        dataset, schema = _describe(self.catalog.get(dataset_id))
        return {**dataset, "fields": None if schema is None else _fields(schema)}

    def rows(self, dataset_id: str, limit: int) -> Rows:
        return preview(read_contents(self.catalog.get(dataset_id)).head(limit))

    def schemas(self, search: str, cursor: str | None, limit: int) -> Page:
        datasets, next_cursor, _ = self._page(search, cursor, limit)
        items = [
            Schema(id=dataset["id"], name=dataset["name"], isEvent=dataset["isEvent"])
            for dataset, schema in map(_describe, datasets)
            if schema is not None
        ]
        return Page(items=items, next=next_cursor, total=None)

    def schema(self, schema_id: str) -> SchemaDetail:
        dataset = self.catalog.get(schema_id)
        schema = _schema_of(dataset)
        return SchemaDetail(
            id=dataset.id, name=dataset.name, isEvent=_is_event(schema), fields=_fields(schema)
        )

    def create(
        self,
        name: str,
        description: str | None,
        fields: list[tuple[str, str]],
        schema_id: str | None,
    ) -> DatasetDetail:
        if fields and schema_id:
            raise DatasetError("invalid", "Give either fields or a schema to copy, not both.")
        if not all(field.strip() for field, _ in fields):
            raise DatasetError("invalid", "Every field needs a name.")
        if schema_id:
            schema = _schema_of(self.catalog.get(schema_id))
        else:
            schema = pa.schema([(field.strip(), parse_type(kind)) for field, kind in fields])
        batch = Batch.of_table(schema.empty_table()) if schema.names else None
        return self.dataset(create(self.catalog, name, description, batch).id)

    def _page(
        self, search: str, cursor: str | None, limit: int
    ) -> tuple[list[LocalDataset], str | None, int]:
        """Only a first page reads the folder again.

        A cursor is the last dataset seen, not a count, so a change between two pages neither
        repeats a dataset nor skips one.
        """
        if cursor is None or self._listing is None:
            self._listing = sorted(self.catalog.scan(), key=_order)
        matches = self._listing
        if text := search.strip().casefold():
            matches = [d for d in matches if text in d.name.casefold() or text in d.id.casefold()]
        start = bisect_right(matches, _parse_cursor(cursor), key=_order) if cursor else 0
        page = matches[start : start + limit]
        more = start + limit < len(matches)
        return page, json.dumps(_order(page[-1])) if more else None, len(matches)


def _order(dataset: LocalDataset) -> tuple[str, str]:
    return dataset.name.casefold(), dataset.id


def _parse_cursor(cursor: str) -> tuple[str, str]:
    try:
        name, dataset_id = json.loads(cursor)
    except (TypeError, ValueError):
        raise DatasetError("invalid", "The cursor is not one that a page gave.") from None
    return str(name), str(dataset_id)


def _schema_of(dataset: LocalDataset) -> pa.Schema:
    schema = read_contents(dataset).schema
    if schema is None:
        raise DatasetError("not-found", f"{dataset.name!r} has no schema until it is written to.")
    return schema


def _fields(schema: pa.Schema) -> list[Field]:
    return field_tree(schema, spark_only_types(schema))


def _is_event(schema: pa.Schema | None) -> bool:
    return any(f.name == "timestamp" and pa.types.is_timestamp(f.type) for f in schema or [])


def _describe(dataset: LocalDataset) -> tuple[Dataset, pa.Schema | None]:
    manifest, location = dataset.manifest, dataset.find_location()
    summary = Dataset(
        id=dataset.id,
        name=dataset.name,
        description=manifest.description,
        rows=None,
        bytes=None,
        modified=None,
        table=None if location else dataset.table,
        isEvent=False,
        access=location.to_json() if location else None,
        problem=manifest.problem,
    )
    if manifest.problem or location:
        return summary, None
    try:
        with explained():
            contents = read_contents(dataset)
            # Only now: a cell that did not know the partitions would write beside them.
            summary["access"] = {
                "kind": "folder",
                "path": str(dataset.folder),
                "partitions": contents.partitions,
            }
            schema = contents.schema
            statuses = [file.stat() for file in contents.files]
            modified = max(status.st_mtime for status in statuses or [dataset.folder.stat()])
    except DatasetError as error:
        summary["problem"] = str(error)
        return summary, None
    summary["rows"] = contents.rows
    summary["bytes"] = sum(status.st_size for status in statuses)
    summary["modified"] = iso_time(modified)
    summary["isEvent"] = _is_event(schema)
    return summary, schema
