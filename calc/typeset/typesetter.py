"""Setting the formulas of one task in one language."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from calc.evaluate import Values
from calc.expr import Expr, Lookup, Root
from calc.layout import Cell
from calc.quantities import Quantity
from calc.typeset.boxes import Box, joined, row, sign, words
from calc.typeset.formula import Formula, finished
from calc.typeset.numeric import InNumbers
from calc.typeset.symbolic import InSymbols
from calc.typeset.values import symbol
from calc.units import unit_label


def typeset_symbol(notation: str, language: str) -> Formula:
    """One language's form of a symbol, such as ``t_in``."""
    return finished(symbol(notation), language)


@dataclass(frozen=True)
class Typesetter:
    """``quantities`` go by key. A key that isn't among them is set as it is written."""

    quantities: Mapping[str, Quantity]
    language: str

    def symbol(self, key: str) -> Formula:
        """The symbol of a quantity, or of a cell such as ``car_heat.2``. It may be empty."""
        part = self.quantities[key.partition(".")[0]]
        name = InSymbols(self.quantities, self.language).name(key)
        return finished(name if self._has_symbol(part) else words(""), self.language)

    def formula(self, node: Expr, subject: Quantity | None = None) -> Formula:
        """A formula in symbols. ``subject`` is the quantity that it gives, if any."""
        setter = InSymbols(self.quantities, self.language, subject)
        return self._finished(setter.set(node), setter)

    def numbers(self, node: Expr, values: Values, subject: Quantity | None = None) -> Formula:
        """A cell's formula with ``values`` put in."""
        setter = InNumbers(self.quantities, self.language, subject, values=values)
        return self._finished(setter.set(node), setter)

    def equation(self, key: str, node: Expr | None = None) -> Formula:
        """``symbol = formula`` for a quantity: its own formula, or else ``node``."""
        part = self.quantities[key]
        node = node or part.formula
        if node is None:
            return self.symbol(key)
        setter = InSymbols(self.quantities, self.language, part)
        if not self._has_symbol(part):
            return self._finished(setter.set(node), setter)
        if isinstance(node, Root):
            setter = replace(setter, unknown=setter.name(key))
            setter.explain_root(node)
            return self._finished(setter.sides(node), setter)
        return self._finished(row(setter.name(key), sign("="), setter.set(node)), setter)

    def worked(self, cell: Cell, values: Values, node: Expr | None = None) -> Formula:
        """``symbol = numbers = result unit`` for a cell, by its own formula or else ``node``."""
        part = cell.quantity
        setter = InNumbers(self.quantities, self.language, part, values=values)
        name = [setter.name(cell.key)] if self._has_symbol(part) else []
        node = node or cell.formula
        if node is None:
            return self._finished(joined([*name, setter.reference(cell.key)], sign("=")), setter)
        node = setter.branch(node)
        value = setter.value(node)
        result = [] if value is None else [setter.constant(value)]
        if isinstance(node, Root) and name and result:
            equation = replace(setter, unknown=name[0]).sides(node)
            line = row(equation, sign("⇒"), name[0], sign("="), result[0])
        else:
            work = setter.interpolation(node) if isinstance(node, Lookup) else setter.set(node)
            steps = [*name, work, *(box for box in result if box.text != work.text)]
            line = joined(steps, sign("=" if part.is_number else "⇒"))
        if result and (unit := unit_label(part.unit, self.language)):
            kept = words(unit)
            line = row(
                line, Box(f'\N{NO-BREAK SPACE}<span class="m-unit">{kept.html}</span>', f" {unit}")
            )
        return self._finished(line, setter)

    def _has_symbol(self, part: Quantity) -> bool:
        return bool(part.symbol.render(self.language))

    def _finished(self, box: Box, setter: InSymbols) -> Formula:
        return finished(box, self.language, tuple(setter.notes))
