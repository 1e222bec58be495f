import os
from decimal import Decimal

import pandas as pd
import psycopg
import pytest
from standin import data

from jupyterlab_spark_migrate.adobe import export, ingest, transport
from jupyterlab_spark_migrate.errors import DatasetError

NEW_ROWS = [{"order_id": "B1", "quantity": 2}]
UPLOAD, COMPLETE = "PUT /import", r"/batch-\d+ COMPLETE"


@pytest.fixture
def read(run, spark):
    def read_dataset(dataset_id, mode):
        return run(f"%dataset read --datasetId {dataset_id} --dataFrame df --mode {mode}\ndf")

    return read_dataset


@pytest.fixture
def write(run):
    def write_rows(rows=NEW_ROWS):
        run(f"%dataset write --datasetId {data.ORDERS} --dataFrame df", df=pd.DataFrame(rows))

    return write_rows


def two_files(**details):
    parts = {"a.parquet": data.ORDER_ROWS[:1], "b.parquet": data.ORDER_ROWS[1:]}
    files = {name: data.parquet(rows) for name, rows in parts.items()}
    return data.Batch(data.ORDERS, "success", files, **details)


class TestBatchRead:
    def test_it_takes_only_active_batches(self, adobe, read, monkeypatch):
        monkeypatch.setattr(export, "CHUNK_BYTES", 500)
        monkeypatch.setattr(export, "PAGE_SIZE", 2)
        adobe.fail("/export/files")
        assert sorted(row.order_id for row in read(data.ORDERS, "batch").collect()) == [
            "A1",
            "A2",
            "A3",
        ]

    def test_short_pages_are_followed_to_an_empty_one(self, adobe, read):
        adobe.api.page_limit = 1
        adobe.api.batches["orders-last"] = two_files()
        assert read(data.ORDERS, "batch").count() == 5

    @pytest.mark.parametrize(
        ("counts", "rows"),
        [
            ({"metrics": {"outputRecordCount": 3}}, 5),
            ({"metrics": {"recordsWritten": 1}}, 3),
            ({"recordCount": 3}, 5),
            ({}, 5),
        ],
    )
    def test_the_record_count_decides_on_files_that_are_not_valid(
        self, adobe, read, capsys, counts, rows
    ):
        adobe.api.batches["orders-last"] = two_files(extra=counts, invalid=("b.parquet",))
        assert read(data.ORDERS, "batch").count() == rows
        assert ("no record count for batch orders-last" in capsys.readouterr().out) == (not counts)

    @pytest.mark.parametrize("count", [2, 4])
    def test_rows_that_differ_from_the_record_count_fail_the_read(self, adobe, read, count):
        adobe.api.batches["orders-last"] = two_files(extra={"recordCount": count})
        with pytest.raises(DatasetError, match=f"counts {count} rows .* its files hold 3"):
            read(data.ORDERS, "batch")

    @pytest.mark.parametrize(
        "served",
        [
            lambda first, last: (first, min(last, first + 299)),
            lambda first, last: (max(first - 7, 0), last + 100),
        ],
    )
    def test_a_reply_may_hold_another_range(self, adobe, read, monkeypatch, served):
        monkeypatch.setattr(export, "CHUNK_BYTES", 500)
        adobe.api.served_range = served
        assert sorted(row.price for row in read(data.ORDERS, "batch").collect()) == [7.25, 9.5, 20]

    @pytest.mark.parametrize("served", [lambda _, last: (1, last), lambda *_: (0, 9)])
    def test_a_range_that_leaves_a_gap_or_goes_nowhere_fails(self, adobe, read, served):
        adobe.api.served_range = served
        with pytest.raises(DatasetError, match="only part of"):
            read(data.ORDERS, "batch")

    def test_a_dataset_is_found_in_another_sandbox(self, adobe, read):
        assert read(data.EXPERIMENTS, "batch").count() == 3
        with pytest.raises(DatasetError, match="or in any of your Adobe sandboxes"):
            read("absent", "batch")

    def test_an_empty_dataset_has_its_columns(self, adobe, read):
        assert read("0" * 24, "batch").dtypes == [("n", "bigint")]

    def test_a_lost_file_fails_the_read(self, adobe, read, shell):
        adobe.fail("/export/batches/orders-last", status=404)
        with pytest.raises(DatasetError, match="found nothing"):
            read(data.ORDERS, "batch")
        assert "df" not in shell.user_ns


