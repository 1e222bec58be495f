import gzip
import json
import lzma
from contextlib import suppress
from datetime import date, datetime, timezone
from decimal import Decimal
from random import Random

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from catalogs import rows_in

from jupyterlab_spark_migrate.__main__ import main
from jupyterlab_spark_migrate.errors import DatasetError
from jupyterlab_spark_migrate.importing import parts
from jupyterlab_spark_migrate.importing.files import read_file
from jupyterlab_spark_migrate.importing.options import Options

CLEAN = 'code,day,place,price\n007,2024-01-13,Café,1249.5\n012,2024-02-01,"a, b",-3.25\n'
GERMAN = "code;day;place;price\r\n007;13.01.2024;Café;1.249,5\r\n012;01.02.2024;a, b;-3,25\r\n"
ROWS = [
    {"code": "007", "day": date(2024, 1, 13), "place": "Café", "price": 1249.5},
    {"code": "012", "day": date(2024, 2, 1), "place": "a, b", "price": -3.25},
]
COLUMNS = {"n": [1, 2], "word": ["x", None]}
FRAME = pd.DataFrame(COLUMNS)


@pytest.fixture
def read(tmp_path):
    def read_content(content, name="file.csv", **options):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_file(path, Options(**options))

    return read_content


SAVED_AS = {
    "clean": CLEAN,
    "BOM": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
    "Windows-1252": CLEAN.encode("cp1252"),
    "the end mark of MS-DOS": f"{GERMAN}\x1a",
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "semicolons and decimal commas": GERMAN,
    "Excel's Unicode Text": GERMAN.replace(";", "\t").encode("utf-16"),
    "Excel's hint": f"sep=;\r\n{GERMAN}",
    "a title": f"Sales report\n\n{CLEAN}",
    "a padded title": f"Sales, by day;;;\r\n;;;\r\n{GERMAN}",
    "comments": f"# Exported: 2024-03-01\n# By: shop, north\n{CLEAN}",
    "empty rows": CLEAN.replace("\n", "\n\n,,,\n  \n"),
    "an empty last column": CLEAN.replace("\n", ",\n"),
    "an empty first column": "".join(f",{line}\n" for line in CLEAN.splitlines()),
    "spaces after commas": CLEAN.replace(",", ", ").replace(",  ", ", "),
    "thousands commas": CLEAN.replace("1249.5", '"1,249.50"'),
    "month first": CLEAN.replace("2024-01-13", "1/13/2024").replace("2024-02-01", "2/1/2024"),
    "Hive's delimiter": GERMAN.replace(";", "\1"),
    "month names": CLEAN.replace("2024-01-13", "13 Jan 2024"),
}


@pytest.mark.parametrize("form", SAVED_AS)
def test_every_form_gives_the_same_data(read, form):
    assert read(SAVED_AS[form]).head.to_pylist() == ROWS


