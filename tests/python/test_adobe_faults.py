import os
import threading
import time
from email.utils import formatdate

import pytest
from standin import data
from standin.server import running_standin

from jupyterlab_spark_migrate.adobe import transport
from jupyterlab_spark_migrate.adobe.client import connect
from jupyterlab_spark_migrate.adobe.settings import read_settings
from jupyterlab_spark_migrate.adobe.source import AdobeSource
from jupyterlab_spark_migrate.errors import DatasetError

pytestmark = pytest.mark.usefixtures("adobe")


def first_page(sandbox=None):
    return AdobeSource(connect(read_settings(), sandbox)).datasets("", None, 100)["items"]


def failure(sandbox=None):
    with pytest.raises(DatasetError) as caught:
        first_page(sandbox)
    return caught.value.code, str(caught.value)


def test_a_token_is_kept_and_renewed_before_it_expires(adobe, monkeypatch):
    first_page()
    first_page()
    almost_expired = time.time() + adobe.api.token_lifetime - 60
    monkeypatch.setattr(time, "time", lambda: almost_expired)
    first_page()
    used = [call.headers["Authorization"] for call in adobe.calls("dataSets")]
    assert used == [f"Bearer hush-token-{n}" for n in (0, 0, 1)]


def test_a_token_that_expires_midway_is_replaced(adobe):
    first_page()
    adobe.api.valid_tokens.clear()
    assert len(first_page()) == 100
    assert len(adobe.api.tokens) == 2


@pytest.mark.parametrize("as_date", [False, True])
def test_retry_after_is_honoured(adobe, pauses, as_date):
    value = formatdate(time.time() + 50, usegmt=True) if as_date else "50"
    adobe.fail("dataSets", status=429, headers={"Retry-After": value})
    assert len(first_page()) == 100
    assert pauses == [pytest.approx(45, abs=5)]


def test_a_long_retry_after_is_reported_not_waited(adobe, pauses):
    adobe.fail("dataSets", status=429, headers={"Retry-After": "900"})
    assert failure() == ("upstream", "Adobe is limiting requests. Try again in 900 seconds.")
    assert pauses == []


def test_retries_back_off_and_end(adobe, pauses):
    adobe.fail("dataSets", status=503, times=99)
    assert failure() == ("upstream", "Adobe could not do it (HTTP 503).")
    assert len(adobe.calls("dataSets")) == 5
    assert pauses == [pytest.approx(seconds, rel=0.25) for seconds in (0.5, 1, 2, 4)]


@pytest.mark.parametrize("fault", [{}, {"status": 200, "headers": {"Content-Length": 99}}])
def test_a_dropped_connection_is_retried(adobe, fault):
    adobe.fail("dataSets", times=2, **fault)
    assert len(first_page()) == 100


def test_a_silent_server_times_out(adobe, monkeypatch):
    first_page()
    released = threading.Event()
    monkeypatch.setattr(transport, "TIMEOUT_SECONDS", 0.05)
    adobe.fail("dataSets", times=99, wait_for=released)
    assert failure() == ("upstream", "Adobe (127.0.0.1) did not answer in time.")
    released.set()


def test_each_refusal_has_its_own_message(adobe):
    assert failure("staging") == (
        "bad-sandbox",
        "There is no sandbox 'staging' that you may use. Yours are: prod, dev.",
    )
    adobe.fail("dataSets", status=403, body={"detail": "View Datasets is needed"})
    code, message = failure()
    assert (code, "View Datasets is needed" in message) == ("no-permission", True)
    adobe.fail("dataSets", status=401, times=2)
    assert failure()[0] == "bad-token"
    os.environ["SPARK_MIGRATE_ADOBE_CLIENT_SECRET"] = "wrong"
    assert "Check the client id, secret and scopes" in failure()[1]


def test_a_reply_that_is_not_json_is_reported(adobe):
    adobe.fail("dataSets", status=200, body=b"<html>")
    assert failure() == ("upstream", "Adobe's reply is not a JSON object.")


@pytest.mark.parametrize("call", ["/ims/", "dataSets"])
def test_a_redirect_is_not_followed(adobe, call):
    with running_standin() as other:
        adobe.fail(call, status=307, headers={"Location": f"{other.url}/ims/token/v3"})
        assert failure()[0] == "upstream"
        assert other.requests == []


def test_credentials_need_https_and_stay_out_of_a_repr():
    assert data.CLIENT_SECRET not in repr(connect(read_settings()))
    os.environ["SPARK_MIGRATE_ADOBE_API_URL"] = "http://platform.invalid"
    with pytest.raises(DatasetError, match="must start with https"):
        read_settings()
