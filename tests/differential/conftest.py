import subprocess

import pytest

from .migrate import ROOT, migrate
from .scenario import SCENARIOS
from .sides import Sides


@pytest.fixture(scope="package")
def built_cli():
    subprocess.run(["node", "scripts/build-cli.mjs"], cwd=ROOT, check=True)


@pytest.fixture(scope="package")
def migrations(built_cli, tmp_path_factory):
    """Each scenario, migrated for its own target."""
    migrated = {}
    for target in {scenario.target for scenario in SCENARIOS.values()}:
        scenarios = [scenario for scenario in SCENARIOS.values() if scenario.target == target]
        migrated |= migrate(scenarios, tmp_path_factory.mktemp("notebooks"), target)
    return migrated


@pytest.fixture(scope="package")
def sides(tmp_path_factory, request):
    with Sides(tmp_path_factory.mktemp, lambda: request.getfixturevalue("connect_url")) as sides:
        yield sides