def test_what_was_detected_is_shown(read):
    assert read(f"Report\r\n{GERMAN}".encode("cp1252")).detected == [
        ("Format", "CSV"),
        ("Encoding", "Windows-1252 (assumed: it is not UTF-8)"),
        ("Delimiter", "semicolon"),
        ("Header", "line 2; skipped above it: Report"),
        ("Decimal mark", "comma"),
        ("Date order", "day, month, year in day"),
    ]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["1", "", "n/a"], [1, None, None]),
        (["NA", "DE"], ["NA", "DE"]),
        (["TRUE", "false"], [True, False]),
        (["+4912345", "+3312345"], None),
        (["192.168.100.200", "10.100.200.100"], None),
        (["2024-01-01 10:00+99:99"], None),
        (["1E5", "2E3"], None),
        (["12345678901234567890123", "1"], None),
        (["0.12345678901234567891", "1.5"], [Decimal("0.12345678901234567891"), Decimal("1.5")]),
        (["0.30000000000000004", "1.5E-7", "-inf"], [0.1 + 0.2, 1.5e-7, float("-inf")]),
        (["9007199254740993", "1.5"], [2**53 + 1, Decimal("1.5")]),
        (["0." + "1" * 40], None),
        (["1e-400", "1.5"], None),
        (["1.50", "2.5"], [1.5, 2.5]),
        (["2", "2.0"], None),
        (["2024-01-01 12:05 AM"], [datetime(2024, 1, 1, 0, 5)]),
        (["2024-01-01 10:00:00.123456789"], None),
        (["2024-01-01 25:00"], None),
        (["13.01.2024 10:00+99:99"], None),
        (["13.01.2024 10:00:00.1234567"], None),
        (["13.01.2024 10:00:00.1234560"], [datetime(2024, 1, 13, 10, 0, 0, 123456)]),
        (["13.01.2024 10:00:00.25"], [datetime(2024, 1, 13, 10, 0, 0, 250000)]),
        (["13.01.2024 10:00 +0530"], [datetime(2024, 1, 13, 4, 30, tzinfo=timezone.utc)]),
        (["1 Sept 2024", "2-June-2024"], [date(2024, 9, 1), date(2024, 6, 2)]),
        (["13/1/69", "14/01/2024"], [date(1969, 1, 13), date(2024, 1, 14)]),
        (["0000-01-01"], None),
        (["#DIV/0!", "#DIV/5!", "1"], None),
        (["-9223372036854775808", "0.5"], [-(2**63), Decimal("0.5")]),
        (["1.2345678901234567891e-01", "1e+02"], [Decimal("0.12345678901234567891"), 100]),
        (["9007199254740993", "1"], [2**53 + 1, 1]),
        (["1.234", "2.500"], [1.234, 2.5]),
        (["1.2.10", "1.3.11"], None),
        (["2024-02-30", "2024-02-01"], None),
        (["2024-01-01T10:00Z", "2024-01-01T10:00"], None),
        (
            ["2024-01-01", "2024-01-01 1:30 PM"],
            [datetime(2024, 1, 1), datetime(2024, 1, 1, 13, 30)],
        ),
        (["2024-01-01T05:30:00+05:30"], [datetime(2024, 1, 1, tzinfo=timezone.utc)]),
        ([" padded ", "x"], None),
    ],
)
def test_a_column_gets_a_type_only_if_nothing_is_lost(read, cells, expected):
    text = "key,value\n" + "".join(f"k,{cell}\n" for cell in cells)
    assert read(text).head["value"].to_pylist() == (expected or cells)


def test_a_late_odd_value_keeps_its_column_as_text_and_is_named(read):
    imported = read("n\n" + "".join(f"{n}\n" for n in range(60_000)) + "007\n")
    assert imported.head["n"][-1].as_py() == "007"
    assert ("Kept as text", "because of '007' in column 'n', line 60002") in imported.detected


def test_unnamed_and_repeated_columns_get_names(read):
    assert read(",a,A\n0,x,y\n").head.column_names == ["column_1", "a", "A_3"]


@pytest.mark.parametrize(
    ("content", "cause", "option", "answer", "row"),
    [
        (
            "d\n01/02/2024\n",
            "'01/02/2024' in column 'd', line 2 could be 2024-02-01 or 2024-01-02",
            "dateOrder",
            {"date_order": "mdy"},
            [date(2024, 1, 2)],
        ),
        (
            "a;n\nx;1.234\n",
            "'1.234' in column 'n', line 2",
            "decimal",
            {"decimal": ","},
            ["x", 1234],
        ),
        (
            "a,n\nx,1\nTotal,1\n",
            "Line 3 looks like a row of totals",
            "totals",
            {"totals": "drop"},
            ["x", 1],
        ),
        ('n\n"1,234"\n', "thousands separator", "decimal", {"decimal": ","}, [1.234]),
        ("x,1\ny,2\n", "Line 1 looks like data", "headerLine", {"header_line": 0}, ["y", 2]),
        (
            "Who,,Sum\na,b,c\nx,y,1\n",
            "line 1 or on line 2",
            "headerLine",
            {"header_line": 2},
            ["x", "y", 1],
        ),
        (
            "a;b;c\nx;9,99;1.5\n",
            "one file has one",
            "decimal",
            {"decimal": ","},
            ["x", 9.99, "1.5"],
        ),
        (
            'a,b\n"1.249,5",1.250\n',
            "'1.250' in column 'b'",
            "decimal",
            {"decimal": ","},
            [1249.5, 1250],
        ),
        (
            'a,b\n1,"C:\\\\x, y"\n',
            "backslash",
            "quoting",
            {"quoting": "backslash"},
            [1, "C:\\x, y"],
        ),
        ('a\tb\n5" nail\t"x"\n', "Some quotes", "quoting", {"quoting": "none"}, ['5" nail', '"x"']),
        ("name\nDoe, Jo\nRoe, Al\n", "no comma", "delimiter", {"delimiter": "\t"}, ["Roe, Al"]),
        (
            "a\nЩиты\n".encode("cp1251"),
            "Line 2",
            "encoding",
            {"encoding": "windows-1251"},
            ["Щиты"],
        ),
    ],
)
def test_what_is_ambiguous_is_asked(read, content, cause, option, answer, row):
    with pytest.raises(DatasetError, match=cause) as caught:
        read(content)
    problem = caught.value.to_json()
    assert (problem["code"], problem["option"]) == ("ambiguous", option)
    assert set(answer.values()) <= {choice["value"] for choice in problem["choices"]}
    assert list(read(content, **answer).head.to_pylist()[-1].values()) == row


