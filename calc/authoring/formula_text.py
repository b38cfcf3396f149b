"""Writing a tree as the text that parses back into it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from calc.authoring.names import OVER_ROWS
from calc.authoring.parser import ATOM, BINDING, NOT, OR, POWER, RELATION, SIGN
from calc.expr import ByRow, Call, Const, Expr, If, Item, Lookup, Over, Ref, Root, Unknown, Value
from calc.tables import Table

_OVER_NAMES = {meaning: name for name, meaning in OVER_ROWS.items()}


def formula_text(node: Expr, table_name: Callable[[Table], str] = lambda table: table.key) -> str:
    return _Writer(table_name).text(node)


def number_text(value: float) -> str:
    """The shortest text that reads back as exactly this number."""
    return repr(float(value)).removesuffix(".0").replace("e-0", "e-").replace("e+", "e")


@dataclass(frozen=True)
class _Writer:
    table_name: Callable[[Table], str]

    def text(self, node: Expr, least: int = OR) -> str:
        text, binding = self._bare(node)
        return text if binding >= least else f"({text})"

    def _bare(self, node: Expr) -> tuple[str, int]:
        match node:
            case Const(value):
                text = _constant(value)
                return text, SIGN if text.startswith("-") else ATOM
            case Call("neg", (Const() as number,)):
                return f"-({self.text(number)})", SIGN
            case Call("neg", (operand,)):
                return f"-{self.text(operand, POWER)}", SIGN
            case Call("not", (operand,)):
                return f"not {self.text(operand, ATOM)}", NOT
            case Call(name, args) if name in BINDING:
                return self._operation(name, args), BINDING[name]
        return self._atom(node), ATOM

    def _operation(self, name: str, args: tuple[Expr, ...]) -> str:
        binding = BINDING[name]
        if name == "^":
            return f"{self.text(args[0], ATOM)}^{self.text(args[1], SIGN)}"
        first = self.text(args[0], binding + (binding == RELATION))
        sign = " = " if name == "==" else f" {name} "
        return sign.join([first, *(self.text(arg, binding + 1) for arg in args[1:])])

    def _atom(self, node: Expr) -> str:
        match node:
            case Ref(key):
                return key
            case Unknown():
                return "?"
            case Item(key, int(index)):
                return f"{key}[{index + 1 if index >= 0 else index}]"
            case Item(key):
                return f"opposite({key})"
            case Call(name, args):
                return self._applied(name, args) if args else name
            case If():
                return self._applied("if", _cases(node))
            case Lookup(table, args, nearest):
                text = self._applied(self.table_name(table), args)
                return f"nearest({text})" if nearest else text
            case Root(args, within):
                rule = () if within is None else (Const(within),)
                return self._applied("root", (Call("==", args[:2]), *args[2:], *rule))
            case Over(name, args, span):
                return self._applied(_OVER_NAMES[name, span], args)
            case ByRow(args):
                return self._applied("by_row", args)
        raise TypeError(node)

    def _applied(self, name: str, args: Iterable[Expr]) -> str:
        return f"{name}({'; '.join(map(self.text, args))})"


def _constant(value: Value) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f'"{value}"' if isinstance(value, str) else number_text(value)


def _cases(node: Expr) -> list[Expr]:
    parts: list[Expr] = []
    while isinstance(node, If):
        parts += node.args[:2]
        node = node.args[2]
    return [*parts, node]
