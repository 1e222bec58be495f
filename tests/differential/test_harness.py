"""The comparison can fail, and the migrated side is given nothing."""

import re

import pytest

from .scenario import SCENARIOS, number_cells


@pytest.mark.parametrize(
    ("name", "right", "broken"),
    [
        pytest.param("rows-default-cap", "2500", "2501", id="row cap"),
        pytest.param("names-both-sides", "_local", "", id="rename"),
        pytest.param("types-coerced", "to_numeric", "Series", id="types"),
    ],
)
def test_a_broken_fix_is_caught(name, right, broken, migrations, sides):
    cells = migrations[name].cells
    assert any(right in source for source in cells.values())

    sabotaged = {cell_id: source.replace(right, broken) for cell_id, source in cells.items()}
    old, new = sides.run_both(SCENARIOS[name], sabotaged)

    assert new != old


def test_nothing_reaches_a_python_notebook_from_the_last_one(sides):
    start = "from pyspark.sql import SparkSession\nspark = SparkSession.builder"
    first = f"{start}.config('left.over', 1).getOrCreate()\nspark.range(1).createTempView('v')"
    assert sides.run_new(number_cells([first]))["cell-1"].error is None

    cells = [
        "spark.version",
        "sc.version",
        "import sparkmagic",
        "from pyspark.sql.functions import col\ncol('needs a context')",
        f"{start}.getOrCreate()\nspark.conf.get('left.over', None), spark.catalog.listTables()",
    ]
    *failing, last = sides.run_new(number_cells(cells)).values()

    errors = [output.error.partition(":")[0] for output in failing]
    assert errors == ["NameError", "NameError", "ModuleNotFoundError", "AssertionError"]
    assert last.text == "(None, [])\n"


def test_a_scala_notebook_gets_nothing_from_the_shell(sides):
    missing = {
        "spark": "spark is not a value|not found: value spark",
        "sc": "not found: value sc",
        'col("a")': "not found: value col",
        'sql("SELECT 1")': "not found: value sql",
        '$"a"': r"value \$ is not a member",
        "Seq(1).toDF": "value toDF is not a member",
    }
    outputs = sides.run_new({source: source for source in missing}, "scala")

    for source, error in missing.items():
        assert re.search(error, outputs[source].error)


def test_the_connect_side_has_no_context_to_fall_back_on(sides):
    cells = [
        "from pyspark.sql import SparkSession\nspark = SparkSession.builder.getOrCreate()",
        "spark.range(3).count()",
        "spark.sparkContext",
    ]
    _, count, context = sides.run_new(number_cells(cells), target="connect").values()

    assert count.text == "3\n"
    assert "JVM_ATTRIBUTE_NOT_SUPPORTED" in context.error


@pytest.mark.slow
def test_the_cluster_side_runs_its_tasks_on_the_worker(migrations, sides):
    cells = {
        **migrations["cluster-files-reach-the-workers"].cells,
        "where": "import os\nsc.parallelize([1]).map(lambda _: os.getcwd()).first()",
    }
    assert "/work/app-" in sides.run_new(cells, target="cluster")["where"].text
