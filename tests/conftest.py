import pytest
from spark_servers import SPARK_HOME, running_connect_server


@pytest.fixture(scope="session")
def connect_url(tmp_path_factory):
    """The `sc://` URL of a real Spark Connect server, whose working directory is its own."""
    if not any(SPARK_HOME.glob("jars/spark-connect_*.jar")):
        pytest.skip("This PySpark comes without a Spark Connect server.")
    with running_connect_server(tmp_path_factory.mktemp("connect-server")) as url:
        yield url
