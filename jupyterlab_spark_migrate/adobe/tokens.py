"""Access tokens, renewed before they expire."""

import threading
import time

from ..errors import DatasetError
from .settings import Settings
from .transport import json_object, send

_RENEW_AFTER_SHARE = 0.9


class Tokens:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._lock = threading.Lock()
        self._token = ""
        self._renew_at = 0.0
        self._secrets = {settings.client_secret, settings.user_token}

    @property
    def renewable(self) -> bool:
        return not self._settings.user_token

    def get(self, refused: str | None = None) -> str:
        """A token other than the one just `refused`, where a new one can be had."""
        if not self.renewable:
            return self._settings.user_token
        with self._lock:
            # The wall clock, because a monotonic one stops while a laptop sleeps.
            if time.time() >= self._renew_at or self._token == refused:
                self._renew()
            return self._token

    def keep_secret(self, secret: str) -> None:
        self._secrets = self._secrets | {secret}

    def redact(self, text: str) -> str:
        """For any text of Adobe's that we pass on: a reply may echo what it was sent."""
        for secret in sorted(filter(None, self._secrets), key=len, reverse=True):
            text = text.replace(secret, "***")
        return text

    def _renew(self) -> None:
        settings = self._settings
        asked_at = time.time()
        form = {
            "grant_type": "client_credentials",
            "client_id": settings.client_id,
            "client_secret": settings.client_secret,
            "scope": settings.scopes,
        }
        response = send("POST", settings.token_url, repeatable=True, data=form)
        reply = json_object(response) or {}
        if response.status_code in (400, 401, 403):
            reason = self.redact(str(reply.get("error", response.status_code)))[:100]
            raise DatasetError(
                "bad-token",
                f"Adobe refused to sign in ({reason}). Check the client id, secret and scopes.",
            )
        try:
            token, lifetime = str(reply["access_token"]), float(reply["expires_in"])
        except (KeyError, TypeError, ValueError):
            raise DatasetError(
                "upstream", f"Adobe's sign-in gave no token (HTTP {response.status_code})."
            ) from None
        self.keep_secret(token)
        self._token, self._renew_at = token, asked_at + lifetime * _RENEW_AFTER_SHARE
