"""Migrated code prints on today's Spark what the old code printed on its own."""

import itertools
import json
import subprocess
import sys
from pathlib import Path

import pandas
import pyspark
import pytest
from differential.migrate import ROOT

from .environments import Spark
from .running import Run, run_all
from .scenario import SCENARIOS, recordings

TODAY = ".".join(pyspark.__version__.split(".")[:2])
ON_PANDAS_2 = pandas.__version__.startswith("2.")
RECORDED = recordings()


def marks(scenario):
    if "hive" in scenario.needs or scenario.launches:
        yield pytest.mark.slow
    if "pandas 2" in scenario.needs and not ON_PANDAS_2:
        yield pytest.mark.skip(reason="It needs pandas 2.")


each_scenario = pytest.mark.parametrize(
    "scenario", [pytest.param(each, id=each.name, marks=[*marks(each)]) for each in SCENARIOS]
)


def spark_migrate(*arguments):
    command = ["node", ROOT / "dist" / "spark-migrate.js", *arguments]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    assert done.returncode in (0, 1), done.stdout + done.stderr
    return done.stdout


def migrate(scenarios, written_for, folder):
    versions = ["--from-spark", written_for, "--to-spark", TODAY]

    def check():
        report = json.loads(spark_migrate("check", "--format", "json", *versions, folder))
        return {Path(file["path"]).stem: file["findings"] for file in report["files"]}

    paths = {each.name: folder / f"{each.name}.ipynb" for each in scenarios}
    for each in scenarios:
        paths[each.name].write_text(json.dumps(each.notebook()))
    findings = check()
    spark_migrate("fix", "--review", *versions, folder)
    left = check()
    for name, path in paths.items():
        cells = ["".join(cell["source"]) for cell in json.loads(path.read_text())["cells"]]
        yield name, {"findings": findings[name], "cells": cells, "left": left.get(name, [])}


@pytest.fixture(scope="module")
def migrations(tmp_path_factory):
    subprocess.run(["node", "scripts/build-cli.mjs"], cwd=ROOT, check=True)
    ordered = sorted(SCENARIOS, key=lambda each: each.written_for)
    return {
        name: migration
        for version, group in itertools.groupby(ordered, lambda each: each.written_for)
        for name, migration in migrate(list(group), version, tmp_path_factory.mktemp("notebooks"))
    }


@pytest.fixture(scope="module")
def results(request, migrations, tmp_path_factory):
    """Runs both forms of the scenarios that this run selected, all on one Spark."""
    selected = {
        item.callspec.params["scenario"].name: item.callspec.params["scenario"]
        for item in request.session.items
        if item.module is request.module and "results" in item.fixturenames
    }
    runs = {}
    for name, each in selected.items():
        for form, cells in [("old", each.cells), ("migrated", migrations[name]["cells"])]:
            runs[name, form] = Run(cells, each.dialect, form == "old", launches=each.launches)
    hive = any("hive" in each.needs for each in selected.values())
    return run_all(Spark(Path(sys.executable)), runs, tmp_path_factory.mktemp("spark"), hive)


def test_the_recordings_are_of_these_scenarios():
    made = {name: (each["code"], each["spark"][:3]) for name, each in RECORDED.items()}
    assert made == {each.name: (each.digest, each.recorded_on) for each in SCENARIOS}
    assert all(each["printed"] for each in RECORDED.values())


@each_scenario
def test_migrated_code_prints_what_the_old_spark_printed(scenario, migrations, results):
    migration = migrations[scenario.name]
    print("\n~~~\n".join(migration["cells"]))
    assert results[scenario.name, "migrated"] == {"printed": RECORDED[scenario.name]["printed"]}
    assert migration["left"] == []
    if scenario.untouched:
        assert migration["cells"][-len(scenario.cells) :] == scenario.cells


@pytest.mark.skipif(TODAY == "3.5", reason="The scenarios show what breaks on Spark 4.")
@each_scenario
def test_only_code_that_fails_or_differs_is_rewritten(scenario, migrations, results):
    recorded = {"printed": RECORDED[scenario.name]["printed"]}
    waits = "pandas 3" in scenario.needs and ON_PANDAS_2
    assert (results[scenario.name, "old"] == recorded) == (scenario.untouched or waits)

    findings = migrations[scenario.name]["findings"]
    messages = [finding["message"] for finding in findings if finding["level"] != "safe"]
    assert bool(messages) == bool(scenario.review), messages
    for words in scenario.review:
        assert any(words in message for message in messages), messages
