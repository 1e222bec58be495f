"""Loaded into the Python kernels of both sides. It adds no name to the notebook's namespace."""

import gc
import os
import sys

from IPython import get_ipython
from IPython.core.formatters import BaseFormatter

FRAME_TYPE = "application/x-frame+json"
ENVIRONMENT = dict(os.environ)


class FrameFormatter(BaseFormatter):
    format_type = FRAME_TYPE
    print_method = "_repr_frame_"
    _return_type = dict


def describe(frame):
    """Every value of a pandas frame, where its usual display rounds and leaves out."""
    rows = [row for row in frame.itertuples(index=False, name=None) if row]
    return {
        "columns": [str(name) for name in frame.columns],
        # pandas 3 has a dtype for text, which the old side's pandas 2 keeps as objects.
        "dtypes": ["object" if dtype.name == "str" else str(dtype) for dtype in frame.dtypes],
        "index": [repr(label) for label in frame.index],
        "values": [[repr(value) for value in row] for row in rows],
        "text": [[str(value) for value in row] for row in rows],
    }


def reset():
    """Leaves nothing of the last notebook but imported modules and an idle JVM."""
    shell = get_ipython()
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        pyplot.close("all")
        shell.run_line_magic("matplotlib", "inline")
    if "sparkmagic" in sys.modules:
        _reset_sparkmagic(shell)
    else:
        _reset_spark()
    shell.reset(new_session=False)
    gc.freeze()  # Or each reset would search all of pandas and PySpark for garbage.
    shell.user_ns["__spec__"] = None  # A new kernel has it, and PySpark 4.3 reads it.

    formatter = FrameFormatter(parent=shell.display_formatter)
    for module in ("pandas.core.frame", "pandas"):  # Its module in pandas 2, and in pandas 3.
        formatter.for_type_by_name(module, "DataFrame", describe)
    shell.display_formatter.formatters[FRAME_TYPE] = formatter


def _reset_sparkmagic(shell):
    from sparkmagic.utils import configuration

    configuration.override("session_configs", {})
    if "sparkmagic.kernels" in shell.extension_manager.loaded:
        shell.run_cell_magic("_do_not_call_delete_session", "", " ")
    # Loaded again, the IPython magics start with no sessions.
    shell.extension_manager.loaded.discard("sparkmagic.magics")


def _reset_spark():
    if "pyspark" not in sys.modules:
        return
    from pyspark import SparkContext
    from pyspark.sql import SparkSession

    connect = sys.modules.get("pyspark.sql.connect.session")
    if session := connect and connect.SparkSession._default_session:
        session.stop()
    if session := SparkSession._instantiatedSession:
        session.stop()
    if context := SparkContext._active_spark_context:
        context.stop()
    os.environ.clear()
    os.environ.update(ENVIRONMENT)


def launch_jvm():
    """Done ahead, since the settings of the session that launches it would outlive that session."""
    from pyspark import SparkContext

    SparkContext._ensure_initialized()
