"""A dataset's Parquet files, through the Data Access API."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..errors import DatasetError
from .client import PAGE_SIZE, Client, expected_shape, segment
from .datasets import AdobeDataset

CHUNK_BYTES = 32 * 2**20
GOOD_STATUSES = ("success", "active")


@dataclass(frozen=True)
class _File:
    id: str
    name: str
    size: int


@expected_shape()
def download(dataset: AdobeDataset, folder: Path, progress: Callable[[str], None]) -> list[Path]:
    """Every file of the active batches, or an error."""
    client = dataset.client
    files = [file for batch in _active_batches(dataset) for file in _batch_files(client, batch)]
    total, done = sum(file.size for file in files), 0
    # Our own names: one from a reply could point outside the folder.
    paths = [folder / f"part-{index:05}.parquet" for index in range(len(files))]
    for file, path in zip(files, paths, strict=True):
        with path.open("wb") as stream:
            for chunk in _chunks(client, file):
                done += stream.write(chunk)
                progress(f"Downloading {dataset.name}: {done / total:.0%}")
    return paths


def _active_batches(dataset: AdobeDataset) -> list[str]:
    batches: dict[str, Any] = {}
    while True:
        page = dataset.client.get_list(
            "/catalog/batches",
            dataSet=dataset.id,
            orderBy="asc:created",
            start=len(batches),
            limit=PAGE_SIZE,
        )
        _check_advances(list(page), list(batches))
        batches |= page
        if len(page) < PAGE_SIZE:
            break
    good = {key: batch for key, batch in batches.items() if batch.get("status") in GOOD_STATUSES}
    # A replay holds its predecessors' rows again.
    replaced = {
        key for b in good.values() for key in (b.get("replay") or {}).get("predecessors", [])
    }
    return [key for key in good if key not in replaced]


def _listing(client: Client, path: str) -> list[dict[str, Any]]:
    entries: list[dict[str, Any]] = []
    while True:
        reply = client.get(path, start=len(entries), limit=PAGE_SIZE)
        page = reply["data"]
        _check_advances(page, entries)
        entries += page
        if not page or not (len(page) >= PAGE_SIZE or (reply.get("_links") or {}).get("next")):
            return entries


def _check_advances(page: list[Any], earlier: list[Any]) -> None:
    if page and page[0] in earlier:
        raise DatasetError("upstream", "Adobe's list changed while it was read. Try again.")


def _batch_files(client: Client, batch_id: str) -> Iterator[_File]:
    entries = _listing(client, f"/export/batches/{segment(batch_id)}/files")
    pending = [entry["dataSetFileId"] for entry in entries if entry.get("isValid", True)]
    # The loop also reaches the ids that a directory adds.
    for file_id in pending:
        for entry in _listing(client, f"/export/files/{segment(file_id)}"):
            if "name" not in entry:
                if entry.get("isValid", True) and entry["dataSetFileId"] not in pending:
                    pending.append(entry["dataSetFileId"])
            elif not entry["name"].rpartition("/")[2].startswith(("_", ".")):
                yield _File(file_id, entry["name"], int(entry["length"]))


def _chunks(client: Client, file: _File) -> Iterator[bytes]:
    """In ranges, so that a dropped connection costs one range and memory stays small."""
    for start in range(0, file.size, CHUNK_BYTES):
        end = min(start + CHUNK_BYTES, file.size)
        response = client.call(
            "GET",
            f"/export/files/{segment(file.id)}",
            params={"path": file.name},
            headers={"Range": f"bytes={start}-{end - 1}", "Accept-Encoding": "identity"},
        )
        chunk = response.content
        if start == 0 and len(chunk) == file.size:
            yield chunk
            return
        if len(chunk) != end - start:
            raise DatasetError("upstream", f"Adobe sent only part of {file.name!r}. Try again.")
        yield chunk
