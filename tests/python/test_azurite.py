"""A wasbs:// round trip through Hadoop's real driver. See docs/testing.md for how to run it."""

import base64
import os
import secrets
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from catalogs import add_dataset
from standin.postgres import free_port

JARS = os.environ.get("HADOOP_AZURE_JARS")
HOST = "shop.blob.localhost"

pytestmark = pytest.mark.skipif(
    not (JARS and shutil.which("azurite-blob")),
    reason="needs azurite-blob on PATH, and Hadoop's Azure driver in HADOOP_AZURE_JARS",
)

# In a process of its own, as the driver must be there when the JVM starts.
NOTEBOOK = """
%load_ext jupyterlab_spark_migrate
import os
from pyspark.sql import SparkSession
spark = SparkSession.builder.master("local[1]").config("spark.ui.enabled", "false").getOrCreate()

account = spark._jvm.com.microsoft.azure.storage.CloudStorageAccount.parse(os.environ["ACCOUNT"])
for name in ("by-key", "by-sas"):
    container = account.createCloudBlobClient().getContainerReference(name)
    container.create()
policy = spark._jvm.com.microsoft.azure.storage.blob.SharedAccessBlobPolicy()
policy.setPermissionsFromString("racwdl")
policy.setSharedAccessExpiryTime(spark._jvm.java.util.Date(4_000_000_000_000))
os.environ["AZURE_STORAGE_SAS_TOKEN"] = container.generateSharedAccessSignature(policy, None)

rows = spark.range(2)
for auth in ("key", "sas"):
    %dataset write --datasetId {auth} --dataFrame rows
    %dataset read --datasetId {auth} --dataFrame back
    print(auth, sorted(row.id for row in back.collect()))
"""


def test_a_round_trip_with_a_key_and_with_a_sas(catalog, tmp_path):
    port, key = free_port(), base64.b64encode(secrets.token_bytes(32)).decode()
    for auth in ("key", "sas"):
        add_dataset(catalog, auth, location=f"wasbs://by-{auth}@{HOST}:{port}/rows", auth=auth)
    (tmp_path / "notebook.ipy").write_text(NOTEBOOK)
    (tmp_path / "hosts").write_text(f"127.0.0.1 localhost {HOST} {os.uname().nodename}\n")
    # To copy a blob under a SAS, Azurite calls itself by that name.
    (tmp_path / "hosts.cjs").write_text(
        "const dns = require('dns'), { lookup } = dns;"
        "dns.lookup = (host, ...rest) => lookup('127.0.0.1', ...rest);"
    )
    for command in (
        f"openssl req -x509 -newkey rsa:2048 -nodes -subj /CN={HOST} -keyout key.pem -out cert.pem",
        "keytool -importcert -noprompt -file cert.pem -keystore trust -storepass public",
    ):
        subprocess.run(command.split(), cwd=tmp_path, check=True, capture_output=True)
    os.environ.update(
        ACCOUNT=f"AccountName=shop;AccountKey={key};BlobEndpoint=https://{HOST}:{port}",
        AZURE_STORAGE_KEY=key,
        AZURITE_ACCOUNTS=f"shop:{key}",
        JAVA_TOOL_OPTIONS="-Djdk.net.hosts.file=hosts -Djavax.net.ssl.trustStore=trust "
        "-Djavax.net.ssl.trustStorePassword=public -XX:TieredStopAtLevel=1",
        NODE_EXTRA_CA_CERTS="cert.pem",
        NODE_OPTIONS="--require ./hosts.cjs",
        PYSPARK_SUBMIT_ARGS=f"--driver-class-path '{Path(JARS).resolve()}/*' pyspark-shell",
    )
    azurite = (
        f"azurite-blob --blobHost 127.0.0.1 --blobPort {port} --cert cert.pem --key key.pem "
        "--inMemoryPersistence --disableTelemetry --loose --silent"
    )
    with subprocess.Popen(azurite.split(), cwd=tmp_path, stdout=subprocess.PIPE) as server:
        try:
            assert any(b"successfully listens" in line for line in server.stdout)
            notebook = [sys.executable, "-m", "IPython", "notebook.ipy"]
            output = subprocess.run(
                notebook, cwd=tmp_path, stdout=subprocess.PIPE, text=True
            ).stdout
        finally:
            server.kill()
    assert "key [0, 1]" in output, output
    assert "sas [0, 1]" in output, output