class TestQueryService:
    def test_read_sql(self, query_service, run):
        sql = "SET search_path = public;\nSELECT order_id, '5%;' AS s FROM orders LIMIT {n}; -- end"
        run("qs_connect()")
        frame = run(f"%%read_sql df0 -c QS_CONNECTION\n{sql}", n=1)
        assert frame.to_dict("records") == [{"order_id": "A1", "s": "5%;"}]
        assert run("%read_sql SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()").ssl[0]

    def test_no_number_is_rounded(self, query_service, run):
        sql = """SELECT sum(n) AS total, max(m) AS maybe, max(d) AS money, 9.5 AS price
        FROM (VALUES (9007199254740993, 9007199254740993, 999999999999999.99), (1, NULL, 1.0))
        AS t(n, m, d) GROUP BY n ORDER BY n DESC"""
        frame = run(f"qs_connect()\nget_ipython().run_cell_magic('read_sql', '', {sql!r})")
        assert frame.dtypes.astype(str).tolist() == ["int64", "Int64", "object", "float64"]
        assert frame.iloc[0].tolist() == [2**53 + 1, 2**53 + 1, Decimal("999999999999999.99"), 9.5]

    def test_a_nested_field_that_the_schema_lacks_is_not_dropped(
        self, query_service, read, monkeypatch
    ):
        monkeypatch.delitem(data.SCHEMAS["events"]["properties"]["web"]["properties"], "loadedAt")
        with pytest.raises(DatasetError, match="no field 'loadedat'"):
            read(data.EVENTS, "interactive")

    def test_a_fraction_for_an_integer_is_not_cut(self, query_service, read, monkeypatch):
        monkeypatch.setitem(data.SCHEMAS["orders"]["properties"]["price"], "meta:xdmType", "long")
        with pytest.raises(DatasetError, match=r"9\.5 is not an integer"):
            read(data.ORDERS, "interactive")

    def test_a_cut_off_result_never_passes_as_whole(self, query_service, run, shell):
        run("qs_connect()")
        with pytest.raises(DatasetError, match="only 50,000 of 50,001 rows"):
            run("%%read_sql df0\nSELECT * FROM large; -- all of it")
        assert "df0" not in shell.user_ns
        assert len(run("%read_sql SELECT * FROM large LIMIT 50000")) == 50_000
        assert len(run("%read_sql SELECT * FROM whole")) == 50_001

    def test_an_interactive_read_past_the_cap_is_whole(self, query_service, read, capsys):
        assert read(data.LARGE, "interactive").count() == 50_001
        assert "read in batch mode" in capsys.readouterr().out

    @pytest.mark.parametrize("dataset_id", [data.ORDERS, data.EVENTS])
    def test_both_modes_give_the_same_frame(self, query_service, read, dataset_id):
        interactive = read(dataset_id, "interactive")
        assert query_service.calls("/export/") == []
        batch = read(dataset_id, "batch")
        assert interactive.dtypes == batch.dtypes
        assert sorted(map(str, interactive.collect())) == sorted(map(str, batch.collect()))

    def test_after_a_dropped_session_the_next_query_works(self, query_service, run):
        run("qs_connect()")
        with pytest.raises(DatasetError, match="connection to Query Service failed"):
            run("%read_sql SELECT pg_terminate_backend(pg_backend_pid())")
        assert len(run("%read_sql SELECT * FROM orders")) == 3

    def test_errors_and_the_connection_hold_no_secret(self, query_service, run, capsys):
        run("qs_connect()\nQS_CONNECTION")
        with pytest.raises(DatasetError, match="SHOW TABLES"):
            run(f'%read_sql SELECT * FROM "{data.QUERY_TOKEN}"')
        assert "hush" not in capsys.readouterr().out

    def test_a_bad_token(self, query_service, run, monkeypatch):
        monkeypatch.setattr(data, "QUERY_TOKEN", "expired")
        with pytest.raises(DatasetError, match="refused the token"):
            run("qs_connect()")

    def test_the_server_must_prove_who_it_is(self, query_service, run):
        del os.environ["PGSSLROOTCERT"]
        with pytest.raises(DatasetError, match="certificate verify failed"):
            run("qs_connect()")

    @pytest.mark.parametrize("host", ["adobe.io.invalid", "other.invalid,x.adobe.io"])
    def test_the_token_goes_to_no_other_host(self, adobe, run, monkeypatch, host):
        monkeypatch.setattr(psycopg, "connect", lambda **_: pytest.fail("It tried to connect"))
        adobe.api.query_host, adobe.api.query_port = host, 80
        with pytest.raises(DatasetError, match="not Adobe's"):
            run("qs_connect()")


