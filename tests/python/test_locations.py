import json
import os

import pandas as pd
import pytest
from catalogs import READ, WRITE, add_dataset, rows_in

from jupyterlab_spark_migrate.errors import DatasetError
from jupyterlab_spark_migrate.local.source import LocalSource

ENDPOINT = "https://login.microsoftonline.com/<AZURE_TENANT_ID>/oauth2/token"
GEN2 = "shop.dfs.core.windows.net"


@pytest.mark.parametrize(
    ("manifest", "expected"),
    [
        (
            {"location": "wasbs://data@shop.blob.core.windows.net/sales"},
            {"fs.azure.account.key.shop.blob.core.windows.net": "<AZURE_STORAGE_KEY>"},
        ),
        (
            {
                "location": "wasbs://data@shop.blob.core.windows.net/sales",
                "auth": "sas",
                "env": {"sas": "SHOP_SAS"},
            },
            {"fs.azure.sas.data.shop.blob.core.windows.net": "<SHOP_SAS>"},
        ),
        (
            {"location": f"abfss://data@{GEN2}/sales"},
            {
                f"fs.azure.account.auth.type.{GEN2}": "OAuth",
                f"fs.azure.account.oauth.provider.type.{GEN2}": (
                    "org.apache.hadoop.fs.azurebfs.oauth2.ClientCredsTokenProvider"
                ),
                f"fs.azure.account.oauth2.client.id.{GEN2}": "<AZURE_CLIENT_ID>",
                f"fs.azure.account.oauth2.client.secret.{GEN2}": "<AZURE_CLIENT_SECRET>",
                f"fs.azure.account.oauth2.client.endpoint.{GEN2}": ENDPOINT,
            },
        ),
        (
            {"location": "adl://shop.azuredatalakestore.net/sales"},
            {
                "fs.adl.account.shop.oauth2.access.token.provider.type": "ClientCredential",
                "fs.adl.account.shop.oauth2.client.id": "<AZURE_CLIENT_ID>",
                "fs.adl.account.shop.oauth2.credential": "<AZURE_CLIENT_SECRET>",
                "fs.adl.account.shop.oauth2.refresh.url": ENDPOINT,
            },
        ),
        (
            {"location": f"abfss://data@{GEN2}/sales", "auth": "sas"},
            {
                f"fs.azure.account.auth.type.{GEN2}": "SAS",
                f"fs.azure.sas.fixed.token.{GEN2}": "<AZURE_STORAGE_SAS_TOKEN>",
                f"fs.azure.sas.fixed.token.data.{GEN2}": "<AZURE_STORAGE_SAS_TOKEN>",
            },
        ),
        (
            {"location": f"abfss://data@{GEN2}/sales", "auth": "key"},
            {
                f"fs.azure.account.auth.type.{GEN2}": "SharedKey",
                f"fs.azure.account.key.{GEN2}": "<AZURE_STORAGE_KEY>",
            },
        ),
        ({"location": f"abfss://data@{GEN2}/sales", "auth": "none"}, {}),
        ({"location": "hdfs://cluster/sales"}, {}),
    ],
)
def test_hadoop_keys_come_from_the_environment(catalog, manifest, expected):
    add_dataset(catalog, "d", **manifest)
    location = catalog.get("d").manifest.location
    os.environ.update({name: f"<{name}>" for name in location.variables()})
    assert location.hadoop_settings() == expected
    access = LocalSource(catalog).dataset("d")["access"]
    assert [setting["key"] for setting in access["hadoop"]] == list(expected)
    assert "<" not in json.dumps(access)


@pytest.mark.parametrize(
    ("manifest", "cause"),
    [
        ({"location": "wasbs://c@a.invalid/x?sv=1&sig=hush"}, "holds a secret"),
        ({"location": "s3a://id:hush@bucket/x"}, "holds a secret"),
        (
            {"location": "wasbs://c@a.invalid/x", "env": {"key": "hush+/=="}},
            "must name environment",
        ),
        ({"location": "wasbs://a.invalid/x"}, "wasbs://CONTAINER@ACCOUNT"),
        ({"location": "adl://a.invalid/x", "auth": "sas"}, "service-principal or none"),
        ({"location": "../sales"}, "absolute path"),
    ],
)
def test_a_bad_location_is_explained_without_quoting_it(catalog, manifest, cause):
    add_dataset(catalog, "d", **manifest)
    detail = LocalSource(catalog).dataset("d")
    assert cause in detail["problem"]
    assert "hush" not in json.dumps(detail)


def test_the_magic_sets_the_keys_and_names_what_is_missing(run, spark, catalog):
    add_dataset(catalog, "d", location="wasbs://data@127.0.0.1/sales")
    with pytest.raises(DatasetError, match="needs AZURE_STORAGE_KEY"):
        run(READ)
    os.environ["AZURE_STORAGE_KEY"] = "hush"
    # PySpark comes without the driver, so this ends before any connection.
    with pytest.raises(DatasetError, match=r"hadoop-azure.*change the location to abfss://"):
        run(READ)
    hadoop = spark._jsparkSession.sessionState().newHadoopConf()
    assert hadoop.get("fs.azure.account.key.127.0.0.1") == "hush"


def test_any_path_that_spark_reads_is_a_location(run, spark, catalog, tmp_path):
    add_dataset(catalog, "d", location=str(tmp_path / "shared"))
    run(WRITE, df=pd.DataFrame({"n": [1], "s": ["a"]}))
    run(WRITE, df=spark.sql("SELECT 'b' AS s, 2 AS n"))
    with pytest.raises(DatasetError, match="'n' is double, not bigint"):
        run(WRITE, df=spark.sql("SELECT 'c' AS s, 2.5D AS n"))
    assert sorted(map(tuple, run(READ).collect())) == [(1, "a"), (2, "b")]
    assert len(rows_in(tmp_path / "shared")) == 2
    assert not list((tmp_path / "shared").glob("_staging*"))


def test_csv_keeps_its_column_order_and_its_texts(run, spark, catalog, tmp_path):
    (tmp_path / "csv").mkdir()
    (tmp_path / "csv/old.csv").write_text("n,s\n1,a\n")
    add_dataset(
        catalog, "d", location=str(tmp_path / "csv"), format="csv", options={"header": True}
    )
    run(WRITE, df=spark.sql("SELECT ' rn ' AS s, 2 AS n"))
    with pytest.raises(DatasetError, match="Set the option multiLine"):
        run(WRITE, df=spark.sql("SELECT 'two\nlines' AS s, 3 AS n"))
    assert sorted(map(tuple, run(READ).collect())) == [("1", "a"), ("2", " rn ")]


def test_a_pattern_takes_no_rows(run, spark, catalog, tmp_path):
    add_dataset(catalog, "d", location=f"{tmp_path}/shared/*")
    with pytest.raises(DatasetError, match="is a pattern"):
        run(WRITE, df=pd.DataFrame({"n": [1]}))
