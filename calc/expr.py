"""The expression tree: the one form in which a formula is computed, typeset and varied.

Stored revisions of tasks hash the names of these classes, so a class can't be renamed.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from calc.tables import Table

Value: TypeAlias = float | str | bool
Span: TypeAlias = Literal["all", "so_far", "onwards"]


@dataclass(frozen=True, slots=True)
class Const:
    """A number, a yes or no, or the name of an option."""

    value: Value


@dataclass(frozen=True, slots=True)
class Ref:
    """The value of a quantity; of one with rows, its value in the row at hand."""

    key: str


@dataclass(frozen=True, slots=True)
class Call:
    """An operator or a function from ``calc.operations``."""

    name: str
    args: tuple["Expr", ...] = ()


@dataclass(frozen=True, slots=True)
class If:
    """``args`` are the test, the value if it holds, and the value if it doesn't."""

    args: tuple["Expr", ...]


@dataclass(frozen=True, slots=True)
class Lookup:
    """A table's value, with one argument per axis. ``nearest`` reads it without interpolating."""

    table: Table
    args: tuple["Expr", ...]
    nearest: bool = False


@dataclass(frozen=True, slots=True)
class Unknown:
    """The value sought by the enclosing ``Root``."""


@dataclass(frozen=True, slots=True)
class Root:
    """``args`` are an equation's two sides, then the bounds between which its root lies.

    ``within`` is the stopping rule of a solution by trial: the share by which the sides may differ.
    """

    args: tuple["Expr", ...]
    within: float | None = None


@dataclass(frozen=True, slots=True)
class Item:
    """One row of a quantity, from 0 or from the end. ``mirror`` is the row opposite this one."""

    key: str
    index: int | Literal["mirror"]


@dataclass(frozen=True, slots=True)
class Over:
    """``sum``, ``mean``, ``max`` or ``min`` of ``args[0]`` over rows; or the ``slope`` or
    ``intercept`` of the least-squares line through the points ``(args[0], args[1])``."""

    name: str
    args: tuple["Expr", ...]
    span: Span = "all"


@dataclass(frozen=True, slots=True)
class ByRow:
    """A formula of its own for each row."""

    args: tuple["Expr", ...]


# Item, Over and ByRow speak of rows. ``calc.layout`` rewrites them, so a cell's formula has none.
Branch: TypeAlias = Call | If | Lookup | Root | Over | ByRow
Expr: TypeAlias = Const | Ref | Unknown | Item | Branch


def children(node: Expr) -> tuple[Expr, ...]:
    return () if isinstance(node, Const | Ref | Unknown | Item) else node.args


def map_children(node: Expr, change: Callable[[Expr], Expr]) -> Expr:
    if isinstance(node, Const | Ref | Unknown | Item):
        return node
    return replace(node, args=tuple(change(arg) for arg in node.args))


def walk(node: Expr) -> Iterator[Expr]:
    """The node and everything under it, parents first, left to right."""
    stack = [node]
    while stack:
        node = stack.pop()
        yield node
        stack.extend(reversed(children(node)))


def keys_in(*nodes: Expr | None) -> tuple[str, ...]:
    """The keys that the formulas use, each once, in order of appearance."""
    parts = (part for node in nodes if node is not None for part in walk(node))
    return tuple(dict.fromkeys(part.key for part in parts if isinstance(part, Ref | Item)))


def tables_in(*nodes: Expr | None) -> tuple[Table, ...]:
    parts = (part for node in nodes if node is not None for part in walk(node))
    return tuple(dict.fromkeys(part.table for part in parts if isinstance(part, Lookup)))
