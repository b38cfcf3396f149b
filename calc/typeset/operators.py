"""Setting operators and functions, with no more brackets than they need."""

from collections.abc import Sequence

from calc.expr import Call, Expr
from calc.numbers import MINUS
from calc.text import _
from calc.typeset import boxes
from calc.typeset.boxes import Binding, Box, fenced, joined, operand, row, sign

_RELATIONS = {"<": "<", "<=": "≤", ">": ">", ">=": "≥", "==": "=", "!=": "≠"}
_FENCES = {"abs": ("|", "|", "abs"), "ceil": ("⌈", "⌉", "ceil"), "floor": ("⌊", "⌋", "floor")}
_CONNECTIVES = {"and": (_("{a} and {b}"), Binding.AND), "or": (_("{a} or {b}"), Binding.OR)}
_NAMES = {"asin": "arcsin", "acos": "arccos", "atan": "arctan"}
_CYRILLIC_SCHOOL_NAMES = {"tan": "tg", "atan": "arctg", "sinh": "sh", "cosh": "ch", "tanh": "th"}


def listed(args: Sequence[Box], language: str) -> Box:
    """Where the comma is the decimal mark, semicolons part a list."""
    return joined(args, ", " if language == "en" else "; ")


def applied(name: Box, args: Sequence[Box], language: str) -> Box:
    whole = row(name, fenced(listed(args, language)))
    return boxes.tied(Box(whole.html, whole.text, Binding.POWER, Binding.POWER, whole.lines))


def set_call(name: str, args: Sequence[Box], language: str) -> Box:
    """Any operation but a fit, from its operands as already set."""
    if name in ("+", "-"):
        right = operand(args[1], Binding.SUM if name == "+" else Binding.SERIES)
        left = operand(args[0], Binding.SUM, first=True)
        return row(left, sign("+" if name == "+" else MINUS), right, binding=Binding.SUM)
    if name == "*":
        left, right = (
            operand(args[0], Binding.PRODUCT, first=True),
            operand(args[1], Binding.SERIES),
        )
        return row(left, sign("·"), right, binding=min(right.binding, Binding.PRODUCT))
    if name == "neg":
        minus = Box(MINUS, MINUS, signed=True)
        return row(minus, operand(args[0], Binding.PRODUCT), binding=Binding.PRODUCT)
    if name in _RELATIONS:
        sides = [operand(arg, Binding.SUM, first=True) for arg in args]
        return joined(sides, sign(_RELATIONS[name]), Binding.RELATION)
    if name in _CONNECTIVES:
        message, binding = _CONNECTIVES[name]
        between = message.format(a="", b="").render(language)
        return joined(
            [
                operand(arg, Binding.RELATION, first=True) if arg.binding != binding else arg
                for arg in args
            ],
            between,
            binding,
        )
    return _function(name, args, language)


def _function(name: str, args: Sequence[Box], language: str) -> Box:
    match name:
        case "/":
            return boxes.fraction(*args)
        case "^":
            return boxes.power(*args)
        case "sqrt":
            return boxes.radical(*args)
        case "pi":
            return boxes.words("π")
        case "not":
            word = _("not {this}").format(this="").render(language)
            return row(word, operand(args[0], Binding.ATOM), binding=Binding.RELATION)
        case _ if name in _FENCES:
            return fenced(args[0], *_FENCES[name])
    names = _NAMES if language == "en" else _NAMES | _CYRILLIC_SCHOOL_NAMES
    return applied(boxes.words(names.get(name, name)), args, language)


def unstacked(node: Call) -> Call:
    """A chain of divisions, rearranged so that its fractions stand side by side."""
    if node.name != "/" or not isinstance(top := node.args[0], Call):
        return node
    bottom = node.args[1]
    if top.name == "/":
        return unstacked(Call("/", (top.args[0], Call("*", (top.args[1], bottom)))))
    if top.name == "*" and _has_fraction(top.args[0]):
        return Call("*", (top.args[0], Call("/", (top.args[1], bottom))))
    return node


def _has_fraction(node: Expr) -> bool:
    if not isinstance(node, Call):
        return False
    return node.name == "/" or (node.name == "*" and any(map(_has_fraction, node.args)))
