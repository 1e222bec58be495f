"""Random tables in random dialects: no value changes, and no row is merged or lost."""

import json
from datetime import date, datetime, timedelta
from decimal import Decimal
from random import Random

import pyarrow as pa
import pytest
from catalogs import rows_in

from jupyterlab_spark_migrate.errors import DatasetError
from jupyterlab_spark_migrate.importing import parts
from jupyterlab_spark_migrate.importing.files import read_file
from jupyterlab_spark_migrate.importing.options import Options

SEEDS = range(80)
PIECES = [*'abcé""\\,;|\t \'#', "\n", "\r\n", '\\"', "10", "NA", "ß"]
DAYS = {"ymd": "%Y-%m-%d", "dmy": "%d.%m.%Y", "mdy": "%m/%d/%Y"}


def text(random):
    return "".join(random.sample([*random.choices(PIECES, k=4), "x"], 5))


def digits(random, most):
    return random.randrange(-(10 ** random.randint(1, most)), 10 ** random.randint(1, most))


def moment(random):
    return datetime(1990, 1, 1) + timedelta(seconds=random.randrange(10**9))


MAKERS = [
    text,
    text,
    lambda random: f"0{random.randrange(999)}",
    lambda random: digits(random, 18),
    lambda random: random.random() < 0.5,
    lambda random: random.uniform(-1, 1) * 10 ** random.randint(-9, 20),
    lambda random: Decimal(digits(random, 22)).scaleb(-3),
    lambda random: moment(random).date(),
    moment,
]


def spell(value, dialect):
    if isinstance(value, date):
        time = dialect["time"] if isinstance(value, datetime) else ""
        return value.strftime(DAYS[dialect["dateOrder"]] + time)
    if isinstance(value, float | Decimal):
        # Without a decimal comma, a point that groups thousands is one only by convention.
        grouped = isinstance(value, Decimal) and dialect["grouped"]
        marks = str.maketrans(".,", ",." if dialect["decimal"] == "," else ".,")
        return format(value, ",f" if grouped else "").translate(marks)
    return "" if value is None else str(value)


def quote(cell, dialect):
    if dialect["quoting"] == "none":
        return cell
    if not (dialect["always"] or set(cell) & {dialect["delimiter"], '"', "\n"}):
        return cell
    if dialect["quoting"] == "backslash":
        return '"' + cell.replace("\\", "\\\\").replace('"', '\\"') + '"'
    return '"' + cell.replace('"', '""') + '"'


def write(path, content, random):
    codec = random.choice([None, None, "gzip", "bz2", "zstd"])
    with pa.output_stream(path, codec) as stream:
        stream.write(content)


def read_answering(path, truth):
    """Answers each question as the file's author would."""
    answers = {}
    while True:
        try:
            return read_file(path, Options(**answers))
        except DatasetError as error:
            option = error.details.get("option")
            name = {"dateOrder": "date_order", "headerLine": "header_line"}.get(option, option)
            if not option or name in answers:
                raise
            answers[name] = truth[option]


def exact(value):
    return Decimal(repr(value)) if isinstance(value, float) else value


@pytest.fixture
def random(seed, monkeypatch):
    """Also cuts the file into blocks at random, as a large one would be."""
    random = Random(seed)
    monkeypatch.setattr(parts, "CHUNK_BYTES", random.choice([97, 500, 2**20]))
    return random


@pytest.mark.parametrize("seed", SEEDS)
def test_delimited_text(catalog, tmp_path, random):
    dialect = {
        "delimiter": random.choice(",;\t|"),
        "quoting": random.choice(["double", "backslash"]),
        "always": random.random() < 0.3,
        "encoding": random.choice(["utf-8", "utf-8-sig", "utf-16", "windows-1252"]),
        "decimal": random.choice(".,"),
        "grouped": random.random() < 0.5,
        "dateOrder": random.choice(list(DAYS)),
        "time": random.choice([" %H:%M:%S", "T%H:%M:%S.%f", " %I:%M:%S %p"]),
    }
    makers = random.choices(MAKERS, k=random.choice([1, 2, 3, 4] * 4 + [30]))
    rows = [
        [key, *(make(random) if random.random() < 0.9 else None for make in makers)]
        for key in range(random.randint(1, 25))
    ]
    if dialect["delimiter"] == "\t" and random.random() < 0.5:
        dialect["quoting"] = "none"
        unquotable = str.maketrans("\t\r\n", "   ")
        rows = [[v.translate(unquotable) if type(v) is str else v for v in row] for row in rows]
    names = [f"c{number}" for number in range(len(rows[0]))]
    title = random.choice([[], [], ["Report", ""], ["# Exported"]])
    lines = [
        dialect["delimiter"].join(quote(spell(value, dialect), dialect) for value in row)
        for row in [names, *rows]
    ]
    end = random.choice(["\n", "\r\n", "\r"])
    content = end.join(title + lines) + random.choice(["", end])
    write(tmp_path / "f.csv", content.encode(dialect["encoding"]), random)

    imported = read_answering(tmp_path / "f.csv", {**dialect, "headerLine": len(title) + 1})
    stored = rows_in(imported.save(catalog, None).folder)
    assert (imported.rows, list(stored[0])) == (len(rows), names)
    assert [list(map(exact, row.values())) for row in stored] == [
        list(map(exact, row)) for row in rows
    ], content


@pytest.mark.parametrize("seed", SEEDS[:20])
def test_json(catalog, tmp_path, random):
    def shape(depth):
        kind = random.choice(["leaf", "leaf", "list", "object"] if depth < 3 else ["leaf"])
        if kind == "leaf":
            make = random.choice(MAKERS[:6])
            return lambda: make(random) if random.random() < 0.9 else None
        inner = {key: shape(depth + 1) for key in "ab"}
        if kind == "list":
            return lambda: [inner["a"]() for _ in range(random.randrange(3))]
        return lambda: {k: make() for k, make in inner.items()} if random.random() < 0.9 else None

    columns = {name: shape(0) for name in "xyz"}
    records = [{n: make() for n, make in columns.items()} for _ in range(random.randint(2, 20))]
    style = {"ensure_ascii": random.random() < 0.5, "indent": random.choice([None, 1])}
    values = random.choice([records, [records]])
    content = "\n".join(json.dumps(value, **style) for value in values)
    write(tmp_path / "f.json", content.encode(), random)
    assert rows_in(read_file(tmp_path / "f.json", Options()).save(catalog, None).folder) == records
