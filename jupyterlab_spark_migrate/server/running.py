"""The imports under way, which other requests watch and cancel."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from uuid import uuid4

from ..errors import DatasetError


@dataclass
class RunningImport:
    step: str = "checking"
    done: float = 0
    is_cancelled: bool = False

    def advance(self, step: str, done: float) -> None:
        if self.is_cancelled:
            raise DatasetError("cancelled", "The import was cancelled. Nothing was imported.")
        self.step, self.done = step, done


class RunningImports:
    def __init__(self) -> None:
        self._by_id: dict[str, RunningImport] = {}

    @contextmanager
    def start(self, import_id: str | None) -> Iterator[RunningImport]:
        import_id, running = import_id or uuid4().hex, RunningImport()
        if self._by_id.setdefault(import_id, running) is not running:
            raise DatasetError("invalid", f"The import {import_id!r} is running already.")
        try:
            yield running
        finally:
            del self._by_id[import_id]

    def get(self, import_id: str) -> RunningImport:
        if running := self._by_id.get(import_id):
            return running
        raise DatasetError("not-found", f"No import {import_id!r} is running.")
