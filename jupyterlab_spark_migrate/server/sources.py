"""The sources of one server, each opened on first use."""

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ..adobe.settings import is_hosted, read_settings
from ..errors import DatasetError, require
from ..local.catalog import Catalog
from ..source import Source
from .running import RunningImports

if TYPE_CHECKING:
    from ..local.source import LocalSource


class Sources:
    def __init__(self, catalog: Catalog) -> None:
        self.catalog = catalog
        self.imports = RunningImports()

    @cached_property
    def local(self) -> "LocalSource":
        from ..local.source import LocalSource

        return LocalSource(self.catalog)

    def open(self, source_id: str, sandbox: str | None) -> Source:
        if source_id == "local":
            return self.local
        if source_id == "adobe":
            settings = read_settings()
            from ..adobe.client import connect
            from ..adobe.source import AdobeSource

            return AdobeSource(connect(settings, sandbox))
        raise DatasetError("not-found", f"There is no source {source_id!r}.")

    def describe(self) -> dict[str, Any]:
        local = {
            "id": "local",
            "name": "Local catalog",
            "problem": _problem(lambda: require("pyarrow", "filelock")),
            "folder": str(self.catalog.folder),
            "sandbox": None,
        }
        unconfigured = _problem(read_settings)
        adobe = {
            "id": "adobe",
            "name": "Adobe Experience Platform",
            "problem": unconfigured or _problem(lambda: require("requests", "pyarrow")),
            "folder": None,
            "sandbox": None if unconfigured else read_settings().sandbox,
        }
        return {"hosted": is_hosted(), "sources": [local, adobe]}


def _problem(check: Callable[[], object]) -> dict[str, Any] | None:
    try:
        check()
    except DatasetError as error:
        return error.to_json()
    return None
