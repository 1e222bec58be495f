import json
import os

import pytest
from IPython.core.interactiveshell import InteractiveShell

# Imported, not registered as a plugin, so that its automatic fixtures stay in this folder.
from pytest_jupyter.jupyter_server import *  # noqa: F403
from standin.postgres import find_programs, running_postgres
from standin.server import running_standin
from traitlets.config import Config

from jupyterlab_spark_migrate.adobe import client, transport
from jupyterlab_spark_migrate.local.catalog import Catalog

QUICK_JVM = (
    "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:ReservedCodeCacheSize=256m "
    "-XX:+UnlockDiagnosticVMOptions -XX:-BytecodeVerificationRemote"
)


@pytest.fixture(autouse=True)
def catalog(tmp_path):
    """An empty catalog, in an environment that holds nobody's real credentials."""
    before = dict(os.environ)
    for name in before:
        if name.startswith(("SPARK_MIGRATE_", "PYDASDK_", "IMS_", "AZURE_", "PG")):
            del os.environ[name]
    os.environ["SPARK_MIGRATE_CATALOG"] = str(tmp_path / "catalog")
    yield Catalog(tmp_path / "catalog")
    os.environ.clear()
    os.environ.update(before)


@pytest.fixture
def shell(tmp_path):
    # With a cache of outputs, each reset collects the garbage of the whole process.
    config = Config(HistoryManager={"enabled": False}, InteractiveShell={"cache_size": 0})
    shell = InteractiveShell.instance(config=config, ipython_dir=str(tmp_path))
    shell.reset()
    shell.user_ns["__spec__"] = None  # A new kernel has it, and PySpark 4.3 reads it.
    for table in shell.magics_manager.magics.values():
        for name in ("dataset", "read_sql"):
            table.pop(name, None)
    shell.extension_manager.loaded.discard("jupyterlab_spark_migrate")
    return shell


@pytest.fixture
def run(shell):
    """Runs a cell with our extension loaded, and returns its value or raises its error."""
    shell.run_line_magic("load_ext", "jupyterlab_spark_migrate")

    def run_cell(code, **variables):
        shell.user_ns.update(variables)
        outcome = shell.run_cell(code)
        outcome.raise_error()
        return outcome.result

    return run_cell


@pytest.fixture(scope="package")
def spark(tmp_path_factory):
    from pyspark.sql import SparkSession

    session = (
        SparkSession.builder.master("local[2]")
        # The data is tiny, so the JVM's start and Spark's compiling are what take time.
        .config("spark.driver.extraJavaOptions", QUICK_JVM)
        .config("spark.sql.codegen.wholeStage", "false")
        .config("spark.ui.enabled", "false")
        .config("spark.ui.showConsoleProgress", "false")
        .config("spark.sql.shuffle.partitions", "2")
        .config("spark.sql.session.timeZone", "Asia/Tokyo")
        .config("spark.sql.warehouse.dir", str(tmp_path_factory.mktemp("warehouse")))
        .getOrCreate()
    )
    yield session
    session.stop()


@pytest.fixture
def pauses(monkeypatch):
    """The waits between retries, recorded in place of being waited."""
    recorded = []
    monkeypatch.setattr(transport, "pause", recorded.append)
    return recorded


@pytest.fixture
def adobe(catalog, pauses):
    with running_standin() as standin:
        os.environ.update(standin.environment())
        yield standin
    client._tokens.cache_clear()


@pytest.fixture(scope="session")
def postgres():
    if not find_programs():
        pytest.skip("PostgreSQL or OpenSSL is not installed, so Query Service is not tested")
    with running_postgres() as server:
        yield server


@pytest.fixture
def query_service(adobe, postgres):
    adobe.api.query_port = postgres.port
    os.environ["PGSSLROOTCERT"] = str(postgres.certificate)
    return adobe


@pytest.fixture
def jp_server_config():
    return {"ServerApp": {"jpserver_extensions": {"jupyterlab_spark_migrate": True}}}


@pytest.fixture
def api(jp_fetch):
    """Calls a route, and returns its status and JSON."""

    async def call(*path, body=None, **query):
        post = {} if body is None else {"method": "POST", "body": json.dumps(body)}
        response = await jp_fetch(
            "spark-migrate", *path, params=query, raise_error=False, request_timeout=120, **post
        )
        return response.code, json.loads(response.body)

    return call
