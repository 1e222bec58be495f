"""Reads notebooks as JSON lists of cells, and writes what each prints, or null if it fails."""

import contextlib
import io
import json
import re
import sys


def run(cells):
    spark, local = {}, {}
    printed = io.StringIO()
    try:
        with contextlib.redirect_stdout(printed):
            for cell in cells:
                is_local = cell.startswith("%%local\n")
                exec(cell.removeprefix("%%local\n"), local if is_local else spark)
    except (NameError, TypeError):
        return None
    return re.sub(r" at 0x\w+", "", printed.getvalue())


json.dump([run(cells) for cells in json.load(sys.stdin)], sys.stdout)
