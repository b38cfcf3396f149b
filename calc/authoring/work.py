"""How much work a task takes once its sums, tables and roots are written out, without doing it."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from calc.authoring import limits
from calc.expr import ByRow, Expr, Lookup, Over, Root, children
from calc.quantities import Givens, Quantity, Role, Rows
from calc.task import Task
from calc.text import Text, _

# What each costs, against one arithmetic operation.
_TRIALS = 50
_TABLE = 30
_PROPERTY = 600
_CELL = 10
_LAYING_OUT = 40


class Cost(NamedTuple):
    work: int
    size: int
    depth: int


@dataclass(frozen=True)
class _CostCounter:
    task: Task
    counts: Mapping[Rows, int]  # rows that aren't here are as many as they may be

    def count(self, rows: Rows | None) -> int:
        return 1 if rows is None else len(rows.labels) or self.counts.get(rows, rows.most)

    def cost(self, node: Expr) -> Cost:
        parts = [self.cost(child) for child in children(node)]
        work, size = sum(part.work for part in parts) + 1, sum(part.size for part in parts) + 1
        depth = max((part.depth + 1 for part in parts), default=0)
        match node:
            case Over():
                times = self.count(self.task.rows_of(node.args))
                return Cost(work * times, size * times, depth + times)
            case ByRow():
                return Cost(*map(max, zip(*parts, strict=True)))
            case Root():
                return Cost(work * _TRIALS, size, depth)
            case Lookup(table):
                return Cost(work + (_PROPERTY if table.function else _TABLE), size, depth)
        return Cost(work, size, depth)

    def costs(self) -> Iterator[tuple[str, Cost]]:
        """By the key of a quantity or a plot, what each formula costs over all its rows."""
        for key, rows, formula in _formulas(self.task):
            work, size, depth = self.cost(formula)
            yield key, Cost(work * self.count(rows), size * self.count(rows), depth)
        for part in self.task.quantities:
            yield part.key, Cost(_CELL * self.count(part.rows), self.count(part.rows), 0)


def _formulas(task: Task) -> Iterator[tuple[str, Rows | None, Expr]]:
    for part in task.quantities:
        formulas = (*part.formulas, *([part.when] if part.when else []))
        yield from ((part.key, part.rows, formula) for formula in formulas)
    for rule in task.requirements:
        yield rule.key, task.quantity(rule.key).rows, rule.test
    for plot in task.plots:
        for point in (point for line in plot.series for point in line.points):
            yield from ((plot.key, task.rows_of(point), formula) for formula in point)


def exceeded_limit(task: Task) -> tuple[str | None, Text] | None:
    """Why the task is too much work, and the key that is most to blame; None if it isn't."""
    costs = list(_CostCounter(task, {}).costs())
    for key, cost in costs:
        if cost.depth > limits.EXPANDED_DEPTH:
            return key, _("Once its sums are written out, this is too deep. Split it into steps.")
    if sum(cost.work for _key, cost in costs) > limits.VARIANT_WORK:
        message = _("A variant may take up to {limit} operations. Allow fewer rows, or simplify.")
        return max(costs, key=lambda pair: pair[1])[0], message.format(limit=limits.VARIANT_WORK)
    meter = _CostCounter(task, _longest_rows(task))
    fields = {p.key: meter.count(p.rows) for p in task.quantities if _is_field(p)}
    if sum(fields.values()) > limits.FIELDS:
        message = _("A student may have up to {limit} fields to fill in. Use fewer steps or rows.")
        return max(fields, key=fields.__getitem__), message.format(limit=limits.FIELDS)
    efforts = marking_work(task)
    if sum(efforts.values()) > limits.MARKING_WORK:
        message = _("Marking would take too long. Split long formulas and sums into steps.")
        return max(efforts, key=efforts.__getitem__), message
    if total_work(task) > limits.TOTAL_WORK:
        return None, _("Solving all the variants would take too long. Use fewer of them.")
    return None


def marking_work(task: Task) -> Counter[str]:
    """By step. A wrong answer is tried against a slip at every place in its formula."""
    meter, efforts = _CostCounter(task, _longest_rows(task)), Counter[str]()
    for part in task.quantities:
        for work, size, _depth in map(meter.cost, part.formulas):
            efforts[part.key] += work * size * meter.count(part.rows)
    return efforts


def variant_work(task: Task) -> int:
    """The most that one variant can take."""
    return sum(cost.work for _key, cost in _CostCounter(task, {}).costs())


def total_work(task: Task) -> int:
    """Variants that differ in their options or rows are each laid out afresh."""
    costs = [cost for _key, cost in _CostCounter(task, _longest_rows(task)).costs()]
    layouts = {_shape(task, givens) for givens in task.variants.values()}
    solving = len(task.variants) * sum(cost.work for cost in costs)
    return solving + len(layouts) * _LAYING_OUT * sum(cost.size for cost in costs)


def _is_field(part: Quantity) -> bool:
    return part.role not in (Role.GIVEN, Role.DEFINITION)


def _longest_rows(task: Task) -> dict[Rows, int]:
    """The most rows that any variant has. A student's own journal may be as long as allowed."""
    counts: dict[Rows, int] = {}
    for part in task.quantities:
        if part.rows is not None:
            data = (givens.get(part.key, part.value) for givens in task.variants.values())
            lengths = [len(datum) for datum in data if isinstance(datum, list)]
            least = part.rows.most if part.role is Role.MEASURED else 1
            counts[part.rows] = max(counts.get(part.rows, 1), least, *lengths)
    return counts


def _shape(task: Task, givens: Givens) -> tuple[object, ...]:
    data = (givens.get(part.key) for part in task.quantities if part.is_switch or part.rows)
    return tuple(
        len(datum) if isinstance(datum, list) else datum if isinstance(datum, str | bool) else None
        for datum in data
    )
