"""The routes of docs/routes.md."""

from jupyter_server.auth.decorator import authorized
from tornado import web

from ..errors import DatasetError
from ..source import DatasetDetail
from .base import Handler, optional, required
from .imports import ImportsHandler, RunningImportHandler


class SourcesHandler(Handler):
    @web.authenticated
    @authorized
    async def get(self) -> None:
        await self.answer(self.sources.describe)


class SandboxesHandler(Handler):
    @web.authenticated
    @authorized
    async def get(self, source: str) -> None:
        await self.answer(lambda: {"sandboxes": self.source(source).sandboxes()})


class DatasetsHandler(Handler):
    @web.authenticated
    @authorized
    async def get(self, source: str) -> None:
        await self.answer(lambda: self.source(source).datasets(*self.paging()))

    @web.authenticated
    @authorized
    async def post(self, source: str) -> None:
        body = self.get_json_body()
        await self.answer(lambda: self._create(source, body), 201)

    def _create(self, source: str, body: object) -> DatasetDetail:
        if source != "local":
            raise DatasetError("invalid", "Datasets can be made only in the local catalog.")
        return self.sources.local.create(
            name=required(body, "name", str),
            description=optional(body, "description", str),
            fields=[
                (required(field, "name", str), required(field, "type", str))
                for field in optional(body, "fields", list) or []
            ],
            schema_id=optional(body, "schema", str),
        )


class DatasetHandler(Handler):
    @web.authenticated
    @authorized
    async def get(self, source: str, dataset_id: str) -> None:
        await self.answer(lambda: self.source(source).dataset(dataset_id))


class RowsHandler(Handler):
    @web.authenticated
    @authorized
    async def get(self, source: str, dataset_id: str) -> None:
        await self.answer(lambda: self.source(source).rows(dataset_id, self.limit(10)))


class SchemasHandler(Handler):
    @web.authenticated
    @authorized
    async def get(self, source: str) -> None:
        await self.answer(lambda: self.source(source).schemas(*self.paging()))


class SchemaHandler(Handler):
    @web.authenticated
    @authorized
    async def get(self, source: str, schema_id: str) -> None:
        await self.answer(lambda: self.source(source).schema(schema_id))


_SOURCE = "sources/([^/]+)"

ROUTES = [
    ("sources", SourcesHandler),
    ("sources/local/imports", ImportsHandler),
    ("sources/local/imports/([^/]+)", RunningImportHandler),
    (f"{_SOURCE}/sandboxes", SandboxesHandler),
    (f"{_SOURCE}/datasets", DatasetsHandler),
    (f"{_SOURCE}/datasets/([^/]+)", DatasetHandler),
    (f"{_SOURCE}/datasets/([^/]+)/rows", RowsHandler),
    (f"{_SOURCE}/schemas", SchemasHandler),
    (f"{_SOURCE}/schemas/([^/]+)", SchemaHandler),
]
