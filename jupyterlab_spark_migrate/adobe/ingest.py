"""Appends one Parquet file to a dataset, through Batch Ingestion."""

import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from ..errors import DatasetError
from . import transport
from .client import Client, expected_shape, segment
from .datasets import AdobeDataset
from .export import GOOD_STATUSES

CHUNK_BYTES = 32 * 2**20
MAX_WAIT_SECONDS = 3600

_BAD_STATUSES = ("failed", "failure", "aborted", "abandoned", "inactive", "deleted")
_OCTETS = {"Content-Type": "application/octet-stream"}

Progress = Callable[[str], None]


@expected_shape()
def ingest(dataset: AdobeDataset, file: Path, progress: Progress) -> None:
    """Returns once Adobe has taken the batch. On any failure, the batch is aborted."""
    client = dataset.client
    body = {"datasetId": dataset.id, "inputFormat": {"format": "parquet"}}
    batch_id = client.json(client.call("POST", "/import/batches", json=body))["id"]
    path = f"/import/batches/{segment(batch_id)}"
    try:
        _upload(client, f"{path}/datasets/{segment(dataset.id)}/files/{file.name}", file, progress)
        client.call("POST", path, params={"action": "COMPLETE"})
        batch = _wait(client, batch_id, progress)
    except BaseException as error:  # An interrupted kernel must abort too.
        batch = _abort(client, batch_id)
        outcome = _outcome(batch_id, batch.get("status"))
        if not isinstance(error, DatasetError):
            progress(outcome)
            raise
        # Only a reply may have been lost, and then the write has worked.
        if batch.get("status") not in GOOD_STATUSES:
            raise DatasetError(error.code, f"{error} {outcome}") from None
    _check_whole(batch_id, batch)


def _upload(client: Client, path: str, file: Path, progress: Progress) -> None:
    size = file.stat().st_size
    progress("Uploading: 0%")
    if size <= CHUNK_BYTES:
        client.call("PUT", path, _OCTETS, data=file.read_bytes())
        return
    client.call("POST", path, _OCTETS, params={"action": "INITIALIZE"})
    with file.open("rb") as stream:
        for start in range(0, size, CHUNK_BYTES):
            chunk = stream.read(CHUNK_BYTES)
            end = start + len(chunk)
            headers = {**_OCTETS, "Content-Range": f"bytes {start}-{end - 1}/{size}"}
            client.call("PATCH", path, headers, data=chunk)
            progress(f"Uploading: {end / size:.0%}")
    client.call("POST", path, _OCTETS, params={"action": "COMPLETE"})


def _batch(client: Client, batch_id: str) -> dict[str, Any]:
    """Empty while Catalog has not heard of it yet."""
    return dict(client.get_list(f"/catalog/batches/{segment(batch_id)}").get(batch_id, {}))


def _wait(client: Client, batch_id: str, progress: Progress) -> dict[str, Any]:
    deadline, interval = time.monotonic() + MAX_WAIT_SECONDS, 1.0
    while (status := (batch := _batch(client, batch_id)).get("status")) not in GOOD_STATUSES:
        if status in _BAD_STATUSES:
            reasons = [e.get("description") or e.get("code") for e in batch.get("errors") or []]
            reason = client.tokens.redact("; ".join(filter(None, reasons)) or status)
            raise DatasetError("upstream", f"Adobe rejected the batch: {reason[:500].rstrip('.')}.")
        if time.monotonic() > deadline:
            raise DatasetError("upstream", f"Adobe did not finish the batch in time ({status}).")
        progress(f"Waiting for Adobe to take batch {batch_id}: {status or 'queued'}")
        transport.pause(interval)
        interval = min(interval * 1.5, 30)
    return batch


def _check_whole(batch_id: str, batch: dict[str, Any]) -> None:
    """A dataset set to partial ingestion takes a batch without its bad rows."""
    if failed := batch.get("failedRecordCount") or batch.get("metrics", {}).get(
        "failedRecordCount"
    ):
        raise DatasetError(
            "upstream",
            f"Adobe wrote batch {batch_id} but left {failed} of its rows out, as the dataset "
            "allows partial ingestion. Writing the frame again would repeat the others.",
        )


def _abort(client: Client, batch_id: str) -> dict[str, Any]:
    """Returns what is known of the batch afterwards. Adobe refuses to abort a finished one."""
    with suppress(DatasetError):
        client.call("POST", f"/import/batches/{segment(batch_id)}", params={"action": "ABORT"})
        return {"status": "aborted"}
    with suppress(DatasetError):
        return _batch(client, batch_id)
    return {}


def _outcome(batch_id: str, status: str | None) -> str:
    if status in GOOD_STATUSES:
        return f"Batch {batch_id} had been written already."
    if status in _BAD_STATUSES:
        return f"Nothing was written (batch {batch_id}: {status})."
    return f"Batch {batch_id} could not be aborted. Check it in Adobe before writing again."
