"""Turning a Python function into an expression tree, by calling it on stand-in values."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any

from calc.expr import Call, Const, Expr, If, Item, Lookup, Ref
from calc.tables import Table, lookup_recorder

_MAX_CONDITIONS = 24


@dataclass
class _Path:
    """One run of a function: the outcomes forced on its ``if`` tests, and the tests it met."""

    forced: tuple[bool, ...]
    met: dict[Expr, bool] = field(default_factory=dict)

    def decide(self, test: Expr) -> bool:
        if test not in self.met:
            position = len(self.met)
            if position == _MAX_CONDITIONS:
                raise RecursionError("A formula can't loop on a condition; use root()")
            self.met[test] = self.forced[position] if position < len(self.forced) else True
        return self.met[test]


_path: ContextVar[_Path | None] = ContextVar("path", default=None)


def is_tracing() -> bool:
    return _path.get() is not None


def _operator(name: str, *, reflected: bool = False) -> Callable[["Traced", Any], Any]:
    def method(self: "Traced", other: Any) -> "Traced":
        args = (self.node, node_of(other))
        return Traced(Call(name, args[::-1] if reflected else args))

    return method


class Traced:
    """Stands in for a number, and records what is done to it."""

    __array_ufunc__ = None

    def __init__(self, node: Expr) -> None:
        self.node = node

    __add__, __radd__ = _operator("+"), _operator("+", reflected=True)
    __sub__, __rsub__ = _operator("-"), _operator("-", reflected=True)
    __mul__, __rmul__ = _operator("*"), _operator("*", reflected=True)
    __truediv__, __rtruediv__ = _operator("/"), _operator("/", reflected=True)
    __pow__, __rpow__ = _operator("^"), _operator("^", reflected=True)
    __lt__, __le__, __gt__, __ge__ = map(_operator, ("<", "<=", ">", ">="))
    __and__, __or__ = _operator("and"), _operator("or")
    __eq__ = _operator("==")
    __ne__ = _operator("!=")
    __hash__ = None  # type: ignore[assignment]
    __iter__ = None

    def __neg__(self) -> "Traced":
        return Traced(Call("neg", (self.node,)))

    def __abs__(self) -> "Traced":
        return Traced(Call("abs", (self.node,)))

    def __getitem__(self, index: int | slice) -> "Traced":
        if not isinstance(self.node, Ref):
            raise TypeError("Only a given or a step can be indexed")
        if isinstance(index, int):
            return Traced(Item(self.node.key, index))
        if index != slice(None, None, -1):
            raise TypeError("The only slice of rows is [::-1]")
        return Traced(Item(self.node.key, "mirror"))

    def __bool__(self) -> bool:
        path = _path.get()
        if path is None:
            raise TypeError("A traced value was kept after its formula returned")
        return path.decide(self.node)


class Named(float):
    """A constant, such as π, that keeps its name in a traced formula."""

    node: Expr

    def __new__(cls, value: float, node: Expr) -> "Named":
        constant = super().__new__(cls, value)
        constant.node = node
        return constant

    def _operand(self) -> Any:
        return Traced(self.node) if is_tracing() else float(self)

    def __mul__(self, other: Any) -> Any:
        return self._operand() * other

    def __rmul__(self, other: Any) -> Any:
        return other * self._operand()

    def __truediv__(self, other: Any) -> Any:
        return self._operand() / other

    def __rtruediv__(self, other: Any) -> Any:
        return other / self._operand()


def node_of(value: Any) -> Expr:
    if isinstance(value, Traced | Named):
        return value.node
    return Const(value if isinstance(value, str | bool) else float(value))


def _traced_lookup(table: Table, at: Sequence[Any], nearest: bool) -> Traced:
    return Traced(Lookup(table, tuple(map(node_of, at)), nearest))


def trace(function: Callable[..., Any], uses: Mapping[str, str] | None = None) -> Expr:
    """The function's formula. Its parameters name keys, unless ``uses`` maps them to others.

    An ``if`` is followed both ways, by running the function once for each.
    """
    names = inspect.signature(function).parameters
    arguments = {name: Traced(Ref((uses or {}).get(name, name))) for name in names}

    def explore(forced: tuple[bool, ...]) -> Expr:
        path = _Path(forced)
        path_token, recorder_token = _path.set(path), lookup_recorder.set(_traced_lookup)
        try:
            result = node_of(function(**arguments))
        finally:
            _path.reset(path_token)
            lookup_recorder.reset(recorder_token)
        if len(path.met) == len(forced):
            return result
        test = list(path.met)[len(forced)]
        return _conditional(test, explore((*forced, True)), explore((*forced, False)))

    return explore(())


def _conditional(test: Expr, then: Expr, otherwise: Expr) -> Expr:
    """Python's ``a and b`` and ``a or b`` arrive as branches; give them back their shape."""
    if then == otherwise:
        return then
    if (then, otherwise) == (Const(False), Const(True)) and _is_flag(then):
        return Call("not", (test,))
    if otherwise == test:
        return Call("and", (test, then))
    if then == test:
        return Call("or", (test, otherwise))
    return If((test, then, otherwise))


def _is_flag(node: Expr) -> bool:
    return isinstance(node, Const) and isinstance(node.value, bool)
