"""Batches as Catalog describes them. Whatever made a batch chose the names of its metrics."""

from typing import Any

GOOD_STATUSES = ("success", "active")

_WRITTEN = ("outputRecordCount", "recordsWritten", "recordCount")
_FAILED = ("failedRecordCount", "recordsFailed")


def rows_written(batch: dict[str, Any]) -> int | None:
    return next(iter(_counts(batch, _WRITTEN)), None)


def rows_failed(batch: dict[str, Any]) -> int:
    return max(_counts(batch, _FAILED), default=0)


def _counts(batch: dict[str, Any], names: tuple[str, ...]) -> list[int]:
    values = (place.get(name) for name in names for place in (batch.get("metrics") or {}, batch))
    return [int(str(value)) for value in values if str(value).isdecimal()]
