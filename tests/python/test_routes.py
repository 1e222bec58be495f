import asyncio
import json
import os
import subprocess
import sys
import threading
from datetime import datetime, timezone
from decimal import Decimal

import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from catalogs import add_dataset, rows_in

from jupyterlab_spark_migrate.local.catalog import Catalog
from jupyterlab_spark_migrate.server.handlers import ROUTES
from jupyterlab_spark_migrate.server.running import RunningImport

DATASETS = ("sources", "local", "datasets")
SCHEMAS = ("sources", "local", "schemas")
IMPORTS = ("sources", "local", "imports")


async def test_sources_say_why_adobe_cannot_be_used(api, catalog):
    _, reply = await api("sources")
    local, adobe = reply["sources"]
    assert reply["hosted"] is False
    assert (local["problem"], local["folder"]) == (None, str(catalog.folder))
    assert adobe["problem"]["code"] == "not-configured"
    assert "SPARK_MIGRATE_ADOBE_CLIENT_SECRET" in adobe["problem"]["message"]
    assert await api("sources", "adobe", "datasets") == (409, adobe["problem"])


async def test_a_catalog_that_does_not_exist_is_empty_and_is_not_made(api, catalog):
    assert await api(*DATASETS) == (200, {"items": [], "next": None, "total": 0})
    assert not catalog.folder.exists()


async def test_a_dataset_has_its_figures_fields_and_rows(api, catalog):
    moment = datetime(2024, 6, 1, 12, tzinfo=timezone.utc)
    item = pa.struct([("sku", pa.string()), ("price", pa.decimal128(3, 2))])
    table = {
        "timestamp": [moment],
        "items": pa.array([[{"sku": "a", "price": Decimal("1.50")}]], pa.list_(item)),
        "labels": pa.array([[("k", 1)]], pa.map_(pa.string(), pa.int32())),
        "big": [2**53 + 1],
        "odd": [float("nan")],
    }
    folder = add_dataset(catalog, "e", table, name="Events", description="Visits")
    os.utime(folder / "part-0.parquet", (0, moment.timestamp()))

    def field(name, kind, *children):
        return {"name": name, "type": kind, "children": list(children)}

    assert (await api(*DATASETS, "e"))[1] == {
        "id": "e",
        "name": "Events",
        "description": "Visits",
        "rows": 1,
        "bytes": (folder / "part-0.parquet").stat().st_size,
        "modified": "2024-06-01T12:00:00Z",
        "table": "e",
        "isEvent": True,
        "access": {"kind": "folder", "path": str(folder), "partitions": []},
        "problem": None,
        "fields": [
            field("timestamp", "timestamp"),
            field("items", "array<struct>", field("sku", "string"), field("price", "decimal(3,2)")),
            field("labels", "map<string,int>"),
            field("big", "bigint"),
            field("odd", "double"),
        ],
    }
    assert (await api(*DATASETS, "e", "rows"))[1]["rows"] == [
        [moment.isoformat(), [{"sku": "a", "price": "1.50"}], {"k": 1}, str(2**53 + 1), "nan"]
    ]


async def test_a_part_that_another_tool_adds_is_counted(api, catalog):
    folder = add_dataset(catalog, "d", {"n": [1]})
    await api(*DATASETS)
    pq.write_table(pa.table({"n": [2, 3]}), folder / "part-1.parquet")
    (folder / "_SUCCESS").touch()
    assert (await api(*DATASETS))[1]["items"][0]["rows"] == 3


async def test_partitions_are_columns(api, catalog):
    folder = add_dataset(catalog, "d")
    pq.write_to_dataset(pa.table({"n": [1, 2], "year": [2023, 2024]}), folder, ["year"])
    _, detail = await api(*DATASETS, "d")
    assert (detail["rows"], detail["access"]["partitions"]) == (2, ["year"])
    assert (await api(*DATASETS, "d", "rows"))[1]["rows"] == [[1, 2023], [2, 2024]]


