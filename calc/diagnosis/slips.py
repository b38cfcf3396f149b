"""A slip: a formula as a student may have changed it, and how common that change is."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from calc.diagnosis import hints
from calc.diagnosis.codes import Code
from calc.expr import Call, Const, Expr, Lookup, keys_in, tables_in, walk
from calc.layout import Cell, Layout
from calc.quantities import Quantity
from calc.tables import Table
from calc.text import Text


class Slip(NamedTuple):
    """``likelihood`` is about 1 for the commonest, less for rarer ones."""

    code: Code
    formula: Expr
    hint: Text
    likelihood: float


@dataclass(frozen=True)
class Context:
    """The cell being diagnosed, and the quantities that come before it."""

    layout: Layout
    cell: Cell
    earlier: Mapping[str, Quantity]

    @cached_property
    def tables(self) -> tuple[Table, ...]:
        return tables_in(*(part.formula for part in self.layout.quantities.values()))

    def describe(self, node: Expr, rest: Expr | None = None) -> Text:
        """Words for a part of a formula, by a quantity that ``rest`` lacks if there is one."""
        if isinstance(node, Const) and isinstance(node.value, float):
            return hints.A_NUMBER.format(number=node.value)
        if isinstance(node, Lookup):
            return hints.A_TABLE_VALUE.format(table=node.table.title)
        keys = keys_in(node)
        if not keys:
            return hints.A_CONSTANT
        key = next((key for key in keys if key not in keys_in(rest)), keys[0])
        is_alone = len(list(walk(node))) == 1
        words = hints.A_QUANTITY if is_alone else hints.A_PART_WITH
        return words.format(name=self.earlier[key].label)


def times(node: Expr, factor: float) -> Expr:
    """The node times a factor, written as a division where that is how one would write it."""
    if factor < 1:
        return Call("/", (node, Const(float(f"{1 / factor:.9g}"))))
    return Call("*", (node, Const(factor)))


def constant_of(node: Expr) -> float | None:
    value = node.value if isinstance(node, Const) else None
    return value if isinstance(value, float) else None


def is_power_of_ten(value: float) -> bool:
    return value > 0 and value != 1 and abs(math.log10(value) - round(math.log10(value))) < 1e-9
