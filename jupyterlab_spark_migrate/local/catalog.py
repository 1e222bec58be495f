"""Finds the catalog, and the datasets in it."""

import difflib
import os
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from ..errors import DatasetError
from ..tables.formats import table_format
from .location import Location, spark_path
from .manifest import Manifest, read_manifest

CATALOG_VARIABLE = "SPARK_MIGRATE_CATALOG"
DEFAULT_FOLDER = "datasets"


def is_hidden(name: str) -> bool:
    """Spark and Arrow skip these names, and so do we."""
    return name.startswith(("_", "."))


@dataclass(frozen=True)
class LocalDataset:
    catalog: Path
    id: str
    manifest: Manifest

    @property
    def folder(self) -> Path:
        return self.catalog / self.id

    @property
    def name(self) -> str:
        return self.manifest.name or self.id

    @property
    def table(self) -> str | None:
        return None if self.manifest.location else self.manifest.table or self.id

    def find_location(self) -> Location | None:
        """Where only Spark can read it: elsewhere, or here in a format such as Delta."""
        if self.manifest.location or self.manifest.problem:
            return self.manifest.location
        with suppress(OSError):  # Listing the folder will report it.
            if found := table_format(self.folder):
                return Location(spark_path(self.folder), found.reader, {}, {}, found)
        return None


class Catalog:
    def __init__(self, folder: Path) -> None:
        self.folder = folder.expanduser().resolve()

    @classmethod
    def named_or(cls, default: Path) -> "Catalog":
        return cls(Path(os.environ.get(CATALOG_VARIABLE) or default))

    @classmethod
    def nearest(cls) -> "Catalog":
        """The server's catalog; without a server, the nearest above the working folder."""
        candidates = [folder / DEFAULT_FOLDER for folder in (Path.cwd(), *Path.cwd().parents)]
        return cls.named_or(next(filter(Path.is_dir, candidates), candidates[0]))

    def scan(self) -> list[LocalDataset]:
        """Links are left out: they could lead outside the catalog."""
        if not self.folder.exists():
            return []
        with os.scandir(self.folder) as entries:
            return [
                LocalDataset(self.folder, entry.name, read_manifest(entry.path))
                for entry in entries
                if not is_hidden(entry.name) and entry.is_dir(follow_symlinks=False)
            ]

    def find(self, dataset_id: str) -> LocalDataset | None:
        folder = self.folder / dataset_id
        if not dataset_id or is_hidden(dataset_id) or folder.name != dataset_id:
            return None
        # Unlike pathlib's, this is False for a name that the file system refuses.
        if not os.path.isdir(folder) or folder.is_symlink():  # noqa: PTH112
            return None
        return LocalDataset(self.folder, dataset_id, read_manifest(str(folder)))

    def get(self, dataset_id: str) -> LocalDataset:
        if dataset := self.find(dataset_id):
            return dataset
        raise self.not_found(dataset_id)

    def not_found(self, dataset_id: str, elsewhere: str = "") -> DatasetError:
        message = f"There is no dataset {dataset_id!r} in {self.folder}{elsewhere}."
        if near := self._near(dataset_id):
            names = (f"{d.id!r}" + (f" ({d.name})" if d.name != d.id else "") for d in near)
            message += f" Did you mean {' or '.join(names)}?"
        return DatasetError("not-found", message)

    def _near(self, text: str) -> list[LocalDataset]:
        known = {word.casefold(): d for d in self.scan() for word in (d.name, d.id)}
        matches = difflib.get_close_matches(text.casefold(), known, n=3, cutoff=0.7)
        return list({known[word].id: known[word] for word in matches}.values())
