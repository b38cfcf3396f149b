"""Setting a cell's formula with the numbers put in."""

from dataclasses import dataclass, field, replace
from statistics import fmean

from calc.evaluate import Values, attempt, compile_formula
from calc.expr import Call, Const, Expr, If, Lookup, Root, Value
from calc.text import _
from calc.typeset.boxes import Box, row, sign, words
from calc.typeset.symbolic import InSymbols
from calc.typeset.values import is_written, value_text

_OPPOSITES = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}


@dataclass(frozen=True)
class InNumbers(InSymbols):
    """Whatever ``values`` don't determine stays in symbols."""

    values: Values = field(default_factory=dict)

    def value(self, node: Expr) -> Value | None:
        return attempt(compile_formula(node), self.values)

    def literal(self, value: Value) -> Box:
        """Here a number in the formula may have been computed, and is rounded like the rest."""
        return self.constant(value)

    def reference(self, key: str) -> Box:
        value, part = self.values.get(key), self.quantities.get(key.partition(".")[0])
        if isinstance(value, str):
            return words(value_text(part, value, self.language))
        return self.name(key) if value is None else self.constant(value, written=is_written(part))

    def call(self, node: Call) -> Box:
        if node.name in ("slope", "intercept") and self.value(node) is not None:
            return self.set(self._fit_arithmetic(node))
        return super().call(node)

    def explain_call(self, name: str) -> None:
        """The formula in symbols has explained it."""

    def _fit_arithmetic(self, node: Call) -> Expr:
        numbers = [float(self.value(arg) or 0) for arg in node.args]
        x, y = numbers[: len(numbers) // 2], numbers[len(numbers) // 2 :]
        x_mean, y_mean = fmean(x), fmean(y)
        products = sum((a - x_mean) * (b - y_mean) for a, b in zip(x, y, strict=True))
        squares = sum((a - x_mean) ** 2 for a in x)
        if node.name == "slope":
            return _operation("/", products, squares)
        return _operation("-", y_mean, _operation("*", products / squares, x_mean))

    def condition(self, node: If) -> Box:
        if self.value(node.args[0]) is None:
            return super().condition(node)
        return self.set(self.branch(node))

    def branch(self, node: Expr) -> Expr:
        """The branch that these values take, with a note on why."""
        while isinstance(node, If) and (holds := self.value(node.args[0])) is not None:
            test, then, otherwise = node.args
            if isinstance(test, Call):
                self._explain_test(test if holds else _negated(test))
            node = then if holds else otherwise
        return node

    def _explain_test(self, test: Expr) -> None:
        """A word compared with itself would say nothing, so an option keeps its name."""
        numbers = {key: value for key, value in self.values.items() if type(value) is float}
        self.note(_("Here {test}."), test=replace(self, values=numbers).set(test))

    def lookup(self, node: Lookup) -> Box:
        """Inside a larger formula, the table's value; a note says where it was read."""
        value = self.value(node)
        if value is None:
            return self.table_call(node)
        reading = row(replace(self, flat=True).table_call(node), sign("="), self.constant(value))
        self.note(_("By the table, {reading}."), reading=reading)
        return self.constant(value)

    def interpolation(self, node: Lookup) -> Box:
        """A look-up that is a step of its own: written out, if it interpolates along one axis."""
        table, at = node.table, [self.value(arg) for arg in node.args]
        if table.function is not None or self.value(node) is None:
            return self.table_call(node)
        pairs = zip(table.axes, at, strict=True)
        shares = [axis.weights(value, nearest=node.nearest) or [] for axis, value in pairs]
        between = [n for n, share in enumerate(shares) if len(share) == 2]
        if len(between) != 1 or node.nearest:
            return self.table_call(node)
        along = between[0]
        x0, x1 = (float(table.axes[along].points[position]) for position, _share in shares[along])
        y0, y1 = (
            table.read([x if n == along else value or 0.0 for n, value in enumerate(at)])
            for x in (x0, x1)
        )
        gradient = _operation("/", _operation("-", y1, y0), _operation("-", x1, x0))
        rise = _operation("*", gradient, _operation("-", node.args[along], x0))
        return self.set(_operation("+", y0, rise))

    def root(self, node: Root) -> Box:
        value = self.value(node)
        if value is None:
            return super().root(node)
        found = row(self.unknown, sign("="), self.constant(value))
        self.note(_("From {equation}, {root}."), equation=self.sides(node), root=found)
        return self.constant(value)


def _operation(name: str, *args: Expr | float) -> Call:
    return Call(name, tuple(Const(arg) if isinstance(arg, float | int) else arg for arg in args))


def _negated(test: Call) -> Expr:
    if test.name in _OPPOSITES:
        return Call(_OPPOSITES[test.name], test.args)
    return test.args[0] if test.name == "not" else Call("not", (test,))
