"""Columns of text on their way to a type. A column gets one only if every value has it."""

from collections.abc import Callable
from functools import partial
from itertools import combinations, filterfalse

import pyarrow as pa
import pyarrow.compute as pc

from .dates import ORDER_NAMES, Dates, is_date
from .numbers import Numbers, fitting_marks, is_number, plain
from .options import DECIMALS, Detected, Options, ambiguous
from .words import Words, first

_NO_VALUE = {"", "n/a", "#n/a", "na", "nan", "null", "none", "-", "#div/0!", "#value!", "#ref!"}
_MARK_NAMES = {".": "point", ",": "comma"}
_START = 100

Where = Callable[[int], str]
"""Names the place of a block's row."""


class Column:
    """Sees all the cells, a block at a time; is then settled; and converts them."""

    def __init__(self, name: str, from_spark: bool) -> None:
        self.name = name
        # Spark has nulls of its own, so its NaN and its "n/a" are values.
        self._no_value = {""} if from_spark else _NO_VALUE
        self._null_words: dict[str, None] = {}
        self._is_tidy = self._is_boolean = True
        self._marks = list(DECIMALS)
        self._numbers, self._dates = Numbers(), Dates()
        self._start: list[str] = []
        self._examples: dict[str, tuple[str, Callable[[], str]]] = {}
        """For each doubt, the first word that raises it, and where it is."""
        self._read: Callable[[pa.Array], pa.Array] | None = None

    @property
    def is_empty(self) -> bool:
        return not self._start and not any(self._null_words)

    @property
    def _is_text(self) -> bool:
        return not (self._is_boolean or self._marks or self._dates.orders)

    def see(self, cells: pa.Array, where: Where) -> None:
        if not self._start and len(cells) > _START:
            self.see(cells[:_START], where)  # Spares a column of text its many shapes.
        if self._is_text:
            return
        words = Words(cells.drop_null())
        spelled = [shape.strip().replace("9", "0") for shape in words.shapes]
        null_words = dict.fromkeys(word for word in spelled if word.lower() in self._no_value)
        if null_words or any(shape != shape.strip() for shape in words.shapes):
            self._is_tidy, self._null_words = False, self._null_words | null_words
            cells = self._tidied(cells)
            words = Words(cells.drop_null())
        if not words.shapes:
            return

        self._start += words.array[: _START - len(self._start)].to_pylist()
        self._is_boolean &= all(shape.lower() in ("true", "false") for shape in words.shapes)
        doubts = self._dates.see(words) if self._dates.orders else {}
        self._marks = self._marks and fitting_marks(words, self._marks)
        if self._marks:
            self._numbers.see(words, self._marks[0])
            for mark in DECIMALS - self._examples.keys():
                doubts[mark] = first(words.having(lambda shape: mark in shape))  # noqa: B023
        if self._is_text and self._is_mostly(is_number):
            doubts["odd"] = next(filterfalse(is_number, words.array.to_pylist()), None)
        elif not (self._is_text and self._is_mostly(is_date)):
            doubts["odd"] = None
        for doubt, word in doubts.items():
            if word and doubt not in self._examples:
                self._examples[doubt] = word, partial(where, pc.index(cells, word).as_py())

    def convert(self, cells: pa.Array) -> pa.Array:
        if not self._read:
            return cells
        return self._read(cells if self._is_tidy else self._tidied(cells))

    def _tidied(self, cells: pa.Array) -> pa.Array:
        words = pc.utf8_trim_whitespace(cells)
        return pc.if_else(pc.is_in(words, pa.array(self._null_words, pa.string())), None, words)

    def _is_mostly(self, fits: Callable[[str], object]) -> bool:
        return len(list(filter(fits, self._start))) > len(self._start) / 2

    def _place(self, doubt: str) -> str:
        word, where = self._examples[doubt]
        return f"{word[:40]!r} in column {self.name!r}, {where()}"

    def _settle_number(self, mark: str) -> str | None:
        """Returns why the column stays text, if it does."""
        if mark not in self._marks:
            return f"the file's decimal mark is a {_MARK_NAMES[mark]}"
        kind = self._numbers.kind(mark)
        problem = self._numbers.merged(mark) if kind else "a number would lose digits"
        if not problem:
            self._read = lambda words: plain(words, mark).cast(kind)
        return problem

    def _settle_date(self, given: str | None, shown: set[str], detected: Detected) -> str | None:
        """`shown` has the orders that columns prove."""
        orders = self._dates.orders
        if given and given not in orders:
            return f"not every value is in the order {ORDER_NAMES[given]}"
        order = given or (min(shown) if len(shown) == 1 and shown <= set(orders) else None)
        for doubt in map(" ".join, combinations(orders, 2)):
            if not order and doubt in self._examples:
                word = pa.array([self._examples[doubt][0]])
                days = {o: str(self._dates.read(word, o)[0])[:10] for o in orders}
                choices = {o: f"{ORDER_NAMES[o].capitalize()}: {day}" for o, day in days.items()}
                raise ambiguous(
                    f"{self._place(doubt)} could be {' or '.join(days.values())}. "
                    "Choose the order of day and month.",
                    "dateOrder",
                    {**choices, "text": "Keep it as text"},
                )
        order = order or orders[0]
        if self._dates.have("unordered"):
            detected.append(("Date order", f"{ORDER_NAMES[order]} in {self.name}"))
        self._read = partial(self._dates.read, order=order)
        return None