@pytest.mark.parametrize(
    ("page", "words"),
    [
        ("windows-1250", ["Dvořák", "Łódź", "Wrocław", "Győr", "Timişoara"]),
        # In Windows-1252 these are Plzeò, Gdañsk, Dêbica and so on: Western letters, all of them.
        ("windows-1250", ["Plzeň", "Gdańsk", "Dębica", "Brač", "Petrović", "Bacău", "tűz", "Kč"]),
        ("windows-1250", ["dům", "loďka", "stĺpec", "zajęte", "KRAŚNIK", "MAŁY", "żona", "mąka"]),
        ("iso-8859-2", ["Škoda", "Žilina", "Košice", "Kraśnik", "mąka", "byť", "Łódź"]),
        ("windows-1257", ["Rīga", "Klaipėda", "Cēsis", "Ķekava", "metų", "sąskaitą", "įmonė"]),
        ("windows-1251", ["Да", "Москва", "и", "Ж"]),
        ("windows-1253", ["Αθήνα", "ή"]),
        ("windows-1254", ["Aydın", "İzmir", "Muş"]),  # noqa: RUF001
        ("mac-roman", ["Café", "Zürich", "São", "Noël", "hôtel", "Äpfel", "weiß"]),
        ("cp850", ["Köln", "Córdoba", "Österreich", "blå", "Müller", "hôtel"]),
        # In Windows-1252 these hold only common punctuation, or other letters.
        ("mac-roman", ["García", "Muñoz", "León", "País", "Zoë", "Österreich", "KÖLN", "MÁLAGA"]),
        ("cp850", ["Málaga", "Bogotá", "Straße", "città", "Malmö", "più", "août", "José", "PERÚ"]),
        ("cp852", ["Gdańsk", "Poznań", "Tatabánya"]),
        ("cp866", ["Липа", "ДА"]),
        ("cp932", ["東京"]),
    ],
)
def test_another_code_page_is_asked_about_and_shown(read, page, words):
    for word in words:
        with pytest.raises(DatasetError) as caught:
            read(f"name\n{word}\n".encode(page))
        labels = {choice["value"]: choice["label"] for choice in caught.value.details["choices"]}
        assert labels[page].endswith(f": {word}")


@pytest.mark.parametrize(
    "cells",
    ["2020|2021", "true|false", "$5|$16.50", ".5|2e-3", "13 Jan 2024|1 Feb 2024", "A17|A204"],
)
def test_a_first_row_like_those_below_is_not_taken_for_a_header(read, cells):
    text = "".join(f"x,{cell}\n" for cell in cells.split("|"))
    with pytest.raises(DatasetError, match="Line 1 looks like data"):
        read(text)
    assert read(text, header_line=0).rows == 2


@pytest.mark.parametrize(
    "label", ["Gesamtergebnis", "Total général", "Totale complessivo", "Eindtotaal", "Totalsumma"]
)
def test_the_totals_of_excel_in_other_languages_are_asked_about(read, label):
    with pytest.raises(DatasetError, match="Line 3 looks like a row of totals"):
        read(f"a,n\nx,1\n{label},1\n")


