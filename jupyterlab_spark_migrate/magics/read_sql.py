"""`qs_connect()` and `%%read_sql`."""

import inspect
import threading
import time
from collections import ChainMap
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Protocol, runtime_checkable

from IPython.core.interactiveshell import InteractiveShell
from IPython.core.magic import needs_local_scope, no_var_expand
from IPython.display import DisplayHandle

from ..adobe.settings import is_wanted, read_settings
from ..errors import DatasetError, explained
from ..local.catalog import Catalog
from .arguments import Namespace, Parser, expand, variable_name
from .status import StatusLine

if TYPE_CHECKING:
    from pandas import DataFrame

CONNECTION = "QS_CONNECTION"

_PARSER = Parser("%%read_sql")
_PARSER.add_argument("name", nargs="?", type=variable_name)
_PARSER.add_argument("-c", "--connection", default=CONNECTION)
_PARSER.add_argument("-d", "--display", action="store_false")
_PARSER.add_argument("-n", "--notify", action="store_false")
_PARSER.add_argument("-a", "--async", "--_async", action="store_true", dest="background")
_PARSER.add_argument("-h", "--help", action="store_true")


@runtime_checkable
class Connection(Protocol):
    def query(self, sql: str) -> "DataFrame": ...


def make_qs_connect(shell: InteractiveShell) -> Callable[..., None]:
    def qs_connect(*, source: str | None = None, sandbox: str | None = None) -> None:
        """Set QS_CONNECTION, for %%read_sql.

        `source` is "adobe" or "local": by default Adobe's Query Service if Adobe is connected,
        and otherwise the local catalog. `sandbox` is Adobe's, by default the configured one.
        """
        with explained():
            connection = _connect(
                source or ("adobe" if sandbox or is_wanted() else "local"), sandbox
            )
        shell.user_ns[CONNECTION] = connection
        print(f"Connected to {connection}.")

    return qs_connect


def _connect(source: str, sandbox: str | None) -> Connection:
    if source == "local":
        from ..local.sql import LocalConnection

        return LocalConnection(Catalog.nearest())
    if source == "adobe":
        settings = read_settings()
        from ..adobe.client import connect
        from ..adobe.query import QueryService

        return QueryService(connect(settings, sandbox))
    raise DatasetError("invalid", f'source must be "adobe" or "local", not {source!r}.')


def allow_bare_help(lines: list[str]) -> list[str]:
    """IPython refuses a cell magic without a body, so `%%read_sql -h` is given an empty line."""
    words = lines[0].split() if len(lines) == 1 else []
    return [*lines, "\n"] if words in (["%%read_sql", "-h"], ["%%read_sql", "--help"]) else lines


class ReadSqlMagic:
    def __init__(self, shell: InteractiveShell) -> None:
        self._shell = shell

    @no_var_expand
    @needs_local_scope
    def read_sql(
        self, line: str, cell: str | None = None, local_ns: dict[str, Any] | None = None
    ) -> "DataFrame | None":
        """Run SQL, and keep the result as a pandas frame. Call qs_connect() first.

        Usage::

          %%read_sql [NAME] [-c QS_CONNECTION] [-d] [-n] [-a]
          SELECT ...

          frame = %read_sql SELECT ...

        NAME
          The variable that gets the result of the last statement.
        -c, --connection
          The variable that holds the connection.
        -d, --display
          Do not show the result.
        -n, --notify
          Do not say when the query has finished.
        -a, --async
          Run in the background. NAME holds a placeholder until the result is there.
        -h, --help
          Show this.

        {variable} in the SQL is replaced by the variable's value; {{ and }} are literal braces.
        """
        namespace = ChainMap(local_ns or {}, self._shell.user_ns)
        flags, sql = ("", line) if cell is None else (line, cell)
        arguments = _PARSER.parse_line(flags, namespace)
        if arguments.help or sql.strip() in ("-h", "--help"):
            print(inspect.getdoc(self.read_sql))
            return None
        if not sql.strip():
            _PARSER.error("there is no SQL")
        connection = _connection(arguments.connection, namespace)
        sql = expand(sql, namespace)

        def run() -> tuple["DataFrame", str]:
            started = time.monotonic()
            with explained():
                frame = connection.query(sql)
            if arguments.name:
                self._shell.user_ns[arguments.name] = frame
            return frame, f"Finished in {time.monotonic() - started:.1f} s. Rows: {len(frame):,}."

        if arguments.background:
            self._run_in_background(run, arguments.name, arguments.display, arguments.notify)
            return None
        frame, notice = run()
        if arguments.notify and cell is not None:
            print(notice)
        return frame if arguments.display else None

    def _run_in_background(
        self,
        run: Callable[[], tuple["DataFrame", str]],
        name: str | None,
        show: bool,
        notify: bool,
    ) -> None:
        # Printing from a thread could land under any cell; a display is updated in place.
        status = StatusLine()
        status("Running in the background…")
        result = DisplayHandle()
        if show:
            result.display({"text/plain": ""}, raw=True)
        if name:
            self._shell.user_ns[name] = "The query is still running."

        def finish() -> None:
            try:
                frame, notice = run()
            except Exception as error:
                failure = f"The query failed: {error}"
                if name:
                    self._shell.user_ns[name] = failure
                status(failure)
            else:
                status(notice if notify else "")
                if show:
                    result.update(frame)

        threading.Thread(target=finish, daemon=True).start()


def _connection(name: str, namespace: Namespace) -> Connection:
    connection = namespace.get(name)
    if not isinstance(connection, Connection):
        state = "not a connection" if name in namespace else "not defined"
        raise DatasetError(
            "invalid", f"{name} is {state}. Run qs_connect(), which sets {CONNECTION}."
        )
    return connection
