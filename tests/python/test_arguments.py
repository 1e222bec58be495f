import pytest

from jupyterlab_spark_migrate.errors import DatasetError
from jupyterlab_spark_migrate.magics.arguments import Parser

VARIABLES = {"d": "expanded", "spaced": "a b --mode {d}", "ids": {"a b": "x", "k": "y"}, "n": 7}


def parse(line):
    parser = Parser("%test")
    parser.add_argument("--id")
    return parser.parse_line(line, VARIABLES).id


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("5e68", "5e68"),
        ("5e68 # it's {a} comment", "5e68"),
        ("$d", "$d"),
        ("{d}", "expanded"),
        ("'{d}_{n:03}'", "expanded_007"),
        ("{spaced}", "a b --mode {d}"),
        ("{ids['a b']}", "x"),
        ("{ids[k]}", "y"),
        ("{str(n)}", "7"),
        (r'"a \"b\" {{c}} $d"', 'a "b" {c} $d'),
        (r'"two\nlines \u2028 #1 `x` \\"', "two\nlines \u2028 #1 `x` \\"),
    ],
)
def test_values(word, expected):
    assert parse(f"--id {word}") == expected


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("--id {absent}", "name 'absent' is not defined"),
        ("--id {id}", "name 'id' is not defined"),
        ("--id a{3}", "not a variable"),
        ("--id {d", "no partner"),
        ('--id "a', "not closed"),
        ("—id a", "long dash"),
        ("--i a", "unrecognized"),
    ],
)
def test_bad_lines(line, cause):
    with pytest.raises(DatasetError, match=cause):
        parse(line)