def test_names_with_digits_are_a_header_above_other_values(read):
    names = ["2020", "25%", "true", "q1", "year", "number"]
    assert read(",".join(names) + "\n5000,1.5,7,a1,2020,3\n").head.column_names == names


def test_western_words_need_no_question(read):
    words = ["Größe", "Søren", "Muñoz", "São João", "Crème brûlée", "Forlì", "5 m³", "20 °C", "£5"]
    assert read("\n".join(["name", *words]).encode("cp1252")).head[0].to_pylist() == words


@pytest.mark.parametrize(
    "words",
    [
        "Größe, Köln, Müller, Café, 5 €, £5, “quoted”, 20 °C, 5 m²",
        "Málaga, Muñoz, Peñíscola, ¿Qué?",
        "Genève, Orléans, Nîmes, forêt, Besançon, à l'île",
        "São Paulo, Brasília, Goiânia, preço, irmã",
        "Søren, København, Århus, Næstved",
        "città, più, Forlì, caffè",
    ],
)
def test_a_western_language_shows_in_its_spelling(read, words):
    assert read(f'name\n"{words}"\n'.encode("cp1252")).head[0].to_pylist() == [words]


def test_the_punctuation_of_windows_needs_no_question(read):
    cells = (
        "O\u2019Brien|Joe\u2019s|the workers\u2019 union|don\u2019t—ever|l\u2019été|Müller—so|"
        "north\u2013south|Loading…|“Wait…”|„Nein“|\u2018new\u2019|Acme™|Acme®|• one|5¢|½in|"
        "Sales (€m)|5 µg|John\xa0Smith|MÜLLER"
    )
    for cell in cells.split("|"):
        assert read(f"name\n{cell}\n".encode("cp1252")).head[0].to_pylist() == [cell]


def test_another_code_page_is_noticed_far_into_a_file(read, monkeypatch):
    monkeypatch.setattr(parts, "CHUNK_BYTES", 100)
    with pytest.raises(DatasetError, match="Line 202 is not UTF-8"):
        read(("name\n" + "Kraków\n" * 200 + "Dębica\n").encode("cp1250"))


def test_an_order_that_a_late_row_rules_out_settles_no_other(read, monkeypatch):
    monkeypatch.setattr(parts, "CHUNK_BYTES", 100)
    with pytest.raises(DatasetError, match="'01/02/24' in column 'd', line 52"):
        read("d\n" + "01/01/24\n" * 50 + "01/02/24\n" + "01/01/99\n" * 50)


def test_a_late_other_spelling_of_a_time_changes_no_earlier_one(read, monkeypatch):
    monkeypatch.setattr(parts, "CHUNK_BYTES", 400)
    iso = "t\n" + "2024-01-13T23:00:00.5+23:00\n" * 20
    assert read(f"{iso}13.01.2024 10:00Z\n").head[0][0] == read(iso).head[0][0]


def test_a_number_with_an_exponent_groups_no_thousands(read):
    assert read("a;n\nx;1.200E+03\n").head["n"].to_pylist() == [1200]


