"""Solving a task's variants, to find those that have no solution and the step that stops each."""

from collections.abc import Iterable, Iterator, Mapping

from calc.authoring.assembly import Assembly
from calc.authoring.faults import Fault, Path
from calc.errors import CalcError, DefinitionError
from calc.evaluate import evaluate
from calc.givens import out_of_range
from calc.layout import Cell
from calc.problem import Outcome, Problem
from calc.quantities import Givens, Kind, Role
from calc.task import Task
from calc.text import Text, _

_NAMED = 8


def solving_faults(assembly: Assembly, names: Iterable[str]) -> list[Fault]:
    """One fault for each place, which names the variants that fail there and why the first does."""
    if not assembly.is_bounded:
        return []
    failing: dict[Path, dict[str, Text]] = {}
    for name in names:
        for path, why in _failures(assembly, name):
            failing.setdefault(path, {}).setdefault(name, why)
    return [Fault(path, _summary(reasons)) for path, reasons in failing.items()]


def unsolvable(task: Task, variants: Mapping[str, Givens]) -> dict[str, Text]:
    """By name, why each of these variants that has no solution has none."""
    faults = {}
    for name, givens in variants.items():
        try:
            problem = Problem(task, givens)
            why = next((why for _cell, why in _unsolved(problem, problem.compute())), None)
        except CalcError as error:
            why = error.text
        if why is not None:
            faults[name] = _summary({name: why})
    return faults


def _summary(reasons: dict[str, Text]) -> Text:
    (first, why), *rest = reasons.items()
    text = _("Variant {name}: {cause}").format(name=first, cause=why)
    if not rest:
        return text
    others = ", ".join(name for name, _why in rest[:_NAMED]) + ("…" if rest[_NAMED:] else ".")
    return _("{fault} Also failing here: {others}").format(fault=text, others=others)


def _failures(assembly: Assembly, name: str) -> Iterator[tuple[Path, Text]]:
    try:
        problem = Problem(assembly.task, assembly.task.variants[name])
        yield from _of_problem(assembly, problem)
    except CalcError as error:
        key = error.key if isinstance(error, DefinitionError) else None
        yield assembly.path_of(key), error.text


def _of_problem(assembly: Assembly, problem: Problem) -> Iterator[tuple[Path, Text]]:
    outcome = problem.compute()
    for cell, why in _unsolved(problem, outcome):
        yield _path(assembly, problem, cell), why
    for series in (series for plot in assembly.task.plots for series in plot.series):
        problem.points(series, outcome.values)
    if not assembly.faults and not any(part.weight for part in problem.having(Role.STEP)):
        yield ("steps",), _("A task needs at least one step that earns points.")


def _unsolved(problem: Problem, outcome: Outcome) -> Iterator[tuple[Cell, Text]]:
    for key, why in outcome.failures.items():
        cell = problem.cells[key]
        if all(operand in outcome.values for operand in cell.operands):  # Not a consequence.
            yield cell, why
    for cell in problem.layout.by_role[Role.CHOICE]:
        value = outcome.values.get(cell.key)
        if value is not None and (reason := out_of_range(cell, value, outcome.values)):
            yield cell, reason
    for cell in problem.layout.by_role[Role.STEP]:
        value = outcome.values.get(cell.key)
        if cell.quantity.kind is Kind.WHOLE and isinstance(value, float) and round(value, 9) % 1:
            message = _("{value} isn't a whole number. Use ceil, floor or round.")
            yield cell, message.format(value=value)


def _path(assembly: Assembly, problem: Problem, cell: Cell) -> Path:
    """Of several namesakes, the one that applies to this variant."""
    for each in assembly.declared:
        when = each.part.when
        if each.part.key == cell.quantity.key and (
            when is None or evaluate(when, problem.layout.switches)
        ):
            return (*each.entry.path, each.formula_key) if cell.formula else each.entry.path
    return assembly.path_of(cell.quantity.key)
