"""Makes and reads datasets without the code under test."""

import json

import pyarrow as pa
import pyarrow.parquet as pq

READ = "%dataset read --datasetId d --dataFrame df\ndf"
WRITE = "%dataset write --datasetId d --dataFrame df"


def add_dataset(catalog, dataset_id, table=None, /, **manifest):
    folder = catalog.folder / dataset_id
    folder.mkdir(parents=True)
    if table is not None:
        pq.write_table(pa.table(table), folder / "part-0.parquet")
    if manifest:
        (folder / "_dataset.json").write_text(json.dumps(manifest))
    return folder


def add_partitions(folder, *partitions):
    """One row in each, whose `n` counts from 0."""
    for n, partition in enumerate(partitions):
        (folder / partition).mkdir(parents=True)
        pq.write_table(pa.table({"n": [n]}), folder / partition / "part-0.parquet")
    return folder


def rows_in(folder):
    return pq.read_table(folder).to_pylist()


def files_in(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}
