import threading
from datetime import datetime, timezone
from decimal import Decimal

import pandas as pd
import pytest
from catalogs import WRITE, add_dataset, rows_in

from jupyterlab_spark_migrate.errors import DatasetError
from jupyterlab_spark_migrate.local.catalog import Catalog


@pytest.fixture(autouse=True)
def connected(run, catalog, capsys):
    add_dataset(catalog, "5e68", {"n": [1, 2], "web": [{"page": "a"}] * 2}, table="orders")
    run("qs_connect()")
    capsys.readouterr()


def test_the_result_is_kept_and_shown(run, shell, capsys):
    shown = run("%%read_sql df0 -c QS_CONNECTION\nSELECT n, web.page FROM Orders LIMIT {k}", k=1)
    assert shown is shell.user_ns["df0"]
    assert shown.to_dict("records") == [{"n": 1, "page": "a"}]
    assert "Rows: 1." in capsys.readouterr().out


@pytest.mark.parametrize(
    ("expression", "dtype", "expected"),
    [
        ("sum(n + 4503599627370495)", "int64", 2**53 + 1),
        ("sum(n + 9223372036854775805)", "object", 2**64 - 3),
        ("sum(n) FILTER (n > 5)", "Int64", pd.NA),
        ("sum(n * 4.75)", "float64", 14.25),
        ("999999999999999.99", "object", Decimal("999999999999999.99")),
    ],
)
def test_no_number_is_rounded(run, expression, dtype, expected):
    frame = run(f"%read_sql SELECT 'x' AS \"a b\", {expression} AS c FROM orders LIMIT 1")
    assert (frame.columns.tolist(), str(frame.c.dtype)) == (["a b", "c"], dtype)
    assert str(frame.c[0]) == str(expected)


def test_a_result_with_sums_keeps_its_order_and_runs_each_statement_once(run):
    sql = """CREATE TABLE t (n bigint); INSERT INTO t FROM range(3);
    SELECT n, sum(n + 1) AS n, [sum(n)] AS nested FROM t GROUP BY 1 ORDER BY 1 DESC"""
    frame = run(f"%%read_sql\n{sql}")
    assert frame.iloc[:, :2].to_numpy().tolist() == [[2, 3], [1, 2], [0, 1]]
    assert frame.columns.is_unique
    assert [str(sums[0]) for sums in frame.nested] == ["2", "1", "0"]
    assert run("%read_sql PIVOT t ON n USING sum(n)").dtypes.tolist() == ["int64"] * 3


def test_a_list_keeps_its_nulls_when_the_result_is_written(run, catalog):
    folder = add_dataset(catalog, "d")
    run(WRITE, df=run("%read_sql SELECT [1, NULL] AS n, [NULL, true] AS b"))
    assert rows_in(folder) == [{"n": [1, None], "b": [None, True]}]


def test_a_list_of_times_keeps_its_zone(run):
    frame = run("%read_sql SELECT [timestamptz '2024-01-01 09:00:00+09'] AS times")
    assert list(frame.times[0]) == [datetime(2024, 1, 1, tzinfo=timezone.utc)]


@pytest.mark.parametrize("kind", ["table", "view"])
def test_a_dataset_never_answers_for_a_table_of_its_name(run, kind):
    with pytest.raises(DatasetError, match=f"Create the {kind} under another name"):
        run(f"%read_sql CREATE OR REPLACE {kind} Orders AS SELECT 9 AS n; FROM orders")
    assert run("%read_sql FROM orders").n.tolist() == [1, 2]


def test_display_and_notify_can_be_turned_off(run, shell, capsys):
    assert run("%%read_sql df0 -c QS_CONNECTION -d -n\nSELECT * FROM orders") is None
    assert len(shell.user_ns["df0"]) == 2
    assert capsys.readouterr().out == ""


def test_statements_run_in_turn_and_text_stays_text(run):
    sql = "CREATE TABLE t AS SELECT '$k; {{k}} 5%' AS s FROM \"5e68\";\nSELECT s FROM t; -- done"
    assert run(f"%%read_sql\n{sql}", k=1).s.tolist() == ["$k; {k} 5%"] * 2


def test_a_write_and_a_new_dataset_are_seen_at_once(run, catalog):
    count = '%read_sql SELECT count(*) AS n FROM "a ""b"" [c]*"'
    add_dataset(catalog, 'a "b" [c]*', {"n": [1]})
    assert run(count).n[0] == 1
    run("""%dataset write --datasetId 'a "b" [c]*' --dataFrame df""", df=pd.DataFrame({"n": [2]}))
    assert run(count).n[0] == 2


def test_a_dataset_is_found_after_a_comment_and_through_a_view(run, catalog):
    add_dataset(catalog, "Été", {"n": [1]})
    run("%%read_sql\n/* it's */ CREATE VIEW v AS SELECT n, 'a' FROM \"Été\"")
    assert run("%read_sql SELECT n FROM v").n.tolist() == [1]


def test_show_tables_has_adobes_columns(run):
    assert run("%read_sql SHOW TABLES").to_dict("records") == [
        {"name": "orders", "dataSetId": "5e68", "dataSet": "5e68"}
    ]


def test_a_damaged_dataset_fails_only_the_queries_that_read_it(run, catalog):
    (add_dataset(catalog, "n") / "part.parquet").write_text("damaged")
    assert run("%read_sql SELECT max(n) AS n FROM orders").n[0] == 2
    with pytest.raises(DatasetError, match="cannot be read as Parquet"):
        run("%read_sql SELECT * FROM n")


def test_a_table_name_that_two_datasets_share_is_not_guessed(run, catalog):
    add_dataset(catalog, "orders", {"n": [9]})
    with pytest.raises(DatasetError, match="share the table name 'orders'"):
        run("%read_sql SELECT * FROM orders")


@pytest.mark.parametrize(("table", "failure"), [("orders", False), ("absent", True)])
def test_a_background_query_holds_a_placeholder(run, shell, monkeypatch, table, failure):
    released, scan = threading.Event(), Catalog.scan
    monkeypatch.setattr(Catalog, "scan", lambda self: released.wait(60) and scan(self))
    before = set(threading.enumerate())
    run(f"%%read_sql df0 -c QS_CONNECTION -a\nSELECT n FROM {table}")
    assert shell.user_ns["df0"] == "The query is still running."
    [worker] = set(threading.enumerate()) - before
    released.set()
    worker.join(60)
    if failure:
        assert shell.user_ns["df0"].startswith("The query failed: There is no table 'absent'")
    else:
        assert shell.user_ns["df0"].n.tolist() == [1, 2]


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("%%read_sql -c other\nSELECT 1", r"other is not defined. Run qs_connect\(\)"),
        ("%%read_sql\nSELECT {absent}", "name 'absent' is not defined"),
        ("%%read_sql\nSELECT * FROM datasets", "There is no table 'datasets'"),
        ("%%read_sql\nSELEC 1", "syntax error"),
        ("%%read_sql\nSELECT absent FROM orders", '"absent" not found'),
        ("qs_connect(source='adobe')", "not connected"),
    ],
)
def test_errors(run, cell, cause):
    with pytest.raises(DatasetError, match=cause):
        run(cell)
