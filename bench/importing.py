"""Times an import beside DuckDB's own COPY: `python bench/importing.py [MEGABYTES ...]`.

Each runs in a process of its own, from its start to a Parquet file. It needs Linux or macOS.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

# DuckDB writes the file too: a process that has held data would pass on its peak memory.
WRITE = """
import duckdb, sys
duckdb.execute('''COPY (SELECT
    i AS id,
    printf('%07d', hash(i, 1) % 1000000) AS customer,
    TIMESTAMP '2024-01-01' + to_seconds((hash(i, 2) % 31536000)::BIGINT) AS ordered,
    DATE '2024-01-01' + (hash(i, 3) % 365)::INT AS shipped,
    ['North', 'South', 'Zürich', 'East, far'][(1 + hash(i, 4) % 4)::INT] AS region,
    hash(i, 5) % 20 AS quantity,
    (hash(i, 6) % 100000 / 100)::DECIMAL(9, 2) AS price,
    hash(i, 7) % 2 = 0 AS paid,
    left(md5(i::TEXT), 24) AS note
FROM range($rows) AS numbers(i)) TO $path''', {"rows": int(sys.argv[2]), "path": sys.argv[1]})
"""
COPY = """
import duckdb, os, sys
os.chdir(sys.argv[1])
duckdb.execute("COPY (FROM 'orders.csv') TO 'orders.parquet'")
"""
SAMPLE = """
import pathlib, sys
from jupyterlab_spark_migrate.importing import files, options
files.read_file(pathlib.Path(sys.argv[1]), options.Options(), sample=True).to_json()
"""
ROWS_IN_A_MEGABYTE = 10_800


def measure(*arguments):
    """Seconds, seconds of CPU, and peak resident megabytes."""
    start = time.perf_counter()
    process = subprocess.Popen([sys.executable, *map(str, arguments)], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"Failed: {arguments}")
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
    return time.perf_counter() - start, usage.ru_utime + usage.ru_stime, peak


for megabytes in map(int, sys.argv[1:] or [100, 1000]):
    with tempfile.TemporaryDirectory() as folder:
        csv = Path(folder, "orders.csv")
        measure("-c", WRITE, csv, megabytes * ROWS_IN_A_MEGABYTE)
        theirs = measure("-c", COPY, folder)
        ours = measure("-m", "jupyterlab_spark_migrate", "import", csv, "--catalog", folder)
        print(f"{f'{csv.stat().st_size / 1e6:.0f} MB':<16}{'s':>8}{'s of CPU':>10}{'peak MB':>10}")
        for label, (wall, cpu, peak) in {
            "DuckDB's COPY": theirs,
            "Import": ours,
            "Ratio": [a / b for a, b in zip(ours, theirs, strict=True)],
            "Sample": measure("-c", SAMPLE, csv),
        }.items():
            print(f"{label:<16}{wall:>8.2f}{cpu:>10.2f}{peak:>10.1f}")
