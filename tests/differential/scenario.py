"""Reads the notebooks in `scenarios/`.

`=== name` opens a notebook and `~~~` opens a cell. Between the two stand `#` comments and:

    dialect: pyspark (the default), scala or ipython
    review: words    a review finding's message has these words; may be repeated
    manual: words    likewise for a manual finding in the last cell; such a notebook is not run
    differs: yes     the review fix does change the result
    failed: yes      the old notebook raised an error, so there is no result to keep
    prints: line     the notebook is Python 2, and printed this line; may be repeated

With neither `review` nor `manual`, every fix must be safe.
"""

import re
from dataclasses import dataclass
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
    values = {key: [] for key in ("dialect", "review", "manual", "differs", "failed", "prints")}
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
    )


SCENARIOS = {
    scenario.name: scenario
    for path in sorted((Path(__file__).parent / "scenarios").glob("*.txt"))
    for text in re.split(r"^=== ", path.read_text(encoding="utf-8"), flags=re.MULTILINE)[1:]
    for scenario in [_parse(path.stem, text)]
}


def each_scenario(wanted):
    chosen = {name: scenario for name, scenario in SCENARIOS.items() if wanted(scenario)}
    return pytest.mark.parametrize("scenario", chosen.values(), ids=list(chosen))
