"""Made-up students' work: the right method, rounded as people round, with their usual slips."""

from collections.abc import Mapping
from random import Random

from calc.expr import Value
from calc.layout import Cell
from calc.numbers import format_number
from calc.problem import Problem
from calc.quantities import Kind, Role


def as_typed(value: Value, language: str, figures: int = 4) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return value if isinstance(value, str) else format_number(value, language, figures)


def worked(problem: Problem, language: str, slips: Mapping[str, Value]) -> dict[str, str]:
    """Text for every step that can be reached, going on from the ``slips``."""
    values = problem.compute(slips).values
    steps = (cell.key for cell in problem.layout.by_role[Role.STEP])
    return {cell: as_typed(values[cell], language, 5) for cell in steps if cell in values}


def journal(problem: Problem, language: str) -> dict[str, str]:
    """The variant's simulated readings, as if the student had taken them."""
    cells = problem.layout.by_role[Role.MEASURED]
    return {cell.key: as_typed(problem.data[cell.key], language, 6) for cell in cells}


def with_own_readings(problem: Problem, rig: Problem) -> Problem:
    """``problem`` with the journal of ``rig``, as read from one meter that shows 1 % too much."""
    measured = [part.key for part in rig.having(Role.MEASURED)]
    readings = {key: rig.givens[key] for key in measured}
    for key, column in list(readings.items())[:1]:
        if isinstance(column, list):
            readings[key] = [float(f"{value * 1.01:.4g}") for value in column]
    return Problem(problem.task, {**problem.givens, **readings})


def random_slips(problem: Problem, count: int, chance: Random) -> dict[str, Value]:
    """Wrong values for up to ``count`` steps. Steps with more operands go wrong more often."""
    cells = [
        cell for cell in problem.layout.by_role[Role.STEP] if cell.quantity.kind is Kind.NUMBER
    ]
    picked = chance.choices(cells, [1 + len(cell.operands) ** 2 for cell in cells], k=count)
    slips: dict[str, Value] = {}
    for cell in sorted(set(picked), key=cells.index):
        if (wrong := _slip(problem, cell, slips, chance)) is not None:
            slips[cell.key] = wrong
    return slips


def _slip(
    problem: Problem, cell: Cell, earlier: Mapping[str, Value], chance: Random
) -> float | None:
    values = problem.compute(earlier).values
    right = values.get(cell.key)
    if not isinstance(right, float):
        return None
    operands = {key: value for key in cell.operands if isinstance(value := values.get(key), float)}
    mistake = chance.choice(("scale", "scale", "omitted", "omitted", "sign", "unit", "arithmetic"))
    if mistake in ("omitted", "sign") and operands:
        key = min(operands, key=operands.__getitem__)
        used = -operands[key] if operands[key] < 0 else 1.0
        wrong = problem.compute({**earlier, key: used}).values.get(cell.key)
        return wrong if isinstance(wrong, float) else None
    if mistake == "unit" and "J" in cell.quantity.unit:
        return right / 4.1868
    if mistake == "scale":
        return right * chance.choice((0.001, 0.1, 10, 1000))
    return right * chance.choice((-1, 1)) * chance.uniform(0.05, 0.2) + right
