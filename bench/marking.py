"""Reading and marking a submission, beside Pint merely reading as many answers."""

from collections.abc import Iterator, Mapping
from typing import Any

from pint import UnitRegistry

from bench.measure import Row, cpu_ms
from calc import catalog
from calc.marking import Marking, Policy, Verdict, mark
from calc.problem import Problem
from calc.units import unit_label
from tests.factories import BOILER
from thermoweb.courses.simulation import worked

# The nearest that Pint's default registry has to each of the task's units.
_PINT_UNITS = {"kg ce/GJ": "kg/GJ", "%": "percent", "t ce/year": "t/year"}


def typed(problem: Problem, slip: bool = False) -> dict[str, str]:
    """Every answer in Ukrainian, with its unit. The slip is a power of ten, in the fourth step."""
    right = float(problem.compute({}).values["own_needs_rate"])
    numbers = worked(problem, "uk", {"own_needs_rate": right * 10} if slip else {})
    units = {key: unit_label(problem.cells[key].quantity.unit, "uk") for key in numbers}
    return {key: f"{number} {units[key]}" for key, number in numbers.items()}


def rows() -> Iterator[Row]:
    task, registry = catalog.get(BOILER), UnitRegistry[float]()
    problems = [Problem(task, givens) for givens in task.variants.values()]
    right = [(problem.givens, typed(problem)) for problem in problems]
    slipped = [(problem.givens, typed(problem, slip=True)) for problem in problems]
    for_pint = [
        (f"{text.replace(',', '')} {unit}", unit)
        for problem in problems
        for key, text in worked(problem, "en", {}).items()
        for unit in [_PINT_UNITS[problem.cells[key].quantity.unit]]
    ]

    def mark_all(work: list[tuple[Mapping[str, Any], dict[str, str]]]) -> list[Marking]:
        return [mark(Problem(task, givens), answers, "uk", Policy()) for givens, answers in work]

    times = cpu_ms(
        lambda: [registry.Quantity(text).to(unit).magnitude for text, unit in for_pint],
        lambda: mark_all(right),
        lambda: mark_all(slipped),
        rounds=7,
    )
    pint, right_ms, slipped_ms = (time / len(problems) for time in times)
    all_right = all(marking.score == 1 for marking in mark_all(right))
    fault = "" if all_right else "(marked wrongly)"
    yield Row("Read and mark a correct submission", right_ms, pint, "ms", 0.2, fault=fault)
    fault = "" if all(map(_explained, mark_all(slipped))) else "(not diagnosed)"
    work = "Read and mark a submission with one mistake, and name it"
    yield Row(work, slipped_ms, pint, "ms", 2, fault=fault)


def _explained(marking: Marking) -> bool:
    carried = marking.marks["own_needs_share"].verdict is Verdict.CARRIED
    return carried and marking.marks["own_needs_rate"].diagnosis is not None
