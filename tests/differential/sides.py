"""The processes that all scenarios share. Each starts when a scenario first needs it."""

import contextlib
from concurrent.futures import ThreadPoolExecutor

from .kernels import JupyterKernel, ScalaKernel
from .livy import Livy
from .outputs import comparable
from .repl import Repl
from .sparkmagic_env import sparkmagic_python

# How scenarios spell the address of the stand-in.
LIVY_URL = "http://127.0.0.1:LIVY_PORT"


class Sides(contextlib.ExitStack):
    def __init__(self, new_folder):
        super().__init__()
        self._new_folder = new_folder
        # Livy's Scala sessions and migrated Scala notebooks take turns in one spark-shell.
        scala = self._keep(Repl.bare_scala(new_folder("spark-shell")))
        python = self._keep(Repl.livy_python(new_folder("livy")))
        self._livy = self._keep(Livy(python, scala))
        self._old_kernels = {}
        self._new_kernels = {"scala": ScalaKernel(scala)}
        self._old_outputs = {}
        self._background = self.enter_context(ThreadPoolExecutor(1))

    def run_old(self, scenario):
        """Each old notebook runs once, however often it is compared."""
        if scenario.name not in self._old_outputs:
            cells = {
                cell_id: source.replace(LIVY_URL, self._livy.url)
                for cell_id, source in scenario.cells.items()
            }
            self._old_outputs[scenario.name] = self._old_kernel(scenario.dialect).run(cells)
        return self._old_outputs[scenario.name]

    def run_new(self, cells, language="python"):
        if language not in self._new_kernels:
            self._new_kernels[language] = self._keep(JupyterKernel.plain(self._new_folder("plain")))
        return self._new_kernels[language].run(cells)

    def run_both(self, scenario, migrated_cells):
        """The old and the new results, in a form that is equal if they are the same."""
        old = self._background.submit(self.run_old, scenario)
        if scenario.dialect == "scala":
            old.result()
        new = self.run_new(migrated_cells, "scala" if scenario.dialect == "scala" else "python")
        return comparable(scenario.cells, old.result(), new)

    def _old_kernel(self, dialect):
        if dialect not in self._old_kernels:
            folder = self._new_folder(dialect)
            kernel = JupyterKernel.sparkmagic(sparkmagic_python(), dialect, self._livy.url, folder)
            self._old_kernels[dialect] = self._keep(kernel)
        return self._old_kernels[dialect]

    def _keep(self, resource):
        self.callback(resource.close)
        return resource
