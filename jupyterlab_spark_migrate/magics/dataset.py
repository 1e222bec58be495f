"""`%dataset`."""

from collections import ChainMap
from typing import TYPE_CHECKING, Any, Protocol

from IPython.core.interactiveshell import InteractiveShell
from IPython.core.magic import needs_local_scope, no_var_expand

from ..adobe.settings import is_wanted, read_settings
from ..errors import DatasetError, explained, require
from ..local.catalog import Catalog
from ..spark.session import active_session, spark_errors
from .arguments import Parser, variable_name
from .status import StatusLine

if TYPE_CHECKING:
    from pyspark.sql import DataFrame, SparkSession

_PARSER = Parser("%dataset")
_PARSER.add_argument("action", choices=["read", "write"])
_PARSER.add_argument("--datasetId", required=True)
_PARSER.add_argument("--dataFrame", required=True, type=variable_name)
_PARSER.add_argument("--mode", choices=["batch", "interactive"], default="batch")


class Store(Protocol):
    """One dataset, wherever it is kept."""

    name: str

    def read(self, spark: "SparkSession", mode: str) -> "DataFrame": ...

    def write(self, frame: object) -> int | None:
        """Returns the number of rows, if counting them costs nothing."""


class DatasetMagic:
    def __init__(self, shell: InteractiveShell) -> None:
        self._shell = shell

    @no_var_expand
    @needs_local_scope
    def dataset(self, line: str, local_ns: dict[str, Any] | None = None) -> None:
        """Read a dataset into a Spark frame, or append a frame to a dataset.

        Usage::

          %dataset read --datasetId ID --dataFrame NAME [--mode batch|interactive]
          %dataset write --datasetId ID --dataFrame NAME [--mode batch|interactive]

        read
          Sets NAME to a lazy Spark frame of the active session.
        write
          Appends the Spark or pandas frame NAME as one batch: all of it, or nothing.
        --datasetId ID
          Looked for in the local catalog, then in Adobe Experience Platform if that is
          connected. Put an id with spaces in quotes.
        --mode batch|interactive
          Matters only when reading from Adobe: batch, the default, downloads the
          dataset's files; interactive asks Query Service.

        {variable} is replaced by the variable's value; {{ and }} are literal braces.
        """
        namespace = ChainMap(local_ns or {}, self._shell.user_ns)
        arguments = _PARSER.parse_line(line, namespace)
        name = arguments.dataFrame
        if arguments.action == "write" and name not in namespace:
            raise DatasetError("invalid", f"{name} is not defined. Run the cell that makes it.")
        if arguments.action == "read":
            require("pyspark")
        with explained():
            store = _find(arguments.datasetId)
            with spark_errors():
                if arguments.action == "read":
                    self._shell.user_ns[name] = store.read(active_session(), arguments.mode)
                else:
                    print(f"Wrote {_count(store.write(namespace[name]))} to {store.name}.")


def _count(rows: int | None) -> str:
    return "the rows" if rows is None else "1 row" if rows == 1 else f"{rows:,} rows"


def _find(dataset_id: str) -> Store:
    catalog = Catalog.nearest()
    if dataset := catalog.find(dataset_id):
        if location := dataset.find_location():
            from ..spark.location_store import LocationStore

            return LocationStore(dataset.name, location)
        from ..spark.folder_store import FolderStore

        return FolderStore(dataset)
    if not is_wanted():
        raise catalog.not_found(dataset_id)
    from ..adobe.datasets import find_in_any_sandbox
    from ..spark.adobe_store import AdobeStore

    if remote := find_in_any_sandbox(read_settings(), dataset_id):
        return AdobeStore(remote, StatusLine())
    raise catalog.not_found(dataset_id, " or in any of your Adobe sandboxes")
