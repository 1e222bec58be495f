"""The hidden folders in which changes are prepared."""

import shutil
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_ABANDONED_AFTER_SECONDS = 7 * 24 * 3600


@contextmanager
def staging_folder(parent: Path) -> Iterator[Path]:
    """A hidden folder. Those that killed writers left long ago are cleared away."""
    for old in parent.glob("_staging-*"):
        with suppress(FileNotFoundError):
            if time.time() - old.lstat().st_mtime > _ABANDONED_AFTER_SECONDS:
                shutil.rmtree(old, ignore_errors=True)
    folder = parent / f"_staging-{uuid.uuid4().hex}"
    folder.mkdir()
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)