def test_one_column_settles_another(read):
    imported = read("a;b;c;d\n1.234;0,5;01/02/2024;30/01/2024\n")
    assert list(imported.head.to_pylist()[0].values())[:3] == [1234, 0.5, date(2024, 2, 1)]


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("f.csv", "", "empty"),
        ("f.csv", "a,b\n1,2\n3,4\n5,6,7\n", "Line 4 has 3 values where 2 are expected"),
        ("f.csv", 'a,b\n1,"x\n2,y\n', "row on line 2 has a quote"),
        ("f.csv", "a,b\n1,x\0\n", "Line 2 holds a NUL"),
        ("f.csv", "a\né\n".encode() + b"\xe9\n", "Line 3 is not UTF-8"),
        ("f.csv", b"PK\3\4", "workbook"),
        ("f.jsonl", '{"a": 1}\n{"a": }\n', "Line 2 is not valid JSON"),
        ("f.jsonl", '{"a": 1}\n\n{"a": 1, "a": 2}', "Line 3 has the key 'a' twice"),
        ("f.json", '[\n{"a": 1},\n{"a": 2},', "cut short"),
        ("f.csv.gz", gzip.compress(CLEAN.encode(), mtime=0)[:-12], "damaged or cut short"),
        ("f.csv", gzip.compress(b"PK\3\4", mtime=0), "workbook"),
        ("f.csv.xz", lzma.compress(CLEAN.encode()), "is an archive"),
        ("f.csv", b"Obj\1\4", "is an Avro file"),
        ("f.csv", f"```csv\n{CLEAN}```", "is Markdown"),
        ("f.csv", b"%PDF-1.7", "is a PDF"),
        ("f.csv", Random(1).randbytes(3000), "is a binary file"),
        ("f.csv.snappy", b"\0\0\0\x08", "Hadoop's snappy codec"),
        ("f.jsonl", "1\n", "Line 1 is not a JSON object"),
        ("f.json", FRAME.to_json(orient="values"), 'no names. In pandas, save with orient="rec'),
        ("f.json", FRAME[["n", "n"]].to_json(orient="split"), "Two columns are named 'n'"),
        ("f.json", FRAME[:0].to_json(orient="split"), "empty"),
        ("f.json", '{"columns": ["a"], "data": [[1, 2]]}', "does not match"),
        ("f.parquet", pd.DataFrame({"m": [pd.Period("2024-01")]}).to_parquet(), "'m' has pandas p"),
        ("f.parquet", "PAR1", "cannot be read as Parquet"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "bytes",
)
def test_an_unusable_file_names_the_cause(read, name, content, cause):
    with pytest.raises(DatasetError, match=cause):
        read(content, name)


def test_a_mangled_file_is_imported_or_explained(read, tmp_path):
    random = Random(1)
    jsonl = '{"a": "2024-01-02T03:04:05Z", "b": {"c": [1.5]}}\n{"a": null, "d": "x"}\n'
    pieces = [*',;"\t\n\r {}[]:#.-/0919eé', "\\ud800", "true", "Total", "+99:99", "9" * 30, "{}"]
    for _ in range(500):
        name, text = random.choice([("f.csv", CLEAN), ("f.csv", GERMAN), ("f.jsonl", jsonl)])
        for _ in range(random.randint(1, 3)):
            at = random.randrange(len(text) + 1)
            text = text[:at] + random.choice(pieces) + text[at + random.choice([0, 0, 1, 9]) :]
        with suppress(DatasetError):
            imported = read(text, name)
            json.dumps(imported.to_json(), allow_nan=False)
            assert imported.batch.write(tmp_path / "out.parquet") == imported.rows, text


def test_json_lines_keep_their_types_and_nesting(read):
    text = '{"id": "1", "day": "2024-01-02", "web": {"a": 1}}\r\n\r\n{"web": {"b": [2.5]}}'
    assert read(text.encode("utf-16"), "f.jsonl").head.to_pylist() == [
        {"id": "1", "day": date(2024, 1, 2), "web": {"a": 1, "b": None}},
        {"id": None, "day": None, "web": {"a": None, "b": [2.5]}},
    ]


def test_json_without_one_type_is_kept_as_text(read):
    text = '{"a": {"b": [1.50]}, "c": {"k": 1, "K": 2}}\n{"a": {"b": [true, {"x": 1.10}]}}'
    imported = read(text, "f.jsonl")
    assert imported.head.to_pylist() == [
        {"a": {"b": ["1.50"]}, "c": '{"k":1,"K":2}'},
        {"a": {"b": ["true", '{"x":1.10}']}, "c": None},
    ]
    assert ("Kept as text", "a.b, as line 2 has a value of another type") in imported.detected


def test_a_json_number_beyond_every_type_is_kept_as_text(read):
    number = "1e" + "9" * 20
    assert read(f'{{"a": {number}}}', "f.jsonl").head.to_pylist() == [{"a": number}]


@pytest.mark.parametrize("orient", ["columns", "index", "split", "table"])
def test_a_frame_that_pandas_saved_as_json_keeps_its_rows_and_index(read, orient):
    frame = pd.DataFrame({"a": ["x", "y"], "n": [1, 2]}, index=[5, 7])
    for text in (frame.to_json(orient=orient), frame.to_json(orient=orient, indent=1)):
        answer = {"orient": orient} if orient == "index" else {}
        rows = read(text, "f.json", **answer).head.to_pylist()
        assert [(int(row["index"]), row["a"]) for row in rows] == [(5, "x"), (7, "y")]


