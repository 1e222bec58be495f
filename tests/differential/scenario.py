"""Reads the notebooks in `scenarios/`.

`=== name` opens a notebook and `~~~` opens a cell. Between the two stand `#` comments and:

    dialect: pyspark (the default), scala or ipython
    review: words    a review finding's message has these words; may be repeated
    manual: words    likewise for a manual finding in the last cell; such a notebook is not run
    differs: yes     the review fix does change the result
    failed: yes      the old notebook raised an error, so there is no result to keep
    prints: line     the notebook is Python 2, and printed this line; may be repeated
    target: connect  or cluster: it is migrated for that target alone. Otherwise it is migrated
                     for the kernel's own Spark, and in the slow stage for Spark Connect too
    connect: words   there it fails or differs, and a finding that is not safe has these words
    launch: yes      a setting acts when the JVM starts, so both sides get processes of their own

With neither `review` nor `manual`, every fix must be safe. `/FILES` is the folder `files/`.
"""

import re
from dataclasses import dataclass, fields
from pathlib import Path

import pytest

KERNELS = {
    "pyspark": ("pysparkkernel", "PySpark", "pyspark"),
    "scala": ("sparkkernel", "Spark", "scala"),
    "ipython": ("python3", "Python 3", "python"),
}


@dataclass(frozen=True)
class Scenario:
    name: str
    cells: dict
    dialect: str = "pyspark"
    review: tuple = ()
    manual: tuple = ()
    differs: bool = False
    failed: bool = False
    prints: tuple = ()
    target: str = "local"
    connect: tuple = ()
    launch: bool = False

    @property
    def language(self):
        return "scala" if self.dialect == "scala" else "python"

    @property
    def is_slow(self):
        """Whether it needs a JVM that the other scenarios do not."""
        scala_client = self.language == "scala" and self.target == "connect"
        return self.launch or self.target == "cluster" or scala_client

    def notebook(self):
        name, display_name, language = KERNELS[self.dialect]
        cell = {"cell_type": "code", "execution_count": None, "metadata": {}, "outputs": []}
        return {
            "cells": [{**cell, "id": key, "source": source} for key, source in self.cells.items()],
            "metadata": {
                "kernelspec": {"name": name, "display_name": display_name, "language": ""},
                "language_info": {"name": language},
            },
            "nbformat": 4,
            "nbformat_minor": 5,
        }


def number_cells(sources):
    return {f"cell-{number}": source for number, source in enumerate(sources, 1)}


def _parse(topic, text):
    header, *sources = re.split(r"\n~~~\n", text.rstrip("\n"))
    name, *lines = header.splitlines()
    values = {field.name: [] for field in fields(Scenario)}
    for line in lines:
        if not line.startswith("#"):
            key, value = line.split(": ", 1)
            values[key].append(value)
    return Scenario(
        name=f"{topic}-{name}",
        cells=number_cells(sources),
        dialect=next(iter(values["dialect"]), "pyspark"),
        review=tuple(values["review"]),
        manual=tuple(values["manual"]),
        differs=values["differs"] == ["yes"],
        failed=values["failed"] == ["yes"],
        prints=tuple(values["prints"]),
        target=next(iter(values["target"]), "local"),
        connect=tuple(values["connect"]),
        launch=values["launch"] == ["yes"],
    )


SCENARIOS = {
    scenario.name: scenario
    for path in sorted((Path(__file__).parent / "scenarios").glob("*.txt"))
    for text in re.split(r"^=== ", path.read_text(encoding="utf-8"), flags=re.MULTILINE)[1:]
    for scenario in [_parse(path.stem, text)]
}


def each_scenario(wanted):
    chosen = [
        pytest.param(scenario, id=name, marks=[pytest.mark.slow] if scenario.is_slow else [])
        for name, scenario in SCENARIOS.items()
        if wanted(scenario)
    ]
    return pytest.mark.parametrize("scenario", chosen)
