"""Signed calls to Experience Platform's REST APIs, in one sandbox."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import lru_cache
from typing import Any
from urllib.parse import quote

import requests

from ..errors import DatasetError
from .settings import Settings
from .tokens import Tokens
from .transport import json_object, retry_after, send

PAGE_SIZE = 100

_BAD_KEY_CODES = ("403000", "403003")


@dataclass(frozen=True)
class Client:
    settings: Settings
    tokens: Tokens
    sandbox: str | None
    """None for the few calls that concern no sandbox."""

    def get(self, path: str, accept: str = "application/json", **query: Any) -> dict[str, Any]:
        return self.json(self.call("GET", path, params=query, headers={"Accept": accept}))

    def get_list(self, path: str, **query: Any) -> dict[str, Any]:
        """Catalog may answer a page past the end with 404."""
        try:
            return self.get(path, **query)
        except DatasetError as error:
            if error.code != "not-found":
                raise
            return {}

    def json(self, response: requests.Response) -> dict[str, Any]:
        if (body := json_object(response)) is None:
            raise DatasetError("upstream", "Adobe's reply is not a JSON object.")
        return body

    def call(
        self, method: str, path: str, headers: dict[str, str] | None = None, **arguments: Any
    ) -> requests.Response:
        """Takes a path, never a URL: a link in a reply must not choose who gets the token."""

        def attempt(token: str) -> requests.Response:
            def sign(request: requests.PreparedRequest) -> requests.PreparedRequest:
                request.headers["Authorization"] = f"Bearer {token}"
                return request

            common = {"x-api-key": self.settings.client_id, "x-gw-ims-org-id": self.settings.org_id}
            return send(
                method,
                self.settings.api_url + path,
                # A repeated PUT replaces the file. Other writes could count twice.
                repeatable=method in ("GET", "PUT"),
                headers={**common, "x-sandbox-name": self.sandbox, **(headers or {})},
                # As `auth`, or requests would prefer an entry in ~/.netrc.
                auth=sign,
                **arguments,
            )

        token = self.tokens.get()
        response = attempt(token)
        if response.status_code == 401 and self.tokens.renewable:
            response = attempt(self.tokens.get(refused=token))
        if response.status_code >= 300:
            raise self._refusal(response)
        return response

    def sandboxes(self) -> list[dict[str, Any]]:
        """The active ones that the caller may use."""
        client = Client(self.settings, self.tokens, None)
        found: dict[str, dict[str, Any]] = {}
        while True:
            get = client.get_list if found else client.get
            reply = get("/sandbox-management/", limit=PAGE_SIZE, offset=len(found))
            page = {entry["name"]: entry for entry in reply.get("sandboxes", [])}
            if page.keys() <= found.keys():
                return [s for s in found.values() if s.get("state", "active") == "active"]
            found |= page

    def _refusal(self, response: requests.Response) -> DatasetError:
        status, body = response.status_code, json_object(response) or {}
        said = body.get("detail") or body.get("message") or body.get("title")
        detail = f"HTTP {status}" + (f": {self.tokens.redact(str(said))[:300]}" if said else "")
        code = str(body.get("error_code"))
        if status == 401 or code == "403010":
            advice = "Check the credentials" if self.tokens.renewable else "Restart JupyterLab"
            return DatasetError("bad-token", f"Adobe refused the token ({detail}). {advice}.")
        if code in _BAD_KEY_CODES:
            return DatasetError("bad-token", f"Adobe does not accept the client id ({detail}).")
        if status in (400, 403, 404) and (names := self._other_sandboxes()):
            return DatasetError(
                "bad-sandbox",
                f"There is no sandbox {self.sandbox!r} that you may use. "
                f"Yours are: {', '.join(names)}.",
            )
        if status == 403:
            return DatasetError(
                "no-permission",
                f"These credentials lack a permission ({detail}). Check the organisation's id, "
                "and ask an administrator for a role that has the permission.",
            )
        if status == 404:
            return DatasetError("not-found", f"Adobe found nothing ({detail}).")
        if status == 429:
            wait = retry_after(response)
            when = f"in {wait:.0f} seconds" if wait > 0 else "later"
            return DatasetError("upstream", f"Adobe is limiting requests. Try again {when}.")
        if status < 400:
            return DatasetError(
                "upstream", f"Adobe redirected the call ({detail}); we do not follow."
            )
        return DatasetError("upstream", f"Adobe could not do it ({detail}).")

    def _other_sandboxes(self) -> list[str]:
        """The caller's sandboxes, if ours is not among them.

        Each service words a wrong sandbox in its own way, so we ask rather than read the message.
        """
        if self.sandbox is None:
            return []
        try:
            names = [sandbox["name"] for sandbox in self.sandboxes()]
        except DatasetError:
            return []
        return [] if self.sandbox in names else names


def connect(settings: Settings, sandbox: str | None = None) -> Client:
    name = (sandbox or settings.sandbox).lower()
    if not re.fullmatch(r"[a-z0-9_-]+", name):
        raise DatasetError("bad-sandbox", f"{name!r} is not a sandbox's name.")
    return Client(settings, _tokens(settings), name)


@lru_cache(maxsize=4)
def _tokens(settings: Settings) -> Tokens:
    return Tokens(settings)


def segment(text: str) -> str:
    """Text as one segment of a path."""
    if not text.strip("."):
        raise DatasetError("not-found", f"{text!r} is not an id.")
    return quote(text, safe="")


@contextmanager
def expected_shape() -> Iterator[None]:
    """Around code that reads replies, for when one lacks what Adobe's specification promises."""
    try:
        yield
    except (AttributeError, IndexError, KeyError, TypeError) as error:
        raise DatasetError(
            "upstream", f"Adobe's reply has an unexpected shape ({type(error).__name__})."
        ) from error
