"""Columns of text on their way to a type. A column gets one only if every value has it."""

from collections.abc import Callable
from copy import copy
from functools import partial

import pyarrow as pa
import pyarrow.compute as pc

from . import dates, numbers
from .options import DECIMALS, Detected, Options, ambiguous

_NO_VALUE = ["", "n/a", "#n/a", "na", "nan", "null", "none", "-", "#div/0!", "#value!", "#ref!"]
_MARK_NAMES = {".": "point", ",": "comma"}


class Column:
    """Sees all the cells, a block at a time; is then settled; and converts them."""

    def __init__(self, name: str, from_spark: bool) -> None:
        self.name = name
        self.kind = pa.string()
        # Spark has nulls of its own, so its NaN and its "n/a" are values.
        self._no_value = pa.array([""] if from_spark else _NO_VALUE)
        self._rewrite: Callable[[pa.Array], pa.Array] = lambda words: words
        self._start: list[str] = []
        self._null_words: dict[str, None] = {}
        self._repeats = True
        self._is_boolean = True
        self._numbers = dict.fromkeys(DECIMALS, numbers.Numbers())
        """For each decimal mark that fits. They share one, as long as there are only digits."""
        self._dates = dates.Dates()
        self._examples: dict[str, tuple[str, Callable[[], str]]] = {}
        """For each doubt, the first word that raises it, and where it is."""

    @property
    def is_empty(self) -> bool:
        return not self._start and not self._null_words

    @property
    def _is_text(self) -> bool:
        return not (self._is_boolean or self._numbers or self._dates.orders)

    def see(self, cells: pa.Array, where: Callable[[int], str]) -> None:
        if self._is_text:
            return
        trimmed = pc.utf8_trim_whitespace(cells)
        words = trimmed.drop_null()
        if self._repeats:
            words = words.unique()
            self._repeats = len(words) < len(cells) / 2 or len(cells) < 1000
        missing = self._is_missing(words)
        self._null_words |= dict.fromkeys(filter(None, words.filter(missing).to_pylist()))
        if not len(words := words.filter(pc.invert(missing)) if missing.true_count else words):
            return

        def note(doubt: str, word: str | None) -> None:
            if word and doubt not in self._examples:
                self._examples[doubt] = word, partial(where, pc.index(trimmed, word).as_py())

        self._start += words[: 100 - len(self._start)].to_pylist()
        self._is_boolean = self._is_boolean and numbers.all_match(words, "(?i)^(true|false)$")
        if self._numbers and numbers.are_digits(words):
            for found in set(self._numbers.values()):
                found.see(words)
        else:
            marks = [mark for mark in self._numbers if numbers.are_numbers(words, mark)]
            self._numbers = {mark: copy(self._numbers[mark]) for mark in marks}
            for mark, found in self._numbers.items():
                found.see(numbers.plain(words, mark))
        for mark in DECIMALS if self._numbers else []:
            if mark not in self._examples:
                note(mark, next(iter(numbers.holding(words, mark)[:1].to_pylist()), None))
        if self._dates.orders:
            self._dates.see(words)
        if self._dates.depends_on_order and len(self._dates.orders) > 1:
            unclear = (w.as_py() for w in words if len(set(self._days(w.as_py()).values())) > 1)
            note("order", None if "order" in self._examples else next(unclear, None))
        for fits in (numbers.is_number, dates.is_date):
            if self._is_text and sum(map(fits, self._start)) > len(self._start) / 2:
                note("odd", next((word for word in words.to_pylist() if not fits(word)), None))

    def convert(self, cells: pa.Array) -> pa.Array:
        if self.kind == pa.string():
            return cells
        words = pc.utf8_trim_whitespace(cells)
        is_missing = self._is_missing(words) if self._null_words else pc.equal(words, "")
        if is_missing.true_count:
            words = pc.if_else(is_missing, None, words)
        return self._rewrite(words).cast(self.kind)

    def _is_missing(self, words: pa.Array) -> pa.Array:
        return pc.is_in(pc.ascii_lower(words), self._no_value)

    def _place(self, doubt: str) -> str:
        word, where = self._examples[doubt]
        return f"{word[:40]!r} in column {self.name!r}, {where()}"

    def _days(self, word: str) -> dict[str, str | None]:
        return {order: dates.reading(word, order) for order in self._dates.orders}

    def _settle_number(self, mark: str) -> str | None:
        """Returns why the column stays text, if it does."""
        if mark not in self._numbers:
            return f"the file's decimal mark is a {_MARK_NAMES[mark]}"
        found = self._numbers[mark]
        problem = found.merged() if found.kind else "a number would lose digits"
        if not problem:
            self.kind, self._rewrite = found.kind, partial(numbers.plain, mark=mark)
        return problem

    def _settle_date(self, given: str | None, shown: set[str], detected: Detected) -> str | None:
        """`shown` has the orders that columns prove."""
        orders = self._dates.orders
        if given and given not in orders:
            return f"not every value is in the order {dates.ORDER_NAMES[given]}"
        order = given or (min(shown) if len(shown) == 1 and shown <= set(orders) else None)
        if not order and "order" in self._examples:
            days = self._days(self._examples["order"][0])
            if len(set(days.values())) > 1:
                choices = {o: f"{dates.ORDER_NAMES[o].capitalize()}: {d}" for o, d in days.items()}
                raise ambiguous(
                    f"{self._place('order')} could be {' or '.join(map(str, days.values()))}. "
                    "Choose the order of day and month.",
                    "dateOrder",
                    {**choices, "text": "Keep it as text"},
                )
        order = order or orders[0]
        if self._dates.depends_on_order:
            detected.append(("Date order", f"{dates.ORDER_NAMES[order]} in {self.name}"))
        self.kind, self._rewrite = self._dates.kind, partial(self._dates.to_iso, order=order)
        return None


