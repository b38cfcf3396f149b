"""Choosing, among the slips that give a student's number, the one to tell them of."""

import math
import random
from collections.abc import Iterable
from typing import NamedTuple

from calc.diagnosis import hints
from calc.diagnosis.candidates import Candidates
from calc.diagnosis.codes import Code
from calc.diagnosis.rounding import of_rounding
from calc.diagnosis.slips import Slip
from calc.diagnosis.variants import Fit, best_fit
from calc.diagnosis.work import Work, with_numbers
from calc.evaluate import Compiled, Values, attempt, compile_formula
from calc.layout import Cell
from calc.policy import Policy
from calc.problem import Problem
from calc.quantities import Role
from calc.results import Diagnosis, Marking, Verdict
from calc.tolerance import last_figure

# An unrelated slip with this share of the best one's weight is a rival, and silences it.
_RIVAL = 0.7
# A match is dismissed where slips as likely lie so thick that this share of all numbers has one.
_MOST_CHANCE = 0.10
_NEIGHBOURHOOD = 0.3
# A slip of less weight than this must stand further apart, and rarer ones are tried against it.
_CONVINCING = 0.3
# For one submission; see calc.diagnosis.batches. Past it, later wrong steps get no hint.
_MOST_WORK = 200_000


class _Match(NamedTuple):
    slip: Slip
    compute: Compiled
    values: Values


def diagnose(problem: Problem, marking: Marking, policy: Policy) -> None:
    """Set the diagnosis of each wrong step that has a clear one. No verdict or credit changes."""
    wrong = [
        cell
        for cell in problem.layout.by_role[Role.STEP]
        if (mark := marking.marks[cell.key]).verdict is Verdict.WRONG
        and type(mark.read) is float
        and mark.read != 0
    ]
    if not wrong:
        return
    fit = best_fit(problem, marking.marks, policy) if marking.runs is None else None
    # One step can fit another variant by chance, so it takes two; or a look-alike number, and no
    # other explanation.
    if fit and len({marking.marks[key].read for key in fit.explains}) > 1:
        _blame_variant(marking, fit)
    _find_slips(problem, marking, policy, [c for c in wrong if not marking.marks[c.key].diagnosis])
    if fit and fit.likeness and not marking.marks[fit.explains[0]].diagnosis:
        _blame_variant(marking, fit)


def _find_slips(problem: Problem, marking: Marking, policy: Policy, wrong: list[Cell]) -> None:
    unrounded, loose = _unrounded(marking)
    unanswered = frozenset(
        problem.cells[key].quantity.key for key, mark in marking.marks.items() if mark.read is None
    )
    spent = 0
    for cell in wrong:
        answer, tolerance = float(marking.own[cell.key]), policy.tolerance(cell.quantity)
        unsure = tuple(key for key in cell.operands if key in loose)
        search = _Search(
            Work(cell, answer, tolerance, marking.own, unrounded, unsure, problem.data)
        )
        spent += search.run(Candidates(problem.layout, cell, unanswered))
        marking.marks[cell.key].diagnosis = search.conclusion()
        if spent > _MOST_WORK:
            break


def _unrounded(marking: Marking) -> tuple[Values, set[str]]:
    """The student's values with the reference's further figures, and those that differ from it."""
    values, loose = dict(marking.own), set()
    for key, mark in marking.marks.items():
        read, right = mark.read, mark.reference
        if isinstance(read, float) and mark.weight:
            if isinstance(right, float) and abs(read - right) <= last_figure(read):
                values[key] = right
            else:
                loose.add(key)
    return values, loose


def _blame_variant(marking: Marking, fit: Fit) -> None:
    marking.fits_variant = fit.name
    for key in fit.explains:
        marking.marks[key].diagnosis = Diagnosis(Code.VARIANT.value, hints.VARIANT)


class _Search:
    """The slips that give the student's number, and those that come near it."""

    def __init__(self, work: Work) -> None:
        self.work = work
        self.matches: list[_Match] = []
        self.nearby: list[tuple[float, float]] = []

    def run(self, candidates: Candidates) -> int:
        """Try the slips, and return the work that it took."""
        self._try((slip, compile_formula(slip.formula)) for slip in of_rounding(self.work))
        likely = candidates.likely()
        self._try(likely.slips)
        if any(match.slip.weight >= _CONVINCING for match in self.matches):
            return likely.work
        unlikely = candidates.unlikely()
        self._try(unlikely.slips)
        return likely.work + unlikely.work

    def _try(self, slips: Iterable[tuple[Slip, Compiled]]) -> None:
        work = self.work
        for slip, compute in slips:
            for value, values in work.results(compute):
                if value == work.right:
                    break
                if abs(value - work.answer) <= _NEIGHBOURHOOD * abs(work.answer):
                    self.nearby.append((slip.weight, value))
                    if work.matches(compute, value, values):
                        self.matches.append(_Match(slip, compute, values))
                        break

    def conclusion(self) -> Diagnosis | None:
        if not self.matches:
            return None
        best = max(self.matches, key=lambda match: match.slip.weight)
        as_likely = [value for weight, value in self.nearby if weight >= best.slip.weight]
        credence = math.sqrt(min(best.slip.weight / _CONVINCING, 1.0))
        if _chance(self.work, as_likely) > _MOST_CHANCE * credence:
            return None
        rivals = [
            match.slip
            for match in self.matches
            if match.slip.weight >= _RIVAL * best.slip.weight
            and match.slip.hint != best.slip.hint
            and not _are_one_mistake(match, best)
        ]
        code = best.slip.code
        if any(rival.code is not code for rival in rivals):
            return None
        if rivals:
            return Diagnosis(code.value, hints.UNPLACED[code])
        is_bare = best.slip.hint is hints.ROUNDED_RESULT
        apparent = None if is_bare else with_numbers(best.slip.formula, best.values)
        return Diagnosis(code.value, best.slip.hint, apparent)


def _chance(work: Work, values: list[float]) -> float:
    """The share of numbers around the answer that one of these values would have matched."""
    width = 2 * work.window
    covered = len({round(value / width) for value in values}) if width else len(values)
    return covered * width / (2 * _NEIGHBOURHOOD * abs(work.answer))


def _are_one_mistake(first: _Match, second: _Match) -> bool:
    """Two wordings of one mistake, such as “times 100 left out” and “a power of ten”, keep in step
    when the values change. Two mistakes that agree by coincidence don't."""
    chance = random.Random(0)
    moved = {
        key: value * chance.uniform(1.01, 1.05) if type(value) is float else value
        for key, value in first.values.items()
    }
    ratios = []
    for values in (first.values, moved):
        a, b = attempt(first.compute, values), attempt(second.compute, values)
        if not (isinstance(a, float) and isinstance(b, float) and b):
            return False
        ratios.append(a / b)
    return math.isclose(*ratios, rel_tol=1e-7)
