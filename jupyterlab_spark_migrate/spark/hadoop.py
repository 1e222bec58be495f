"""Appends files to a location through Hadoop's file system, which Spark Connect does not offer."""

from __future__ import annotations

import uuid
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any

from ..errors import DatasetError
from ..local.catalog import is_hidden
from ..local.listing import PENDING

if TYPE_CHECKING:
    from pyspark.sql import SparkSession


def _open(spark: SparkSession, url: str) -> tuple[Any, Any]:
    """Hadoop's FileSystem and Path."""
    jvm: Any = spark._jvm
    path = jvm.org.apache.hadoop.fs.Path(url)
    return path.getFileSystem(spark._jsparkSession.sessionState().newHadoopConf()), path


def exists(spark: SparkSession, url: str) -> bool:
    storage, path = _open(spark, url)
    return bool(storage.exists(path))


def staged_append(
    spark: SparkSession, url: str, save: Callable[[str], None], check: Callable[[list[str]], None]
) -> None:
    """`save` writes to a hidden folder. Once `check` has seen its partitions, the files are moved.

    In Spark's own append, two writers would delete each other's _temporary folder, and a failure
    to publish one file would leave the others.
    """
    storage, target = _open(spark, url)
    batch = f"part-{uuid.uuid4().hex}"
    staging = target.suffix(f"/_staging-{batch}")
    try:
        save(staging.toString())
        files = list(_files(storage, staging))
        check([partition for partition, _ in files])
        moves = [
            (file, target.suffix(f"{partition}/{batch}-{file.getName().removeprefix('part-')}"))
            for partition, file in files
        ]
        marker = target.suffix(f"/{PENDING}/{batch}")
        if len(moves) > 1:
            stream = storage.create(marker)
            stream.writeBytes(batch)  # Spark may pass over an empty file.
            stream.close()
        try:
            for file, place in moves:
                if not (storage.mkdirs(place.getParent()) and storage.rename(file, place)):
                    raise DatasetError("unavailable", f"{url} refused a file. Nothing was written.")
        except BaseException:
            for _, place in moves:
                storage.delete(place, False)
            storage.delete(marker, False)
            raise
        storage.delete(marker, False)
    finally:
        storage.delete(staging, True)
    spark.catalog.refreshByPath(url)


def _files(storage: Any, folder: Any, partition: str = "") -> Iterator[tuple[str, Any]]:
    for entry in storage.listStatus(folder):
        path = entry.getPath()
        if entry.isDirectory() and "=" in path.getName():
            yield from _files(storage, path, f"{partition}/{path.getName()}")
        elif not is_hidden(path.getName()):
            yield partition, path
