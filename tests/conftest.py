import pytest
from spark_servers import running_connect_server


@pytest.fixture(scope="session")
def connect_url(tmp_path_factory):
    """The `sc://` URL of a real Spark Connect server, whose working directory is its own."""
    with running_connect_server(tmp_path_factory.mktemp("connect-server")) as url:
        yield url
