"""Folders of part files, and imports that stop half way."""

import gzip
import subprocess
import sys
import threading
from datetime import date

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from catalogs import rows_in

from jupyterlab_spark_migrate.errors import DatasetError
from jupyterlab_spark_migrate.importing.files import read_file
from jupyterlab_spark_migrate.importing.options import Options

NOTES = ['say "hi", then', "C:\\dir", "C:\\dir, \\", '"', 'a","b', "two\nlines", None, "Total"]


@pytest.fixture
def folder(tmp_path):
    def make(files):
        for name, content in files.items():
            path = tmp_path / "out" / name
            path.parent.mkdir(parents=True, exist_ok=True)
            if isinstance(content, dict):
                pq.write_table(pa.table(content), path)
            else:
                path.write_text(content)
        return tmp_path / "out"

    return make


@pytest.mark.parametrize(
    ("kind", "settings", "options"),
    [
        ("csv", {"header": True, "compression": "gzip"}, {}),
        ("csv", {"compression": "bzip2"}, {"header_line": 0}),
        ("json", {}, {}),
        ("parquet", {}, {}),
    ],
)
def test_what_spark_writes_comes_back(spark, catalog, tmp_path, kind, settings, options):
    places = [("a/b=c", date(2024, 1, 2)), (None, date(2024, 2, 1))]
    rows = [(n, note, *places[n % 2]) for n, note in enumerate(NOTES)]
    table = pa.table(list(map(list, zip(*rows, strict=True))), ["n", "note", "place", "day"])
    pq.write_table(table, tmp_path / "rows.parquet")
    writer = spark.read.parquet(str(tmp_path / "rows.parquet")).write.partitionBy("place", "day")
    writer.save(str(tmp_path / "out"), kind, **settings)
    dataset = read_file(tmp_path / "out", Options(**options)).save(catalog, None)
    stored = [row.asDict() for row in spark.read.parquet(str(dataset.folder)).collect()]
    assert (
        sorted(
            (
                row.get("n", row.get("column_1")),
                row.get("note", row.get("column_2")),
                row["place"],
                row["day"],
            )
            for row in stored
        )
        == rows
    )


def test_the_first_row_of_sparks_parts_is_not_taken_for_a_header(folder):
    path = folder({"part-00000.csv": "a,b\n,\n", "part-00001.csv": "", "_SUCCESS": ""})
    (path / "part-00000-0.csv.gz").write_bytes(gzip.compress(b""))
    with pytest.raises(DatasetError, match="Spark writes no header"):
        read_file(path, Options())
    assert read_file(path, Options(header_line=0)).rows == 2


def test_sparks_nan_is_not_a_null(folder):
    head = read_file(folder({"part-00000.csv": "k,x\n1,NaN\n2,\n3,1.5\n"}), Options()).head
    assert list(map(str, head["x"].to_pylist())) == ["nan", "None", "1.5"]


def test_every_part_has_a_say_in_the_types(folder, catalog):
    path = folder({"k=007/a.csv": "n,m\n1,1\n", "k=8/b.csv": "n,m\n2.5,x\n"})
    assert rows_in(read_file(path, Options()).save(catalog, None).folder) == [
        {"n": 1.0, "m": "1", "k": "007"},
        {"n": 2.5, "m": "x", "k": "8"},
    ]


def test_a_column_of_only_some_parquet_parts_is_kept(folder, catalog):
    path = folder({"a.parquet": {"n": [1]}, "b.parquet": {"m": ["x"], "n": [2]}})
    stored = rows_in(read_file(path, Options()).save(catalog, None).folder)
    assert stored == [{"n": 1, "m": None}, {"n": 2, "m": "x"}]


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        ({"_SUCCESS": ""}, "holds no data files"),
        ({"a.csv": "n\n1\n", "b.csv": "m\n1\n"}, r"b.csv: The header \(m\) differs"),
        ({"a.csv": "n\n1\n", "b.json": "{}"}, "not parts of one table"),
        ({"a.csv": "n\n1\n", "old/a.csv": "n\n1\n"}, "'old' is a link or a folder"),
        ({"a.csv": "n\n1\n", "k=1/a.csv": "n\n1\n"}, "not partitioned alike"),
        ({"n=1/a.csv": "n\n1\n", "n=2/a.csv": "n\n1\n"}, "'n' differs from its folder"),
        ({"a.parquet": {"n": [1]}, "b.parquet": {"n": ["x"]}}, "'n' is string, but bigint"),
        ({"a.parquet": {"n": [1]}, "_delta_log/0.json": "{}"}, "Delta"),
        ({"a.parquet": {"n": [1]}, ".hoodie/hoodie.properties": ""}, "Hudi"),
        ({"data/a.parquet": {"n": [1]}, "metadata/v1.metadata.json": "{}"}, "Iceberg"),
        ({"a.csv": "n\n1\n", "_temporary/0/b.csv": "n\n2\n"}, "has not finished"),
    ],
)
def test_a_folder_that_is_not_one_whole_table_is_refused(folder, catalog, files, cause):
    with pytest.raises(DatasetError, match=cause):
        read_file(folder(files), Options()).save(catalog, None)
    assert catalog.scan() == []


def test_a_link_in_a_folder_is_not_followed(folder, tmp_path):
    path = folder({"a.csv": "n\n1\n"})
    (tmp_path / "private.csv").write_text("n\n2\n")
    (path / "b.csv").symlink_to(tmp_path / "private.csv")
    with pytest.raises(DatasetError, match="is a link"):
        read_file(path, Options())


@pytest.mark.parametrize("content", ["n\n1\n2\n", "n\nword\n"])
def test_a_file_that_changes_after_its_check_is_not_imported(folder, catalog, content):
    imported = read_file(folder({"a.csv": "n\n1\n"}), Options())
    folder({"a.csv": content})
    with pytest.raises(DatasetError, match="changed while it was read"):
        imported.save(catalog, None)
    assert list(catalog.folder.iterdir()) == []


def start_a_huge_thread():
    usual = threading.stack_size(2**60)
    try:
        threading.Thread().start()
    finally:
        threading.stack_size(usual)


@pytest.mark.parametrize(
    "exhaust",
    [
        lambda: pa.allocate_buffer(2**60),
        lambda: duckdb.connect().execute("SET memory_limit = '1KB'; SELECT list(1) FROM range(9)"),
        start_a_huge_thread,
    ],
    ids=["Arrow", "DuckDB", "a thread"],
)
def test_running_out_of_memory_leaves_nothing(folder, catalog, exhaust):
    def allocate(step, _share):
        if step == "writing":
            exhaust()

    with pytest.raises(DatasetError, match="Memory ran out"):
        read_file(folder({"a.csv": "n\n1\n"}), Options(), allocate).save(catalog, None)
    assert list(catalog.folder.iterdir()) == []


def test_a_full_disk_leaves_nothing(folder, catalog):
    resource = pytest.importorskip("resource")
    path = folder({"a.csv": "n\n" + "".join(f"{n}\n" for n in range(50_000))})
    result = subprocess.run(
        [sys.executable, "-B", "-m", "jupyterlab_spark_migrate", "import", path],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (10_000, 10_000)),
        capture_output=True,
        text=True,
    )
    assert (result.returncode, result.stderr[:26]) == (2, "The catalog's disk is full")
    assert list(catalog.folder.iterdir()) == []