async def test_paging_neither_skips_nor_repeats_when_the_catalog_changes(api, catalog):
    for name in "bcde":
        add_dataset(catalog, name)
    _, first = await api(*DATASETS, limit=2)
    add_dataset(catalog, "a")
    await api(*DATASETS)
    _, second = await api(*DATASETS, limit=2, cursor=first["next"])
    assert [item["id"] for item in first["items"] + second["items"]] == list("bcde")
    assert second["next"] is None


async def test_search_is_plain_text_in_names_and_ids(api, catalog):
    add_dataset(catalog, "one", name="Sales (EU)")
    add_dataset(catalog, "two", name="Sales US")
    for search, expected in [("s (eu", ["one"]), ("TW", ["two"]), (".*", [])]:
        _, page = await api(*DATASETS, search=search)
        assert [item["id"] for item in page["items"]] == expected


async def test_a_damaged_dataset_is_listed_with_its_problem(api, catalog):
    (add_dataset(catalog, "a") / "_dataset.json").write_text("{")
    (add_dataset(catalog, "b") / "part.parquet").write_text("not Parquet")
    pq.write_table(pa.table({"n": ["x"]}), add_dataset(catalog, "c", {"n": [1]}) / "z.parquet")
    add_dataset(catalog, "d", {"n": [1]})
    a, b, c, d = (item["problem"] for item in (await api(*DATASETS))[1]["items"])
    assert a.startswith("_dataset.json is unusable")
    assert b.startswith("'part.parquet' cannot be read as Parquet")
    assert "column 'n': bigint in part-0.parquet, string in z.parquet" in c
    assert d is None
    assert await api(*DATASETS, "b", "rows") == (409, {"code": "unavailable", "message": b})


async def test_nothing_outside_the_catalog_is_read(api, catalog, tmp_path):
    outside = add_dataset(Catalog(tmp_path), "outside", {"private": [1]}, name="private")
    add_dataset(catalog, "pointer", location=str(outside))
    (catalog.folder / "link").symlink_to(outside)
    for name in ("part-0.parquet", "_dataset.json"):
        (add_dataset(catalog, f"links to {name}") / name).symlink_to(outside / name)

    _, page = await api(*DATASETS)
    assert "private" not in json.dumps(page).replace(str(tmp_path), "")
    assert [item["rows"] for item in page["items"]] == [None] * 3
    for item in page["items"]:
        assert (await api(*DATASETS, item["id"], "rows"))[0] == 409
    for dataset_id in ("link", "..", "../outside", str(outside), "a\0", "x" * 300, ""):
        assert catalog.find(dataset_id) is None


async def test_an_id_is_text(api, catalog):
    dataset_id = 'a "b" {c} $d 100% é?#'
    add_dataset(catalog, dataset_id, {"n": [1]})
    assert await api(*DATASETS, dataset_id, "rows") == (200, {"columns": ["n"], "rows": [[1]]})


async def test_every_route_needs_authentication(jp_serverapp, http_server_client, jp_base_url):
    calls = [(pattern.replace("([^/]+)", "local"), None) for pattern, _ in ROUTES]
    calls = [call for call in calls if not call[0].endswith("imports")]
    for path, body in [*calls, ("/".join(DATASETS), "{}"), ("/".join(IMPORTS), "{}")]:
        response = await http_server_client.fetch(
            f"{jp_base_url}spark-migrate/{path}",
            method="POST" if body else "GET",
            body=body,
            raise_error=False,
        )
        assert (response.code, json.loads(response.body)["code"]) == (403, "forbidden"), path


async def test_a_slow_catalog_does_not_block_the_server(api, jp_fetch, monkeypatch):
    entered, released = threading.Event(), threading.Event()

    def slow_scan(_catalog):
        entered.set()
        assert released.wait(60)
        return []

    monkeypatch.setattr(Catalog, "scan", slow_scan)
    listing = asyncio.ensure_future(api(*DATASETS))
    await asyncio.to_thread(entered.wait)
    await jp_fetch("api", "status")
    released.set()
    assert (await listing)[0] == 200


