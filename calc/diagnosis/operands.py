"""Slips in what is put into a formula."""

from collections.abc import Iterator
from dataclasses import replace

from calc.diagnosis import conversions, hints
from calc.diagnosis.codes import Code
from calc.diagnosis.slips import Setting, Slip
from calc.expr import Call, If, Item, Ref
from calc.quantities import Quantity


def of_operand(node: Ref | Item, setting: Setting) -> Iterator[Slip]:
    part = setting.earlier[node.key]
    if not part.is_number:
        return
    yield Slip(Code.SIGN, Call("abs", (node,)), hints.MINUS_DROPPED.format(name=part.label), 1.1)
    yield from conversions.of_operand(node, part)
    others = [other for other in setting.earlier.values() if _could_be(other, part, setting)]
    for other in others:
        hint = hints.OPERAND.format(name=part.label, other=other.label)
        swapped = replace(node, key=other.key) if other.rows else Ref(other.key)
        yield Slip(Code.OPERAND, swapped, hint, 0.9 / (1 + len(others)) ** 0.5)
    yield from _of_other_rows(node, part, setting)


def of_condition(node: If) -> Iterator[Slip]:
    for branch in node.args[1:]:
        yield Slip(Code.OPERAND, branch, hints.OTHER_CASE, 0.35)


def _could_be(other: Quantity, part: Quantity, setting: Setting) -> bool:
    """Whether a student could take one for the other."""
    has_row = other.rows in (None, part.rows or setting.cell.quantity.rows)
    return other is not part and (other.kind, other.unit) == (part.kind, part.unit) and has_row


def _of_other_rows(node: Ref | Item, part: Quantity, setting: Setting) -> Iterator[Slip]:
    row = setting.cell.row if isinstance(node, Ref) else node.index
    if part.rows is None or not isinstance(row, int):
        return
    if isinstance(node, Ref) and part.rows is not setting.cell.quantity.rows:
        return
    count = setting.layout.counts[part.rows]
    for other in (row % count - 1, row % count + 1):
        if 0 <= other < count:
            hint = hints.OTHER_ROW.format(name=part.label)
            yield Slip(Code.OPERAND, Item(part.key, other), hint, 0.25)
