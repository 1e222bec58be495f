"""Query Service, over its PostgreSQL protocol."""

import os
import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from typing import Any, NamedTuple
from urllib.parse import urlsplit

import certifi
import pandas as pd
import psycopg
import sqlparse

from ..errors import DatasetError, first_line
from ..tables.numbers import exact_numbers
from .client import Client, expected_shape

ROW_CAP = 50_000
"""Query Service cuts a result off here, and does not say so."""


class Result(NamedTuple):
    columns: list[str]
    rows: list[tuple[Any, ...]]


class QueryService:
    """One session. After it drops, the next statement opens another; none is sent twice."""

    def __init__(self, client: Client) -> None:
        self._client = client
        self._lock = threading.Lock()
        with self._errors():
            self._connection = self._connect()

    def __str__(self) -> str:
        return f"Adobe's Query Service, sandbox {self._client.sandbox}"

    def __repr__(self) -> str:
        return f"<Connection to {self}>"

    def close(self) -> None:
        self._connection.close()

    def query(self, sql: str) -> pd.DataFrame:
        """Runs the statements in turn, and returns the result of the last."""
        statements = [s.rstrip(";") for s in map(_without_last_comment, sqlparse.split(sql))]
        *earlier, last = [statement for statement in statements if statement] or [""]
        for statement in earlier:
            self._execute(statement)
        columns, rows = self.whole_result(last)
        frame = pd.DataFrame.from_records(rows, columns=columns)
        # pandas makes floats of whole numbers beside a null.
        for at, values in enumerate(zip(*rows, strict=True)):
            if {type(value) for value in values} - {type(None)} in ({int}, {Decimal}):
                frame.isetitem(at, exact_numbers(values).array)
        return frame

    def whole_result(self, statement: str) -> Result:
        result = self._execute(statement)
        if len(result.rows) < ROW_CAP:
            return result
        try:
            total = self.count(f"(\n{statement}\n) AS whole")
        except DatasetError:
            total = None
        if total != len(result.rows):
            of_total = f"of {total:,} rows" if total else "rows, and there may be more"
            raise DatasetError(
                "unavailable",
                f"Query Service returned only {len(result.rows):,} {of_total}. Add a LIMIT, "
                "aggregate in SQL, or use %dataset read --mode batch.",
            )
        return result

    def count(self, table: str) -> int:
        return int(self._execute(f"SELECT count(*) FROM {table}").rows[0][0])

    def _execute(self, statement: str) -> Result:
        with self._lock, self._errors():
            if self._connection.closed:
                self._connection = self._connect()
            cursor = self._connection.execute(statement.encode())
            if cursor.description is None:
                return Result([], [])
            return Result([column.name for column in cursor.description], cursor.fetchall())

    @expected_shape()
    def _connect(self) -> psycopg.Connection[tuple[Any, ...]]:
        parameters = self._client.get("/query/connection_parameters")
        host, token = str(parameters["host"]), str(parameters["token"])
        self._client.tokens.keep_secret(token)
        is_adobes = re.fullmatch(r"[\w.-]+\.adobe\.io", host, re.ASCII)
        if not is_adobes and host != urlsplit(self._client.settings.api_url).hostname:
            raise DatasetError(
                "upstream", f"Query Service is said to be at {host!r}, which is not Adobe's."
            )
        return psycopg.connect(
            host=host,
            port=parameters["port"],
            dbname=parameters["dbName"],
            user=parameters["username"],
            password=token,
            # The token is sent as a clear-text password, so the server must prove who it is.
            sslmode="verify-full",
            sslrootcert=os.environ.get("PGSSLROOTCERT") or certifi.where(),
            gssencmode="disable",
            connect_timeout=30,
            keepalives_idle=60,
            # It speaks the protocol but is not PostgreSQL: no BEGIN, no prepared statements.
            autocommit=True,
            prepare_threshold=None,
        )

    @contextmanager
    def _errors(self) -> Iterator[None]:
        try:
            yield
        except psycopg.Error as error:
            # From None: the error holds the connection, and that holds the token.
            raise _explain(error, self._client.tokens.redact(first_line(error))) from None


def _without_last_comment(statement: str) -> str:
    """A comment after the semicolon would keep that from being removed."""
    tokens = list(sqlparse.lexer.tokenize(statement))
    while tokens and (tokens[-1][0] in sqlparse.tokens.Comment or tokens[-1][1].isspace()):
        tokens.pop()
    return "".join(text for _, text in tokens)


def _explain(error: psycopg.Error, said: str) -> DatasetError:
    if error.sqlstate == "28P01" or "authentication failed" in said:
        return DatasetError("bad-token", "Query Service refused the token. Check the credentials.")
    if error.sqlstate == "42501":
        return DatasetError("no-permission", f"These credentials lack a permission: {said}")
    if error.sqlstate == "42P01":
        return DatasetError("not-found", f"{said}. SHOW TABLES lists the tables.")
    if error.sqlstate == "53400":
        return DatasetError("upstream", f"The query passed Adobe's time or row limit: {said}")
    if isinstance(error, psycopg.OperationalError):
        return DatasetError("upstream", f"The connection to Query Service failed: {said}")
    return DatasetError("invalid", f"Query Service refused the query: {said}")