async def test_new_datasets_get_a_schema_and_never_replace_one(api, catalog):
    fields = [{"name": "day", "type": "date"}, {"name": "sum", "type": "decimal(10, 2)"}]
    status, first = await api(*DATASETS, body={"name": "../Ventes d'été", "fields": fields})
    _, copy = await api(*DATASETS, body={"name": "Ventes d ete", "schema": first["id"]})
    _, blank = await api(*DATASETS, body={"name": "売上"})
    assert (status, first["id"], first["rows"]) == (201, "ventes_d_ete", 0)
    assert [field["type"] for field in first["fields"]] == ["date", "decimal(10,2)"]
    assert (copy["id"], copy["fields"]) == ("ventes_d_ete_2", first["fields"])
    assert (blank["id"], blank["name"], blank["fields"]) == ("dataset", "売上", None)
    assert [s["id"] for s in (await api(*SCHEMAS))[1]["items"]] == [first["id"], copy["id"]]
    assert (await api(*SCHEMAS, copy["id"]))[1]["fields"] == first["fields"]


async def test_bad_requests_name_the_cause_and_create_nothing(api, catalog):
    twice = [{"name": "a", "type": "int"}, {"name": "A", "type": "int"}]
    for request, cause in [
        ({"limit": "0"}, "limit must be"),
        ({"cursor": "7"}, "cursor"),
        ({"body": []}, "JSON object"),
        ({"body": {"name": 1}}, '"name" must be'),
        ({"body": {"name": " "}}, "needs a name"),
        (
            {"body": {"name": "x", "fields": [{"name": "a", "type": "text"}]}},
            "'text' is not a type",
        ),
        ({"body": {"name": "x", "fields": twice}}, "Two columns are named 'A'"),
    ]:
        status, problem = await api(*DATASETS, **request)
        assert (status, problem["code"]) == (400, "invalid")
        assert cause in problem["message"]
    assert catalog.scan() == []


async def test_an_import_asks_then_previews_then_creates(api, catalog, jp_root_dir):
    (jp_root_dir / "My days.csv").write_text("code;day\n007;01/02/2024\n")
    body = {"path": "My days.csv"}
    status, question = await api(*IMPORTS, body=body)
    assert (status, question["option"]) == (422, "dateOrder")

    body["options"] = {question["option"]: question["choices"][0]["value"]}
    status, dry = await api(*IMPORTS, body={**body, "dryRun": True})
    assert (status, dry["dataset"], dry["preview"]["rows"]) == (200, None, [["007", "2024-02-01"]])
    assert {"label": "Delimiter", "value": "semicolon"} in dry["detected"]
    assert catalog.scan() == []

    status, done = await api(*IMPORTS, body=body)
    assert (status, done["dataset"]["name"]) == (201, "My days")
    assert rows_in(catalog.folder / "my_days")[0]["code"] == "007"


async def test_an_import_reads_only_what_the_file_browser_shows(api, jp_root_dir):
    outside = jp_root_dir.parent / "outside.csv"
    for file in (outside, jp_root_dir / ".hidden.csv"):
        file.write_text("a\n1\n")
    (jp_root_dir / "link.csv").symlink_to(outside)
    for path, cause in [
        ("../outside.csv", "not under the server's root"),
        ("link.csv", "not under the server's root"),
        ("\0", "not under the server's root"),
        (".hidden.csv", "is hidden"),
        (str(outside), "does not exist"),
        ("x" * 300, "does not exist"),
    ]:
        status, problem = await api(*IMPORTS, body={"path": path})
        assert status == 404, path
        assert cause in problem["message"]


async def test_a_sample_says_that_it_is_one_and_creates_nothing(api, catalog, jp_root_dir):
    (jp_root_dir / "out").mkdir()
    for part in range(4):
        (jp_root_dir / f"out/{part}.csv").write_text("n\n" + "1\n" * 1000 + "x\n" * (part == 3))
    body = {"path": "out", "dryRun": True}
    for sample, rows, kind in [(True, 2000, "bigint"), (False, 4001, "string")]:
        _, reply = await api(*IMPORTS, body={**body, "sample": sample})
        assert (reply["sampled"], reply["rows"], reply["fields"][0]["type"]) == (sample, rows, kind)
    assert (await api(*IMPORTS, body={"path": "out", "sample": True}))[0] == 400
    assert catalog.scan() == []


