"""`%dataset`, `%%read_sql` and `qs_connect()`."""

import builtins

from IPython.core.interactiveshell import InteractiveShell

from .dataset import DatasetMagic
from .read_sql import ReadSqlMagic, allow_bare_help, make_qs_connect


def load(shell: InteractiveShell) -> None:
    """Adds what the kernel lacks. In Adobe's hosted JupyterLab, Adobe's own stay."""
    read_sql = ReadSqlMagic(shell)
    for kind, name, magic in (
        ("line", "dataset", DatasetMagic(shell).dataset),
        ("line", "read_sql", read_sql.read_sql),
        ("cell", "read_sql", read_sql.read_sql),
    ):
        existing = shell.find_magic(name, kind)
        if existing is None and name not in shell.magics_manager.lazy_magics:
            shell.register_magic_function(magic, kind, name)
    if allow_bare_help not in shell.input_transformers_cleanup:
        shell.input_transformers_cleanup.append(allow_bare_help)
    if "qs_connect" not in shell.user_ns and not hasattr(builtins, "qs_connect"):
        shell.push({"qs_connect": make_qs_connect(shell)}, interactive=False)
