"""The hidden folders in which changes are prepared, and the clearing of those that were left.

A writer locks a file beside its folder, and the system frees that lock when the writer dies. The
file is named for the machine, as a network file system may not show one machine another's locks.
"""

import shutil
import socket
import time
import uuid
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

_ABANDONED_AFTER_SECONDS = 7 * 24 * 3600
_OURS = f"_staging-{'[0-9a-f]' * 32}*"
_CANNOT_LOCK = (OSError, NotImplementedError)


@contextmanager
def staging_folder(parent: Path) -> Iterator[Path]:
    for path in sorted(parent.glob(_OURS)):
        with suppress(OSError):  # Another writer has cleared it, or we may not.
            _clear_if_abandoned(path)
    folder = parent / f"_staging-{uuid.uuid4().hex}"
    with ExitStack() as stack:
        stack.callback(_remove, _lock_file(folder))
        # The lock comes first, so no folder is ever seen beside a lock that is not yet taken.
        try:
            stack.enter_context(FileLock(_lock_file(folder)))
        except _CANNOT_LOCK:
            _remove(_lock_file(folder))
        folder.mkdir()
        stack.callback(_remove, folder)
        yield folder


def _clear_if_abandoned(path: Path) -> None:
    """Where no lock tells, such as for another machine's writer, age does."""
    is_abandoned = time.time() - path.lstat().st_mtime > _ABANDONED_AFTER_SECONDS
    if not path.is_dir():
        # A lock file stays for as long as its folder does.
        is_abandoned &= path.suffix.startswith(".lock-") and not path.with_suffix("").exists()
    elif _lock_file(path).exists():
        try:
            with FileLock(_lock_file(path), timeout=0):
                is_abandoned = True
        except Timeout:
            return
        except _CANNOT_LOCK:
            pass
    if is_abandoned:
        _remove(path)
        _remove(_lock_file(path))


def _lock_file(folder: Path) -> Path:
    return folder.with_suffix(f".lock-{zlib.crc32(socket.gethostname().encode()):08x}")


def _remove(path: Path) -> None:
    shutil.rmtree(path, ignore_errors=True)
    with suppress(OSError):
        path.unlink()
