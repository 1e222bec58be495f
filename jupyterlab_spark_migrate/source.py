"""What a source of datasets offers. The shapes are the routes' JSON: see docs/routes.md."""

from datetime import datetime, timezone
from typing import Any, Protocol, TypedDict


class Field(TypedDict):
    name: str
    type: str
    children: list["Field"]


class Rows(TypedDict):
    columns: list[str]
    rows: list[list[Any]]


class Dataset(TypedDict):
    id: str
    name: str
    description: str | None
    rows: int | None
    bytes: int | None
    modified: str | None
    table: str | None
    isEvent: bool | None
    access: dict[str, Any] | None
    problem: str | None


class DatasetDetail(Dataset):
    fields: list[Field] | None


class Schema(TypedDict):
    id: str
    name: str
    isEvent: bool | None


class SchemaDetail(Schema):
    fields: list[Field]


class Sandbox(TypedDict):
    name: str
    title: str
    type: str | None


class Page(TypedDict):
    items: list[Dataset] | list[Schema]
    next: str | None
    total: int | None


class Source(Protocol):
    """Every method blocks, and may be called from several threads at once."""

    def sandboxes(self) -> list[Sandbox]: ...

    def datasets(self, search: str, cursor: str | None, limit: int) -> Page: ...

    def dataset(self, dataset_id: str) -> DatasetDetail: ...

    def rows(self, dataset_id: str, limit: int) -> Rows: ...

    def schemas(self, search: str, cursor: str | None, limit: int) -> Page: ...

    def schema(self, schema_id: str) -> SchemaDetail: ...


def iso_time(epoch_seconds: float) -> str:
    return datetime.fromtimestamp(epoch_seconds, timezone.utc).strftime("%Y-%m-%dT%H:%M:%SZ")
