"""The Jupyter Server extension."""

import os
from pathlib import Path

from jupyter_server.serverapp import ServerApp
from jupyter_server.utils import url_path_join
from tornado.web import Application

from ..local.catalog import CATALOG_VARIABLE, DEFAULT_FOLDER, Catalog
from .config import SparkMigrateAdobe
from .handlers import ROUTES
from .sources import Sources


def load(server: ServerApp) -> None:
    catalog = Catalog.named_or(Path(server.root_dir, DEFAULT_FOLDER))
    # Kernels inherit the environment, whatever their language and working folder.
    os.environ[CATALOG_VARIABLE] = str(catalog.folder)
    os.environ.update(SparkMigrateAdobe(parent=server).environment())

    prefix = url_path_join(server.base_url, "spark-migrate")
    arguments = {"sources": Sources(catalog)}
    application: Application = server.web_app
    application.add_handlers(
        ".*$", [(f"{prefix}/{pattern}", handler, arguments) for pattern, handler in ROUTES]
    )
