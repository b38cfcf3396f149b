"""A task as its teacher needs to know it: every branch, tolerance, accepted reading and variant."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from django.utils.html import format_html
from django.utils.translation import gettext as _

from calc.expr import Const, Expr, If, tables_in
from calc.quantities import Alternative, Datum, Kind, Quantity, Role, values_in
from calc.task import Task
from calc.text import Text
from calc.typeset import Formula, Typesetter, number_text, value_text
from thermoweb.language import page_language
from thermoweb.sheets.presenting.grids import GAP, Grid
from thermoweb.sheets.presenting.handbook import present_tables
from thermoweb.sheets.presenting.task import paragraphs_of
from thermoweb.sheets.presenting.words import amount, caption, said, symbol_of, with_unit

_DATA = (Role.GIVEN, Role.MEASURED)


@dataclass(frozen=True)
class AlternativeView:
    """Another formula that earns full credit, and what the student is told."""

    formula: Formula
    note: str
    when: Formula | None


@dataclass(frozen=True)
class Entry:
    """One quantity. ``facts`` are short sentences about its range and its marking."""

    key: str
    role: Role
    name: str
    formula: Formula | None
    facts: list[str]
    readings: list[AlternativeView]


@dataclass(frozen=True)
class MethodView:
    task: Task

    @property
    def paragraphs(self) -> list[str]:
        return paragraphs_of(self.task.statement)

    @property
    def source(self) -> str:
        return said(self.task.source)

    @property
    def lists(self) -> list[tuple[str, list[str]]]:
        task = self.task
        named: list[tuple[str, Sequence[Text]]] = [
            (_("What we assumed"), task.assumptions),
            (_("Misprints in the source"), task.misprints),
            (_("Remarks"), task.remarks),
        ]
        return [(title, [said(text) for text in texts]) for title, texts in named if texts]

    @property
    def questions(self) -> list[str]:
        return [said(text) for text in self.task.questions.values()]

    @property
    def data(self) -> list[Entry]:
        return [self._entry(part) for part in self.task.quantities if part.role in _DATA]

    @property
    def steps(self) -> list[Entry]:
        return [self._entry(part) for part in self.task.quantities if part.role not in _DATA]

    @property
    def requirements(self) -> list[str]:
        return list(dict.fromkeys(said(rule.message) for rule in self.task.requirements))

    @cached_property
    def tables(self) -> list[Grid]:
        parts = self.task.quantities
        used = tables_in(*(node for part in parts for node in (part.formula, part.low, part.high)))
        return present_tables(list(dict.fromkeys((*used, *self.task.extra_tables))))

    @cached_property
    def variants(self) -> Grid:
        """A line for each variant, and a column for each given that they set."""
        variants = self.task.variants
        used = {key for givens in variants.values() for key in givens}
        columns = [part for key, part in self._by_key.items() if key in used]
        lines = [
            (name, [_given_text(part, givens.get(part.key, part.value)) for part in columns])
            for name, givens in variants.items()
        ]
        heads = [
            caption(
                "" if said(part.symbol) else said(part.label), symbol_of(part.symbol), part.unit
            )
            for part in columns
        ]
        return Grid(_("Variant"), heads, lines)

    @cached_property
    def _by_key(self) -> dict[str, Quantity]:
        return {part.key: part for part in self.task.quantities}

    def _entry(self, part: Quantity) -> Entry:
        setter = Typesetter({**self._by_key, part.key: part}, page_language())
        is_computed = part.role in (Role.STEP, Role.DEFINITION)
        formula = setter.equation(part.key) if is_computed else None
        name = caption(said(part.label), "" if is_computed else symbol_of(part.symbol), part.unit)
        facts = [
            *_scope_facts(part, setter),
            *_range_facts(part, setter),
            *_marking_facts(part),
            said(part.note),
        ]
        readings = [_present_alternative(part, other, setter) for other in part.alternatives]
        return Entry(part.key, part.role, name, formula, [fact for fact in facts if fact], readings)


def present_method(task: Task) -> MethodView:
    """For the template ``sheets/parts/method.html``."""
    return MethodView(task)


def _given_text(part: Quantity, datum: Datum | None) -> str:
    if datum is None:
        return GAP
    return "; ".join(value_text(part, value, page_language()) for value in values_in(datum))


def _scope_facts(part: Quantity, setter: Typesetter) -> list[str]:
    facts: list[str] = []
    if part.when is not None:
        facts.append(format_html(_("Only where {test}."), test=setter.formula(part.when)))
    if part.rows is not None:
        facts.append(_("One value for each row: “{rows}”.").format(rows=said(part.rows.label)))
    if part.value is not None:
        value = with_unit(_given_text(part, part.value), part.unit)
        facts.append(_("Unless the variant says otherwise: {value}.").format(value=value))
    if part.assumed:
        facts.append(_("Assumed: the manual gives no value."))
    return facts


def _range_facts(part: Quantity, setter: Typesetter) -> list[str]:
    def shown(node: Expr) -> Formula | str:
        return amount(part, node.value) if isinstance(node, Const) else setter.formula(node, part)

    facts: list[str] = []
    if part.role in (Role.CHOICE, Role.MEASURED):
        if part.low is not None:
            facts.append(format_html(_("At least {low}."), low=shown(part.low)))
        if part.high is not None:
            facts.append(format_html(_("At most {high}."), high=shown(part.high)))
        if part.formula is not None:
            facts.append(format_html(_("If left blank: {value}."), value=shown(part.formula)))
    if part.options:
        options = "; ".join(said(label) for label in part.options.values())
        facts.append(_("One of: {options}.").format(options=options))
    return facts


def _marking_facts(part: Quantity) -> list[str]:
    if part.role is not Role.STEP:
        return []
    tolerance, language = part.tolerance, page_language()
    relative = f"±{number_text(tolerance.relative * 100, language)}\N{NO-BREAK SPACE}%"
    absolute = with_unit(f"±{number_text(tolerance.absolute, language)}", part.unit)
    if tolerance.relative and tolerance.absolute:
        text = _("Tolerance: {relative} or {absolute}, whichever is wider.")
        text = text.format(relative=relative, absolute=absolute)
    elif tolerance.relative or tolerance.absolute:
        text = _("Tolerance: {amount}.").format(amount=relative if tolerance.relative else absolute)
    else:
        text = _("The answer must be exact.") if part.kind in (Kind.NUMBER, Kind.WHOLE) else ""
    weight = _("Weight: {weight}.").format(weight=number_text(part.weight, language))
    return [text, "" if part.weight == 1 else weight]


def _present_alternative(part: Quantity, other: Alternative, setter: Typesetter) -> AlternativeView:
    """One that applies only to some variants falls back on the step's own formula for the rest."""
    node, when = other.formula, None
    if isinstance(node, If) and node.args[2] == part.formula:
        test, node, _otherwise = node.args
        when = setter.formula(test)
    return AlternativeView(setter.equation(part.key, node), said(other.note), when)
