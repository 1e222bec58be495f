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
    return migrate(SCENARIOS.values(), tmp_path_factory.mktemp("notebooks"))


@pytest.fixture(scope="package")
def sides(tmp_path_factory):
    with Sides(tmp_path_factory.mktemp) as sides:
        yield sides
