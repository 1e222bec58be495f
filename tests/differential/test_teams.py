"""Notebooks among other files and tools: `%run`, papermill, Jupytext and SageMaker."""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import jupytext
import nbformat
import papermill
import pytest

from .migrate import ROOT
from .outputs import comparable
from .scenario import Scenario, number_cells
from .sides import LIVY_URL

pytestmark = pytest.mark.usefixtures("built_cli")

TOOLS = str(Path(sys.executable).parent)
LOAD = "%load_ext sparkmagic.magics"
PAIRED = ['%%configure -f\n{"executorCores": 2}', "%%sql -n 5\nSELECT 1"]


def spark_migrate(folder, *arguments, tools=TOOLS):
    command = [shutil.which("node"), ROOT / "dist" / "spark-migrate.js", *arguments]
    return subprocess.run(
        command,
        cwd=folder,
        env={**os.environ, "PATH": tools},
        capture_output=True,
        encoding="utf-8",
        check=False,
    )


def follow(folder, message):
    """Runs the commands that a message gives."""
    commands = re.findall(r"`((?:jupytext|spark-migrate) .*?)`", message)
    assert commands, message
    for program, *arguments in map(shlex.split, commands):
        if program == "jupytext":
            subprocess.run([Path(TOOLS) / program, *arguments], cwd=folder, check=True)
        else:
            assert spark_migrate(folder, *arguments).returncode == 0


def notebook(sources, dialect="pyspark"):
    return nbformat.from_dict(Scenario("", number_cells(sources), dialect).notebook())


def cells_of(path):
    return {cell.id: cell.source for cell in nbformat.read(path, 4).cells}


def migrated(folder, sources, dialect):
    nbformat.write(notebook(sources, dialect), folder / "a.ipynb")
    report = spark_migrate(folder, "fix", "--review", "--format", "json", "a.ipynb")
    return cells_of(folder / "a.ipynb"), json.loads(report.stdout)["files"][0]["findings"]


def printed(outputs):
    assert [output.error for output in outputs.values() if output.error] == []
    return "".join(output.text for output in outputs.values())


@pytest.mark.parametrize(
    ("dialect", "opening", "local", "query"),
    [
        ("ipython", [LOAD, f"%spark add -s s -l python -u {LIVY_URL}"], "", "%%spark -c sql"),
        ("pyspark", [], "%%local\n", "%%sql"),
    ],
)
def test_a_parent_and_its_child_give_the_same_results(
    dialect, opening, local, query, sides, tmp_path
):
    child = [f"{query} -q -o totals\nSELECT 3 AS n", "%%spark\nn = spark.range(5).count()"]
    nbformat.write(notebook(child, "ipython"), tmp_path / "child.ipynb")
    parent = [
        *opening,
        f"{local}n = 'local'",
        f"%run {tmp_path}/child.ipynb",
        f"{local}print(type(totals).__name__, totals['n'].sum(), n)",
        "%%spark\nprint(n)",
        *(["%spark cleanup"] if opening else []),
    ]
    scenario = Scenario(f"run-{dialect}", number_cells(parent), dialect)
    nbformat.write(nbformat.from_dict(scenario.notebook()), tmp_path / "parent.ipynb")
    old = sides.run_old(scenario)

    for name in ["child.ipynb", "parent.ipynb"]:
        assert spark_migrate(tmp_path, "fix", "--review", name).returncode == 0
    new = sides.run_new(cells_of(tmp_path / "parent.ipynb"))

    assert printed(new) == "DataFrame 3 local\n5\n"
    before, after = comparable(scenario.cells, old, new)
    assert after == before


SAGEMAKER = (
    "%load_ext sagemaker_studio_analytics_extension.magics\n"
    "%sm_analytics emr connect --cluster-id j-1 --auth-type None --language python"
)


@pytest.mark.parametrize(
    ("dialect", "sources"),
    [
        ("ipython", [SAGEMAKER, "%%spark\nprint(spark.range(2).count())"]),
        ("pyspark", [SAGEMAKER, "print(HiveContext(sqlContext).range(2).count())"]),
        ("ipython", ['%%configure -f\n{"conf": {"a.b": "2"}}', 'print(spark.conf.get("a.b"))']),
        ("pyspark", ['sc.uninstall_package("pip")', "print(spark.range(2).count())"]),
    ],
    ids=["sagemaker", "sagemaker-kernel", "saved-on-python3", "uninstall"],
)
def test_a_notebook_whose_old_side_is_out_of_reach_runs(dialect, sources, sides, tmp_path):
    cells, left = migrated(tmp_path, sources, dialect)
    assert left == []
    assert printed(sides.run_new(cells)) == "2\n"


