"""Data that lies outside the catalog, and the Hadoop keys that open it."""

import os
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypedDict
from urllib.parse import SplitResult, urlsplit

from ..errors import DatasetError
from ..tables.formats import TableFormat

_DEFAULT_VARIABLES = {
    "key": "AZURE_STORAGE_KEY",
    "sas": "AZURE_STORAGE_SAS_TOKEN",
    "clientId": "AZURE_CLIENT_ID",
    "clientSecret": "AZURE_CLIENT_SECRET",
    "tenantId": "AZURE_TENANT_ID",
}

# The first of each is the default.
_AUTH_OF_SCHEME = {
    "wasb": ("key", "sas", "none"),
    "wasbs": ("key", "sas", "none"),
    "abfs": ("service-principal", "key", "sas", "none"),
    "abfss": ("service-principal", "key", "sas", "none"),
    "adl": ("service-principal", "none"),
}


class Variable(TypedDict):
    env: str


Value = list[str | Variable]


@dataclass(frozen=True)
class Location:
    url: str
    format: str
    options: dict[str, str]
    hadoop: dict[str, Value]
    table_format: TableFormat | None = None
    """Of a folder in the catalog, which was recognised and not declared."""

    @property
    def is_read_only(self) -> bool:
        return self.table_format is not None and not self.table_format.takes_appends

    def to_json(self) -> dict[str, Any]:
        return {
            "kind": "location",
            "location": self.url,
            "format": self.format,
            "options": self.options,
            "hadoop": [{"key": key, "value": value} for key, value in self.hadoop.items()],
            "readOnly": self.is_read_only,
        }

    def variables(self) -> list[str]:
        parts = (part for value in self.hadoop.values() for part in value)
        return [part["env"] for part in parts if not isinstance(part, str)]

    def hadoop_settings(self) -> dict[str, str]:
        """The keys with their values, secrets included."""
        if unset := [name for name in self.variables() if not os.environ.get(name)]:
            raise DatasetError(
                "not-configured",
                f"{self.url} needs {' and '.join(unset)} in the kernel's environment.",
            )
        return {
            key: "".join(
                part if isinstance(part, str) else os.environ[part["env"]] for part in value
            )
            for key, value in self.hadoop.items()
        }


def spark_path(path: Path) -> str:
    """Without the scheme, a cluster would look in HDFS. Hadoop wants no percent-encoding."""
    return f"file:///{path.as_posix().lstrip('/')}"


def parse_location(manifest: dict[str, Any]) -> Location:
    """Raises ValueError, whose message never quotes the location: it might hold a secret."""
    url = urlsplit(manifest["location"])
    if url.password or re.search(r"[?&]sig=", manifest["location"]):
        raise ValueError('"location" holds a secret; put that in an environment variable')
    if not url.scheme and not url.path.startswith("/"):
        raise ValueError('"location" must be a URL or an absolute path')
    options, variables = manifest.get("options", {}), manifest.get("env", {})
    if not isinstance(options, dict) or not all(
        isinstance(value, str | int | float) for value in options.values()
    ):
        raise ValueError('"options" must be an object of plain values')
    if not isinstance(variables, dict) or not all(
        role in _DEFAULT_VARIABLES and re.fullmatch(r"[A-Za-z_]\w*", str(name))
        for role, name in variables.items()
    ):
        raise ValueError(
            f'"env" must name environment variables, for {", ".join(_DEFAULT_VARIABLES)}'
        )
    return Location(
        url=manifest["location"],
        format=manifest.get("format") or "parquet",
        options={k: str(v).lower() if isinstance(v, bool) else str(v) for k, v in options.items()},
        hadoop=_hadoop_keys(url, manifest.get("auth"), {**_DEFAULT_VARIABLES, **variables}),
    )


def _hadoop_keys(url: SplitResult, auth: str | None, names: dict[str, str]) -> dict[str, Value]:
    allowed = _AUTH_OF_SCHEME.get(url.scheme, ("none",))
    auth = auth or allowed[0]
    if auth not in allowed:
        raise ValueError(f'"auth" must be {" or ".join(allowed)} for this kind of location')
    if auth == "none":
        return {}
    container, _, host = url.netloc.rpartition("@")
    if not host or not (container or url.scheme == "adl"):
        form = "ACCOUNT" if url.scheme == "adl" else "CONTAINER@ACCOUNT"
        raise ValueError(f'"location" must start with {url.scheme}://{form}')

    env = {role: Variable(env=name) for role, name in names.items()}
    key: dict[str, Value] = {f"fs.azure.account.key.{host}": [env["key"]]}
    if url.scheme.startswith("wasb"):
        return key if auth == "key" else {f"fs.azure.sas.{container}.{host}": [env["sas"]]}
    auth_type = f"fs.azure.account.auth.type.{host}"
    if auth == "key":
        # The default, but another dataset in the same account may have changed it.
        return {auth_type: ["SharedKey"], **key}
    if auth == "sas":
        # Newer drivers prefer the container's token, so that two containers can have one each.
        return {
            auth_type: ["SAS"],
            f"fs.azure.sas.fixed.token.{host}": [env["sas"]],
            f"fs.azure.sas.fixed.token.{container}.{host}": [env["sas"]],
        }
    endpoint: Value = ["https://login.microsoftonline.com/", env["tenantId"], "/oauth2/token"]
    if url.scheme == "adl":
        prefix = f"fs.adl.account.{host.partition('.')[0]}.oauth2"
        return {
            f"{prefix}.access.token.provider.type": ["ClientCredential"],
            f"{prefix}.client.id": [env["clientId"]],
            f"{prefix}.credential": [env["clientSecret"]],
            f"{prefix}.refresh.url": endpoint,
        }
    return {
        auth_type: ["OAuth"],
        f"fs.azure.account.oauth.provider.type.{host}": [
            "org.apache.hadoop.fs.azurebfs.oauth2.ClientCredsTokenProvider"
        ],
        f"fs.azure.account.oauth2.client.id.{host}": [env["clientId"]],
        f"fs.azure.account.oauth2.client.secret.{host}": [env["clientSecret"]],
        f"fs.azure.account.oauth2.client.endpoint.{host}": endpoint,
    }