def settle(columns: list[Column], options: Options, detected: Detected, delimiter: str) -> None:
    columns = [column for column in columns if column._start]
    marked = [c for c in columns if c._marks and c._examples.keys() & DECIMALS]
    mark = options.decimal or (_choose_mark(marked, delimiter) if marked else ".")
    if marked:
        detected.append(("Decimal mark", _MARK_NAMES[mark]))
    shown = {column._dates.orders[0] for column in columns if len(column._dates.orders) == 1}
    for column in columns:
        problem = None
        if column._is_boolean:
            column._read = lambda words: words.cast(pa.bool_())
        elif column._marks:
            problem = column._settle_number(mark)
        elif column._dates.orders and options.date_order != "text":
            problem = column._settle_date(options.date_order, shown, detected)
        if problem:
            detected.append(("Kept as text", f"{column.name}, as {problem}"))
        elif "odd" in column._examples:
            detected.append(("Kept as text", f"because of {column._place('odd')}"))
        elif column._read and (words := ", ".join(filter(None, column._null_words))):
            detected.append(("Read as empty", f"{words} in {column.name}"))


def _choose_mark(marked: list[Column], delimiter: str) -> str:
    """One file has one decimal mark."""
    proven = [column for column in marked if len(column._marks) == 1]
    shown = {min(column._marks) for column in proven}
    # Where commas separate the values, a point is a decimal point unless it groups thousands.
    pointed = [column for column in marked if "." in column._examples]
    if delimiter == "," and pointed and all("." in column._marks for column in pointed):
        return "."
    if len(shown) == 1 and not (delimiter == "," and shown == {","} and _reads_both_ways(pointed)):
        return min(shown)
    column = next(iter(_reads_both_ways(marked)), marked[0])
    doubt = "." if "." in column._examples else ","
    word = column._examples[doubt][0]
    problem = "could have a decimal mark or a thousands separator"
    if len(column._marks) == 1:
        problem = "has another decimal mark than other columns, and one file has one"

    def reading(mark: str) -> str:
        if mark not in column._marks:
            return "text"
        kind = "a fraction" if mark in word else "a whole number"
        return f"{kind} ({plain(pa.array([word]), mark)[0]})"

    raise ambiguous(
        f"{column._place(doubt)} {problem}. Choose the decimal mark.",
        "decimal",
        {mark: f"{word} is {reading(mark)}" for mark in DECIMALS},
    )


def _reads_both_ways(columns: list[Column]) -> list[Column]:
    return [column for column in columns if len(column._marks) > 1]
