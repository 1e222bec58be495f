"""Lets the steps of an import share the cores. Arrow works without Python's lock."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

import pyarrow as pa

T = TypeVar("T")

side_by_side = ThreadPoolExecutor(pa.cpu_count(), "import").map


def ahead(items: Iterator[T]) -> Iterator[T]:
    """Makes each item while the one before it is used."""
    with ThreadPoolExecutor(1) as worker:
        coming = worker.submit(lambda: next(items, None))
        while (item := coming.result()) is not None:
            coming = worker.submit(lambda: next(items, None))
            yield item
