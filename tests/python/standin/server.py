"""Serves the stand-in, records its calls, and fails those that a test asks it to."""

import json
import re
import threading
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from email.message import Message
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

from . import data
from .api import Api, Refusal


@dataclass
class Request:
    method: str
    path: str
    query: dict
    headers: Message
    body: bytes

    @property
    def sandbox(self):
        return self.headers.get("x-sandbox-name")

    def matches(self, pattern):
        return re.search(
            pattern, f"{self.method} {self.path} {self.query.get('action', '')}".strip()
        )


@dataclass
class Fault:
    pattern: str
    times: int = 1
    status: int | None = None
    """None drops the connection."""
    headers: dict = field(default_factory=dict)
    body: object = b""
    carried_out: bool = False
    wait_for: threading.Event | None = None


class StandIn(ThreadingHTTPServer):
    def __init__(self, port, postgres):
        super().__init__(("127.0.0.1", port), Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.postgres = postgres
        self.api = Api(postgres and postgres.port)
        self.requests = []
        self.faults = []

    def fail(self, pattern, **how):
        """`pattern` is searched for in "METHOD /path ACTION"."""
        self.faults.append(Fault(pattern, **how))

    def calls(self, pattern):
        return [request for request in self.requests if request.matches(pattern)]

    def environment(self):
        settings = {
            "ORG_ID": data.ORG_ID,
            "CLIENT_ID": data.CLIENT_ID,
            "CLIENT_SECRET": data.CLIENT_SECRET,
            "API_URL": self.url,
            "TOKEN_URL": f"{self.url}/ims/token/v3",
        }
        trust = {"PGSSLROOTCERT": str(self.postgres.certificate)} if self.postgres else {}
        ours = {f"SPARK_MIGRATE_ADOBE_{name}": value for name, value in settings.items()}
        return {**ours, **trust, "no_proxy": "127.0.0.1,localhost"}

    def answer(self, request):
        """Returns a status, a body and headers."""
        self.requests.append(request)
        fault = next((f for f in self.faults if f.times and request.matches(f.pattern)), None)
        if fault:
            fault.times -= 1
            if fault.wait_for:
                fault.wait_for.wait(60)
            if fault.carried_out:
                self.api.answer(request)
            return fault.status, fault.body, fault.headers
        try:
            return self.api.answer(request)
        except Refusal as refusal:
            return refusal.status, refusal.body, {}


class Handler(BaseHTTPRequestHandler):
    def respond(self):
        url = urlsplit(self.path)
        sent = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        request = Request(self.command, url.path, dict(parse_qsl(url.query)), self.headers, sent)
        status, body, headers = self.server.answer(request)
        if status is None:
            return
        content = body if isinstance(body, bytes) else json.dumps(body).encode()
        with suppress(ConnectionError):
            self.send_response(status)
            for name, value in {"Content-Length": len(content), **headers}.items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(content)

    do_GET = do_POST = do_PUT = respond

    def log_message(self, *arguments):
        pass


@contextmanager
def running_standin(port=0, postgres=None):
    with StandIn(port, postgres) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
