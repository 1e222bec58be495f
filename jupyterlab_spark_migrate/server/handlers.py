"""The routes of docs/routes.md."""

from pathlib import Path
from typing import Any

from jupyter_core.utils import ensure_async
from jupyter_server.auth.decorator import authorized
from tornado import web

from ..errors import DatasetError
from ..importing.options import Options
from ..source import DatasetDetail
from .base import Handler, optional, required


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


class ImportsHandler(Handler):
    @web.authenticated
    @authorized
    async def post(self) -> None:
        # An import shows a file's rows, so it needs the right to read files too.
        may_read = self.authorizer.is_authorized(self, self.current_user, "read", "contents")
        if not await ensure_async(may_read):
            raise web.HTTPError(403)
        body = self.get_json_body()
        dry_run = isinstance(body, dict) and body.get("dryRun") is True
        await self.answer(lambda: self._import(body), 200 if dry_run else 201)

    def _import(self, body: object) -> dict[str, Any]:
        from ..importing.files import read_file

        path = self._file(required(body, "path", str))
        name, dry_run = optional(body, "name", str), optional(body, "dryRun", bool)
        given = optional(body, "options", dict) or {}
        options = Options(
            format=optional(given, "format", str),
            encoding=optional(given, "encoding", str),
            delimiter=optional(given, "delimiter", str),
            header_line=optional(given, "headerLine", int),
            decimal=optional(given, "decimal", str),
            date_order=optional(given, "dateOrder", str),
            totals=optional(given, "totals", str),
        )
        imported = read_file(path, options)
        dataset = None
        if not dry_run:
            dataset = self.sources.local.dataset(imported.save(self.sources.catalog, name).id)
        return {"dataset": dataset, **imported.to_json()}

    def _file(self, api_path: str) -> Path:
        """Only a file that the file browser shows, and that lies under the server's root."""
        root = Path(self.contents_manager.root_dir).resolve()
        relative = Path(api_path.strip("/"))
        hidden = any(part.startswith(".") for part in relative.parts)
        if "\0" not in api_path and (self.contents_manager.allow_hidden or not hidden):
            path = root / relative
            if path.resolve().is_relative_to(root) and path.is_file():
                return path
        raise DatasetError("not-found", f"There is no file {api_path!r} under the server's root.")


_SOURCE = "sources/([^/]+)"

ROUTES = [
    ("sources", SourcesHandler),
    ("sources/local/imports", ImportsHandler),
    (f"{_SOURCE}/sandboxes", SandboxesHandler),
    (f"{_SOURCE}/datasets", DatasetsHandler),
    (f"{_SOURCE}/datasets/([^/]+)", DatasetHandler),
    (f"{_SOURCE}/datasets/([^/]+)/rows", RowsHandler),
    (f"{_SOURCE}/schemas", SchemasHandler),
    (f"{_SOURCE}/schemas/([^/]+)", SchemaHandler),
]
