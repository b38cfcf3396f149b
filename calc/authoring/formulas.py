"""Reading the formulas of a document, and fitting them to the task."""

from dataclasses import dataclass
from typing import Any

from calc.authoring import entries, limits, sorts
from calc.authoring.entries import Entry
from calc.authoring.faults import FormulaError, Path
from calc.authoring.names import Names
from calc.authoring.parser import parse_formula
from calc.expr import ByRow, Const, Expr, Item, Over, walk
from calc.quantities import Role, Rows
from calc.task import Task
from calc.text import _


@dataclass(frozen=True)
class ParsedFormula:
    """A parsed formula, and the place to blame for it."""

    node: Expr
    entry: Entry
    key: str


class Formulas:
    """The reader of all of one task's formulas."""

    def __init__(self, task: Task, names: Names) -> None:
        self.task, self.names = task, names
        self.texts: list[tuple[Path, str]] = []  # of those that parsed, each with its place
        self._length = 0

    def parse(self, value: Any, path: Path, subject: str | None = None) -> Expr:
        """A plain number, or a formula's text."""
        if isinstance(value, bool):
            return Const(value)
        if not isinstance(value, str):
            return Const(entries.number(value))
        if self._length > limits.ALL_FORMULAS_LENGTH:
            message = _("A task's formulas may have up to {limit} characters in all.")
            raise FormulaError(message.format(limit=limits.ALL_FORMULAS_LENGTH))
        self._length += len(value)
        node = parse_formula(value, self.names, subject)
        self.texts.append((path, value))
        return node

    def read(self, entry: Entry, key: str, subject: str | None = None) -> ParsedFormula | None:
        if entry.values.get(key, "") == "" or entry.has_too_many_faults:
            return None
        node = entry.get(key, lambda value: self.parse(value, (*entry.path, key), subject), None)
        return None if node is None else ParsedFormula(node, entry, key)

    def fitted(
        self, written: ParsedFormula | None, sort: sorts.Sort, rows: Rows | None
    ) -> Expr | None:
        """The formula, if it gives this sort of value for these rows. If not, that is noted."""
        if written is not None and not written.entry.has_too_many_faults:
            with written.entry.blaming(written.key):
                self.check(written.node, sort, rows)
                return written.node
        return None

    def check(self, formula: Expr, sort: sorts.Sort, rows: Rows | None) -> None:
        self.task.check_formula(formula, rows, "")
        sorts.expect(formula, sort, self.task)
        journals = {part.rows for part in self.task.quantities if part.role is Role.MEASURED}
        for node in walk(formula):
            if isinstance(node, Over) and any(isinstance(each, ByRow) for each in walk(node)):
                if self.task.rows_of(node.args) is not rows:
                    raise FormulaError(_("The formula mixes rows of different tables."))
            elif isinstance(node, Item) and isinstance(node.index, int):
                own = self.task.quantity(node.key).rows
                # A student's journal may be shorter than any variant's.
                if own and own in journals and not own.labels:
                    _check_row(node.key, node.index, own.least)


def _check_row(key: str, index: int, count: int) -> None:
    if not -count <= index < count:
        raise FormulaError(_("“{key}” has only {count} rows.").format(key=key, count=count))
