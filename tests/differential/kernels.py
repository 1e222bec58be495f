"""The kernels that notebooks run on. Each is started once, and emptied between notebooks."""

import json
import os
import sys

from jupyter_client import KernelManager
from jupyter_client.kernelspec import KernelSpecManager
from spark_servers import spark_environment

from .outputs import CellOutput
from .repl import REMOTE, TIMEOUT_SECONDS

IPYTHON = "ipykernel_launcher"
SPARKMAGIC_MODULES = {
    "pyspark": "sparkmagic.kernels.pysparkkernel.pysparkkernel",
    "scala": "sparkmagic.kernels.sparkkernel.sparkkernel",
    "ipython": IPYTHON,
}


class JupyterKernel:
    def __init__(self, python, module, folder, **variables):
        self._local = "" if module == IPYTHON else "%%local\n"
        spec = folder / "kernels" / "under-test"
        spec.mkdir(parents=True)
        argv = [str(python), "-m", module, "-f", "{connection_file}"]
        (spec / "kernel.json").write_text(json.dumps({"argv": argv, "display_name": module}))
        self._manager = KernelManager(
            kernel_name=spec.name,
            kernel_spec_manager=KernelSpecManager(kernel_dirs=[str(spec.parent)]),
        )
        environment = {
            **spark_environment(),
            "IPYTHONDIR": str(folder / "ipython"),
            "MPLBACKEND": "module://matplotlib_inline.backend_inline",
            "PYTHONPATH": os.pathsep.join(filter(None, [str(REMOTE), os.getenv("PYTHONPATH")])),
            "SPARKMAGIC_CONF_DIR": str(folder),
            **variables,
        }
        with (folder / "log").open("w") as log:
            self._manager.start_kernel(cwd=folder, env=environment, stdout=log, stderr=log)
        self._client = self._manager.client()
        self._client.start_channels()
        self._client.wait_for_ready(TIMEOUT_SECONDS)

    @classmethod
    def plain(cls, folder, **variables):
        return cls(sys.executable, IPYTHON, folder, **variables)

    @classmethod
    def sparkmagic(cls, python, dialect, livy_url, folder):
        endpoint = {"url": livy_url, "auth": "None", "username": "", "password": ""}
        config = {
            "kernel_python_credentials": endpoint,
            "kernel_scala_credentials": endpoint,
            # Or an error would only be printed.
            "all_errors_are_fatal": True,
            # Or ending a session would wait for a sleeping thread.
            "livy_server_heartbeat_timeout_seconds": 0,
            # Or a frame would be shown in a widget.
            "use_auto_viz": False,
        }
        (folder / "config.json").write_text(json.dumps(config))
        return cls(python, SPARKMAGIC_MODULES[dialect], folder)

    def launch_jvm(self):
        self._probe("launch_jvm")

    def run(self, cells):
        """The output of each cell, by its id."""
        self._probe("reset")
        return {cell_id: self._execute(source) for cell_id, source in cells.items()}

    def close(self):
        self._client.stop_channels()
        self._manager.shutdown_kernel(now=True)

    def _probe(self, function):
        output = self._execute(f"{self._local}__import__('kernel_probe').{function}()")
        if output.error:
            raise RuntimeError(output.error)

    def _execute(self, source):
        output = CellOutput()
        self._client.execute_interactive(
            source,
            allow_stdin=False,
            stop_on_error=False,
            timeout=TIMEOUT_SECONDS,
            output_hook=lambda message: output.add(message["msg_type"], message["content"]),
        )
        return output


class ScalaKernel:
    """Runs cells as a Scala kernel does, in an interpreter that starts with nothing defined."""

    def __init__(self, repl):
        self._repl = repl

    def run(self, cells):
        self._repl.start_session({})
        return {cell_id: self._execute(source) for cell_id, source in cells.items()}

    def _execute(self, source):
        reply = self._repl.run(source)
        return CellOutput(
            text=reply.get("data", {}).get("text/plain", ""), error=reply.get("error")
        )