@pytest.mark.parametrize(
    ("text", "name", "columns"),
    [
        (FRAME.to_json(orient="split"), "f.jsonl", COLUMNS),
        (FRAME.to_json(orient="split", index=False), "f.txt", COLUMNS),
        (FRAME.to_json(orient="table", index=False), "f.jsonl", COLUMNS),
        (FRAME.to_json(), "f.txt", COLUMNS),
        (FRAME["n"].to_json(orient="split"), "f.json", {"n": [1, 2]}),
        (FRAME["n"].to_json(), "f.json", {"value": [1, 2]}),
        ('[{"a": {"0": 1, "1": 2}}]', "f.json", {"a": [{"0": 1, "1": 2}]}),
        ('{"a": {"0": 1, "1": 2}}', "f.jsonl", {"a": [{"0": 1, "1": 2}]}),
        ('{"a": 1, "b": {"c": 2}}', "f.json", {"a": [1], "b": [{"c": 2}]}),
    ],
)
def test_one_json_object_is_a_table_only_where_it_looks_like_one(read, text, name, columns):
    assert read(text, name).head.to_pydict() == columns


@pytest.mark.parametrize("orient", ["columns", "index"])
@pytest.mark.parametrize(
    ("labels", "names"),
    [("pq", "ab"), ("01", "01"), ("pq", ["2020", "2021"]), ("pq", "01"), ("01", "ab")],
    ids=str,
)
def test_a_frame_that_could_lie_either_way_is_asked_about(read, orient, labels, names):
    frame = pd.DataFrame([[1, 2], [3, 4]], list(labels), list(names))
    text = frame.to_json(orient=orient)
    with pytest.raises(DatasetError) as caught:
        read(text, "f.json")
    assert caught.value.details["option"] == "orient"
    columns = read(text, "f.json", orient=orient).head.to_pydict()
    assert columns.pop("index", ["0", "1"]) == list(labels)
    assert columns == frame.to_dict("list")
    assert read(text, "f.json", orient="record").head.to_pylist() == [json.loads(text)]


@pytest.mark.parametrize("orient", ["columns", "index"])
@pytest.mark.parametrize(
    "rows", [{"north": [3, 4]}, {"p": [1, "x"], "q": [2, "y"]}, {"p": [1, None], "q": [None, "y"]}]
)
def test_numbered_columns_are_not_taken_for_rows(read, orient, rows):
    text = pd.DataFrame.from_dict(rows, "index").to_json(orient=orient)
    with pytest.raises(DatasetError, match="may hold a whole table"):
        read(text, "f.json")
    assert read(text, "f.json", orient=orient).head.to_pylist() == [
        {"index": label, "0": a, "1": b} for label, (a, b) in rows.items()
    ]


def test_an_object_of_arrays_is_asked_about(read):
    with pytest.raises(DatasetError, match="may hold a whole table"):
        read(json.dumps(COLUMNS), "f.json")
    assert read(json.dumps(COLUMNS), "f.json", orient="columns").head.to_pydict() == COLUMNS


def test_parquet_is_stored_in_types_that_spark_reads(catalog, tmp_path):
    table = {"at": pa.array([1000], pa.timestamp("ns")), "n": pa.array([255], pa.uint8())}
    pq.write_table(pa.table(table), tmp_path / "f.parquet")
    assert main(["import", str(tmp_path / "f.parquet")]) == 0
    assert pq.read_table(catalog.folder / "f").schema.types == [pa.timestamp("us"), pa.int16()]


def test_the_command_names_the_flag_that_settles_a_question(catalog, tmp_path, capsys):
    (tmp_path / "f.tsv").write_text("day\tn\n01/02/2024\t1\n")
    command = ["import", str(tmp_path / "f.tsv"), "--name", "Days"]
    assert main(command) == 2
    assert "--date-order dmy  Day, month, year: 2024-02-01" in capsys.readouterr().err
    assert catalog.scan() == []
    assert main([*command, "--date-order", "dmy"]) == 0
    assert "Columns: day (date), n (bigint)" in capsys.readouterr().out
    assert rows_in(catalog.folder / "days") == [{"day": date(2024, 2, 1), "n": 1}]
