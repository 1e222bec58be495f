"""Runs the stand-in until it is interrupted or terminated: `python -m tests.python.standin`.

Once ready, it prints one line: the environment variables that point at it, as JSON.
"""

import argparse
import json
import signal
import sys
import threading
from contextlib import ExitStack, suppress

from .postgres import find_programs, running_postgres
from .server import running_standin

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--port", type=int, default=0)
parser.add_argument("--no-postgres", action="store_true", help="leave out Query Service")
parser.add_argument("--until-stdin-closes", action="store_true", help="end with the parent process")
arguments = parser.parse_args()

signal.signal(signal.SIGTERM, signal.default_int_handler)
with suppress(KeyboardInterrupt), ExitStack() as stack:
    wanted = find_programs() and not arguments.no_postgres
    postgres = stack.enter_context(running_postgres()) if wanted else None
    standin = stack.enter_context(running_standin(arguments.port, postgres))
    print(json.dumps(standin.environment()), flush=True)
    if arguments.until_stdin_closes:
        sys.stdin.read()
    else:
        threading.Event().wait()
