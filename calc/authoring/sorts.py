"""Checking that a formula uses numbers, conditions and options each in its place."""

from collections.abc import Sequence
from typing import Any, Literal, TypeAlias

from calc.authoring.faults import FormulaError
from calc.authoring.formula_text import formula_text
from calc.expr import ByRow, Call, Const, Expr, If, Item, Lookup, Ref, children
from calc.quantities import Kind, Quantity
from calc.task import Task, unknown_name
from calc.text import Text, _

Sort: TypeAlias = Literal["number", "condition"] | frozenset[str]
"""An option's sort is the set of words that it may be."""

_EXPECTED = {
    "number": _("A number is expected in place of “{formula}”."),
    "condition": _("A condition, such as x > 0, is expected in place of “{formula}”."),
    "option": _("An option is expected in place of “{formula}”."),
}


def sort_of_quantity(part: Quantity) -> Sort:
    if part.kind is Kind.OPTION:
        return frozenset(part.options)
    return "condition" if part.kind is Kind.YES_NO else "number"


def sort_of(node: Expr, task: Task) -> Sort:
    """What the formula gives. Raises ``FormulaError`` if its parts don't fit together."""
    match node:
        case Const(value):
            return _sort_of_values([value])
        case Ref(key) | Item(key):
            parts = (part for part in task.quantities if part.key == key)
            return _common([(node, sort_of_quantity(part)) for part in parts])
        case If(args):
            expect(args[0], "condition", task)
            return _common([(arg, sort_of(arg, task)) for arg in args[1:]])
        case ByRow(args):
            return _common([(arg, sort_of(arg, task)) for arg in args])
        case Call("==" | "!=", args):
            _check_compared([(arg, sort_of(arg, task)) for arg in args])
            return "condition"
        case Lookup(table, args):
            for axis, arg in zip(table.axes, args, strict=True):
                _check_compared([(arg, _sort_of_values(axis.points)), (arg, sort_of(arg, task))])
            return "number"
    name = node.name if isinstance(node, Call) else ""
    is_logical = name in ("and", "or", "not")
    for child in children(node):
        expect(child, "condition" if is_logical else "number", task)
    return "condition" if is_logical or name in ("<", "<=", ">", ">=") else "number"


def expect(node: Expr, wanted: Sort, task: Task) -> None:
    found = sort_of(node, task)
    _common([(node, wanted), (node, found)])
    if isinstance(found, frozenset) and isinstance(wanted, frozenset) and found - wanted:
        raise FormulaError(unknown_name(min(found - wanted), sorted(wanted)))


def quoted(node: Expr) -> Text:
    text = formula_text(node)
    return Text.literal(text if len(text) <= 60 else f"{text[:59]}…")


def _sort_of_values(values: Sequence[Any]) -> Sort:
    if isinstance(values[0], str):
        return frozenset(values)
    return "condition" if isinstance(values[0], bool) else "number"


def _name(sort: Sort) -> str:
    return sort if isinstance(sort, str) else "option"


def _common(sorts: Sequence[tuple[Expr, Sort]]) -> Sort:
    first = sorts[0][1]
    for node, sort in sorts:
        if _name(sort) != _name(first):
            raise FormulaError(_EXPECTED[_name(first)].format(formula=quoted(node)))
    return first if isinstance(first, str) else first.union(*(sort for _node, sort in sorts))


def _check_compared(sides: Sequence[tuple[Expr, Sort]]) -> None:
    """Options that can never be equal mean that a word is mistyped."""
    _common(sides)
    first, second = (sort for _node, sort in sides)
    if isinstance(first, frozenset) and isinstance(second, frozenset) and not first & second:
        known, typed = (first, second) if len(first) >= len(second) else (second, first)
        raise FormulaError(unknown_name(min(typed), sorted(known)))
