"""The Python half of jupyterlab-spark-migrate."""


def _jupyter_labextension_paths() -> list[dict[str, str]]:
    return [{"src": "labextension", "dest": "jupyterlab-spark-migrate"}]
