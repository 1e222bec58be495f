import json
import subprocess
import sys

WITHOUT_EXTRAS = """
import json, sys
for name in "duckdb filelock pandas psycopg pyarrow pyspark sqlparse".split():
    sys.modules[name] = None

from IPython import InteractiveShell
from jupyterlab_spark_migrate.local.catalog import Catalog
from jupyterlab_spark_migrate.server import Sources

shell = InteractiveShell.instance()
shell.run_line_magic("load_ext", "jupyterlab_spark_migrate")
(Catalog.nearest().folder / "d").mkdir(parents=True)
cells = ["qs_connect()", "%dataset read --datasetId d --dataFrame df"]
problems = [shell.run_cell(cell).error_in_exec.to_json() for cell in cells]
print(json.dumps([*problems, Sources(Catalog.nearest()).describe()["sources"][0]["problem"]]))
"""


def test_both_halves_load_without_the_extras_and_name_the_one_needed(tmp_path, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    output = subprocess.check_output([sys.executable, "-c", WITHOUT_EXTRAS], text=True)
    problems = json.loads(output.splitlines()[-1])
    assert [problem["extra"] for problem in problems] == ["datasets", "spark", "datasets"]
    assert 'pip install "jupyterlab_spark_migrate[spark]"' in problems[1]["message"]


def test_what_the_kernel_has_already_is_kept(shell):
    shell.register_magic_function(lambda line: "Adobe's", "line", "dataset")
    shell.register_magic_function(lambda line, cell: "Adobe's", "cell", "read_sql")
    shell.user_ns["qs_connect"] = lambda: "Adobe's"
    shell.run_line_magic("load_ext", "jupyterlab_spark_migrate")
    for cell in ("%dataset read", "%%read_sql\nSELECT 1", "qs_connect()"):
        assert shell.run_cell(cell).result == "Adobe's"


def test_help(run, shell, capsys):
    assert "--datasetId ID" in shell.object_inspect_text("%dataset")
    run("%%read_sql -h")
    assert "-a, --async" in capsys.readouterr().out
