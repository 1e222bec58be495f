"""Reads the notebooks in `scenarios/`, and what an older Spark printed for each.

`=== name` opens a notebook and `~~~` opens a cell. Between the two stand `#` comments and:

    from: 2.4        the Spark that it was written for: 1.6, 2.4 (the default) or 3.5
    dialect: scala   the default is pyspark
    review: words    a review finding's message has these words; may be repeated
    needs: hive      it runs with a metastore, and so in the slow stage
    needs: packages  its builder fetches jars from Maven, so it runs alone, in the slow stage
    needs: pandas 3  the old code fails only there
    needs: pandas 2  `pyspark.pandas` cannot be imported with pandas 3.1
    untouched: yes   it only looks like old code: it still runs, and no fix may change its cells
"""

import hashlib
import json
import re
from dataclasses import dataclass
from pathlib import Path

from differential.scenario import Scenario as Notebook
from differential.scenario import number_cells

RECORDINGS = Path(__file__).parent / "recordings.json"


@dataclass(frozen=True)
class Scenario:
    name: str
    cells: list
    written_for: str
    dialect: str
    review: list
    needs: list
    untouched: bool

    @property
    def recorded_on(self):
        """PyPI has no Spark 1.6, so `remote/spark1.py` gives 2.4 its names."""
        return "2.4" if self.written_for == "1.6" else self.written_for

    @property
    def launches(self):
        return "packages" in self.needs

    @property
    def digest(self):
        """Ties a recording to the code that made it."""
        return hashlib.sha256(json.dumps(self.cells).encode()).hexdigest()[:12]

    def notebook(self):
        return Notebook(self.name, number_cells(self.cells), self.dialect).notebook()


def _parse(topic, text):
    header, *cells = re.split(r"\n~~~\n", text.rstrip("\n"))
    name, *lines = header.splitlines()
    values = {key: [] for key in ("from", "dialect", "review", "needs", "untouched")}
    for key, value in (line.split(": ", 1) for line in lines if not line.startswith("#")):
        values[key].append(value)
    return Scenario(
        name=f"{topic}-{name}",
        cells=cells,
        written_for=next(iter(values["from"]), "2.4"),
        dialect=next(iter(values["dialect"]), "pyspark"),
        review=values["review"],
        needs=values["needs"],
        untouched=values["untouched"] == ["yes"],
    )


SCENARIOS = [
    _parse(path.stem, text)
    for path in sorted((Path(__file__).parent / "scenarios").glob("*.txt"))
    for text in re.split(r"^=== ", path.read_text(encoding="utf-8"), flags=re.MULTILINE)[1:]
]


def recordings():
    return json.loads(RECORDINGS.read_text(encoding="utf-8"))
