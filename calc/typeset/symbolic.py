"""Setting a formula in symbols."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Self

from calc.expr import ByRow, Call, Const, Expr, If, Item, Lookup, Over, Ref, Root, Unknown, Value
from calc.quantities import Quantity
from calc.tables import Axis
from calc.text import Text, _
from calc.typeset import boxes, explanations
from calc.typeset.boxes import Binding, Box, operand, row, sign, words
from calc.typeset.formula import Formula, sentence
from calc.typeset.operators import applied, listed, set_call, unstacked
from calc.typeset.values import number, symbol, value_text

SUM = Box('<span class="m-sum">Σ</span>', "Σ")


@dataclass(frozen=True)
class InSymbols:
    """Sets the formula of ``subject``, and gathers the ``notes`` that it calls for.

    ``options`` name the words that may come up. ``index`` stands for the row at hand, and
    ``unknown`` for a root. In an exponent, ``flat`` keeps fractions on one line.
    """

    quantities: Mapping[str, Quantity]
    language: str
    subject: Quantity | None = None
    options: Mapping[str, Text] = field(default_factory=dict)
    notes: list[Formula] = field(default_factory=list)
    index: str = "i"
    unknown: Box = field(default=symbol("x"))
    flat: bool = False

    def set(self, node: Expr) -> Box:
        match node:
            case Const(float(value)) if ratio := _as_ratio(value):
                return self.call(ratio)
            case Const(value):
                return self.literal(value)
            case Ref(key):
                return self.reference(key)
            case Unknown():
                return self.unknown
            case Item():
                return self._item(node)
            case Call():
                return self.call(node)
            case If():
                return self.condition(node)
            case Lookup():
                return self.lookup(node)
            case Root():
                return self.root(node)
            case Over():
                return self._over(node)
            case ByRow():
                return self._by_row(node)

    def note(self, message: Text, **parts: Box | Text) -> None:
        if (note := sentence(message, self.language, **parts)) not in self.notes:
            self.notes.append(note)

    def literal(self, value: Value) -> Box:
        return self.constant(value, written=True)

    def constant(self, value: Value, *, written: bool = False) -> Box:
        if isinstance(value, str) and value in self.options:
            return words(self.options[value].render(self.language))
        if isinstance(value, str | bool):
            return words(value_text(self.subject, value, self.language))
        return number(value, self.language, written=written)

    def reference(self, key: str) -> Box:
        return self.name(key)

    def name(self, key: str, index: str = "") -> Box:
        """The symbol of a quantity or of one of its cells. Without a symbol, its label."""
        name, _dot, cell_row = key.partition(".")
        part = self.quantities.get(name)
        if part is None:
            return words(key)
        if notation := part.symbol.render(self.language):
            index = self._own_number(part, index or cell_row)
            return symbol(notation, index or (self.index if part.rows else ""))
        return self._quoted(part.label.render(self.language))

    def _own_number(self, part: Quantity, index: str) -> str:
        """Rows that are named by numbers, such as layers 2 to 5, are indexed by those."""
        names = [label.render(self.language) for label in part.rows.labels] if part.rows else []
        if index.isdecimal() and int(index) <= len(names) and all(map(str.isdecimal, names)):
            return names[int(index) - 1]
        return index

    def call(self, node: Call) -> Box:
        if node.name in ("slope", "intercept"):
            half = len(node.args) // 2
            x, y = (
                [self.set(arg) for arg in args] for args in (node.args[:half], node.args[half:])
            )
            return self._fit(node.name, listed(x, self.language), listed(y, self.language))
        node = unstacked(node)
        if node.name == "^":
            return boxes.power(self.set(node.args[0]), replace(self, flat=True).set(node.args[1]))
        setter = self._knowing(node.args) if node.name in ("==", "!=") else self
        args = [setter.set(arg) for arg in node.args]
        if node.name == "/" and self.flat:
            return boxes.slashed(*args)
        self.explain_call(node.name)
        return set_call(node.name, args, self.language)

    def explain_call(self, name: str) -> None:
        if name in explanations.ROUNDINGS:
            self.note(explanations.ROUNDINGS[name])

    def _knowing(self, nodes: Sequence[Expr]) -> Self:
        """A setter that knows the options of the quantities among these nodes."""
        keys = (node.key.partition(".")[0] for node in nodes if isinstance(node, Ref | Item))
        parts = (self.quantities[key] for key in keys if key in self.quantities)
        return replace(self, options={k: v for part in parts for k, v in part.options.items()})

    def condition(self, node: If) -> Box:
        word = _(", if {test}").format(test="").render(self.language)
        lines = []
        rest: Expr = node
        while isinstance(rest, If):
            test, then, rest = rest.args
            lines.append(row(self.set(then), word, self.set(test)))
        return boxes.cases([*lines, row(self.set(rest), _(", otherwise").render(self.language))])

    def lookup(self, node: Lookup) -> Box:
        self.note(explanations.of_lookup(node), table=node.table.title)
        return self.table_call(node)

    def table_call(self, node: Lookup) -> Box:
        """``λ(t)``; but ``f(t)`` in the formula for λ itself."""
        notation = node.table.symbol.render(self.language)
        if not notation or (self.subject and notation == self.subject.symbol.render(self.language)):
            notation = "f"
        pairs = zip(node.table.axes, node.args, strict=True)
        args = [self._along(axis, arg) for axis, arg in pairs]
        return applied(symbol(notation), args, self.language)

    def _along(self, axis: Axis, node: Expr) -> Box:
        """A heading of the table is quoted, since it may have commas of its own."""
        box = replace(self, options=axis.names).set(node)
        is_heading = any(box.text == name.render(self.language) for name in axis.names.values())
        return self._quoted(box.text) if is_heading and isinstance(axis.points[0], str) else box

    def _quoted(self, label: str) -> Box:
        return words(_("“{label}”").format(label=label).render(self.language))

    def root(self, node: Root) -> Box:
        message = _("{unknown} is the root of the equation {equation}.")
        self.note(message, unknown=self.unknown, equation=self.sides(node))
        self.explain_root(node)
        return self.unknown

    def sides(self, node: Root) -> Box:
        return row(self.set(node.args[0]), sign("="), self.set(node.args[1]))

    def explain_root(self, node: Root) -> None:
        low, high = map(replace(self, flat=True).set, node.args[2:])
        message = _("Solve the equation for {unknown}, between {low} and {high}.")
        self.note(message, unknown=self.unknown, low=low, high=high)
        if node.within is not None:
            message = _("Trials may stop once the two sides differ by no more than {share} %.")
            self.note(message, share=number(node.within * 100, self.language))

    def _item(self, node: Item) -> Box:
        """Rows that go by names show no numbers, so a note says which row an index means."""
        index = _row_index(node.index)
        rows = self.quantities[node.key].rows if node.key in self.quantities else None
        labels = rows.labels if rows else ()
        if isinstance(node.index, int) and -len(labels) <= node.index < len(labels):
            index = str(node.index % len(labels) + 1)
            message = _("The index {index} stands for the row “{row}”.")
            if not all(label.render(self.language).isdecimal() for label in labels):
                self.note(message, index=words(index), row=labels[node.index])
        elif "N" in index:
            self.note(_("{count} is the number of the last row."), count=symbol("N"))
        return self.name(node.key, index)

    def _over(self, node: Over) -> Box:
        inner = self if node.span == "all" else replace(self, index="j")
        args = [inner.set(arg) for arg in node.args]
        limits = {"all": "", "so_far": "j≤i", "onwards": "j≥i"}[node.span]
        if node.name in ("slope", "intercept"):
            return self._fit(node.name, *args)
        if node.name in ("max", "min"):
            return applied(symbol(node.name, limits or "i"), args, self.language)
        total = _sum(args[0], limits)
        if node.name == "sum":
            return total
        self.note(_("{count} is how many values are added."), count=symbol("N"))
        return (
            boxes.slashed(total, symbol("N")) if self.flat else boxes.fraction(total, symbol("N"))
        )

    def _fit(self, name: str, x: Box, y: Box) -> Box:
        line = row(
            symbol("y"), sign("="), symbol("a"), sign("+"), symbol("b"), sign("·"), symbol("x")
        )
        points = {k: row(symbol(k, "i"), sign("="), box) for k, box in (("x", x), ("y", y))}
        self.note(explanations.FITS[name], line=line, **points)
        means = {k: boxes.overlined(symbol(k), f"{k}\N{COMBINING MACRON}") for k in "xy"}
        if name == "intercept":
            slope = set_call("*", (symbol("b"), means["x"]), self.language)
            return set_call("-", (means["y"], slope), self.language)
        dx, dy = (set_call("-", (symbol(k, "i"), means[k]), self.language) for k in "xy")
        square = boxes.power(dx, words("2"))
        return boxes.fraction(_sum(set_call("*", (dx, dy), self.language)), _sum(square))

    def _by_row(self, node: ByRow) -> Box:
        rows = self.subject.rows if self.subject else None
        names = (rows.name(n) if rows else Text.literal(str(n + 1)) for n in range(len(node.args)))
        values = [self.set(arg) for arg in node.args]
        pairs = list(zip((name.render(self.language) for name in names), values, strict=True))
        # Rows that are named by their values would read "−5 °C: −5".
        if any(name.lstrip("+").startswith(f"{value.text} ") for name, value in pairs):
            return replace(listed(values, self.language), binding=Binding.OR)
        return boxes.cases([row(name, ": ", value) for name, value in pairs])


def _sum(term: Box, limits: str = "") -> Box:
    mark = row(SUM, Box(f"<sub>{limits}</sub>", f"[{limits}]")) if limits else SUM
    space = Box("\N{NARROW NO-BREAK SPACE}", " ")
    return row(mark, space, operand(term, Binding.PRODUCT), binding=Binding.SERIES)


def _as_ratio(value: float) -> Call | None:
    """Python folds ``1 / 3`` before it is traced. This gives the fraction back."""
    for below in (3, 6, 7, 9):
        above = value * below
        if (
            abs(value) < 10
            and round(value, 6) != value
            and math.isclose(above, round(above), rel_tol=1e-14)
        ):
            return Call("/", (Const(float(round(above))), Const(float(below))))
    return None


def _row_index(index: int | str) -> str:
    if isinstance(index, str):
        return "N+1−i"
    return str(index + 1) if index >= 0 else "N" if index == -1 else f"N−{-index - 1}"
