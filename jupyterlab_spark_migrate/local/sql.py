"""SQL over the local datasets, through DuckDB."""

import re
import threading
from string import ascii_lowercase, ascii_uppercase

import duckdb
import pandas as pd

from ..errors import DatasetError
from ..quoting import identifier
from ..tables.numbers import exact_numbers
from .catalog import Catalog, LocalDataset
from .contents import read_contents

_NAME = re.compile(r"""'(?:[^']|'')*'|--.*|/\*[\s\S]*?\*/|"((?:[^"]|"")+)"|(\w+)""")
_SHOW_TABLES = re.compile(r"\s*show\s+tables[\s;]*", re.IGNORECASE)
_VIEWS = "SELECT sql FROM duckdb_views() WHERE NOT internal"
_OWN_TABLES = """SELECT table_name, if(table_type = 'VIEW', 'view', 'table')
FROM information_schema.tables WHERE table_catalog = 'memory' AND table_schema = 'main'"""
# A PIVOT counts as several statements.
_QUERIES = (duckdb.StatementType.SELECT, duckdb.StatementType.MULTI)
_CHANGED_BY_NUMPY = re.compile(r"HUGEINT|DECIMAL\(|TIME ZONE\[")
# DuckDB ignores the case of ASCII letters only.
_FOLD = str.maketrans(ascii_uppercase, ascii_lowercase)


class LocalConnection:
    def __init__(self, catalog: Catalog) -> None:
        self._catalog = catalog
        self._database = duckdb.connect(config={"python_enable_replacements": False})
        self._database.execute("SET TimeZone = 'UTC'")
        self._lock = threading.Lock()

    def __str__(self) -> str:
        return f"the local catalog in {self._catalog.folder}"

    def __repr__(self) -> str:
        return f"<Connection to {self}>"

    def query(self, sql: str) -> pd.DataFrame:
        """Runs the statements in turn, and returns the result of the last."""
        datasets = [dataset for dataset in self._catalog.scan() if dataset.table]
        if _SHOW_TABLES.fullmatch(sql):
            rows = sorted((d.table, d.id, d.name) for d in datasets if not d.find_location())
            return pd.DataFrame(rows, columns=["name", "dataSetId", "dataSet"])

        with self._lock:
            attached: list[str] = []
            problems: dict[str, DatasetError] = {}
            try:
                views = [row[0] for row in self._database.execute(_VIEWS).fetchall()]
                for name, matches in _mentioned([sql, *views], datasets).items():
                    try:
                        self._attach(name, matches)
                        attached.append(name)
                    except DatasetError as problem:
                        # The word may be a column's name, and then nothing is wrong.
                        problems[name] = problem
                frame = self._run(sql)
                self._refuse_namesakes(attached)
                return frame
            except duckdb.Error as error:
                raise _explain(error, problems) from error
            finally:
                for name in attached:
                    # DuckDB 1.1's unregister() does not quote the name.
                    self._database.execute(f"DROP VIEW IF EXISTS temp.main.{identifier(name)}")

    def _run(self, sql: str) -> pd.DataFrame:
        statements = self._database.extract_statements(sql)
        if not statements or statements[-1].type not in _QUERIES:
            result = self._database.execute(sql)
            return pd.DataFrame() if result is None else result.df()
        relation = self._database.sql(sql)
        return pd.DataFrame() if relation is None else _exact_frame(relation)

    def _refuse_namesakes(self, attached: list[str]) -> None:
        """The dataset would answer in place of a table or view that was given its name."""
        for name, kind in self._database.execute(_OWN_TABLES).fetchall():
            if name.translate(_FOLD) in attached:
                self._database.execute(f"DROP {kind} memory.main.{identifier(name)}")
                raise DatasetError(
                    "invalid",
                    f"{name!r} is a dataset, which SQL cannot replace. "
                    f"Create the {kind} under another name.",
                )

    def _attach(self, name: str, matches: list[LocalDataset]) -> None:
        if len(matches) > 1:
            ids = " and ".join(repr(dataset.id) for dataset in matches)
            raise DatasetError("invalid", f"The datasets {ids} share the table name {name!r}.")
        contents = read_contents(matches[0])
        if not contents.files:
            raise DatasetError("unavailable", f"{name!r} has no columns until it is written to.")
        self._database.register(name, contents.scanner())


def _exact_frame(relation: duckdb.DuckDBPyRelation) -> pd.DataFrame:
    """Except from within a struct, DuckDB rounds wide numbers and drops the zone in a list."""
    kinds = relation.types
    wide = [at for at, kind in enumerate(kinds) if _CHANGED_BY_NUMPY.search(str(kind))]
    columns = (f"{{v: #{at + 1}}}" if at in wide else f"#{at + 1}" for at in range(len(kinds)))
    frame: pd.DataFrame = (relation.project(", ".join(columns)) if wide else relation).df()
    if wide:
        frame.columns = relation.limit(0).df().columns
    for at in wide:
        values = [boxed["v"] for boxed in frame.iloc[:, at]]
        is_number = kinds[at].id in ("hugeint", "uhugeint", "decimal")
        column = exact_numbers(values) if is_number else pd.Series(values, dtype=object)
        frame.isetitem(at, column.array)
    return frame


def _mentioned(texts: list[str], datasets: list[LocalDataset]) -> dict[str, list[LocalDataset]]:
    """Opening only the datasets that the SQL names keeps a large catalog fast."""
    names = (name for text in texts for name in _NAME.findall(text.translate(_FOLD)))
    words = {quoted.replace('""', '"') or bare for quoted, bare in names}
    found: dict[str, list[LocalDataset]] = {}
    for dataset in datasets:
        for name in {dataset.id.translate(_FOLD), (dataset.table or "").translate(_FOLD)} & words:
            found.setdefault(name, []).append(dataset)
    return found


def _explain(error: duckdb.Error, problems: dict[str, DatasetError]) -> DatasetError:
    if missing := re.search(r'Table with name "?(.*?)"? does not exist', str(error), re.DOTALL):
        return problems.get(missing[1].translate(_FOLD)) or DatasetError(
            "not-found", f"There is no table {missing[1]!r}. SHOW TABLES lists them."
        )
    return DatasetError("invalid", str(error).partition("\n\n")[0])
