"""A dataset's Parquet files, through the Data Access API."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..errors import DatasetError
from ..tables.parquet import read_footer
from .batches import GOOD_STATUSES, rows_written
from .client import PAGE_SIZE, Client, expected_shape, segment
from .datasets import AdobeDataset

CHUNK_BYTES = 32 * 2**20


@dataclass(frozen=True)
class _File:
    id: str
    name: str
    size: int
    is_valid: bool
    """Adobe does not say what this means, and its own tutorial downloads a file that is not."""


@dataclass(frozen=True)
class Download:
    files: list[Path]
    rows: int
    unchecked: list[str]
    """The batches that have no record count."""


@expected_shape()
def download(dataset: AdobeDataset, folder: Path, progress: Callable[[str], None]) -> Download:
    """Every row of the active batches, or an error."""
    client = dataset.client
    batches = _active_batches(dataset)
    listed = {batch_id: list(_batch_files(client, batch_id)) for batch_id in batches}
    total, done = sum(file.size for files in listed.values() for file in files), 0
    kept: list[Path] = []
    for number, (batch_id, files) in enumerate(listed.items()):
        # Our own names: one from a reply could point outside the folder.
        paths = {f: folder / f"part-{number:05}-{at:05}.parquet" for at, f in enumerate(files)}
        for file, path in paths.items():
            with path.open("wb") as stream:
                for chunk in _chunks(client, file):
                    done += stream.write(chunk)
                    progress(f"Downloading {dataset.name}: {done / total:.0%}")
        kept += _matching_count(batch_id, paths, rows_written(batches[batch_id]))
    unchecked = [batch_id for batch_id, batch in batches.items() if rows_written(batch) is None]
    return Download(kept, _rows(kept), unchecked)


def _rows(paths: list[Path]) -> int:
    return sum(read_footer(path).rows for path in paths)


def _matching_count(batch_id: str, paths: dict[_File, Path], expected: int | None) -> list[Path]:
    every, valid = list(paths.values()), [path for file, path in paths.items() if file.is_valid]
    for choice in (every, valid):
        if expected is None or _rows(choice) == expected:
            return choice
    raise DatasetError(
        "upstream",
        f"Adobe counts {expected:,} rows in batch {batch_id}, but its files hold {_rows(every):,}. "
        "Try again, or ask Query Service with %%read_sql.",
    )


def _active_batches(dataset: AdobeDataset) -> dict[str, dict[str, Any]]:
    batches: dict[str, Any] = {}
    # Catalog may give fewer than were asked for, so only an empty page ends the list.
    while page := dataset.client.get_list(
        "/catalog/batches",
        dataSet=dataset.id,
        orderBy="asc:created",
        start=len(batches),
        limit=PAGE_SIZE,
    ):
        _check_advances(list(page), list(batches))
        batches |= page
    good = {key: batch for key, batch in batches.items() if batch.get("status") in GOOD_STATUSES}
    # A replay holds its predecessors' rows again.
    replaced = {
        key for b in good.values() for key in (b.get("replay") or {}).get("predecessors", [])
    }
    return {key: batch for key, batch in good.items() if key not in replaced}


def _listing(client: Client, path: str) -> list[dict[str, Any]]:
    reply = client.get(path, start=0, limit=PAGE_SIZE)
    entries: list[dict[str, Any]] = []
    while page := reply["data"]:
        # The listing of a single file may ignore `start`.
        if page == entries and len(page) == 1 and not (reply.get("_links") or {}).get("next"):
            break
        _check_advances(page, entries)
        entries += page
        reply = client.get_list(path, start=len(entries), limit=PAGE_SIZE) or {"data": []}
    return entries


def _check_advances(page: list[Any], earlier: list[Any]) -> None:
    if page[0] in earlier:
        raise DatasetError("upstream", "Adobe's list changed while it was read. Try again.")


def _batch_files(client: Client, batch_id: str) -> Iterator[_File]:
    entries = _listing(client, f"/export/batches/{segment(batch_id)}/files")
    pending = [(entry["dataSetFileId"], entry.get("isValid", True)) for entry in entries]
    seen = set()
    # The loop also reaches the ids that a directory adds.
    for file_id, is_valid in pending:
        if file_id in seen:
            continue
        seen.add(file_id)
        for entry in _listing(client, f"/export/files/{segment(file_id)}"):
            if "name" not in entry:
                pending.append((entry["dataSetFileId"], is_valid and entry.get("isValid", True)))
            elif not entry["name"].rpartition("/")[2].startswith(("_", ".")):
                yield _File(file_id, entry["name"], int(entry["length"]), is_valid)


def _chunks(client: Client, file: _File) -> Iterator[bytes]:
    """In ranges, so that a dropped connection costs one range and memory stays small."""
    start = 0
    while start < file.size:
        end = min(start + CHUNK_BYTES, file.size)
        response = client.call(
            "GET",
            f"/export/files/{segment(file.id)}",
            params={"path": file.name},
            headers={"Range": f"bytes={start}-{end - 1}", "Accept-Encoding": "identity"},
        )
        # The reply says which bytes it holds, and they need not be those asked for.
        content = response.content
        if said := re.match(r"bytes[ =](\d+)-(\d+)", response.headers.get("Content-Range", "")):
            first, after = int(said[1]), int(said[2]) + 1
        else:
            first, after = (0, file.size) if len(content) == file.size else (start, end)
        if len(content) != after - first or not first <= start < after <= file.size:
            raise DatasetError("upstream", f"Adobe sent only part of {file.name!r}. Try again.")
        yield content[start - first :]
        start = after
