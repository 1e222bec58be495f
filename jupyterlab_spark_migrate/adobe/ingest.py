"""Appends Parquet files to a dataset, through Batch Ingestion."""

import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from ..errors import DatasetError
from . import transport
from .batches import GOOD_STATUSES, rows_failed, rows_written
from .client import Client, expected_shape, segment
from .datasets import AdobeDataset

FILE_BYTES = 64 * 2**20
"""What to aim for. Adobe's API for files past its limit is deprecated, and cannot be retried."""
MAX_FILE_BYTES = 256 * 10**6
MAX_FILES = 1500
MAX_WAIT_SECONDS = 3600

_BAD_STATUSES = ("failed", "failure", "aborted", "abandoned", "inactive", "deleted")
_OCTETS = {"Content-Type": "application/octet-stream"}

Progress = Callable[[str], None]


@expected_shape()
def ingest(dataset: AdobeDataset, files: list[Path], rows: int, progress: Progress) -> None:
    """Returns once Adobe has taken the batch. On any failure, the batch is aborted."""
    if len(files) > MAX_FILES or any(file.stat().st_size > MAX_FILE_BYTES for file in files):
        raise DatasetError(
            "invalid",
            f"Adobe takes at most {MAX_FILES:,} files of {MAX_FILE_BYTES // 10**6} MB in a batch. "
            "Write the frame in parts. Nothing was written.",
        )
    client = dataset.client
    body = {"datasetId": dataset.id, "inputFormat": {"format": "parquet"}}
    batch_id = client.json(client.call("POST", "/import/batches", json=body))["id"]
    path = f"/import/batches/{segment(batch_id)}"
    try:
        _upload(client, f"{path}/datasets/{segment(dataset.id)}/files", files, progress)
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
    _check_whole(batch_id, batch, rows)


def _upload(client: Client, path: str, files: list[Path], progress: Progress) -> None:
    progress("Uploading: 0%")
    for done, file in enumerate(files, 1):
        client.call("PUT", f"{path}/{file.name}", _OCTETS, data=file.read_bytes())
        progress(f"Uploading: {done / len(files):.0%}")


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


def _check_whole(batch_id: str, batch: dict[str, Any], rows: int) -> None:
    """A dataset set to partial ingestion takes a batch without its bad rows."""
    written = rows_written(batch)
    if failed := max(rows_failed(batch), 0 if written is None else rows - written):
        raise DatasetError(
            "upstream",
            f"Adobe wrote batch {batch_id} but left {failed:,} of its rows out, as a dataset "
            "with partial ingestion may. Writing the frame again would repeat the others.",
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
