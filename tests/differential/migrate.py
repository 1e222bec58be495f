"""Migrates notebooks with the built command line tool, as a user would."""

import json
import subprocess
from dataclasses import dataclass
from pathlib import Path

import pyspark

ROOT = Path(__file__).parents[2]

# How migrated notebooks spell the address of the cluster, which starts later.
CLUSTER_URL = "spark://127.0.0.1:7077"
TARGET_FLAGS = {
    "local": [],
    "cluster": ["--master", CLUSTER_URL],
    "connect": ["--master", "connect"],
}


@dataclass(frozen=True)
class Migration:
    findings: list
    cells: dict
    findings_left: list
    kernel: str

    def assert_names(self, level, phrases):
        """There are findings of this level only if phrases are given, and they hold each."""
        messages = [finding["message"] for finding in self.findings if finding["level"] == level]
        assert bool(messages) == bool(phrases), f"{level} findings: {messages}"
        for phrase in phrases:
            assert any(phrase in message for message in messages), f"{phrase!r} not in {messages}"

    def __str__(self):
        messages = [f"{finding['level']}: {finding['message']}" for finding in self.findings]
        return "\n~~~\n".join(["\n".join(messages), *self.cells.values()])


def _spark_migrate(*arguments):
    # Both sides run on one Spark, so there is no older one to keep to.
    versions = ["--from-spark", pyspark.__version__, "--to-spark", pyspark.__version__]
    command = ["node", ROOT / "dist" / "spark-migrate.js", *arguments, *versions]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    if done.returncode not in (0, 1):
        raise RuntimeError(done.stdout + done.stderr)
    return done.stdout


def _check(folder, flags):
    report = json.loads(_spark_migrate("check", "--format", "json", *flags, folder))
    return {Path(file["path"]).stem: file["findings"] for file in report["files"]}


def migrate(scenarios, folder, target="local"):
    """By scenario name. On their own target, only those that state a review fix get `--review`."""
    flags = TARGET_FLAGS[target]
    paths = {scenario.name: folder / f"{scenario.name}.ipynb" for scenario in scenarios}
    for scenario in scenarios:
        paths[scenario.name].write_text(json.dumps(scenario.notebook(), indent=1))

    findings = _check(folder, flags)
    _spark_migrate("fix", *flags, folder)
    if reviewed := [paths[each.name] for each in scenarios if each.review or each.target != target]:
        _spark_migrate("fix", "--review", *flags, *reviewed)
    findings_left = _check(folder, flags)

    def read(name):
        notebook = json.loads(paths[name].read_text(encoding="utf-8"))
        return Migration(
            findings=findings.get(name, []),
            cells={cell["id"]: "".join(cell["source"]) for cell in notebook["cells"]},
            findings_left=findings_left.get(name, []),
            kernel=notebook["metadata"]["kernelspec"]["name"],
        )

    return {name: read(name) for name in paths}
