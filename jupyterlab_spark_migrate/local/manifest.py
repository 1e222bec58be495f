"""A dataset's optional `_dataset.json`."""

import json
import os
import stat
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from .location import Location, parse_location

MANIFEST = "_dataset.json"

_TEXT_KEYS = ("name", "description", "table", "location", "format", "auth")


@dataclass(frozen=True)
class Manifest:
    name: str | None = None
    description: str | None = None
    table: str | None = None
    location: Location | None = None
    problem: str | None = None


_ABSENT = Manifest()


def read_manifest(folder: str) -> Manifest:
    """Never raises, so that one broken file does not hide the other datasets."""
    # A listing does this for every dataset, and pathlib would take most of its time.
    path = f"{folder}{os.sep}{MANIFEST}"
    try:
        status = os.lstat(path)
        if not stat.S_ISREG(status.st_mode):
            raise ValueError("it is a link, or not a file")
        return _parse(path, status.st_mtime_ns, status.st_size)
    except FileNotFoundError:
        return _ABSENT
    except (OSError, ValueError, RecursionError) as error:
        return Manifest(problem=f"{MANIFEST} is unusable: {error}.")


@lru_cache(maxsize=131_072)
def _parse(path: str, _modified: int, _size: int) -> Manifest:
    data = json.loads(Path(path).read_bytes())
    if not isinstance(data, dict):
        raise ValueError("it must hold a JSON object")
    for key in _TEXT_KEYS:
        if not isinstance(data.get(key), str | None):
            raise ValueError(f'"{key}" must be text')
    return Manifest(
        name=data.get("name"),
        description=data.get("description"),
        table=data.get("table"),
        location=parse_location(data) if data.get("location") else None,
    )


def write_manifest(folder: Path, **values: str | None) -> None:
    text = json.dumps({k: v for k, v in values.items() if v}, indent=2, ensure_ascii=False)
    (folder / MANIFEST).write_bytes(f"{text}\n".encode(errors="backslashreplace"))
