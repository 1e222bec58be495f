"""The files behind a path, and their bytes."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, repeat
from pathlib import Path
from urllib.parse import unquote

import pyarrow as pa

from ..errors import DatasetError, first_line
from ..local.listing import published_files
from ..tables.partitions import NULL
from .options import FORMATS

CHUNK_BYTES = 2**21

_FORMAT_OF_SUFFIX = {f".{name}": name for name in FORMATS}
_FORMAT_OF_SUFFIX |= {".tab": "tsv", ".json": "jsonl", ".ndjson": "jsonl"}
_CODECS = {rb"\x1f\x8b": "gzip", rb"BZh\d(1AY|\x17rE)": "bz2", rb"\x28\xb5\x2f\xfd": "zstd"}
_PACKED_SUFFIX = re.compile(r"\.(gz|bz2|zstd?)$", re.IGNORECASE)
_WITH_SPARK = "Read it with Spark, and store it with %dataset write."
_UNPACK = "Unpack it first."
_OTHER_FILES = {
    rb"PK\x03\x04|\xd0\xcf\x11\xe0": "a workbook or an archive. Save it as CSV, or unpack it.",
    rb"\xfd7zXZ|7z\xbc\xaf|Rar!\x1a|\x04\x22\x4d\x18|.{257}ustar[\0 ]": f"an archive. {_UNPACK}",
    rb"ORC[\0-\x1f].*\0": f"an ORC file. {_WITH_SPARK}",
    rb"Obj\x01": f"an Avro file. {_WITH_SPARK}",
    rb"SEQ\x06": f"a Hadoop sequence file. {_WITH_SPARK}",
    rb"ARROW1\0|FEA1\0": "an Arrow or Feather file. Save it as Parquet.",
    rb"SQLite format 3\0|.{8}DUCK.\0": "a database. Export a table as CSV or Parquet.",
    rb"\x89HDF|\x93NUMPY|\x80[\x02-\x05]|RDX\d\n": "saved by Python or R. Save it as Parquet.",
    rb"%PDF-": "a PDF document, not a table.",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": "an image, not a table.",
    rb"(?i:(\xef\xbb\xbf)?\s*(<!--.*?-->\s*)*<(!doctype html|html|head|body)[\s>])": (
        "a web page, not a table. A download may have stopped at a sign-in page."
    ),
    rb"(\xef\xbb\xbf)?\s*<\?xml ": "XML, not a table. Save it as CSV.",
    rb"\s*```": "Markdown. Remove the lines of backticks around the data.",
    rb"version https://git-lfs": "a Git LFS pointer. Fetch the file itself with: git lfs pull",
}


@dataclass(eq=False)
class Part:
    path: Path
    partition: dict[str, str | None] = field(default_factory=dict)
    """The values of the folders named column=value that it lies in."""
    done: float = 0
    """The share of it that the current reading has passed."""

    @cached_property
    def version(self) -> tuple[int, int]:
        """The size and the time of the last change, when first asked."""
        status = self.path.stat()
        return status.st_size, status.st_mtime_ns

    @property
    def unpacked_name(self) -> Path:
        return Path(_PACKED_SUFFIX.sub("", self.path.name))

    @property
    def is_empty(self) -> bool:
        return self.version[0] < 100 and not any(self.chunks())

    @property
    def is_from_spark(self) -> bool:
        return bool(re.match(r"part-(r-)?\d{5}", self.path.name))

    @cached_property
    def codec(self) -> str | None:
        with self.path.open("rb") as stream:
            start = stream.read(10)
        return next((name for mark, name in _CODECS.items() if re.match(mark, start)), None)

    def chunks(self, size: int | None = None) -> Iterator[bytes]:
        """The first are short, so that a sample is quick."""
        sizes = chain(repeat(size or CHUNK_BYTES // 4, 8), repeat(CHUNK_BYTES))
        with pa.OSFile(str(self.path)) as file, pa.input_stream(file, self.codec) as stream:
            try:
                while chunk := stream.read(next(sizes)):
                    self.done = file.tell() / max(self.version[0], 1)
                    yield chunk
            except (OSError, pa.ArrowInvalid) as error:
                raise DatasetError(
                    "invalid", f"The file is damaged or cut short ({first_line(error)})."
                ) from None

    def start(self) -> bytes:
        """The first bytes. A file that we cannot import is refused as what it is."""
        start = next(self.chunks(4096), b"")
        known = (what for mark, what in _OTHER_FILES.items() if re.match(mark, start, re.DOTALL))
        what = next(known, None)
        if self.codec and start.startswith(b"PAR1"):
            what = f"Parquet inside {self.codec}. {_UNPACK}"
        elif self.path.suffix in (".snappy", ".lz4", ".deflate") and start[:4] != b"PAR1":
            what = f"compressed with Hadoop's {self.path.suffix[1:]} codec. {_WITH_SPARK}"
        if what:
            raise DatasetError("invalid", f"{self.path.name} is {what}")
        return start


def find_parts(path: Path) -> list[Part]:
    if not path.is_dir():
        return [Part(path)]
    files = published_files(path)
    if any(path.glob("_temporary/*")):
        raise DatasetError("invalid", f"The job that writes {path.name} has not finished.")
    parts = [Part(file, _partition(file.relative_to(path))) for file in files]
    # Spark leaves an empty file for a task without rows.
    if not (parts := [part for part in parts if not part.is_empty]):
        raise DatasetError("invalid", f"The folder {path.name} holds no data files.")
    for part in parts:
        if list(part.partition) != list(parts[0].partition):
            names = (str(odd.path.relative_to(path)) for odd in (parts[0], part))
            raise DatasetError("invalid", f"{' and '.join(names)} are not partitioned alike.")
    return parts


def find_format(parts: list[Part]) -> str:
    named = {_FORMAT_OF_SUFFIX.get(p.unpacked_name.suffix.lower()): p.path.name for p in parts}
    if len(named) > 1:
        first, second, *_ = named.values()
        raise DatasetError("invalid", f"{first} and {second} are not parts of one table.")
    start = parts[0].start()
    if start.startswith(b"PAR1\x15"):
        return "parquet"
    is_json = re.match(rb"(\xef\xbb\xbf)?\s*(\[\s*)?\{", start)
    return next(iter(named)) or ("jsonl" if is_json else "csv")


def _partition(file: Path) -> dict[str, str | None]:
    pairs = [folder.split("=", 1) for folder in file.parent.parts]
    # Unlike Spark, Arrow also escapes the bytes of UTF-8.
    values = {unquote(name): None if text == NULL else unquote(text) for name, text in pairs}
    if len(values) < len(pairs):
        raise DatasetError("invalid", f"{file} is partitioned twice by one column.")
    return values
