"""What a killed import leaves is cleared away, and what a running one uses never is."""

import errno
import os
import socket
import subprocess
import sys
from pathlib import Path

import pytest
from catalogs import rows_in

from jupyterlab_spark_migrate.__main__ import main
from jupyterlab_spark_migrate.local import staging
from jupyterlab_spark_migrate.local.staging import staging_folder

STAGES = """
import pathlib, sys
from jupyterlab_spark_migrate.local.staging import staging_folder

with staging_folder(pathlib.Path(sys.argv[1])) as folder:
    (folder / "rows").touch()
    print(flush=True)
    sys.stdin.read()
"""


@pytest.fixture
def writer(catalog):
    catalog.folder.mkdir()
    command = [sys.executable, "-c", STAGES, catalog.folder]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        assert process.stdout.readline()
        yield process


def left_after_a_write(parent):
    with staging_folder(parent):
        pass
    return set(parent.iterdir())


def age(paths):
    for path in paths:
        os.utime(path, (0, 0))


def test_the_next_import_clears_the_folder_of_a_killed_one(catalog, tmp_path, writer):
    [rows] = catalog.folder.glob("_staging-*/rows")
    (tmp_path / "f.csv").write_text("n\n1\n")
    assert main(["import", str(tmp_path / "f.csv")]) == 0
    assert rows.exists()
    writer.kill()
    writer.wait()
    assert main(["import", str(tmp_path / "f.csv")]) == 0
    assert list(catalog.folder.glob("_staging-*")) == []
    assert rows_in(catalog.folder / "f_2") == [{"n": 1}]


def test_a_folder_in_use_stays_whatever_its_age(tmp_path):
    with staging_folder(tmp_path):
        age(in_use := set(tmp_path.iterdir()))
        assert left_after_a_write(tmp_path) == in_use
    assert list(tmp_path.iterdir()) == []


def test_a_folder_that_we_did_not_make_stays_whatever_its_age(tmp_path):
    (tmp_path / "_staging-orders").mkdir()
    age(theirs := set(tmp_path.iterdir()))
    assert left_after_a_write(tmp_path) == theirs


def test_a_free_lock_says_nothing_about_another_machine(catalog, writer, monkeypatch):
    writer.kill()
    writer.wait()
    monkeypatch.setattr(socket, "gethostname", lambda: "another")
    theirs = set(catalog.folder.iterdir())
    assert left_after_a_write(catalog.folder) == theirs
    age(theirs)
    assert left_after_a_write(catalog.folder) == set()


def test_without_locks_a_folder_is_cleared_only_when_it_is_old(tmp_path, monkeypatch):
    def refuse(lock):
        Path(lock.lock_file).touch()
        raise OSError(errno.ENOLCK, "No locks available")

    with monkeypatch.context() as patch:
        patch.setattr(staging.FileLock, "acquire", refuse)
        unlocked = staging_folder(tmp_path)
        folder = unlocked.__enter__()
    assert left_after_a_write(tmp_path) == {folder}
    age([folder])
    assert left_after_a_write(tmp_path) == set()
