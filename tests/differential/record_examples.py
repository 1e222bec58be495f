"""Runs the examples on sparkmagic, and saves what they show.

PYTHONPATH=tests python -m differential.record_examples [PART_OF_A_NAME]
"""

import sys
import tempfile
from pathlib import Path

import nbformat

from jupyterlab_spark_migrate.local.catalog import Catalog
from jupyterlab_spark_migrate.local.samples import add_samples

from .migrate import ROOT
from .scenario import Scenario
from .sides import Sides

SALES = "5e68141134492718af974844"

# Adobe's old connector cannot be had. Its cells show nothing, and these run in their place.
READ = {
    "pyspark": 'sales = spark.read.parquet("{}")',
    "scala": 'val sales = spark.read.parquet("{}")\nsales.createOrReplaceTempView("sales")',
}
WRITE = 'totals.write.format("noop").mode("append").save()'


def with_local_data(source, dialect, catalog):
    if "com.adobe.platform.dataset" not in source:
        return source.replace("hdfs:///warehouse", str(catalog.folder))
    return READ[dialect].format(catalog.folder / SALES) if SALES in source else WRITE


def saved_outputs(output):
    """Without the progress bar, which cannot be saved, and warnings, which name this machine."""
    kept = []
    for each in output.saved:
        kind, data = each["output_type"], each.get("data", {})
        if each.get("name") == "stderr":
            continue
        if kind == "stream" and kept and kept[-1].get("name") == each["name"]:
            kept[-1]["text"] += each["text"]
        elif kind == "stream":
            kept.append(nbformat.v4.new_output(kind, name=each["name"], text=each["text"]))
        elif not data["text/plain"].startswith("FloatProgress("):
            shown = {
                key: value for key, value in data.items() if not key.startswith("application/")
            }
            kept.append(nbformat.v4.new_output(kind, shown))
    return kept


def record(path, sides, catalog):
    notebook = nbformat.read(path, nbformat.NO_CONVERT)
    dialect = "scala" if notebook.metadata.language_info.name == "scala" else "pyspark"
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    sources = {cell.id: with_local_data(cell.source, dialect, catalog) for cell in cells}
    outputs = sides.run_old(Scenario(path.stem, sources, dialect))
    for count, cell in enumerate(cells, 1):
        if error := outputs[cell.id].error:
            raise RuntimeError(f"{path.name}, {cell.id}: {error}")
        cell.execution_count = count
        cell.outputs = saved_outputs(outputs[cell.id])
    nbformat.write(notebook, path)


def main(name=""):
    with tempfile.TemporaryDirectory() as scratch:

        def new_folder(name):
            return Path(tempfile.mkdtemp(prefix=name, dir=scratch))

        catalog = Catalog(new_folder("datasets"))
        add_samples(catalog)
        for path in sorted((ROOT / "examples").glob(f"*{name}*.ipynb")):
            # Afresh each time, or one example's session would show in another's list of sessions.
            with Sides(new_folder, connect_url=None) as sides:
                record(path, sides, catalog)


if __name__ == "__main__":
    main(*sys.argv[1:])
