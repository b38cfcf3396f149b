"""Computing a cell's formula."""

from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

from calc.errors import DomainError
from calc.expr import Call, Const, Expr, If, Lookup, Ref, Root, Unknown, Value, map_children
from calc.operations import OPERATIONS, bisect_root, guarded
from calc.text import _

Values: TypeAlias = Mapping[str, Value]
Compiled: TypeAlias = Callable[[Values], Any]
UNKNOWN_KEY = "?"


def compile_formula(node: Expr) -> Compiled:
    """A quick function of the values. Call it through ``run`` or ``attempt``."""
    match node:
        case Const(value):
            return lambda values: value
        case Ref(key):
            return lambda values: values[key]
        case Unknown():
            return lambda values: values[UNKNOWN_KEY]
        case Call(name, args):
            return _applied(OPERATIONS[name], args)
        case Lookup(table, args, nearest):
            return _applied(lambda *at: table.read(at, nearest=nearest), args)
        case If(args):
            test, then, otherwise = map(compile_formula, args)
            return lambda values: then(values) if test(values) else otherwise(values)
        case Root(args):
            return _root(*map(compile_formula, args))
    raise TypeError(f"Rows must be expanded before {node!r} is computed")


def _applied(function: Callable[..., Any], args: tuple[Expr, ...]) -> Compiled:
    parts = [compile_formula(arg) for arg in args]
    if len(parts) == 2:
        first, second = parts
        return lambda values: function(first(values), second(values))
    return lambda values: function(*[part(values) for part in parts])


def _root(left: Compiled, right: Compiled, low: Compiled, high: Compiled) -> Compiled:
    def solve(values: Values) -> float:
        trial = dict(values)

        def gap(guess: float) -> float:
            trial[UNKNOWN_KEY] = guess
            return float(left(trial) - right(trial))

        return bisect_root(gap, low(values), high(values))

    return solve


def run(formula: Compiled, values: Values) -> Value:
    """The formula's value, or a ``DomainError`` that says why it has none."""
    try:
        result: Value = guarded(formula, values)
    except KeyError:
        raise DomainError(_("A value that the formula needs is missing.")) from None
    except TypeError:
        raise DomainError(_("The formula treats a word as a number.")) from None
    return result


def attempt(formula: Compiled, values: Values) -> Value | None:
    """The formula's value, or None where it has none."""
    try:
        return run(formula, values)
    except DomainError:
        return None


def evaluate(node: Expr, values: Values) -> Value:
    return run(compile_formula(node), values)


def prune(node: Expr, values: Values) -> Expr:
    """The formula with only the branch taken, wherever ``values`` decide a condition."""
    node = map_children(node, lambda child: prune(child, values))
    if not isinstance(node, If):
        return node
    try:
        return node.args[1] if evaluate(node.args[0], values) else node.args[2]
    except (DomainError, TypeError):  # The test needs other values, or speaks of rows.
        return node
