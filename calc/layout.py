"""A task laid out as cells: one for each value, with a formula that speaks only of other cells."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, reduce

from calc.errors import DefinitionError
from calc.evaluate import Compiled, compile_formula, evaluate, prune
from calc.expr import ByRow, Call, Const, Expr, Item, Over, Ref, Value, keys_in, map_children
from calc.quantities import Alternative, Quantity, Requirement, Role, Rows
from calc.task import Task
from calc.text import Text, _

Switches = tuple[tuple[str, Value], ...]


def cell_key(key: str, row: int | None) -> str:
    """``car_heat.1`` for row 0; the key itself where there are no rows."""
    return key if row is None else f"{key}.{row + 1}"


@dataclass(frozen=True, eq=False)
class Cell:
    """One value of a quantity. Its formulas are the quantity's, for this row."""

    key: str
    quantity: Quantity
    row: int | None
    formula: Expr | None
    alternatives: tuple[Alternative, ...]
    low: Expr | None
    high: Expr | None

    @cached_property
    def compute(self) -> Compiled:
        return compile_formula(Ref(self.key) if self.formula is None else self.formula)

    @cached_property
    def bounds(self) -> tuple[Compiled, Compiled]:
        low, high = self.low or Const(-1e300), self.high or Const(1e300)
        return compile_formula(low), compile_formula(high)

    @cached_property
    def operands(self) -> tuple[str, ...]:
        return keys_in(self.formula)

    @property
    def label(self) -> Text:
        """The quantity's label, with the row's where it has rows."""
        rows = self.quantity.rows
        if rows is None or self.row is None:
            return self.quantity.label
        row = rows.name(self.row)
        if not rows.labels:
            row = Text("{rows} {number}").format(rows=rows.label, number=row)
        return Text("{label} ({row})").format(label=self.quantity.label, row=row)


@lru_cache(maxsize=1024)
def active_quantities(task: Task, switches: Switches) -> Mapping[str, Quantity]:
    """The quantities that apply under these options, with the branches not taken cut away."""
    values = dict(switches)

    def cut(formula: Expr | None) -> Expr | None:
        return None if formula is None else prune(formula, values)

    active: dict[str, Quantity] = {}
    for part in task.quantities:
        if part.when is not None and not evaluate(part.when, values):
            continue
        pruned = tuple(Alternative(prune(a.formula, values), a.note) for a in part.alternatives)
        part = replace(part, formula=cut(part.formula), low=cut(part.low), high=cut(part.high))
        part = replace(part, alternatives=tuple(a for a in pruned if a.formula != part.formula))
        if part.key in active:
            raise DefinitionError(_("“{key}” is defined twice.").format(key=part.key), part.key)
        for key in keys_in(*part.formulas):
            if key not in active:
                message = _("“{key}” needs “{other}”, which this variant doesn't have.")
                raise DefinitionError(message.format(key=part.key, other=key), part.key)
        active[part.key] = part
    return active


class Layout:
    """The cells of a task for one set of options and row counts, shared by like variants."""

    def __init__(self, task: Task, switches: Switches, counts: Mapping[Rows, int]) -> None:
        self.task = task
        self.counts = counts
        self.switches = dict(switches)
        self.quantities = active_quantities(task, switches)
        self.cells_of = {
            key: tuple(self._cell(part, row) for row in self.row_numbers(part.rows))
            for key, part in self.quantities.items()
        }
        self.cells = {cell.key: cell for cells in self.cells_of.values() for cell in cells}
        self.by_role = {
            role: tuple(cell for cell in self.cells.values() if cell.quantity.role is role)
            for role in Role
        }
        self.computed = tuple(cell for cell in self.cells.values() if cell.formula is not None)

    def row_numbers(self, rows: Rows | None) -> list[int | None]:
        return [None] if rows is None else list(range(self.counts[rows]))

    @cached_property
    def requirements(self) -> tuple[tuple[Requirement, Compiled], ...]:
        """The task's requirements, one for each cell that they are about."""
        expanded = (
            Requirement(cell.key, self.expand(test, cell.row), rule.message)
            for rule in self.task.requirements
            if self.applies(test := prune(rule.test, self.switches))
            for cell in self.cells_of.get(rule.key, ())
        )
        return tuple((rule, compile_formula(rule.test)) for rule in expanded)

    def applies(self, *formulas: Expr) -> bool:
        return all(key in self.quantities for key in keys_in(*formulas))

    def _cell(self, part: Quantity, row: int | None) -> Cell:
        formula, low, high = (
            None if node is None else self.expand(node, row)
            for node in (part.formula, part.low, part.high)
        )
        alternatives = (Alternative(self.expand(a.formula, row), a.note) for a in part.alternatives)
        different = tuple(other for other in alternatives if other.formula != formula)
        return Cell(cell_key(part.key, row), part, row, formula, different, low, high)

    def expand(self, node: Expr, row: int | None) -> Expr:
        """The formula for one row, with sums written out and every key a cell's."""
        match node:
            case Ref(key):
                return node if self.quantities[key].rows is None else Ref(cell_key(key, row))
            case Item():
                return self._item(node, row or 0)
            case ByRow(args):
                return self.expand(args[row or 0], row)
            case Over():
                return self._over(node, row or 0)
        return map_children(node, lambda child: self.expand(child, row))

    def _item(self, node: Item, row: int) -> Expr:
        rows = self.row_numbers(self.quantities[node.key].rows)
        index = -1 - row if node.index == "mirror" else node.index
        if not -len(rows) <= index < len(rows):
            message = _("“{key}” has only {count} rows.").format(key=node.key, count=len(rows))
            raise DefinitionError(message, node.key)
        return Ref(cell_key(node.key, rows[index]))

    def _over(self, node: Over, row: int) -> Expr:
        over = self.task.rows_of(node.args)
        if over is None:
            raise DefinitionError(_("There are no rows here to go over."))
        rows = self.row_numbers(over)
        rows = {"all": rows, "so_far": rows[: row + 1], "onwards": rows[row:]}[node.span]
        terms = tuple(self.expand(arg, each) for arg in node.args for each in rows)
        if node.name not in ("sum", "mean"):
            return Call(node.name, terms)
        added = reduce(lambda a, b: Call("+", (a, b)), terms)
        return added if node.name == "sum" else Call("/", (added, Const(float(len(terms)))))


@lru_cache(maxsize=512)
def layout_of(task: Task, switches: Switches, counts: tuple[tuple[Rows, int], ...]) -> Layout:
    return Layout(task, switches, dict(counts))
