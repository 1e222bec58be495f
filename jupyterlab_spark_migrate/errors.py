"""The one kind of error that users see, in a reply, a cell or a terminal."""

from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from typing import Any, Literal

Code = Literal[
    "ambiguous",
    "bad-sandbox",
    "bad-token",
    "cancelled",
    "invalid",
    "missing-extra",
    "no-permission",
    "not-configured",
    "not-found",
    "unavailable",
    "upstream",
]

_EXTRA_OF_MODULE = {
    "charset_normalizer": "datasets",
    "dateutil": "datasets",
    "duckdb": "datasets",
    "filelock": "datasets",
    "pandas": "datasets",
    "pyarrow": "datasets",
    "pyspark": "spark",
    "certifi": "adobe",
    "psycopg": "adobe",
    "requests": "adobe",
    "sqlparse": "adobe",
}


class DatasetError(Exception):
    """A failure whose message, one line, gives the cause and what to do."""

    def __init__(self, code: Code, message: str, **details: Any) -> None:
        super().__init__(" ".join(line.strip() for line in message.splitlines()))
        self.code = code
        self.details = details

    def to_json(self) -> dict[str, Any]:
        return {"code": self.code, "message": str(self), **self.details}

    def _render_traceback_(self) -> list[str]:
        """What IPython shows in place of a traceback."""
        return [f"{type(self).__name__}: {self}"]


def missing_extra(module: str) -> DatasetError:
    extra = _EXTRA_OF_MODULE[module]
    return DatasetError(
        "missing-extra",
        f'This needs {module}. Install it with: pip install "jupyterlab_spark_migrate[{extra}]"',
        extra=extra,
    )


def require(*modules: str) -> None:
    """Checks that the modules are installed, without the time that importing them takes."""
    for module in modules:
        if find_spec(module) is None:
            raise missing_extra(module)


def first_line(error: object) -> str:
    return str(error).strip().partition("\n")[0]


@contextmanager
def explained() -> Iterator[None]:
    """Turns a missing optional package, or a file system's refusal, into a DatasetError."""
    try:
        yield
    except ModuleNotFoundError as error:
        module = (error.name or "").partition(".")[0]
        if module not in _EXTRA_OF_MODULE:
            raise
        raise missing_extra(module) from error
    except OSError as error:
        where = f": {error.filename}" if error.filename else ""
        raise DatasetError("unavailable", f"{error.strerror or error}{where}") from error
