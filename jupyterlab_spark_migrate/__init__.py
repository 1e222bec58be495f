"""The Python half of jupyterlab-spark-migrate: server routes and kernel magics.

Optional packages are imported on first use, so both load without them.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from IPython.core.interactiveshell import InteractiveShell
    from jupyter_server.serverapp import ServerApp


def _jupyter_labextension_paths() -> list[dict[str, str]]:
    return [{"src": "labextension", "dest": "jupyterlab-spark-migrate"}]


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: ServerApp) -> None:
    from .server import load

    load(server)


def load_ipython_extension(shell: InteractiveShell) -> None:
    from .magics import load

    load(shell)
