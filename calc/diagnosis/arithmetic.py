"""Slips in one operation of a formula."""

from collections.abc import Iterator
from dataclasses import replace
from functools import reduce

from calc.diagnosis import hints
from calc.diagnosis.codes import Code
from calc.diagnosis.conversions import constant_slip
from calc.diagnosis.slips import Setting, Slip, constant_of
from calc.expr import Call, Const, Expr, Item, Over, Ref, map_children
from calc.text import Text

_SWAPS = {
    "ln": ("lg", Code.FUNCTION, hints.LG_FOR_LN),
    "lg": ("ln", Code.FUNCTION, hints.LN_FOR_LG),
    "ceil": ("floor", Code.ROUNDING, hints.ROUNDED_DOWN),
    "floor": ("ceil", Code.ROUNDING, hints.ROUNDED_DOWN),
}


def of_call(node: Call, setting: Setting) -> Iterator[Slip]:
    """What the node may have been replaced with."""
    name, args = node.name, node.args
    if name in ("+", "-"):
        yield from _of_sum(node, setting)
    elif name in ("*", "/"):
        yield from _of_product(node, setting)
    elif name == "^":
        hint = hints.EXPONENT.format(part=setting.describe(args[0]))
        yield Slip(Code.FUNCTION, args[0], hint, 0.8)
        yield Slip(Code.FUNCTION, Call("*", args), hint, 0.1)
    elif name == "neg":
        yield Slip(Code.SIGN, args[0], hints.TERM_SIGN.format(part=setting.describe(args[0])), 0.7)
    elif name in ("max", "min"):
        for arg in args:
            yield Slip(Code.OPERAND, arg, hints.OTHER_CASE, 0.3)
    if name in ("sqrt", "exp", "ln", "lg"):
        yield Slip(Code.FUNCTION, args[0], hints.FUNCTION_LOST, 0.7 if name == "sqrt" else 0.2)
    if name in _SWAPS:
        other, code, hint = _SWAPS[name]
        yield Slip(code, Call(other, args), hint, 1.0)


def _of_sum(node: Call, setting: Setting) -> Iterator[Slip]:
    first, second = node.args
    other = "-" if node.name == "+" else "+"
    hint = hints.TERM_SIGN.format(part=setting.describe(second, first))
    yield Slip(Code.SIGN, Call(other, node.args), hint, 0.6 if node.name == "-" else 0.4)
    if node.name == "-":
        yield Slip(Code.SIGN, Call("-", (second, first)), hint, 0.2)
    remainder = second if node.name == "+" else Call("neg", (second,))
    for dropped, kept in ((second, first), (first, remainder)):
        if constant_of(dropped) in (273.0, 273.15):
            yield Slip(Code.FUNCTION, kept, hints.KELVINS, 1.0)
        else:
            weight = 0.15 if kept is not first and node.name == "-" else 0.6
            yield Slip(
                Code.OMITTED, kept, _omitted(dropped, kept, setting), weight * _ease(dropped)
            )


def _of_product(node: Call, setting: Setting) -> Iterator[Slip]:
    first, second = node.args
    divides = node.name == "/"
    remainder = Call("/", (Const(1.0), second)) if divides else second
    for dropped, kept in ((second, first), (first, remainder)):
        omitted = Slip(Code.OMITTED, kept, _omitted(dropped, kept, setting), 0.6 * _ease(dropped))
        yield _as_conversion(omitted, dropped, 0.9)
    wording = hints.MULTIPLIED if divides else hints.DIVIDED
    swapped = Call("*" if divides else "/", node.args)
    hint = wording.format(part=setting.describe(second, first))
    yield _as_conversion(Slip(Code.INVERTED, swapped, hint, 0.6 if divides else 0.3), second, 0.5)
    if divides:
        yield Slip(Code.INVERTED, Call("/", (second, first)), hints.UPSIDE_DOWN, 0.7)
    else:
        hint = wording.format(part=setting.describe(first, second))
        yield _as_conversion(Slip(Code.INVERTED, Call("/", (second, first)), hint, 0.1), first, 0.1)


def _as_conversion(slip: Slip, factor: Expr, weight: float) -> Slip:
    """A slip with a constant such as 1000 or 3600 is a slip with units."""
    value = constant_of(factor)
    meaning = None if value is None else constant_slip(value)
    return slip if meaning is None else Slip(meaning[0], slip.formula, meaning[1], weight)


def _omitted(dropped: Expr, kept: Expr, setting: Setting) -> Text:
    return hints.OMITTED.format(part=setting.describe(dropped, kept))


def _ease(dropped: Expr) -> float:
    """One term is lost more easily than the several before it."""
    is_chain = isinstance(dropped, Call) and dropped.name in ("+", "-", "*", "/")
    return 0.6 if is_chain else 1.0


def of_rows(node: Over, setting: Setting) -> Iterator[Slip]:
    """A row left out of a sum or a mean, or a mean that was never divided."""
    layout = setting.layout
    rows = layout.task.rows_of(node.args)
    count = 0 if rows is None else layout.counts[rows]
    if rows is None or count < 2 or node.name not in ("sum", "mean") or node.span != "all":
        return
    terms = [_by_number(layout.expand(node.args[0], row)) for row in range(count)]
    for row in range(count):
        rest = reduce(lambda a, b: Call("+", (a, b)), terms[:row] + terms[row + 1 :])
        if node.name == "mean":
            rest = Call("/", (rest, Const(float(count))))
        yield Slip(Code.OMITTED, rest, hints.OMITTED_ROW.format(row=rows.name(row)), 0.4)
    if node.name == "mean":
        hint = hints.OMITTED.format(part=setting.describe(Const(float(count))))
        yield Slip(Code.OMITTED, replace(node, name="sum"), hint, 0.5)


def _by_number(node: Expr) -> Expr:
    """A cell's formula in terms of quantities again, each row named by its number."""
    if not isinstance(node, Ref):
        return map_children(node, _by_number)
    key, _dot, number = node.key.partition(".")
    return Item(key, int(number) - 1) if number else node
