"""`python -m jupyterlab_spark_migrate`: fills a local catalog from a terminal."""

import argparse
import io
import re
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from .errors import DatasetError, explained
from .importing.options import DATE_ORDERS, DECIMALS, FORMATS, ORIENTS, QUOTINGS, TOTALS, Options
from .importing.start import skip_pandas
from .local.catalog import CATALOG_VARIABLE, Catalog


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("python -m jupyterlab_spark_migrate")
    commands = parser.add_subparsers(required=True)

    samples = commands.add_parser("samples", help="add the sample datasets to a catalog")
    samples.add_argument("folder", metavar="FOLDER", type=Path, help="the catalog")
    samples.set_defaults(run=_samples)

    load = commands.add_parser(
        "import",
        help="make a dataset of a CSV, TSV, JSON or Parquet file, or of a folder of part files",
        epilog="How the file is written is detected. The options from --format on overrule that.",
    )
    load.add_argument("file", metavar="FILE", type=Path)
    load.add_argument("--name", help="default: the file's name without its extension")
    load.add_argument(
        "--catalog",
        metavar="FOLDER",
        type=Path,
        help=f"default: ${CATALOG_VARIABLE}, or the nearest datasets/ here or above",
    )
    load.add_argument("--dry-run", action="store_true", help="show the result, but create nothing")
    load.add_argument("--format", choices=FORMATS)
    load.add_argument("--encoding", help="such as utf-8 or windows-1250")
    load.add_argument("--delimiter", help=r"one character, or \t")
    load.add_argument("--header-line", type=int, metavar="N", help="from 1; 0 for no header")
    load.add_argument("--decimal", choices=DECIMALS, metavar="MARK", help="a point or a comma")
    load.add_argument("--date-order", choices=DATE_ORDERS)
    load.add_argument("--totals", choices=TOTALS, help="a last row that starts with Total")
    load.add_argument("--quoting", choices=QUOTINGS, help="how a quote inside quotes is written")
    load.add_argument("--orient", choices=ORIENTS, help="for a JSON file of one object")
    load.set_defaults(run=_import)
    return parser


def _samples(arguments: argparse.Namespace) -> None:
    from .local.samples import add_samples

    catalog = Catalog(arguments.folder)
    added = add_samples(catalog)
    print(f"Added {', '.join(added) or 'nothing'} to {catalog.folder}.")


def _import(arguments: argparse.Namespace) -> None:
    from .importing.files import read_file

    options = Options(
        format=arguments.format,
        encoding=arguments.encoding,
        delimiter=arguments.delimiter,
        header_line=arguments.header_line,
        decimal=arguments.decimal,
        date_order=arguments.date_order,
        totals=arguments.totals,
        quoting=arguments.quoting,
        orient=arguments.orient,
    )
    with _progress_line():
        imported = read_file(arguments.file, options, _show_progress)
    summary = imported.to_json()
    for fact in summary["detected"]:
        print(f"{fact['label']}: {fact['value']}")
    print(
        "Columns:", ", ".join(f"{field['name']} ({field['type']})" for field in summary["fields"])
    )
    print(f"Rows: {summary['rows']:,}")
    if not arguments.dry_run:
        catalog = Catalog(arguments.catalog) if arguments.catalog else Catalog.nearest()
        with _progress_line():
            dataset = imported.save(catalog, arguments.name)
        print(f"Created the dataset {dataset.id} in {catalog.folder}.")


def _show_progress(step: str, share: float) -> None:
    if sys.stderr.isatty():
        print(f"\r{step.capitalize():<8} {share:4.0%}", end="", file=sys.stderr, flush=True)


@contextmanager
def _progress_line() -> Iterator[None]:
    try:
        yield
    finally:
        if sys.stderr.isatty():
            print(f"\r{'':13}\r", end="", file=sys.stderr, flush=True)


def main(argv: list[str] | None = None) -> int:
    arguments = _parser().parse_args(argv)
    try:
        with explained():
            arguments.run(arguments)
    except DatasetError as error:
        print(error, file=sys.stderr)
        for choice in error.details.get("choices", []):
            flag = re.sub("[A-Z]", r"-\g<0>", error.details["option"]).lower()
            print(f"  --{flag} {choice['value']}  {choice['label']}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("Cancelled. Nothing unfinished was kept.", file=sys.stderr)
        return 130
    return 0


if __name__ == "__main__":
    skip_pandas()
    # A column's name may be beyond the terminal's encoding.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    # So that a stopped import clears away its files.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    sys.exit(main())
