"""What the comparison of two runs cannot show of the code that starts Spark."""

from .migrate import migrate
from .scenario import Scenario, number_cells


def run_migrated(sources, sides, folder):
    scenario = Scenario("notebook", number_cells(sources), review=("all",))
    migration = migrate([scenario], folder)["notebook"]
    return migration, list(sides.run_new(migration.cells).values())


def test_spark_starts_without_a_jar_that_only_the_cluster_had(built_cli, sides, tmp_path):
    configure = '%%configure\n{"jars": ["hdfs:///apps/extra.jar"]}'
    report = 'print(sc.getConf().get("spark.jars"), spark.range(2).count())'
    migration, outputs = run_migrated([configure, report], sides, tmp_path)

    migration.assert_names("review", ["`spark.jars`"])
    assert outputs[-1].text == "None 2\n"


def test_the_pandas_helper_warns_of_nothing(built_cli, sides, tmp_path):
    cells = [
        "%%local\nimport warnings\nseen = []\nshow, warnings.showwarning = "
        "warnings.showwarning, lambda *warning: seen.append(warning[1].__name__)",
        "%%sql -q -o words\nSELECT * FROM VALUES ('north'), ('south') AS t(region)",
        "%%local\nwarnings.showwarning = show\nprint(len(words), seen.count('UserWarning'))",
    ]
    _, outputs = run_migrated(cells, sides, tmp_path)

    assert outputs[-1].text == "2 0\n"
