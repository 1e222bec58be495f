"""Runs the scenarios on the Sparks that they were written for, and writes `recordings.json`.

    cd tests && ../.venv/bin/python -m versions.record [PART OF A NAME…]

Spark 2.4 needs Python 3.7, Maven and a JDK's `jimage`.
"""

import itertools
import json
import subprocess
import sys
import tempfile
from pathlib import Path

from .environments import old_spark
from .running import Run, run_all
from .scenario import RECORDINGS, SCENARIOS, recordings


def _place(scenario):
    return scenario.recorded_on, "hive" in scenario.needs


def record(scenarios):
    for (version, hive), group in itertools.groupby(sorted(scenarios, key=_place), _place):
        spark = old_spark(version)
        ask = [spark.python, "-c", "import pyspark; print(pyspark.__version__)"]
        release = subprocess.check_output(ask, text=True).strip()
        group = {each.name: each for each in group}
        runs = {
            name: Run(each.cells, each.dialect, True, each.written_for == "1.6", each.launches)
            for name, each in group.items()
        }
        with tempfile.TemporaryDirectory() as folder:
            for name, result in run_all(spark, runs, Path(folder), hive).items():
                yield name, {"spark": release, "code": group[name].digest, **result}


def main(words):
    chosen = [each for each in SCENARIOS if any(word in each.name for word in words or [""])]
    found = (recordings() if words else {}) | dict(record(chosen))
    kept = {each.name: found[each.name] for each in SCENARIOS if each.name in found}
    failed = {name: kept.pop(name)["error"] for name in list(kept) if "error" in kept[name]}
    RECORDINGS.write_text(json.dumps(kept, indent=2) + "\n", encoding="utf-8")
    if failed:
        sys.exit("\n".join(f"{name} failed:\n{error}" for name, error in failed.items()))


if __name__ == "__main__":
    main(sys.argv[1:])
