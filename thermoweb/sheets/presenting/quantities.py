"""What is said of one quantity: its name, its formula, and what a student may choose for it."""

from dataclasses import dataclass
from functools import lru_cache

from django.utils.html import format_html
from django.utils.translation import gettext as _

from calc.evaluate import attempt, compile_formula
from calc.expr import Const, Expr, Value, keys_in
from calc.layout import Layout
from calc.problem import Problem
from calc.quantities import Quantity, Role
from calc.typeset import Formula, Typesetter, value_text
from thermoweb.language import page_language
from thermoweb.sheets.presenting.words import amount, said, unit_of

_NOTHING = Formula("", "")


@dataclass(frozen=True)
class QuantityView:
    """``formula`` is a step's or a definition's whole equation. ``range`` and ``default`` are
    sentences about a choice or a reading, and ``options`` the labels of what may be picked."""

    key: str
    role: Role
    label: str
    symbol: Formula
    unit: str
    note: str
    assumed: bool
    formula: Formula = _NOTHING
    notes: tuple[Formula, ...] = ()
    range: str = ""
    default: str = ""
    options: tuple[str, ...] = ()


def present_quantity(problem: Problem, part: Quantity) -> QuantityView:
    symbol, formula = _typeset(problem.layout, part.key, page_language())
    limits = _Limits(problem, part)
    is_picked = part.role in (Role.CHOICE, Role.MEASURED)
    allowed, default = (limits.range(), limits.default()) if is_picked else ("", "")
    return QuantityView(
        part.key,
        part.role,
        said(part.label),
        symbol,
        unit_of(part.unit),
        said(part.note),
        part.assumed,
        formula,
        formula.notes or tuple(dict.fromkeys(limits.notes)),
        allowed,
        default,
        tuple(said(label) for label in part.options.values()),
    )


@lru_cache(maxsize=4096)
def _typeset(layout: Layout, key: str, language: str) -> tuple[Formula, Formula]:
    setter = Typesetter(layout.quantities, language)
    is_computed = layout.quantities[key].role in (Role.STEP, Role.DEFINITION)
    return setter.symbol(key), setter.equation(key) if is_computed else _NOTHING


class _Limits:
    """A bound that rests on a step stays a formula, since its value would give the step away."""

    def __init__(self, problem: Problem, part: Quantity) -> None:
        self.problem, self.part = problem, part
        self.notes: list[Formula] = []

    def range(self) -> str:
        low, high = self._set(self.part.low), self._set(self.part.high)
        if low and high:
            if isinstance(self.part.low, Const) and isinstance(self.part.high, Const):
                low = value_text(self.part, self.part.low.value, page_language())
            return format_html(_("From {low} to {high}."), low=low, high=high)
        if low:
            return format_html(_("At least {low}."), low=low)
        return format_html(_("At most {high}."), high=high) if high else ""

    def default(self) -> str:
        preset = self.problem.presets.get(self.part.key)
        value = self._set(self.part.formula if preset is None else Const(preset))
        return format_html(_("If left blank: {value}."), value=value) if value else ""

    def _set(self, node: Expr | None) -> str:
        if node is None:
            return ""
        if isinstance(node, Const):
            return amount(self.part, node.value)
        formula = Typesetter(self.problem.quantities, page_language()).formula(node, self.part)
        self.notes += formula.notes
        value = self._from_givens(node)
        if value is None:
            return format_html("{}", formula)
        if formula.text == value_text(self.part, value, page_language()):
            return amount(self.part, value)
        return format_html("{} = {}", formula, amount(self.part, value))

    def _from_givens(self, node: Expr) -> Value | None:
        parts = [self.problem.quantities[key] for key in keys_in(node)]
        if self.part.rows or any(part.role is not Role.GIVEN for part in parts):
            return None
        return attempt(compile_formula(self.problem.layout.expand(node, None)), self.problem.data)
