"""Datasets as Adobe's Catalog Service describes them."""

import re
from dataclasses import dataclass
from typing import Any

from ..errors import DatasetError
from .client import Client, connect, expected_shape, segment
from .settings import Settings
from .xdm import fetch_schema

_PROPERTIES = "name,description,created,updated,tags,schemaRef,extensions"
_ID = re.compile(r"[0-9a-f]{24}")


@dataclass(frozen=True)
class AdobeDataset:
    client: Client
    id: str
    entry: dict[str, Any]

    def value(self, kind: type[Any], *path: str) -> Any:
        """Any field may be absent, or `{}` in place of its value."""
        node: Any = self.entry
        for key in path:
            node = node.get(key) if isinstance(node, dict) else None
        return node if isinstance(node, kind) else None

    def metric(self, name: str) -> int | None:
        number: int | None = self.value(int, "extensions", "adobe_lakeHouse", "metrics", name)
        return number

    @property
    def name(self) -> str:
        return self.value(str, "name") or self.id

    @property
    def table(self) -> str | None:
        return next(iter(self.value(list, "tags", "adobe/pqs/table") or []), None)

    def xdm_schema(self) -> dict[str, Any] | None:
        schema_id = self.value(str, "schemaRef", "id")
        try:
            return fetch_schema(self.client, schema_id) if schema_id else None
        except DatasetError as error:
            if error.code != "not-found":
                raise
            return None


def list_datasets(client: Client, search: str, start: int, limit: int) -> list[AdobeDataset]:
    if _ID.fullmatch(search) and start == 0 and (dataset := find_dataset(client, search)):
        return [dataset]
    reply = client.get_list(
        "/catalog/dataSets",
        start=start,
        limit=limit,
        orderBy="asc:name",
        properties=_PROPERTIES,
        property=f"name~{_contains_pattern(search)}" if search else None,
    )
    return [AdobeDataset(client, dataset_id, entry) for dataset_id, entry in reply.items()]


def _contains_pattern(text: str) -> str:
    """A regular expression for the text in any case, in syntax that every dialect shares."""

    def character(c: str) -> str:
        if c.lower() != c.upper() and len(c.lower() + c.upper()) == 2:
            return f"[{c.lower()}{c.upper()}]"
        # A comma would start another filter.
        return r"\x2c" if c == "," else f"\\{c}" if c in r"\^$.|?*+()[]{}" else c

    return f".*{''.join(map(character, text))}.*"


def find_dataset(client: Client, dataset_id: str) -> AdobeDataset | None:
    entry = client.get_list(f"/catalog/dataSets/{segment(dataset_id)}").get(dataset_id)
    return None if entry is None else AdobeDataset(client, dataset_id, entry)


@expected_shape()
def find_in_any_sandbox(settings: Settings, dataset_id: str) -> AdobeDataset | None:
    """`%dataset` has no flag for the sandbox, and needs none: an id occurs in only one."""
    client = connect(settings)
    if dataset := find_dataset(client, dataset_id):
        return dataset
    for name in (s["name"] for s in client.sandboxes() if s["name"] != client.sandbox):
        try:
            if dataset := find_dataset(connect(settings, name), dataset_id):
                return dataset
        except DatasetError as error:
            if error.code != "no-permission":
                raise
    return None
