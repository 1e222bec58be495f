import json
import logging
import os

import pytest
from standin import data

ADOBE = ("sources", "adobe")


async def pages(api, kind, **query):
    found, cursor = [], ""
    while cursor is not None:
        _, page = await api(*ADOBE, kind, cursor=cursor, **query)
        found.append(page["items"])
        cursor = page["next"]
    return found


async def test_250_datasets_come_in_three_pages(adobe, api):
    found = await pages(api, "datasets")
    assert [len(page) for page in found] == [100, 100, 50]
    assert len({dataset["id"] for page in found for dataset in page}) == 250


async def test_an_empty_page_ends_the_list(adobe, api):
    assert [len(page) for page in await pages(api, "datasets", limit=50)] == [50] * 5 + [0]
    adobe.fail("dataSets", status=404)
    assert await pages(api, "datasets") == [[]]


async def test_a_page_that_adobe_shortens_is_not_the_last(adobe, api):
    adobe.api.page_limit = 20
    assert len({d["id"] for page in await pages(api, "datasets") for d in page}) == 250
    adobe.api.page_limit = 1
    assert len((await api(*ADOBE, "sandboxes"))[1]["sandboxes"]) == 2
    found = [(s["name"], s["isEvent"]) for page in await pages(api, "schemas") for s in page]
    assert found == [("Number", False), ("Order", False), ("Web event", True)]


async def test_search_is_done_by_adobe_and_is_plain_text(adobe, api):
    adobe.api.sandboxes["prod"]["odd"] = {"name": "Sales (EU), 5*"}
    for search, ids in [
        ("WEB ev", [data.EVENTS]),
        ("(eu), 5*", ["odd"]),
        (".*", []),
        (data.ORDERS, [data.ORDERS]),
    ]:
        [page] = await pages(api, "datasets", search=search)
        assert [dataset["id"] for dataset in page] == ids
    assert len([call for call in adobe.calls("dataSets") if call.query.get("limit") != "1"]) == 4


async def test_sandboxes(adobe, api):
    _, reply = await api(*ADOBE, "sandboxes")
    assert [sandbox["name"] for sandbox in reply["sandboxes"]] == ["prod", "dev"]
    [[dataset]] = await pages(api, "datasets", sandbox="dev")
    assert (dataset["name"], dataset["access"]) == (
        "Experiments",
        {"kind": "adobe", "sandbox": "dev"},
    )


async def test_a_dataset_has_its_figures_fields_and_rows(adobe, api):
    _, orders = await api(*ADOBE, "datasets", data.ORDERS)
    assert (orders["rows"], orders["bytes"], orders["table"]) == (3, 300, "orders")
    assert (orders["modified"], orders["isEvent"]) == ("2023-11-14T22:21:40Z", False)
    assert [field["type"] for field in orders["fields"]] == ["string", "date", "int", "double"]
    _, rows = await api(*ADOBE, "datasets", data.ORDERS, "rows", limit=1)
    assert rows["rows"] == [["A1", "2024-01-01", 1, 9.5]]


async def test_absent_fields_are_normal(adobe, api):
    status, bare = await api(*ADOBE, "datasets", data.BARE)
    assert (status, bare["name"]) == (200, data.BARE)
    assert [bare[key] for key in ("rows", "bytes", "modified", "table", "fields")] == [None] * 5


async def test_schemas_are_resolved_trees_with_events_marked(adobe, api):
    found = await pages(api, "schemas", limit=2)
    assert [[(s["name"], s["isEvent"]) for s in page] for page in found] == [
        [("Number", False), ("Order", False)],
        [("Web event", True)],
    ]
    assert await pages(api, "schemas", search="EVENT") == found[1:]
    assert await pages(api, "schemas", search="EVENT", limit=2) == [[], found[1]]
    _, schema = await api(*ADOBE, "schemas", found[1][0]["id"])
    assert [(f["type"], [child["name"] for child in f["children"]]) for f in schema["fields"]] == [
        ("timestamp", []),
        ("struct", ["page", "loadedAt"]),
        ("array<struct>", ["SKU"]),
        ("map<string,string>", []),
    ]


async def test_the_variables_of_adobes_hosting_sign_in(adobe, api):
    for name in ("ORG_ID", "CLIENT_ID", "CLIENT_SECRET"):
        del os.environ[f"SPARK_MIGRATE_ADOBE_{name}"]
    os.environ.update(
        IMS_ORG_ID=data.ORG_ID, PYDASDK_IMS_CLIENT_ID=data.CLIENT_ID, PYDASDK_IMS_USER_TOKEN="hush"
    )
    assert (await api("sources"))[1]["hosted"] is True
    assert (await api(*ADOBE, "sandboxes"))[1]["code"] == "bad-token"
    adobe.api.valid_tokens.add("hush")
    assert (await api(*ADOBE, "sandboxes"))[0] == 200
    assert adobe.calls("/ims/") == []


class TestJupytersConfiguration:
    @pytest.fixture
    def jp_server_config(self, jp_server_config, adobe, tmp_path):
        (tmp_path / "secret").write_text(os.environ.pop("SPARK_MIGRATE_ADOBE_CLIENT_SECRET") + "\n")
        ours = {"client_secret_file": str(tmp_path / "secret"), "sandbox": "dev"}
        return {**jp_server_config, "SparkMigrateAdobe": ours}

    async def test_it_signs_in(self, api):
        [[dataset]] = await pages(api, "datasets")
        assert dataset["name"] == "Experiments"
        assert data.CLIENT_SECRET not in os.environ.values()


async def test_no_reply_or_log_holds_a_secret(adobe, api, jp_serverapp, caplog):
    caplog.set_level(logging.DEBUG)
    jp_serverapp.log.addHandler(caplog.handler)
    replies = [await api("sources"), await api(*ADOBE, "datasets", data.ORDERS)]
    echo = {"detail": f"{data.CLIENT_SECRET} {adobe.api.tokens[0]}"}
    for status in (302, 400, 401, 403, 404, 429, 500, None):
        adobe.fail("/export/", status=status, body=echo, times=9)
        replies.append(await api(*ADOBE, "datasets", data.ORDERS, "rows"))
        adobe.faults.clear()
    os.environ["SPARK_MIGRATE_ADOBE_CLIENT_SECRET"] = "hush-wrong"
    replies.append(await api(*ADOBE, "datasets"))
    jp_serverapp.log.removeHandler(caplog.handler)

    assert "*** ***" in json.dumps(replies)
    assert "/ims/token/v3" in caplog.text
    assert "502 GET" in caplog.text
    assert "hush" not in json.dumps(replies) + caplog.text
