"""What all routes share: working off the server's loop, checking input, and the error shape."""

import asyncio
import json
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

from jupyter_server.base.handlers import APIHandler

from ..errors import Code, DatasetError, explained
from ..source import Source
from .sources import Sources

T = TypeVar("T")

MAX_LIMIT = 100

_STATUS: dict[Code, int] = {
    "invalid": 400,
    "not-found": 404,
    "cancelled": 409,
    "not-configured": 409,
    "unavailable": 409,
    "ambiguous": 422,
    "missing-extra": 501,
    # Not 401 or 403, which would tell JupyterLab that its own sign-in has failed.
    "bad-token": 502,
    "no-permission": 502,
    "bad-sandbox": 502,
    "upstream": 502,
}

# Our own, so that a slow source cannot use up the threads that the server needs.
_WORKERS = ThreadPoolExecutor(max_workers=16, thread_name_prefix="spark-migrate")


class Handler(APIHandler):
    auth_resource = "spark-migrate"

    def initialize(self, sources: Sources) -> None:
        self.sources = sources

    async def answer(self, work: Callable[[], object], status: int = 200) -> None:
        def run() -> str:
            with explained():
                return json.dumps(work(), allow_nan=False)

        try:
            reply = await asyncio.get_running_loop().run_in_executor(_WORKERS, run)
        except DatasetError as error:
            status, reply = _STATUS[error.code], json.dumps(error.to_json())
        self.set_status(status)
        self.finish(reply)

    def write_error(self, status_code: int, **kwargs: Any) -> None:
        if status_code in (401, 403):
            code, message = "forbidden", "Jupyter refused the request. Sign in again."
        elif status_code < 500:
            code, message = "invalid", f"The request is unusable: {self._reason}."
        else:
            code, message = "internal", "Something went wrong. Jupyter's log has the details."
        self.finish(json.dumps({"code": code, "message": message}))

    def source(self, source_id: str) -> Source:
        return self.sources.open(source_id, self.get_query_argument("sandbox", None))

    def limit(self, default: int) -> int:
        text = self.get_query_argument("limit", str(default))
        if not (text.isdecimal() and len(text) < 10 and 1 <= int(text) <= MAX_LIMIT):
            raise DatasetError("invalid", f"limit must be a number from 1 to {MAX_LIMIT}.")
        return int(text)

    def paging(self) -> tuple[str, str | None, int]:
        cursor = self.get_query_argument("cursor", None) or None
        return self.get_query_argument("search", ""), cursor, self.limit(MAX_LIMIT)


def optional(body: object, key: str, kind: type[T]) -> T | None:
    if not isinstance(body, dict):
        raise DatasetError("invalid", f'Expected a JSON object with "{key}".')
    value = body.get(key)
    if value is not None and type(value) is not kind:
        raise DatasetError("invalid", f'"{key}" must be of type {kind.__name__}.')
    return value


def required(body: object, key: str, kind: type[T]) -> T:
    value = optional(body, key, kind)
    if value is None:
        raise DatasetError("invalid", f'"{key}" is missing.')
    return value
