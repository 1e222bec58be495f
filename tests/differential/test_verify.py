"""`spark-migrate verify` must agree with the tests before this one, on the runs that they made."""

import json
import subprocess

import pytest

from .migrate import ROOT
from .outputs import comparable


def saved_cell(cell_id, source, output):
    # The Scala side has no kernel, and gives only its text.
    outputs = output.saved or [{"output_type": "stream", "name": "stdout", "text": output.text}]
    if output.error and not output.saved:
        outputs.append({"output_type": "error", "evalue": output.error})
    return {"cell_type": "code", "id": cell_id, "source": source, "outputs": outputs}


def verify(runs, folder):
    """The verdict on each old cell, by its run's number and its id. All runs make one notebook."""
    old_cells, new_cells, keys = [], [], []
    for number, (scenario, old, migrated, new) in enumerate(runs):
        keys += [(number, key) for key in old]
        old_cells += [saved_cell(f"{number}-{key}", scenario.cells[key], old[key]) for key in old]
        new_cells += [saved_cell(f"{number}-{key}", migrated[key], new[key]) for key in new]
    paths = folder / "old.ipynb", folder / "new.ipynb"
    for path, cells in zip(paths, (old_cells, new_cells), strict=True):
        path.write_text(json.dumps({"cells": cells, "nbformat": 4}))
    command = ["node", ROOT / "dist" / "spark-migrate.js", "verify", "--format", "json"]
    command += [paths[0], "--against", paths[1]]
    report = subprocess.run(command, stdout=subprocess.PIPE, check=False).stdout
    return dict(zip(keys, json.loads(report)["files"][0]["cells"], strict=True))


def agreeing(old, new, equal):
    """The verdicts that agree with the suite, which also sees what no output shows."""
    complaints = [output["text"] for output in old.saved if output.get("name") == "stderr"]
    if old.error or any("Warning" not in text for text in complaints):
        return ["unchecked"]
    if old.images or new.images:
        return ["unchecked"] if equal else ["unchecked", "differs"]
    if equal:
        return ["same"]
    dtypes = [[frame["dtypes"] for frame in output.frames] for output in (old, new)]
    return ["differs", "failed", *(["same"] if all(dtypes) and dtypes[0] != dtypes[1] else [])]


def test_verify_agrees_with_the_suite(sides, tmp_path):
    if not sides.runs:
        pytest.skip("It judges the runs of test_scenarios.py, and none was made.")
    verdicts = verify(sides.runs, tmp_path)

    disagreements = []
    for number, (scenario, old, migrated, new) in enumerate(sides.runs):
        old_results, new_results = comparable(scenario.cells, old, new)
        for key in old.keys() & migrated.keys():
            expected = agreeing(old[key], new[key], old_results[key] == new_results[key])
            if verdicts[number, key]["verdict"] not in expected:
                disagreements.append((scenario.name, key, expected, verdicts[number, key]))
    assert disagreements == []
