"""Small files, after those that people really have, which are easy to misread in silence."""

from decimal import Decimal
from pathlib import Path

import pytest
from catalogs import rows_in

from jupyterlab_spark_migrate.errors import DatasetError
from jupyterlab_spark_migrate.importing.files import read_file
from jupyterlab_spark_migrate.importing.options import Options

FILES = Path(__file__).parent / "imports"
MONEY = ["900719925474099.37", "123456789012345.67", "99999999999999.99"]

# A column of each file.
IMPORTED = {
    "bad-on-line-5.json": ("a", ["1", "2", "3", "n/a"]),
    "big-money.csv": ("amount", list(map(Decimal, MONEY))),
    "empty-object.jsonl": ("props", ["{}", "{}"]),
    "id-lists.csv": ("ids", ["1,2", "10,20", "5"]),
    "long-decimal.jsonl": ("amount", [Decimal("12345678901234567.89")]),
    "named-range-index.parquet": ("year", [2020, 2021, 2022]),
    "number-then-text.jsonl": ("zip", ["12345", "K1A 0B1"]),
    "pandas-columns.json": ("b", ["x", "y", "z"]),
    "point-beside-commas.csv": ("weight", [1.25, 2.5]),
    "quoted-word.tsv": ("title", ['"Heroes" (live)', "plain"]),
    "uuid.parquet": ("id", ["5da4852a-cdfd-4e2a-8743-5542877b8be7"]),
    "versions.csv": ("version", ["1.10", "1.1", "2.0"]),
    "written-by-spark.csv": ("note", ['He said "hi", then left']),
}
# The option that is asked for, the answer, and a column.
ASKED = {
    "bars-in-text.csv": ("delimiter", "\t", "title", ["Home | Shop", "Cart | Shop", "Help | Shop"]),
    "semicolons-in-text.csv": ("delimiter", ",", "tags", ["a;b", "c;d", "e;f", "g;h"]),
    "stray-quotes.tsv": ("quoting", "none", "title", ['"Open', "plain", 'size 12"']),
    "total-then-source.csv": ("totals", "drop", "n", [5, 6]),
    "turkish-cp1254.csv": ("encoding", "windows-1254", "ilçe", ["Milas", "Çeşme", "Kuşadas\u0131"]),
}
REFUSED = {
    "lfs-pointer.csv": "is a Git LFS pointer",
    "nanoseconds.parquet": "'t' has times with nanoseconds",
    "sign-in-page.csv": "is a web page",
}


def stored(catalog, name, column, **options):
    dataset = read_file(FILES / name, Options(**options)).save(catalog, None)
    return [row[column] for row in rows_in(dataset.folder)]


@pytest.mark.parametrize("name", IMPORTED)
def test_imported(catalog, name):
    column, values = IMPORTED[name]
    assert stored(catalog, name, column) == values


@pytest.mark.parametrize("name", ASKED)
def test_asked(catalog, name):
    option, answer, column, values = ASKED[name]
    with pytest.raises(DatasetError) as caught:
        read_file(FILES / name, Options())
    assert caught.value.details["option"] == option
    assert answer in [choice["value"] for choice in caught.value.details["choices"]]
    assert stored(catalog, name, column, **{option: answer}) == values


@pytest.mark.parametrize("name", REFUSED)
def test_refused_by_the_dry_run_already(name):
    with pytest.raises(DatasetError, match=REFUSED[name]):
        read_file(FILES / name, Options())


def test_the_line_that_makes_a_json_column_text_is_named():
    detected = read_file(FILES / "bad-on-line-5.json", Options()).detected
    assert ("Kept as text", "a, as line 5 has a value of another type") in detected
