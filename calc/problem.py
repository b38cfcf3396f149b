"""A task with one variant's givens, and its reference solution."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from calc.errors import DomainError, InputError
from calc.evaluate import Values, attempt, compile_formula, prune, run
from calc.expr import Value, tables_in
from calc.givens import cell_values, datum_of, out_of_range, row_counts, switches_of
from calc.layout import Cell, active_quantities, layout_of
from calc.quantities import Datum, Givens, Quantity, Role, Rows, Series
from calc.tables import Table
from calc.task import Task, unknown_name
from calc.text import Text


@dataclass
class Outcome:
    """The values that could be computed, and by cell, why the others could not."""

    values: dict[str, Value]
    failures: dict[str, Text] = field(default_factory=dict)


class Problem:
    """``givens`` may also hold a simulated journal, and choices to use in place of the defaults.

    ``runs`` lays the problem out for a journal of the student's own with so many runs.
    Data that doesn't fit the task raises ``InputError``.
    """

    def __init__(self, task: Task, givens: Givens, *, runs: int | None = None) -> None:
        self.task, self.givens = task, givens
        switches = switches_of(task, givens)
        self.quantities: Mapping[str, Quantity] = active_quantities(task, switches)
        measured = (part for part in self.quantities.values() if part.role is Role.MEASURED)
        self.journal: Rows | None = next((part.rows for part in measured if part.rows), None)
        counts = row_counts(self.quantities, givens)
        if runs is not None and self.journal is not None:
            counts[self.journal] = runs
        self.layout = layout_of(task, switches, tuple(counts.items()))
        self.cells: Mapping[str, Cell] = self.layout.cells
        self.data: dict[str, Value] = {}
        self.presets: dict[str, Value] = {}
        for key, part in self.quantities.items():
            if part.role is Role.GIVEN or (part.role is Role.MEASURED and runs is None):
                self.data |= cell_values(self.layout.cells_of[key], datum_of(part, givens))
            elif part.role is Role.CHOICE and key in givens:
                self.presets |= cell_values(self.layout.cells_of[key], givens[key])

    @classmethod
    def of(cls, task: Task, variant: str, settings: Givens | None = None) -> "Problem":
        """The problem of a named variant, with ``settings`` overriding givens or choices."""
        settable = [p.key for p in task.quantities if p.role not in (Role.STEP, Role.DEFINITION)]
        for key in settings or ():
            if key not in settable:
                raise InputError(unknown_name(key, settable))
        return cls(task, {**task.variants[task.variant_name(variant)], **(settings or {})})

    def having(self, *roles: Role) -> list[Quantity]:
        return [part for part in self.quantities.values() if part.role in roles]

    def cells_of(self, key: str) -> tuple[Cell, ...]:
        return self.layout.cells_of[key]

    @cached_property
    def fields(self) -> dict[str, Cell]:
        """The cells that a student fills in: measurements, choices and steps, in order."""
        hidden = (Role.GIVEN, Role.DEFINITION)
        return {key: cell for key, cell in self.cells.items() if cell.quantity.role not in hidden}

    @property
    def tables(self) -> tuple[Table, ...]:
        """The handbook tables that this variant needs."""
        parts = self.quantities.values()
        used = tables_in(*(node for part in parts for node in (part.formula, part.low, part.high)))
        return tuple(dict.fromkeys((*used, *self.task.extra_tables)))

    def compute(self, entered: Values | None = None) -> Outcome:
        """Solve as far as possible, with ``entered`` measurements and choices. Never raises.

        The failures that name impossible data come before those that follow from it.
        """
        values = {**self.data, **self.presets, **(entered or {})}
        stuck: dict[str, Text] = {}
        for cell in self.layout.computed:
            if cell.key not in values:
                try:
                    values[cell.key] = run(cell.compute, values)
                except DomainError as error:
                    stuck[cell.key] = Text("{label}: {why}").format(
                        label=cell.label, why=error.text
                    )
        failures: dict[str, Text] = {}
        for key, reason in (*self._impossible(values), *stuck.items()):
            failures.setdefault(key, reason)
        return Outcome(values, failures)

    def _impossible(self, values: Values) -> Iterator[tuple[str, Text]]:
        for cell in (*self.layout.by_role[Role.GIVEN], *self.layout.by_role[Role.MEASURED]):
            if cell.key in values and (reason := out_of_range(cell, values[cell.key], values)):
                yield cell.key, reason
        for key, value in self.presets.items():
            if reason := out_of_range(self.cells[key], value, values):
                yield key, reason
        for rule, test in self.layout.requirements:
            if attempt(test, values) is False:
                label = self.cells[rule.key].label
                yield rule.key, Text("{label}: {why}").format(label=label, why=rule.message)

    def solve(self, entered: Values | None = None) -> dict[str, Value]:
        """The reference value of every cell, or a ``DomainError`` naming the first without one."""
        outcome = self.compute(entered)
        for reason in outcome.failures.values():
            raise DomainError(reason)
        return {key: outcome.values[key] for key in self.cells}

    def grouped(self, values: Values) -> dict[str, Datum]:
        """Values by quantity, with a list for one that has rows."""
        return {
            key: [values[cell.key] for cell in self.cells_of(key)] if part.rows else values[key]
            for key, part in self.quantities.items()
        }

    def points(self, series: Series, values: Values) -> list[tuple[float, float]]:
        """A plot's points from these values, without those that they don't determine."""
        found = []
        for pair in series.points:
            formulas = [prune(coordinate, self.layout.switches) for coordinate in pair]
            if not self.layout.applies(*formulas):
                continue
            for row in self.layout.row_numbers(self.task.rows_of(formulas)):
                expanded = (self.layout.expand(formula, row) for formula in formulas)
                x, y = (attempt(compile_formula(formula), values) for formula in expanded)
                if isinstance(x, float) and isinstance(y, float):
                    found.append((x, y))
        return found
