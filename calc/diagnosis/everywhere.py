"""One misunderstanding that shows in several places of a formula."""

from collections.abc import Callable, Iterator

from calc.diagnosis import hints
from calc.diagnosis.codes import Code
from calc.diagnosis.conversions import ZERO_CELSIUS
from calc.diagnosis.slips import Context, Slip, constant_of
from calc.expr import Call, Const, Expr, If, Item, Ref, map_children


def of_formula(formula: Expr, context: Context) -> Iterator[Slip]:
    def without_minus(node: Expr) -> Expr | None:
        is_signed = isinstance(node, Ref | Item) and context.earlier[node.key].unit == "°C"
        return Call("abs", (node,)) if is_signed else None

    habits = (
        (without_minus, Code.SIGN, hints.MINUSES_DROPPED, 0.7),
        (_in_celsius, Code.FUNCTION, hints.KELVINS, 0.9),
        (_without_power, Code.FUNCTION, hints.EXPONENTS, 0.4),
    )
    for habit, code, hint, likelihood in habits:
        changed, places = _throughout(formula, habit)
        if places > 1:
            yield Slip(code, changed, hint, likelihood)


def _in_celsius(node: Expr) -> Expr | None:
    """t for 273 + t, and 20 for 293."""
    if isinstance(node, Call) and node.name == "+":
        kept = [arg for arg in node.args if constant_of(arg) not in ZERO_CELSIUS]
        return kept[0] if len(kept) == 1 else None
    return Const(20.0) if constant_of(node) in (293.0, 293.15) else None


def _without_power(node: Expr) -> Expr | None:
    return node.args[0] if isinstance(node, Call) and node.name == "^" else None


def _throughout(formula: Expr, habit: Callable[[Expr], Expr | None]) -> tuple[Expr, int]:
    places = []

    def change(node: Expr) -> Expr:
        if isinstance(node, If):
            return If((node.args[0], *map(change, node.args[1:])))
        changed = habit(node)
        if changed is None:
            return map_children(node, change)
        places.append(node)
        return changed

    return change(formula), len(places)
