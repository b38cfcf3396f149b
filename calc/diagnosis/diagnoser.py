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
from calc.diagnosis.variants import VariantFit, best_fit
from calc.diagnosis.wrong_answer import WrongAnswer, with_numbers
from calc.evaluate import Compiled, Values, attempt, compile_formula
from calc.layout import Cell
from calc.policy import Policy
from calc.problem import Problem
from calc.quantities import Role
from calc.results import Diagnosis, Marking, Verdict
from calc.tolerance import last_figure

# If an unrelated slip also matches, and is this share as likely as the best, we name neither.
_RIVAL = 0.7
# Where so many slips come near the answer that this share of all numbers there would match one,
# a match means nothing. "Near" is within _NEIGHBOURHOOD of the answer's size.
_MOST_CHANCE = 0.10
_NEIGHBOURHOOD = 0.3
# A match this likely ends the search. For a less likely one we try the rare slips too, and allow
# less room for chance.
_CONVINCING = 0.3
# For one submission; see calc.diagnosis.batches. Past it, later wrong steps get no hint.
_MOST_COST = 200_000


class _Match(NamedTuple):
    slip: Slip
    compute: Compiled
    values: Values


def diagnose(problem: Problem, marking: Marking, policy: Policy) -> None:
    """Set the diagnosis of each wrong step that has a clear one. No verdict or credit changes."""
    wrong_steps = [
        cell
        for cell in problem.layout.by_role[Role.STEP]
        if (mark := marking.marks[cell.key]).verdict is Verdict.WRONG
        and type(mark.read) is float
        and mark.read != 0
    ]
    if not wrong_steps:
        return
    fit = best_fit(problem, marking.marks, policy) if marking.runs is None else None
    # One answer can fit another variant by chance, so it takes two. One is enough only if no slip
    # explains it and the variant is easily taken for the student's own: 73 or 38 for 37.
    if fit and len({marking.marks[key].read for key in fit.explains}) > 1:
        _blame_variant(marking, fit)
    unexplained = [cell for cell in wrong_steps if not marking.marks[cell.key].diagnosis]
    _find_slips(problem, marking, policy, unexplained)
    if fit and fit.likeness and not marking.marks[fit.explains[0]].diagnosis:
        _blame_variant(marking, fit)


def _find_slips(problem: Problem, marking: Marking, policy: Policy, steps: list[Cell]) -> None:
    unrounded, off_reference = _unrounded(marking)
    unanswered = frozenset(
        problem.cells[key].quantity.key for key, mark in marking.marks.items() if mark.read is None
    )
    spent = 0
    for cell in steps:
        answer, tolerance = float(marking.own[cell.key]), policy.tolerance(cell.quantity)
        wrong_operands = tuple(key for key in cell.operands if key in off_reference)
        search = _Search(
            WrongAnswer(
                cell, answer, tolerance, marking.own, unrounded, wrong_operands, problem.data
            )
        )
        spent += search.run(Candidates(problem.layout, cell, unanswered))
        marking.marks[cell.key].diagnosis = search.conclusion()
        if spent > _MOST_COST:
            break


def _unrounded(marking: Marking) -> tuple[Values, set[str]]:
    """The student's values with the reference's further figures, and the keys of the answers
    that are not the reference rounded."""
    values, off_reference = dict(marking.own), set()
    for key, mark in marking.marks.items():
        read, right = mark.read, mark.reference
        if isinstance(read, float) and mark.weight:
            if isinstance(right, float) and abs(read - right) <= last_figure(read):
                values[key] = right
            else:
                off_reference.add(key)
    return values, off_reference


def _blame_variant(marking: Marking, fit: VariantFit) -> None:
    marking.fits_variant = fit.name
    for key in fit.explains:
        marking.marks[key].diagnosis = Diagnosis(Code.VARIANT.value, hints.VARIANT)


class _Search:
    """The slips that give the student's number, and those that come near it."""

    def __init__(self, wrong: WrongAnswer) -> None:
        self.wrong = wrong
        self.matches: list[_Match] = []
        self.nearby: list[tuple[float, float]] = []  # Each slip's likelihood, and its result.

    def run(self, candidates: Candidates) -> int:
        """Try the slips, and return what that cost."""
        self._try((slip, compile_formula(slip.formula)) for slip in of_rounding(self.wrong))
        likely = candidates.likely()
        self._try(likely.slips)
        if any(match.slip.likelihood >= _CONVINCING for match in self.matches):
            return likely.cost
        unlikely = candidates.unlikely()
        self._try(unlikely.slips)
        return likely.cost + unlikely.cost

    def _try(self, slips: Iterable[tuple[Slip, Compiled]]) -> None:
        wrong = self.wrong
        for slip, compute in slips:
            for value, values in wrong.results(compute):
                if value == wrong.right:
                    break
                if abs(value - wrong.answer) <= _NEIGHBOURHOOD * abs(wrong.answer):
                    self.nearby.append((slip.likelihood, value))
                    if wrong.matches(compute, value, values):
                        self.matches.append(_Match(slip, compute, values))
                        break

    def conclusion(self) -> Diagnosis | None:
        if not self.matches:
            return None
        best = max(self.matches, key=lambda match: match.slip.likelihood)
        as_likely = [
            value for likelihood, value in self.nearby if likelihood >= best.slip.likelihood
        ]
        allowed_chance = _MOST_CHANCE * math.sqrt(min(best.slip.likelihood / _CONVINCING, 1.0))
        if _chance_of_match(self.wrong, as_likely) > allowed_chance:
            return None
        rivals = [
            match.slip
            for match in self.matches
            if match.slip.likelihood >= _RIVAL * best.slip.likelihood
            and match.slip.hint != best.slip.hint
            and not _are_one_mistake(match, best)
        ]
        code = best.slip.code
        if any(rival.code is not code for rival in rivals):
            return None
        if rivals:
            return Diagnosis(code.value, hints.WITHOUT_PLACE[code])
        has_no_working = best.slip.hint is hints.ROUNDED_RESULT
        apparent = None if has_no_working else with_numbers(best.slip.formula, best.values)
        return Diagnosis(code.value, best.slip.hint, apparent)


def _chance_of_match(wrong: WrongAnswer, values: list[float]) -> float:
    """The share of numbers around the answer that one of these values would have matched."""
    width = 2 * wrong.window
    covered = len({round(value / width) for value in values}) if width else len(values)
    return covered * width / (2 * _NEIGHBOURHOOD * abs(wrong.answer))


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