def settle(columns: list[Column], options: Options, detected: Detected, delimiter: str) -> None:
    columns = [column for column in columns if column._start]
    marked = [c for c in columns if c._numbers and c._examples.keys() & DECIMALS]
    mark = options.decimal or (_choose_mark(marked, delimiter) if marked else ".")
    if marked:
        detected.append(("Decimal mark", _MARK_NAMES[mark]))
    shown = {column._dates.orders[0] for column in columns if len(column._dates.orders) == 1}
    for column in columns:
        problem = None
        if column._is_boolean:
            column.kind = pa.bool_()
        elif column._numbers:
            problem = column._settle_number(mark)
        elif column._dates.orders and options.date_order != "text":
            problem = column._settle_date(options.date_order, shown, detected)
        if problem:
            detected.append(("Kept as text", f"{column.name}, as {problem}"))
        elif "odd" in column._examples:
            detected.append(("Kept as text", f"because of {column._place('odd')}"))
        elif column._null_words and column.kind != pa.string():
            detected.append(("Read as empty", f"{', '.join(column._null_words)} in {column.name}"))


def _choose_mark(marked: list[Column], delimiter: str) -> str:
    """One file has one decimal mark."""
    proven = [column for column in marked if len(column._numbers) == 1]
    shown = {min(column._numbers) for column in proven}
    # Where commas separate the values, a point is a decimal point unless it groups thousands.
    pointed = [column for column in marked if "." in column._examples]
    if delimiter == "," and pointed and all("." in column._numbers for column in pointed):
        return "."
    if len(shown) == 1 and not (delimiter == "," and shown == {","} and _reads_both_ways(pointed)):
        return min(shown)
    column = next(iter(_reads_both_ways(marked)), marked[0])
    doubt = "." if "." in column._examples else ","
    word = column._examples[doubt][0]
    problem = "could have a decimal mark or a thousands separator"
    if len(column._numbers) == 1:
        problem = "has another decimal mark than other columns, and one file has one"

    def reading(mark: str) -> str:
        if mark not in column._numbers:
            return "text"
        kind = "a fraction" if mark in word else "a whole number"
        return f"{kind} ({numbers.plain(pa.array([word]), mark)[0]})"

    raise ambiguous(
        f"{column._place(doubt)} {problem}. Choose the decimal mark.",
        "decimal",
        {mark: f"{word} is {reading(mark)}" for mark in DECIMALS},
    )


def _reads_both_ways(columns: list[Column]) -> list[Column]:
    return [column for column in columns if len(column._numbers) > 1]
