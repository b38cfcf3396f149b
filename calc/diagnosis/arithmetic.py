"""Slips with a function, a power or a sum over rows."""

from collections.abc import Iterator
from dataclasses import replace
from functools import reduce

from calc.diagnosis import hints
from calc.diagnosis.codes import Code
from calc.diagnosis.slips import Context, Slip, constant_of
from calc.expr import Call, Const, Expr, Item, Over, Ref, map_children

_SWAPS = {
    "ln": ("lg", Code.FUNCTION, hints.LG_FOR_LN),
    "lg": ("ln", Code.FUNCTION, hints.LN_FOR_LG),
    "ceil": ("floor", Code.ROUNDING, hints.ROUNDED_DOWN),
    "floor": ("ceil", Code.ROUNDING, hints.ROUNDED_DOWN),
}


def of_call(node: Call, context: Context) -> Iterator[Slip]:
    """What the node may have been replaced with."""
    name, args = node.name, node.args
    if name == "^":
        yield from _of_power(node, context)
    elif name == "exp":
        yield Slip(Code.FUNCTION, Call("^", (Const(10.0), *args)), hints.BASE, 0.5)
    elif name == "neg":
        yield Slip(Code.SIGN, args[0], hints.TERM_SIGN.format(part=context.describe(args[0])), 0.7)
    elif name in ("max", "min"):
        for arg in args:
            yield Slip(Code.OPERAND, arg, hints.OTHER_CASE, 0.3)
    if name in ("sqrt", "exp", "ln", "lg"):
        yield Slip(Code.FUNCTION, args[0], hints.FUNCTION_LOST, 0.7 if name == "sqrt" else 0.2)
    if name in _SWAPS:
        other, code, hint = _SWAPS[name]
        yield Slip(code, Call(other, args), hint, 1.0)


def _of_power(node: Call, context: Context) -> Iterator[Slip]:
    base, exponent = node.args
    hint = hints.EXPONENT.format(part=context.describe(base))
    yield Slip(Code.FUNCTION, base, hint, 0.8)
    yield Slip(Code.FUNCTION, Call("*", node.args), hint, 0.1)
    if constant_of(base) == 10:
        yield Slip(Code.FUNCTION, Call("exp", (exponent,)), hints.BASE, 0.5)
    if (power := constant_of(exponent)) in (2.0, 3.0, 4.0):
        hint = hints.OTHER_POWER.format(part=context.describe(base))
        for other in {2.0, 3.0} - {power}:
            yield Slip(Code.FUNCTION, Call("^", (base, Const(other))), hint, 0.3)


def of_rows(node: Over, context: Context) -> Iterator[Slip]:
    """A row left out of a sum or a mean, or a mean that was never divided."""
    layout = context.layout
    rows = layout.task.rows_of(node.args)
    count = 0 if rows is None else layout.counts[rows]
    if node.name == "slope":
        yield Slip(Code.INVERTED, replace(node, args=node.args[::-1]), hints.UPSIDE_DOWN, 0.5)
    if node.span != "all":
        hint = hints.OWN_ROW
        yield Slip(Code.OMITTED, Call("-", (node, node.args[0])), hint, 0.6)
    if rows is None or count < 2 or node.name not in ("sum", "mean") or node.span != "all":
        return
    terms = [_with_numbered_rows(layout.expand(node.args[0], row)) for row in range(count)]
    for row in range(count):
        rest = reduce(lambda a, b: Call("+", (a, b)), terms[:row] + terms[row + 1 :])
        if node.name == "mean":
            rest = Call("/", (rest, Const(float(count))))
        yield Slip(Code.OMITTED, rest, hints.OMITTED_ROW.format(row=rows.name(row)), 0.6)
    if node.name == "mean":
        hint = hints.OMITTED.format(part=context.describe(Const(float(count))))
        yield Slip(Code.OMITTED, replace(node, name="sum"), hint, 0.5)


def _with_numbered_rows(node: Expr) -> Expr:
    """A cell's formula in terms of quantities again, each row named by its number."""
    if not isinstance(node, Ref):
        return map_children(node, _with_numbered_rows)
    key, _dot, number = node.key.partition(".")
    return Item(key, int(number) - 1) if number else node
