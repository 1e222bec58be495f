from contextlib import nullcontext

import pytest

from .migrate import migrate
from .scenario import SCENARIOS, each_scenario


def errors(results):
    return [result["error"] for result in results.values() if result["error"]]


def runs(scenario):
    return not scenario.manual and not scenario.prints


def also_runs_on_connect(scenario):
    return runs(scenario) and scenario.target == "local" and not scenario.launch


@pytest.fixture(scope="module")
def connect_migrations(built_cli, tmp_path_factory):
    scenarios = list(filter(also_runs_on_connect, SCENARIOS.values()))
    return migrate(scenarios, tmp_path_factory.mktemp("notebooks"), "connect")


@each_scenario(runs)
def test_both_forms_give_the_same_results(scenario, migrations, sides):
    migration = migrations[scenario.name]
    print(migration)
    with sides.apart() if scenario.launch else nullcontext(sides) as processes:
        old, new = processes.run_both(scenario, migration.cells)

    assert bool(errors(old)) == scenario.failed, errors(old)
    assert errors(new) == []
    assert any(any(result.values()) for result in new.values()), "the scenario shows nothing"
    if scenario.differs:
        assert scenario.review, "only a review fix may change a result"
        assert new != old
    elif not scenario.failed:
        assert new == old

    migration.assert_names("review", scenario.review)
    assert migration.findings_left == []
    assert migration.kernel == ("scala" if scenario.dialect == "scala" else "python3")


@pytest.mark.slow
@pytest.mark.usefixtures("connect_url")
@each_scenario(also_runs_on_connect)
def test_connect_gives_them_too_or_a_finding_says_why_not(scenario, connect_migrations, sides):
    migration = connect_migrations[scenario.name]
    print(migration)
    old, new = sides.run_both(scenario, migration.cells, "connect")

    if scenario.connect:
        assert new != old
        warnings = [each["message"] for each in migration.findings if each["level"] != "safe"]
        for phrase in scenario.connect:
            assert phrase in "\n".join(warnings)
    else:
        assert errors(new) == []
        assert scenario.differs or scenario.failed or new == old
        assert migration.findings_left == []


@each_scenario(lambda scenario: scenario.manual)
def test_what_has_no_rewrite_is_reported_and_kept(scenario, migrations):
    migration = migrations[scenario.name]
    print(migration)
    migration.assert_names("manual", scenario.manual)

    *_, last = scenario.cells
    assert migration.cells[last] == scenario.cells[last]
    assert "manual" in [finding["level"] for finding in migration.findings_left]
