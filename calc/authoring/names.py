"""The names that a formula may use."""

import unicodedata
from collections.abc import Iterable, Mapping

from calc.authoring import limits
from calc.authoring.tokens import NAME
from calc.characters import as_latin
from calc.expr import Call, Const, Expr, Span
from calc.properties import TABLES
from calc.tables import Table
from calc.text import Text, _

ONE_ARGUMENT = (
    *("abs", "sqrt", "exp", "ln", "lg", "ceil", "floor", "round"),
    *("sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh"),
)
OVER_ROWS: Mapping[str, tuple[str, Span]] = {
    **{name: (name, "all") for name in ("sum", "mean", "max", "min", "slope", "intercept")},
    "sum_so_far": ("sum", "so_far"),
    "sum_onwards": ("sum", "onwards"),
}
FUNCTIONS = (*ONE_ARGUMENT, *OVER_ROWS, "if", "root", "nearest", "by_row", "opposite")
_ALSO_SPELT = {
    "sqrt": "корінь корень",
    "lg": "log10",
    "tan": "tg",
    "asin": "arcsin",
    "acos": "arccos",
    "atan": "arctan arctg",
    "sinh": "sh",
    "cosh": "ch",
    "tanh": "th",
    "sum": "σ сума сумма сумм",
    "mean": "average середнє среднее",
    "max": "макс",
    "min": "мін мин",
    "if": "якщо если",
}
_FUNCTION_BY_SPELLING = {
    spelling: name for name in FUNCTIONS for spelling in (name, *_ALSO_SPELT.get(name, "").split())
}
_CONNECTIVES = {
    **dict.fromkeys(("and", "і", "та", "и"), "and"),
    **dict.fromkeys(("or", "або", "или"), "or"),
    **dict.fromkeys(("not", "не"), "not"),
}
EULER = Call("exp", (Const(1.0),))
CONSTANTS: Mapping[str, Expr] = {
    **dict.fromkeys(("pi", "π"), Call("pi")),
    **dict.fromkeys(("e", "е"), EULER),
    **dict.fromkeys(("yes", "так", "да"), Const(True)),
    **dict.fromkeys(("no", "ні", "нет"), Const(False)),
}
_RESERVED = ("and", "or", "not", "pi", "yes", "no")


def likeness(name: str) -> str:
    """The same for names that look the same: Latin and Cyrillic c, or t1 and t₁."""
    return as_latin(unicodedata.normalize("NFKC", name))


def name_fault(name: str) -> Text | None:
    if not NAME.fullmatch(name) or len(name) > limits.NAME_LENGTH:
        message = _("A name starts with a letter and has up to {limit} letters, digits and _.")
        return message.format(limit=limits.NAME_LENGTH)
    if name in _RESERVED:
        return _("“{name}” has a meaning of its own in formulas.").format(name=name)
    return None


def function_named(name: str) -> str | None:
    return _FUNCTION_BY_SPELLING.get(name.lower())


class Names:
    """A task's quantities and tables. Its own names hide those that every formula knows.

    A table that couldn't be read is None.
    """

    def __init__(self, keys: Iterable[str], tables: Mapping[str, Table | None]) -> None:
        self.keys = {likeness(key): key for key in keys}
        known = {**TABLES, **tables}
        self.tables = {likeness(key): table for key, table in known.items() if table}
        self.unfinished = {likeness(key) for key, table in tables.items() if table is None}

    def key(self, name: str) -> str | None:
        return self.keys.get(likeness(name))

    def table(self, name: str) -> Table | None:
        return self.tables.get(likeness(name))

    def connective(self, name: str) -> str | None:
        return None if self.key(name) else _CONNECTIVES.get(name.lower())

    def callable_names(self) -> list[str]:
        return [*FUNCTIONS, *(table.key for table in self.tables.values())]
