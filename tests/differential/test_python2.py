"""PySpark no longer runs on Python 2, so these notebooks use no Spark and state what they print."""

import os
import shutil
import subprocess

import pytest

from .scenario import each_scenario

each_python2_scenario = each_scenario(lambda scenario: scenario.prints)


@pytest.fixture(scope="module")
def python2():
    path = os.environ.get("PYTHON2") or shutil.which("python2.7")
    if not path or subprocess.run([path, "-V"], capture_output=True, check=False).returncode:
        pytest.skip("No Python 2: put python2.7 on PATH, or name one in PYTHON2.")
    return path


@each_python2_scenario
def test_python_2_prints_what_the_scenario_states(scenario, python2):
    script = "\n".join(scenario.cells.values())
    printed = subprocess.check_output([python2, "-c", script], text=True)
    assert printed.splitlines() == list(scenario.prints)


@each_python2_scenario
def test_the_migrated_notebook_prints_it_too(scenario, migrations, sides):
    migration = migrations[scenario.name]
    print(migration)
    outputs = sides.run_new(migration.cells).values()

    assert [output.error for output in outputs if output.error] == []
    printed = "".join(output.text for output in outputs).splitlines()
    assert (printed != list(scenario.prints)) == scenario.differs
    migration.assert_names("review", scenario.review)
    assert migration.findings_left == []
