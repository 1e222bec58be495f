"""An import in a process of its own, so that running out of memory does not end the server.

The child sends a line of JSON for each step, and waits for an answer. It stops when none comes.
It writes into the server's staging folder, which the server then publishes or removes.
"""

import json
import signal
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any

from ..errors import DatasetError, explained
from .files import Progress, read_file, within_means
from .options import Options
from .start import skip_pandas

# With the server's own path, a csv.py in the working folder cannot take the place of Python's.
_START = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"
_MARK = "spark-migrate:"
"""Sets our lines apart from whatever else prints."""


class ImportProcess:
    def __init__(self, child: "subprocess.Popen[bytes]", progress: Progress) -> None:
        self._child, self._progress = child, progress

    def check(self, path: Path, options: Options) -> dict[str, Any]:
        """Returns what `ImportedFile.to_json` does."""
        return dict(self._ask({"path": str(path), "options": asdict(options)}))

    def write(self, file: Path) -> int:
        return int(self._ask(str(file.absolute())))

    def _ask(self, request: object) -> Any:
        assert self._child.stdin and self._child.stdout
        while True:
            with suppress(OSError):  # The child is gone, which its silence shows.
                self._child.stdin.write(f"{json.dumps(request)}\n".encode())
                self._child.stdin.flush()
            line = next((line for line in self._child.stdout if _MARK.encode() in line), b"")
            if not line.endswith(b"\n"):
                raise DatasetError("unavailable", _why_ended(self._child.wait()))
            kind, value = json.loads(line.partition(_MARK.encode())[2])
            if kind == "error":
                raise DatasetError(**value)
            if kind == "result":
                return value
            try:
                self._progress(*value)
            except DatasetError:
                self._child.communicate()  # It lets go of its file before that is removed.
                raise
            request = None


def _why_ended(status: int) -> str:
    if status >= 0:
        return "The import stopped, and Jupyter's log says why. Nothing was imported."
    return (
        f"The system ended the import ({signal.strsignal(-status)}), as it does when memory runs "
        "out. Nothing was imported."
    )


@contextmanager
def import_process(progress: Progress) -> Iterator[ImportProcess]:
    child = subprocess.Popen(
        [sys.executable, "-c", _START, *filter(None, sys.path)],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        # Ctrl+C in the server's terminal only asks whether to shut down.
        start_new_session=True,
    )
    try:
        yield ImportProcess(child, progress)
    finally:
        child.communicate()


def serve() -> None:
    """The child's side."""

    def say(kind: str, value: object) -> Any:
        print(_MARK, json.dumps([kind, value]), flush=True)
        if not (answer := sys.stdin.readline()):
            raise DatasetError("cancelled", "The server no longer waits.")
        return json.loads(answer)

    skip_pandas()
    try:
        request = json.loads(sys.stdin.readline())
        path, options = Path(request["path"]), Options(**request["options"])
        with explained(), within_means():
            imported = read_file(path, options, lambda *step: say("progress", step))
            file = Path(say("result", imported.to_json()))
            say("result", imported.batch.write(file))
    except DatasetError as error:
        with suppress(OSError):
            print(_MARK, json.dumps(["error", error.to_json()]), flush=True)
