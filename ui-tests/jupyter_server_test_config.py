"""The server that the browser tests drive. It has no authentication: never use it for work."""

import json
import os
import subprocess
import sys
from pathlib import Path
from tempfile import mkdtemp

from jupyterlab.galata import configure_jupyter_server

from jupyterlab_spark_migrate.local.catalog import DEFAULT_FOLDER, Catalog
from jupyterlab_spark_migrate.local.samples import add_samples

c = get_config()  # noqa: F821
configure_jupyter_server(c)
c.ServerApp.ip = "127.0.0.1"
c.ServerApp.allow_root = True
c.ServerApp.log_level = "ERROR"
c.ServerApp.jpserver_extensions = {"jupyterlab_spark_migrate": True}
c.ServerApp.tornado_settings = {"page_config_data": {"buildCheck": False}}
c.LabApp.news_url = None
c.LabApp.check_for_updates_class = "jupyterlab.NeverCheckForUpdate"
c.LabApp.extension_manager = "readonly"

# Jupytext is installed for other tests, and would make notebooks of scripts.
c.ServerApp.jpserver_extensions["jupyterlab_jupytext"] = False
lab_config = Path(mkdtemp(prefix="galata-config-"), "labconfig")
lab_config.mkdir()
(lab_config / "page_config.json").write_text(
    json.dumps({"disabledExtensions": {"jupyterlab-jupytext": True}})
)
os.environ["JUPYTER_CONFIG_PATH"] = str(lab_config.parent)

root = Path(c.ServerApp.root_dir)

# Tests install kernels by uploading them to jupyter/kernels/.
os.environ["JUPYTER_PATH"] = os.pathsep.join(
    filter(None, [str(root / "jupyter"), os.environ.get("JUPYTER_PATH")])
)

# The tests must reach neither the developer's own catalog nor their Adobe account.
for name in list(os.environ):
    if name.startswith(("SPARK_MIGRATE_", "PYDASDK_")):
        del os.environ[name]

# Spark starts sooner without the optimising compiler.
os.environ["PYSPARK_SUBMIT_ARGS"] = "--driver-java-options=-XX:TieredStopAtLevel=1 pyspark-shell"

add_samples(Catalog(root / DEFAULT_FOLDER))

# A copy of the pipe's end keeps the stand-in for Adobe alive until this server ends.
standin = subprocess.Popen(
    [sys.executable, "-m", "tests.python.standin", "--no-postgres", "--until-stdin-closes"],
    cwd=Path(__file__).resolve().parent.parent,
    stdin=subprocess.PIPE,
    stdout=subprocess.PIPE,
)
os.dup(standin.stdin.fileno())
os.environ.update(json.loads(standin.stdout.readline()))
