"""The server that the browser tests drive. It has no authentication: never use it for work."""

import os
from pathlib import Path

from jupyterlab.galata import configure_jupyter_server

from jupyterlab_spark_migrate.local.catalog import CATALOG_VARIABLE, DEFAULT_FOLDER, Catalog
from jupyterlab_spark_migrate.local.samples import add_samples

c = get_config()  # noqa: F821
configure_jupyter_server(c)
c.ServerApp.ip = "127.0.0.1"
c.ServerApp.allow_root = True
c.ServerApp.log_level = "ERROR"
c.ServerApp.jpserver_extensions = {"jupyterlab_spark_migrate": True}
c.LabApp.news_url = None
c.LabApp.check_for_updates_class = "jupyterlab.NeverCheckForUpdate"
c.LabApp.extension_manager = "readonly"

root = Path(c.ServerApp.root_dir)

# Tests install kernels by uploading them to jupyter/kernels/.
os.environ["JUPYTER_PATH"] = os.pathsep.join(
    filter(None, [str(root / "jupyter"), os.environ.get("JUPYTER_PATH")])
)

# The tests write, so never to the developer's own catalog.
os.environ.pop(CATALOG_VARIABLE, None)
add_samples(Catalog(root / DEFAULT_FOLDER))
