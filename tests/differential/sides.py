"""The processes that all scenarios share. Each starts when a scenario first needs it."""

import contextlib
import functools
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from spark_servers import running_cluster

from .kernels import JupyterKernel, ScalaKernel
from .livy import Livy
from .migrate import CLUSTER_URL
from .outputs import comparable
from .repl import Repl
from .sparkmagic_env import sparkmagic_python

# How scenarios spell the address of the stand-in.
LIVY_URL = "http://127.0.0.1:LIVY_PORT"
FILES = Path(__file__).parent / "files"


def _filled(cells, placeholder, value):
    return {
        cell_id: source.replace("/FILES", str(FILES)).replace(placeholder, value)
        for cell_id, source in cells.items()
    }


class Sides(contextlib.ExitStack):
    def __init__(self, new_folder, connect_url, *, shared=True):
        """`connect_url` is a function, so that the server starts only if it is needed."""
        super().__init__()
        self._new_folder = new_folder
        self._connect_url = connect_url
        self._shared = shared
        # Livy's Scala sessions and migrated Scala notebooks take turns in one spark-shell.
        self._scala = self._keep(Repl.bare_scala(new_folder("spark-shell")))
        python = self._keep(Repl.livy_python(new_folder("livy"), shared=shared))
        self._livy = self._keep(Livy(python, self._scala))
        self._old_kernels = {}
        self._new_kernels = {}
        self._old_outputs = {}
        self.runs = []
        self._background = self.enter_context(ThreadPoolExecutor(1))

    def apart(self):
        """Sides for one scenario, whose own sessions launch their JVMs."""
        return Sides(self._new_folder, self._connect_url, shared=False)

    def run_old(self, scenario):
        """Each old notebook runs once, however often it is compared."""
        if scenario.name not in self._old_outputs:
            cells = _filled(scenario.cells, LIVY_URL, self._livy.url)
            self._old_outputs[scenario.name] = self._old_kernel(scenario.dialect).run(cells)
        return self._old_outputs[scenario.name]

    def run_new(self, cells, language="python", target="local"):
        if language == "scala" and target == "connect":
            # Once stopped, this client hands out its closed session again, and retries on it.
            client = Repl.connect_scala(self._new_folder("client"), self._connect_url())
            with contextlib.closing(client):
                return ScalaKernel(client).run(cells)
        key = language, target == "connect"
        if key not in self._new_kernels:
            self._new_kernels[key] = self._new_kernel(*key)
        kernel = self._new_kernels[key]
        master = self._cluster_url if target == "cluster" else CLUSTER_URL
        outputs = kernel.run(_filled(cells, CLUSTER_URL, master))
        if target == "cluster":
            # Ends the session, which holds the worker's only core.
            kernel.run({})
        return outputs

    def run_both(self, scenario, migrated_cells, target=None):
        """The old and the new results, in a form that is equal if they are the same."""
        old = self._background.submit(self.run_old, scenario)
        if scenario.language == "scala":
            old.result()
        new = self.run_new(migrated_cells, scenario.language, target or scenario.target)
        self.runs.append((scenario, old.result(), migrated_cells, new))
        return comparable(scenario.cells, old.result(), new)

    @functools.cached_property
    def _cluster_url(self):
        return self.enter_context(running_cluster(self._new_folder("cluster")))

    def _old_kernel(self, dialect):
        if dialect not in self._old_kernels:
            folder = self._new_folder(dialect)
            kernel = JupyterKernel.sparkmagic(sparkmagic_python(), dialect, self._livy.url, folder)
            self._old_kernels[dialect] = self._keep(kernel)
        return self._old_kernels[dialect]

    def _new_kernel(self, language, on_connect):
        folder = self._new_folder("plain")
        if language == "scala":
            return ScalaKernel(self._scala)
        if on_connect:
            return self._keep(JupyterKernel.plain(folder, SPARK_REMOTE=self._connect_url()))
        kernel = self._keep(JupyterKernel.plain(folder))
        if self._shared:
            kernel.launch_jvm()
        return kernel

    def _keep(self, resource):
        self.callback(resource.close)
        return resource
