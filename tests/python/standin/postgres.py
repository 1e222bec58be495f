"""A real PostgreSQL that, like Query Service, takes only TLS and a clear-text password."""

import os
import shutil
import socket
import subprocess
import tempfile
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import psycopg

from .data import ORG_ID, QUERY_TOKEN, TABLES_SQL


@dataclass
class Postgres:
    port: int
    certificate: Path


def find_programs():
    """The folder that holds initdb, or None."""
    candidates = [shutil.which("initdb"), *sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))]
    found = next(filter(None, candidates), None)
    return Path(found).resolve().parent if found and shutil.which("openssl") else None


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def running_postgres():
    programs, port = find_programs(), free_port()
    # PostgreSQL refuses to run as root.
    user = "nobody" if os.name == "posix" and os.geteuid() == 0 else None
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        if user:
            shutil.chown(folder, user)

        def run(program, *arguments):
            subprocess.run(
                [program, *arguments], check=True, capture_output=True, cwd=folder, user=user
            )

        (folder / "password").write_text(QUERY_TOKEN)
        run(programs / "initdb", "--no-sync", "-EUTF8", f"-U{ORG_ID}", "--pwfile=password", "data")
        run(
            "openssl",
            *["req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", "/CN=127.0.0.1"],
            *["-addext", "subjectAltName=IP:127.0.0.1"],
            *["-keyout", "data/server.key", "-out", "data/server.crt"],
        )
        (folder / "data/server.key").chmod(0o600)
        (folder / "data/pg_hba.conf").write_text("hostssl all all 127.0.0.1/32 password\n")
        with (folder / "data/postgresql.conf").open("a") as settings:
            settings.write(
                f"port={port}\nlisten_addresses='127.0.0.1'\nunix_socket_directories=''\n"
                "ssl=on\nfsync=off\n"
            )
        run(programs / "pg_ctl", "start", "-Ddata", "--log=log")
        try:
            _fill(port)
            yield Postgres(port, folder / "data/server.crt")
        finally:
            run(programs / "pg_ctl", "stop", "-Ddata", "--mode=immediate")


def _fill(port):
    for database, sql in [("postgres", 'CREATE DATABASE "prod:all"'), ("prod:all", TABLES_SQL)]:
        with psycopg.connect(
            host="127.0.0.1",
            port=port,
            dbname=database,
            user=ORG_ID,
            password=QUERY_TOKEN,
            autocommit=True,
        ) as connection:
            connection.execute(sql)
