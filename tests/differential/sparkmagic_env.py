"""A virtual environment for sparkmagic, which the other tests need to be absent from ours."""

import subprocess
import sys
import venv
from pathlib import Path

FOLDER = Path(__file__).parents[2] / "build" / "sparkmagic-venv"

# sparkmagic asks for Notebook and for Kerberos bindings that need a C compiler. It uses neither
# here, so these four come without their dependencies, and DEPENDENCIES names what they import.
SPARKMAGIC = [
    "autovizwidget==0.23.0",
    "hdijupyterutils==0.23.0",
    "requests-kerberos==0.15.0",
    "sparkmagic==0.23.0",
]
DEPENDENCIES = [
    "ipykernel>=6.29,<7",
    "ipywidgets",
    "jupyter_server",
    "matplotlib",
    "nest_asyncio",
    "pandas==2.3.3",
    "plotly",
    "pyspnego",
    "requests",
    "six",
]


def sparkmagic_python():
    """The environment's interpreter. It is made once, and again when the lists above change."""
    python = FOLDER / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
    stamp = FOLDER / ".stamp"
    wanted = "\n".join([sys.version, *SPARKMAGIC, *DEPENDENCIES])
    if not stamp.exists() or stamp.read_text() != wanted:
        venv.create(FOLDER, clear=True, with_pip=True, symlinks=sys.platform != "win32")
        install = [python, "-m", "pip", "install", "--quiet"]
        subprocess.run([*install, *DEPENDENCIES], check=True)
        subprocess.run([*install, "--no-deps", *SPARKMAGIC], check=True)
        stamp.write_text(wanted)
    return python
