"""For a process that does nothing but import."""

import sys
from importlib.abc import MetaPathFinder


class _WithoutPandas(MetaPathFinder):
    def find_spec(self, name: str, *_: object, **__: object) -> None:
        if name == "pandas":
            raise ModuleNotFoundError(name=name)


def skip_pandas() -> None:
    """Arrow loads pandas just to recognise its objects, and that is a third of our start."""
    sys.meta_path.insert(0, _WithoutPandas())