async def test_an_import_is_watched_and_cancelled(api, catalog, jp_fetch, jp_root_dir, monkeypatch):
    writing, released = threading.Event(), threading.Event()
    advance = RunningImport.advance

    def pause(self, step, done):
        advance(self, step, done)
        if step == "writing":
            writing.set()
            assert released.wait(60)

    monkeypatch.setattr(RunningImport, "advance", pause)
    (jp_root_dir / "a.csv").write_text("n\n1\n")
    importing = asyncio.ensure_future(api(*IMPORTS, body={"path": "a.csv", "id": "mine"}))
    assert await asyncio.to_thread(writing.wait, 60)
    assert await api(*IMPORTS, "mine") == (200, {"step": "writing", "done": 1})
    await jp_fetch("spark-migrate", *IMPORTS, "mine", method="DELETE")
    released.set()
    status, problem = await importing
    assert (status, problem["code"]) == (409, "cancelled")
    assert list(catalog.folder.iterdir()) == []
    assert (await api(*IMPORTS, "mine"))[0] == 404


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no signals")
@pytest.mark.parametrize("step", ["checking", "writing"])
async def test_the_server_outlives_an_import_that_is_killed(
    api, catalog, jp_root_dir, monkeypatch, step
):
    children = []
    start = subprocess.Popen.__init__

    def note(self, *arguments, **keywords):
        start(self, *arguments, **keywords)
        children.append(self)

    def kill(_, now, done):
        if now == step:
            children[-1].kill()

    monkeypatch.setattr(subprocess.Popen, "__init__", note)
    monkeypatch.setattr(RunningImport, "advance", kill)
    (jp_root_dir / "a.csv").write_text("n\n1\n")
    status, problem = await api(*IMPORTS, body={"path": "a.csv"})
    assert (status, problem["code"]) == (409, "unavailable")
    assert "when memory runs out. Nothing was imported." in problem["message"]
    assert list(catalog.folder.glob("*")) == []


async def test_a_users_modules_do_not_disturb_an_import(api, jp_root_dir, monkeypatch):
    monkeypatch.chdir(jp_root_dir)
    (jp_root_dir / "site").mkdir()
    (jp_root_dir / "site/sitecustomize.py").write_text("print('Welcome', end='')")
    monkeypatch.setenv("PYTHONPATH", str(jp_root_dir / "site"))
    (jp_root_dir / "csv.py").write_text("raise SystemExit")
    (jp_root_dir / "a.csv").write_text("n\n1\n")
    status, reply = await api(*IMPORTS, body={"path": "a.csv"})
    assert (status, reply["rows"]) == (201, 1)


@pytest.fixture
def unnamed_catalog(catalog):
    del os.environ["SPARK_MIGRATE_CATALOG"]


async def test_a_kernel_in_any_folder_finds_the_servers_catalog(
    unnamed_catalog, jp_serverapp, jp_root_dir
):
    add_dataset(Catalog(jp_root_dir / "datasets"), "d", {"n": [41]})
    (jp_root_dir / "deep/datasets").mkdir(parents=True)
    kernels = jp_serverapp.kernel_manager
    kernel_id = await kernels.start_kernel(path="deep")
    client = kernels.get_kernel(kernel_id).client()
    client.start_channels()
    messages = []
    try:
        await client.wait_for_ready()
        for code in (
            "%load_ext jupyterlab_spark_migrate\nqs_connect()",
            "%%read_sql -n\nSELECT n + 1 AS answer FROM d",
            "%dataset read --datasetId e --dataFrame df",
        ):
            await client.execute_interactive(code, output_hook=messages.append, timeout=120)
    finally:
        client.stop_channels()
        await kernels.shutdown_kernel(kernel_id, now=True)
    outputs = {message["msg_type"]: message["content"] for message in messages}
    assert outputs["execute_result"]["data"]["text/plain"].split() == ["answer", "0", "42"]
    assert outputs["error"]["traceback"] == [
        f"DatasetError: There is no dataset 'e' in {jp_root_dir / 'datasets'}."
    ]