class TestWrite:
    def test_it_waits_for_the_final_status(self, adobe, write, capsys):
        write()
        assert adobe.api.written() == [("success", NEW_ROWS)]
        output = capsys.readouterr().out
        assert "processing" in output
        assert output.endswith("Wrote 1 row to Orders.\n")

    def test_many_rows_go_as_several_files_each_of_which_is_retried(
        self, adobe, write, monkeypatch, capsys
    ):
        monkeypatch.setattr(ingest, "FILE_BYTES", 2000)
        adobe.api.max_file_bytes = 8000
        adobe.fail(f"{UPLOAD}.*00001", status=503)
        rows = [{"order_id": f"B{n}", "quantity": n} for n in range(2000)]
        write(rows)
        assert adobe.api.written() == [("success", rows)]
        assert len(adobe.calls(f"{UPLOAD}.*00001")) == 2
        assert "Uploading: 100%" in capsys.readouterr().out

    @pytest.mark.parametrize("limit", ["MAX_FILES", "MAX_FILE_BYTES"])
    def test_more_than_a_batch_may_hold_is_refused(self, adobe, write, monkeypatch, limit):
        monkeypatch.setattr(ingest, limit, 0)
        with pytest.raises(DatasetError, match="Write the frame in parts"):
            write()
        assert adobe.api.written() == []

    def test_rows_that_do_not_fit_make_no_batch(self, adobe, write):
        with pytest.raises(DatasetError, match="'colour' is not in the dataset; 'price' is string"):
            write([{"colour": "red", "price": "low"}])
        assert adobe.api.written() == []

    def test_a_failed_batch_gives_adobes_reason(self, adobe, write):
        adobe.api.batch_ending = {
            "status": "failed",
            "errors": [{"description": "day is required"}],
        }
        with pytest.raises(DatasetError, match=r"day is required\. Nothing was written"):
            write()

    @pytest.mark.parametrize(
        "counts",
        [
            {"metrics": {"failedRecordCount": 1}},
            {"metrics": {"recordsFailed": 1}},
            {"metrics": {"outputRecordCount": 0}},
            {"metrics": None, "failedRecordCount": 1},
        ],
    )
    def test_rows_left_out_are_reported(self, adobe, write, counts):
        adobe.api.batch_ending = {"status": "success", **counts}
        with pytest.raises(DatasetError, match="left 1 of its rows out"):
            write()

    @pytest.mark.parametrize("status", [500, None])
    def test_a_call_that_could_write_twice_is_not_repeated(self, adobe, write, status):
        adobe.fail("POST /import/batches$", status=status, carried_out=True)
        with pytest.raises(DatasetError):
            write()
        assert adobe.api.written() == [("loading", None)]

    def test_calls_that_were_refused_or_that_replace_are_repeated(self, adobe, write):
        adobe.fail("POST /import/batches$", status=429)
        adobe.fail(UPLOAD, carried_out=True)
        adobe.fail(COMPLETE, status=401)
        write()
        assert adobe.api.written() == [("success", NEW_ROWS)]

    @pytest.mark.parametrize("step", [UPLOAD, COMPLETE, "GET /catalog/batches"])
    def test_any_failure_aborts(self, adobe, write, step):
        adobe.fail(step, status=500, times=99)
        with pytest.raises(DatasetError, match="Nothing was written"):
            write()
        assert adobe.api.written() == [("aborted", None)]

    def test_an_interrupt_aborts(self, adobe, write, monkeypatch):
        def interrupt(_seconds):
            raise KeyboardInterrupt

        adobe.api.batch_ending = {"status": "processing"}
        monkeypatch.setattr(transport, "pause", interrupt)
        with pytest.raises(KeyboardInterrupt):
            write()
        assert adobe.api.written() == [("aborted", None)]

    def test_an_unknown_outcome_is_called_that(self, adobe, write):
        adobe.fail(COMPLETE, carried_out=True)
        adobe.fail("ABORT")
        with pytest.raises(DatasetError, match="Check it in Adobe before writing again"):
            write()
        assert len(adobe.calls(COMPLETE)) == 1
