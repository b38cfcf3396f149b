"""The node that a function's name and arguments stand for."""

from dataclasses import replace

from calc.authoring.faults import FormulaError
from calc.authoring.names import ONE_ARGUMENT, OVER_ROWS
from calc.expr import ByRow, Call, Const, Expr, If, Item, Lookup, Over, Ref, Root, Unknown, walk
from calc.tables import Table
from calc.text import _

_PATTERNS = {
    "if": "if(x > 0; a; b)",
    "root": "root(?^2 + ? = a; 0; 10)",
    "nearest": "nearest(table(x))",
    "opposite": "opposite(x)",
}


def lookup(table: Table, args: tuple[Expr, ...]) -> Expr:
    _count(table.key, args, len(table.axes))
    return Lookup(table, args)


def function(name: str, args: tuple[Expr, ...]) -> Expr:
    if name in ONE_ARGUMENT:
        _count(name, args, 1)
        return Call(name, args)
    if name in ("max", "min") and len(args) > 1:
        return Call(name, args)
    if name in OVER_ROWS:
        _count(name, args, 2 if name in ("slope", "intercept") else 1)
        return Over(OVER_ROWS[name][0], args, OVER_ROWS[name][1])
    match name, args:
        case "by_row", _any:
            return ByRow(args)
        case "if", _any if len(args) > 1 and len(args) % 2:
            return _cases(args)
        case "nearest", (Lookup() as table,):
            return replace(table, nearest=True)
        case "opposite", (Ref(key),):
            return Item(key, "mirror")
        case "root", (Call("==", sides), low, high) if _has_unknown(sides):
            return Root((*sides, low, high))
        case "root", (Call("==", sides), low, high, Const(float(share))) if 0 < share < 1:
            if _has_unknown(sides):
                return Root((*sides, low, high), share)
    raise FormulaError(_("Write it like this: {example}").format(example=_PATTERNS[name]))


def _count(name: str, args: tuple[Expr, ...], count: int) -> None:
    if len(args) != count:
        one, two = _("“{name}” takes one value."), _("“{name}” takes two values, with ; between.")
        raise FormulaError((one if count == 1 else two).format(name=name))


def _cases(args: tuple[Expr, ...]) -> Expr:
    """Tests and values in turn, then the value for when no test holds."""
    node = args[-1]
    for at in range(len(args) - 3, -1, -2):
        node = If((args[at], args[at + 1], node))
    return node


def _has_unknown(sides: tuple[Expr, ...]) -> bool:
    return any(isinstance(node, Unknown) for side in sides for node in walk(side))
