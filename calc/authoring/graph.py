"""Building the step graph from a document's quantities, in whatever order they are written."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace

from calc.authoring import entries, limits
from calc.authoring.entries import Entry
from calc.authoring.formulas import Formulas, ParsedFormula
from calc.authoring.ordering import in_order
from calc.authoring.quantity_entries import ROLES, read_quantity
from calc.authoring.sorts import sort_of, sort_of_quantity
from calc.errors import CalcError
from calc.expr import Const, keys_in
from calc.quantities import Alternative, Kind, Quantity, Requirement, Role, Rows
from calc.task import Task
from calc.text import Text, _
from calc.tolerance import EXACT

_USUAL_NOTE = _("This way of working it out is accepted too.")
# A choice has no place of its own: it comes just before the first step that uses it.
_ROLE_ORDER = (Role.GIVEN, Role.MEASURED, Role.STEP, Role.CHOICE)


@dataclass(eq=False)
class Declared:
    """A quantity and its entry. Its formulas move from ``written`` to ``part`` once they fit."""

    part: Quantity
    entry: Entry
    written: dict[str, ParsedFormula] = field(default_factory=dict)
    alternatives: list[tuple[ParsedFormula, Text]] = field(default_factory=list)

    @property
    def formula_key(self) -> str:
        return "default" if self.part.role is Role.CHOICE else "formula"

    @property
    def needs(self) -> tuple[str, ...]:
        formulas = (*self.written.values(), *(formula for formula, _note in self.alternatives))
        return keys_in(*(formula.node for formula in formulas))


def declare(document: Entry, rows: Mapping[str, Rows]) -> list[Declared]:
    found: list[Declared] = []
    names: dict[str, str] = {}
    for section, role in sorted(ROLES.items(), key=lambda pair: _ROLE_ORDER.index(pair[1])):
        table, before = document.table(section), len(found)
        limit = limits.STEPS if role is Role.STEP else limits.QUANTITIES
        for key in table.names(limit):
            if fault := entries.twin_fault(key, names):
                table.fault(fault, key)
            elif len(found) <= limits.QUANTITIES:
                cases = table.tables(key)
                found += [Declared(read_quantity(key, role, each, rows), each) for each in cases]
        if len(found) - before > limit or len(found) > limits.QUANTITIES:
            table.fault(entries.too_many(limit))
            return []
    return found


def build(declared: list[Declared], formulas: Formulas) -> None:
    """Add every quantity to the task. One whose formula is at fault is added without it."""
    by_key: dict[str, list[Declared]] = {}
    for each in declared:
        _parse(each, formulas)
        by_key.setdefault(each.part.key, []).append(each)
    needs = {key: [name for each in same for name in each.needs] for key, same in by_key.items()}
    order, cycles = in_order(needs)
    for cycle in cycles:
        _report_cycle(cycle, by_key[cycle[0]])
    for key in order:
        for each in by_key[key]:
            _fit(each, formulas)
            _add(each, formulas.task)
    for each in declared:
        _add_requirements(each, formulas)


def _parse(declared: Declared, formulas: Formulas) -> None:
    part, entry, main = declared.part, declared.entry, declared.formula_key
    if part.role not in (Role.GIVEN, Role.MEASURED):
        entry.require(main)
    for key in ("when", "min", "max", main):
        value = entry.values.get(key)
        if key == "default" and isinstance(value, str) and value in part.options:
            declared.written[key] = ParsedFormula(Const(value), entry, key)
        elif written := formulas.read(entry, key, part.key if key == main else None):
            declared.written[key] = written
    for accepted in entry.tables("accept"):
        accepted.allow("formula", "note")
        accepted.require("formula")
        if written := formulas.read(accepted, "formula", part.key):
            declared.alternatives.append(
                (written, accepted.get("note", entries.prose, _USUAL_NOTE))
            )


def _report_cycle(cycle: list[str], namesakes: Iterable[Declared]) -> None:
    message = _("These need each other in a circle: {names}.").format(names=" → ".join(cycle))
    for each in namesakes:
        for written in (*each.written.values(), *(formula for formula, _note in each.alternatives)):
            if cycle[1] in keys_in(written.node):
                written.entry.fault(message, written.key)
        each.written, each.alternatives = {}, []


def _fit(declared: Declared, formulas: Formulas) -> None:
    written, part = declared.written, _with_inferred_kind(declared, formulas.task)
    sort, rows = sort_of_quantity(part), part.rows
    alternatives = (
        (formulas.fitted(each, sort, rows), note) for each, note in declared.alternatives
    )
    declared.part = replace(
        part,
        when=formulas.fitted(written.get("when"), "condition", None),
        low=formulas.fitted(written.get("min"), "number", rows),
        high=formulas.fitted(written.get("max"), "number", rows),
        formula=formulas.fitted(written.get(declared.formula_key), sort, rows),
        alternatives=tuple(Alternative(node, note) for node, note in alternatives if node),
    )


def _with_inferred_kind(declared: Declared, task: Task) -> Quantity:
    """A step has the rows of what it uses, and is a yes or no if its formula is a condition."""
    part, entry, written = declared.part, declared.entry, declared.written.get("formula")
    if written is not None:
        with suppress(CalcError):  # It is reported when the formula is fitted.
            part = replace(part, rows=part.rows or task.rows_of([written.node]))
            is_open = not any(key in entry for key in ("type", "options", "unit", "tolerance"))
            if is_open and sort_of(written.node, task) == "condition":
                symbol = part.symbol if "symbol" in entry else Text.literal("")
                part = replace(part, kind=Kind.YES_NO, tolerance=EXACT, symbol=symbol)
    return part


def _add(declared: Declared, task: Task) -> None:
    part, entry = declared.part, declared.entry
    namesakes = [other for other in task.quantities if other.key == part.key]
    journals = {other.rows for other in (*task.quantities, part) if other.role is Role.MEASURED}
    if part.role is Role.MEASURED and len(journals - {None}) > 1:
        entry.fault(_("All measurements must have the same rows."), "rows")
    if any(other.rows is not part.rows for other in namesakes):
        entry.fault(_("“{key}” must have the same rows in every case.").format(key=part.key))
        return
    with entry.blaming(*(["when"] if part.when else [])):
        task.add(part)
        return
    if not namesakes:  # What uses it can still be checked.
        task.add(replace(part, when=None))


def _add_requirements(declared: Declared, formulas: Formulas) -> None:
    part = declared.part
    for entry in declared.entry.tables("require"):
        entry.allow("test", "message")
        entry.require("test", "message")
        test = formulas.fitted(formulas.read(entry, "test"), "condition", part.rows)
        message = entry.get("message", entries.prose, None)
        if test and message:
            formulas.task.requirements.append(Requirement(part.key, test, message))