def test_the_advice_for_a_loop_of_exports_can_be_followed(sides, tmp_path):
    call = 'get_ipython().run_cell_magic("spark", f"-o {name}", " ")'
    sources = [
        "a, b = spark.range(2), spark.range(3)",
        f'%%local\nfor name in ["a", "b"]:\n    {call}',
        "%%local\nprint(a.shape, b.shape)",
    ]
    cells, [finding] = migrated(tmp_path, sources, "pyspark")
    [advice] = re.findall(r"write `(.*?)`", finding["message"])
    followed = {key: source.replace(call, advice) for key, source in cells.items()}
    assert printed(sides.run_new(followed)) == "(2, 1) (3, 1)\n"


def test_an_interval_of_an_unknown_spark_is_not_respelled_silently(sides, tmp_path):
    sources = [
        "%%sql -q -o hours\nSELECT TIMESTAMP'2020-01-02' - TIMESTAMP'2020-01-01' AS apart",
        "%%sql -q -o days\nSELECT DATE'2020-01-02' - DATE'2020-01-01' AS apart",
        "%%local\nhours, days",
    ]
    outputs = sides.run_new(migrated(tmp_path, sources, "pyspark")[0])
    warned = ["Before Spark 3.5.3" in str(outputs[f"cell-{n}"].saved) for n in (1, 2)]
    assert warned == [False, True]


def test_papermill_still_sets_a_parameter(tmp_path):
    star = "from pyspark.sql.functions import *"
    sources = ["limit, year = 3, 1", LOAD, f"%%spark\n{star}\nlimit = 100", "print(limit, year)"]
    old = notebook(sources, "ipython")
    old.cells[0].metadata["tags"] = ["parameters"]
    nbformat.write(old, tmp_path / "a.ipynb")
    assert spark_migrate(tmp_path, "fix", ".").returncode == 0

    ran = papermill.execute_notebook(
        tmp_path / "a.ipynb", None, {"limit": 7, "year": 2020}, language="python"
    )
    assert "".join(output.text for output in ran.cells[-1].outputs) == "7 2020\n"


def manager_of(folder):
    return jupytext.TextFileContentsManager(root_dir=str(folder))


def save_pair(folder, formats, path="a.ipynb"):
    old = notebook(PAIRED)
    if formats:
        old.metadata["jupytext"] = {"formats": formats}
    manager_of(folder).save({"type": "notebook", "content": old}, path)
    # Jupytext overlooks a difference of a second.
    for file in folder.rglob("a.*"):
        os.utime(file, (1e9, 1e9))


def assert_opens_migrated(folder, path="a.ipynb"):
    opened = manager_of(folder).get(path)["content"]
    assert opened.metadata.kernelspec.name == "python3"
    assert opened.cells[-1].source == 'spark.sql("""SELECT 1""").limit(5).toPandas()'
    assert spark_migrate(folder, "check", ".").returncode == 0


@pytest.mark.parametrize("formats", ["ipynb,py:percent", "ipynb,text//md"])
def test_a_fixed_pair_opens(formats, tmp_path):
    save_pair(tmp_path, formats)
    assert spark_migrate(tmp_path, "fix", ".").returncode == 0
    assert_opens_migrated(tmp_path)


def test_a_pair_that_only_the_configuration_names_opens(tmp_path):
    (tmp_path / "jupytext.toml").write_text('formats = "books///ipynb,scripts///py:light"')
    (tmp_path / "books").mkdir()
    save_pair(tmp_path, None, "books/a.ipynb")
    assert spark_migrate(tmp_path, "fix", ".").returncode == 0
    assert_opens_migrated(tmp_path, "books/a.ipynb")


def test_without_jupytext_the_user_is_given_the_command(tmp_path):
    save_pair(tmp_path, "ipynb,py:percent")
    follow(tmp_path, spark_migrate(tmp_path, "fix", "a.ipynb", tools="").stdout)
    assert_opens_migrated(tmp_path)


def test_edits_of_the_paired_text_are_not_overwritten(tmp_path):
    save_pair(tmp_path, "ipynb,py:percent")
    text = (tmp_path / "a.py").read_text().replace("SELECT 1", "SELECT 2")
    (tmp_path / "a.py").write_text(text)
    done = spark_migrate(tmp_path, "fix", "a.ipynb")
    assert (done.returncode, (tmp_path / "a.py").read_text()) == (2, text)
    assert "jupytext --sync a.ipynb" in done.stderr


@pytest.mark.parametrize(("name", "style"), [("a b.py", "py:percent"), ("a.md", "md")])
def test_the_commands_for_a_text_notebook_migrate_it(name, style, tmp_path):
    jupytext.write(notebook(PAIRED), tmp_path / name, fmt=style)
    report = json.loads(spark_migrate(tmp_path, "check", "--format", "json", ".").stdout)
    follow(tmp_path, report["files"][0]["findings"][0]["message"])
    assert_opens_migrated(tmp_path, name)
