"""Runs the cells on standard input, a JSON list, in one kernel. Prints what each one showed."""

import json
import sys

from nbclient import NotebookClient
from nbformat.v4 import new_code_cell, new_notebook


def shown(output):
    if output.output_type == "error":
        return f"{output.ename}: {output.evalue}"
    return output.get("text") or output.get("data", {}).get("text/plain", "")


notebook = new_notebook(cells=[new_code_cell(source) for source in json.load(sys.stdin)])
NotebookClient(
    notebook,
    kernel_name="python3",
    allow_errors=True,
    startup_timeout=300,
    # A kernel sends what was printed on a timer, so it may cut a line anywhere.
    coalesce_streams=True,
).execute()
json.dump(["\n".join(map(shown, cell.outputs)) for cell in notebook.cells], sys.stdout)
