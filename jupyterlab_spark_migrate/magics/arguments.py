"""Reads a magic's line.

IPython's own expansion is switched off: it replaces `$word` in any text, leaves a line as it is
when a variable is undefined, and lets a value with spaces become several arguments.
"""

import argparse
import ast
import keyword
import re
from collections.abc import Callable, Mapping
from string import Formatter
from typing import Any, NoReturn

from ..errors import DatasetError, first_line

Namespace = Mapping[str, Any]

_STRING = r""""(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'"""
_PART = re.compile(rf"""({_STRING})|((?:\{{\{{|\{{[^{{}}]*\}}|[^\s"'])+)""")
_WORD = re.compile(rf"(#.*)|(?:{_PART.pattern})+|(\S)")


class Parser(argparse.ArgumentParser):
    def __init__(self, name: str) -> None:
        super().__init__(name, add_help=False, allow_abbrev=False)

    def error(self, message: str) -> NoReturn:
        raise DatasetError("invalid", f"{self.prog}: {message}. See {self.prog}?")

    def parse_line(self, line: str, namespace: Namespace) -> argparse.Namespace:
        return self.parse_args(self._words(line, namespace))

    def _words(self, line: str, namespace: Namespace) -> list[str]:
        words = []
        for match in _WORD.finditer(line):
            comment, _, _, stray = match.groups()
            if comment:
                break
            if stray:
                self.error(f"the quote {stray} is not closed")
            if match[0].startswith(("\N{EM DASH}", "\N{EN DASH}")):
                self.error(f"{match[0]} starts with a long dash, where a flag has hyphens")
            words.append("".join(_value(q, b, namespace) for q, b in _PART.findall(match[0])))
        return words


def _value(quoted: str, bare: str, namespace: Namespace) -> str:
    if bare:
        return expand(bare, namespace)

    def unescape(text: str) -> str:
        try:
            return str(ast.literal_eval(quoted[0] + text + quoted[0]))
        except (SyntaxError, ValueError):
            raise DatasetError("invalid", f"{quoted} is not a valid Python string.") from None

    return expand(quoted[1:-1], namespace, unescape)


def variable_name(text: str) -> str:
    if not text.isidentifier() or keyword.iskeyword(text):
        raise argparse.ArgumentTypeError(f"{text!r} is not a variable's name")
    return text


def expand(text: str, namespace: Namespace, literal: Callable[[str], str] = str) -> str:
    """Replaces each `{variable}`, once: braces in its value stay as they are."""
    formatter = Formatter()
    try:
        parts = list(formatter.parse(text))
    except ValueError:
        raise DatasetError(
            "invalid", "A brace has no partner. Write {{ and }} for literal braces."
        ) from None
    result = []
    for before, expression, spec, conversion in parts:
        result.append(literal(before))
        if expression is None:
            continue
        try:
            value = formatter.convert_field(_evaluate(expression, namespace), conversion)
            result.append(format(value, spec or ""))
        except Exception as error:
            raise DatasetError(
                "invalid",
                f"{{{expression}}} cannot be filled in: {first_line(error)}. "
                "Write {{ and }} for literal braces.",
            ) from error
    return "".join(result)


def _evaluate(expression: str, namespace: Namespace) -> object:
    # The {3} of a regular expression is Python too, and so is {id} when nobody defined it.
    name = re.match(r"\s*([^\W\d]\w*)\s*(\()?", expression)
    if not name:
        raise ValueError("it is not a variable")
    if name[1] not in namespace and not name[2]:
        raise NameError(f"name {name[1]!r} is not defined")
    try:
        # As str.format reads it, where {row[key]} means row["key"].
        return Formatter().get_field(expression, (), namespace)[0]
    except (AttributeError, LookupError, TypeError, ValueError):
        return eval(expression.strip(), dict(namespace))
