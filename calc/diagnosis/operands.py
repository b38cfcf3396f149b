"""Slips in what is put into a formula."""

from collections.abc import Iterator
from dataclasses import replace

from calc.diagnosis import conversions, hints
from calc.diagnosis.codes import Code
from calc.diagnosis.slips import Context, Slip
from calc.expr import Call, Const, If, Item, Ref, keys_in
from calc.quantities import Quantity


def of_operand(node: Ref | Item, context: Context) -> Iterator[Slip]:
    part = context.earlier[node.key]
    if not part.is_number:
        return
    yield Slip(Code.SIGN, Call("abs", (node,)), hints.MINUS_DROPPED.format(name=part.label), 1.1)
    yield from conversions.of_operand(node, part)
    others = [other for other in context.earlier.values() if _looks_like(other, part, context)]
    for other in others:
        yield _swapped(node, other, part, 0.8 / (1 + len(others)) ** 0.5)
    yield from _of_other_rows(node, part, context)
    if part.unit == "%":
        omitted = hints.OMITTED.format(part=context.describe(node))
        yield Slip(Code.OMITTED, Const(100.0), omitted, 0.3)
        yield Slip(
            Code.INVERTED, Call("/", (Const(1e4), node)), hints.WITHOUT_PLACE[Code.INVERTED], 0.2
        )
    elif part.unit == "°C":
        yield Slip(Code.OMITTED, Const(0.0), hints.OMITTED.format(part=context.describe(node)), 0.3)


def of_unlike_quantities(node: Ref | Item, context: Context) -> Iterator[Slip]:
    """A quantity of another kind put in: most readily one that the operand was worked out from."""
    part = context.earlier[node.key]
    sources = keys_in(part.formula)
    for other in context.earlier.values():
        if part.is_number and other.unit != part.unit and _is_available(other, part, context):
            is_related = other.key in sources or {other.unit, part.unit} == {"°C", "K"}
            yield _swapped(node, other, part, 0.2 if is_related else 0.03)


def of_condition(node: If) -> Iterator[Slip]:
    for branch in node.args[1:]:
        yield Slip(Code.OPERAND, branch, hints.OTHER_CASE, 0.35)


def _looks_like(other: Quantity, part: Quantity, context: Context) -> bool:
    """Whether a student could take one for the other."""
    is_alike = (other.kind, other.unit) == (part.kind, part.unit)
    return other is not part and is_alike and _is_available(other, part, context)


def _is_available(other: Quantity, part: Quantity, context: Context) -> bool:
    return other.is_number and other.rows in (None, part.rows or context.cell.quantity.rows)


def _swapped(node: Ref | Item, other: Quantity, part: Quantity, likelihood: float) -> Slip:
    hint = hints.OPERAND.format(name=part.label, other=other.label)
    swapped = replace(node, key=other.key) if other.rows else Ref(other.key)
    return Slip(Code.OPERAND, swapped, hint, likelihood)


def _of_other_rows(node: Ref | Item, part: Quantity, context: Context) -> Iterator[Slip]:
    row = context.cell.row if isinstance(node, Ref) else node.index
    if part.rows is None or not isinstance(row, int):
        return
    if isinstance(node, Ref) and part.rows is not context.cell.quantity.rows:
        return
    count = context.layout.counts[part.rows]
    for other in (row % count - 1, row % count + 1):
        if 0 <= other < count:
            hint = hints.OTHER_ROW.format(name=part.label)
            yield Slip(Code.OPERAND, Item(part.key, other), hint, 0.25)
