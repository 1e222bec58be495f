"""HTTP with time-outs and bounded retries."""

import random
import time
from datetime import timezone
from email.utils import parsedate_to_datetime
from typing import Any
from urllib.parse import urlsplit

import requests

from ..errors import DatasetError

ATTEMPTS = 5
TIMEOUT_SECONDS = (10.0, 60.0)
"""To connect, and between two pieces of a reply."""
MAX_WAIT_SECONDS = 60


def send(method: str, url: str, *, repeatable: bool, **arguments: Any) -> requests.Response:
    """Returns the last reply, whatever its status.

    A call that is not `repeatable` is sent again only after a 429, which says that it was not
    carried out. Redirects are not followed: they would take the credentials elsewhere.
    """
    attempt = 0
    while True:
        attempt += 1
        wait = 2 ** (attempt - 1) * random.uniform(0.4, 0.6)
        try:
            response = requests.request(
                method, url, timeout=TIMEOUT_SECONDS, allow_redirects=False, **arguments
            )
        except requests.RequestException as error:
            lasting = isinstance(error, requests.exceptions.SSLError | ValueError)
            if lasting or not repeatable or attempt == ATTEMPTS:
                # Neither the error's text nor the error goes on: both can hold the headers.
                raise _unreachable(url, error) from None
        else:
            busy = response.status_code == 429 or (repeatable and response.status_code >= 500)
            wait = max(wait, retry_after(response))
            if not busy or attempt == ATTEMPTS or wait > MAX_WAIT_SECONDS:
                return response
        pause(wait)


def pause(seconds: float) -> None:
    time.sleep(seconds)


def retry_after(response: requests.Response) -> float:
    """The header gives either seconds or a date."""
    value = response.headers.get("Retry-After", "").strip()
    if value.isdecimal():
        return float(value)
    try:
        moment = parsedate_to_datetime(value)
    except ValueError:
        return 0
    return moment.replace(tzinfo=moment.tzinfo or timezone.utc).timestamp() - time.time()


def json_object(response: requests.Response) -> dict[str, Any] | None:
    try:
        body = response.json()
    except ValueError:
        return None
    return body if isinstance(body, dict) else None


def _unreachable(url: str, error: requests.RequestException) -> DatasetError:
    if isinstance(error, requests.Timeout):
        what = "did not answer in time"
    elif isinstance(error, requests.exceptions.SSLError):
        what = "has a certificate that is not trusted"
    elif isinstance(error, ValueError):
        what = "cannot be called: a setting holds a character that it must not"
    else:
        what = "could not be reached, or dropped the connection"
    return DatasetError("upstream", f"Adobe ({urlsplit(url).hostname}) {what}.")
