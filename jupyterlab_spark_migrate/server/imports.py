"""The routes that import a file, and that watch and cancel an import."""

import os
from pathlib import Path
from typing import Any

from jupyter_core.utils import ensure_async
from jupyter_server.auth.decorator import authorized
from tornado import web

from ..errors import DatasetError
from ..importing.options import Options
from .base import Handler, optional, required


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
        from ..importing.files import read_file, save
        from ..importing.process import import_process

        path = self._path(required(body, "path", str))
        name, dry_run = optional(body, "name", str), optional(body, "dryRun", bool)
        sample = bool(optional(body, "sample", bool))
        if sample and not dry_run:
            raise DatasetError("invalid", '"sample" is only for a dry run.')
        given = optional(body, "options", dict) or {}
        options = Options(
            format=optional(given, "format", str),
            encoding=optional(given, "encoding", str),
            delimiter=optional(given, "delimiter", str),
            header_line=optional(given, "headerLine", int),
            decimal=optional(given, "decimal", str),
            date_order=optional(given, "dateOrder", str),
            totals=optional(given, "totals", str),
            quoting=optional(given, "quoting", str),
            orient=optional(given, "orient", str),
        )
        dataset = None
        with self.sources.imports.start(optional(body, "id", str)) as running:
            if sample:
                summary = read_file(path, options, running.advance, sample).to_json()
                return {"dataset": None, **summary}
            with import_process(running.advance) as process:
                summary = process.check(path, options)
                if not dry_run:
                    saved = save(path, process, self.sources.catalog, name)
                    dataset = self.sources.local.dataset(saved.id)
        return {"dataset": dataset, **summary}

    def _path(self, api_path: str) -> Path:
        """Only what the file browser shows, and what lies under the server's root."""
        root = Path(self.contents_manager.root_dir).resolve()
        relative = Path(api_path.strip("/"))
        path = root / relative
        if "\0" in api_path or not Path(os.path.realpath(path)).is_relative_to(root):
            problem = "is not under the server's root"
        elif not self.contents_manager.allow_hidden and any(p[0] == "." for p in relative.parts):
            problem = "is hidden, and this server shows no hidden files"
        # Unlike pathlib's, this is False for a name that the file system refuses.
        elif not os.path.exists(path):  # noqa: PTH110
            problem = "does not exist"
        elif not (path.is_file() or path.is_dir()):
            problem = "is neither a file nor a folder"
        else:
            return path
        raise DatasetError("not-found", f"{api_path!r} {problem}.")


class RunningImportHandler(Handler):
    @web.authenticated
    @authorized
    async def get(self, import_id: str) -> None:
        await self.answer(lambda: self._progress(import_id, cancel=False))

    @web.authenticated
    @authorized
    async def delete(self, import_id: str) -> None:
        await self.answer(lambda: self._progress(import_id, cancel=True), 202)

    def _progress(self, import_id: str, cancel: bool) -> dict[str, Any]:
        running = self.sources.imports.get(import_id)
        if cancel:
            running.is_cancelled = True
        return {"step": running.step, "done": running.done}
