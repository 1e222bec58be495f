from .scenario import each_scenario


def errors(results):
    return [result["error"] for result in results.values() if result["error"]]


@each_scenario(lambda scenario: not scenario.manual and not scenario.prints)
def test_both_forms_give_the_same_results(scenario, migrations, sides):
    migration = migrations[scenario.name]
    print(migration)
    old, new = sides.run_both(scenario, migration.cells)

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


@each_scenario(lambda scenario: scenario.manual)
def test_what_has_no_rewrite_is_reported_and_kept(scenario, migrations):
    migration = migrations[scenario.name]
    print(migration)
    migration.assert_names("manual", scenario.manual)

    *_, last = scenario.cells
    assert migration.cells[last] == scenario.cells[last]
    assert "manual" in [finding["level"] for finding in migration.findings_left]
