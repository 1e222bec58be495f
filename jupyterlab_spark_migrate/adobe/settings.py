"""Where Adobe's credentials come from."""

import os
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import urlsplit

from ..errors import DatasetError

PREFIX = "SPARK_MIGRATE_ADOBE_"

_HOSTED_VARIABLES = ("IMS_ORG_ID", "PYDASDK_IMS_CLIENT_ID", "PYDASDK_IMS_USER_TOKEN")
_DEFAULT_SCOPES = (
    "openid,session,AdobeID,read_organizations,additional_info.projectedProductContext"
)


@dataclass(frozen=True)
class Settings:
    org_id: str
    client_id: str
    sandbox: str
    scopes: str
    api_url: str
    token_url: str
    client_secret: str = field(default="", repr=False)
    user_token: str = field(default="", repr=False)
    """Adobe's hosted JupyterLab gives this in place of a secret."""


def is_hosted() -> bool:
    return all(os.environ.get(name) for name in _HOSTED_VARIABLES)


def is_wanted() -> bool:
    """True also when the credentials are incomplete, so that the gap is reported."""
    return is_hosted() or any(map(_get, ["ORG_ID", "CLIENT_ID", "CLIENT_SECRET"]))


def read_settings() -> Settings:
    """Credentials of the user's own win over those of Adobe's hosting."""
    org_id, client_id, secret, token = _get("ORG_ID"), _get("CLIENT_ID"), _secret(), ""
    if is_hosted() and not secret:
        org_id, client_id, token = (os.environ[name].strip() for name in _HOSTED_VARIABLES)
    given = {"ORG_ID": org_id, "CLIENT_ID": client_id, "CLIENT_SECRET": secret or token}
    if missing := [PREFIX + name for name, value in given.items() if not value]:
        raise DatasetError(
            "not-configured",
            f"Adobe Experience Platform is not connected. Set {', '.join(missing)}, "
            "or c.SparkMigrateAdobe in Jupyter's configuration, and restart JupyterLab.",
        )
    hosted_sandbox = os.environ.get("SANDBOX_NAME") if is_hosted() else None
    return Settings(
        org_id=org_id,
        client_id=client_id,
        client_secret=secret,
        user_token=token,
        sandbox=(_get("SANDBOX") or hosted_sandbox or "prod").lower(),
        scopes=_get("SCOPES") or _DEFAULT_SCOPES,
        api_url=_url("API_URL", "https://platform.adobe.io/data/foundation"),
        token_url=_url("TOKEN_URL", "https://ims-na1.adobelogin.com/ims/token/v3"),
    )


def _get(name: str) -> str:
    return os.environ.get(PREFIX + name, "").strip()


def _secret() -> str:
    if not (path := _get("CLIENT_SECRET_FILE")):
        return _get("CLIENT_SECRET")
    try:
        return Path(path).expanduser().read_text(encoding="utf-8-sig").strip()
    except (OSError, UnicodeError):
        # The path is not quoted, in case it is the secret itself.
        raise DatasetError(
            "not-configured", f"The file that {PREFIX}CLIENT_SECRET_FILE names cannot be read."
        ) from None


def _url(name: str, default: str) -> str:
    url = _get(name) or default
    parts = urlsplit(url)
    on_this_machine = parts.scheme == "http" and parts.hostname in ("127.0.0.1", "::1", "localhost")
    if parts.scheme != "https" and not on_this_machine:
        raise DatasetError("not-configured", f"{PREFIX}{name} must start with https://.")
    return url.rstrip("/")
