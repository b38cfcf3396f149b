"""Going through a submission cell by cell, with errors carried forward."""

import logging
from collections.abc import Mapping
from itertools import islice

from calc.diagnosis.diagnoser import diagnose
from calc.evaluate import attempt
from calc.expr import Value, keys_in
from calc.givens import out_of_range
from calc.layout import Cell
from calc.marking.copying import figures_for
from calc.marking.entries import Entries, read_entries
from calc.marking.filler import find_filler
from calc.marking.matching import Judge, ways
from calc.marking.strands import Strand, distinct, mixes
from calc.policy import USUAL, Policy
from calc.problem import Problem
from calc.quantities import Kind, Role
from calc.results import Mark, Marking, Verdict
from calc.text import _
from calc.tolerance import last_figure


def mark(
    problem: Problem, answers: Mapping[str, str], language: str, policy: Policy = USUAL
) -> Marking:
    """Mark the raw text of each field, typed in ``language``. Unknown keys are ignored."""
    entries = read_entries(problem, answers, language)
    marker = _Marker(entries, policy)
    marking = marker.run()
    if policy.diagnose and not marker.is_junk:
        try:
            diagnose(entries.problem, marking, policy)
        except Exception:  # A hint that fails must not cost the student their marks.
            logging.getLogger(__name__).exception("Diagnosing %s failed", problem.task.slug)
    return marking


class _Marker:
    def __init__(self, entries: Entries, policy: Policy) -> None:
        self.entries, self.policy, self.problem = entries, policy, entries.problem
        self.filler = find_filler(self.problem, entries.values, policy)
        self.marks: dict[str, Mark] = {}
        self.reference = {**self.problem.data, **self._journal()}
        self.own = dict(self.reference)
        bad_journal = any(mark.verdict is Verdict.INVALID for mark in self.marks.values())
        self.is_junk = bad_journal or (self.filler is not None and self.filler.everywhere)
        # Rounding guessed at through a long run of blanks would pass answers that are far off.
        steps = self.problem.layout.by_role[Role.STEP]
        self.is_sparse = 2 * sum(cell.key in entries.values for cell in steps) <= len(steps)
        self.strands = {key: [Strand(value)] for key, value in self.reference.items()}

    def run(self) -> Marking:
        for cell in self.problem.layout.computed:
            right = self.problem.presets.get(cell.key)
            right = attempt(cell.compute, self.reference) if right is None else right
            if right is not None:
                self.reference[cell.key] = right
            answer = self.entries.values.get(cell.key)
            if answer is None:
                self._unanswered(cell)
            elif cell.quantity.role is Role.CHOICE:
                self._choice(cell, answer)
            else:
                self._step(cell, answer)
        return Marking(self.marks, self.reference, self.own, self.entries.runs)

    def _journal(self) -> dict[str, Value]:
        """The student's own readings. A journal with a fault gives nothing to mark against."""
        if self.entries.runs is None:
            return {}
        values, errors = self.entries.values, self.entries.errors
        keys = [cell.key for cell in self.problem.layout.by_role[Role.MEASURED]]
        for key in keys:
            verdict = Verdict.INVALID if key in errors else Verdict.CORRECT
            self.marks[key] = Mark(verdict, values.get(key), note=errors.get(key))
        return {} if any(key in errors for key in keys) else {key: values[key] for key in keys}

    def _unanswered(self, cell: Cell) -> None:
        """Go on as if the cell had been computed rightly from what came before."""
        results = [] if cell.key in self.problem.presets else self._results(cell)
        self._continue(cell, *results)
        if self.strands[cell.key]:
            self.own[cell.key] = self.strands[cell.key][0].value
        if cell.key in self.entries.errors:
            self._record(cell, Verdict.INVALID).note = self.entries.errors[cell.key]
        elif cell.quantity.role is Role.STEP:
            self._record(cell, Verdict.MISSING)

    def _results(self, cell: Cell) -> list[Strand]:
        """What the cell could rightly be: each reading from the answers as typed, then those as
        the student may have had them on paper, then the rest."""
        per_way = [
            [
                mix.result(way.compute, way.note)
                for mix in islice(mixes(way.operands, self.strands), 4)
            ]
            for way in ways(cell)
        ]
        first = [results[0] for results in per_way if results[0] is not None]
        rest = [results[n] for n in range(1, 4) for results in per_way if n < len(results)]
        ranked = (*first, *self._on_paper(cell, first), *rest)
        return [result for result in ranked if result is not None]

    def _on_paper(self, cell: Cell, results: list[Strand]) -> list[Strand | None]:
        """A step rounded as its field asks, or a default taken from figures that weren't typed."""
        part = cell.quantity
        if part.role is Role.CHOICE:
            typed = next(mixes(cell.operands, self.strands))
            return [mix.result(cell.compute) for mix in typed.nudged()]
        if part.role is not Role.STEP or part.kind is not Kind.NUMBER or self.is_sparse:
            return []
        figures = figures_for(cell, self.reference, self.policy.tolerance(part))
        return [each._replace(value=float(f"{each.value:.{figures}g}")) for each in results]

    def _choice(self, cell: Cell, answer: Value) -> None:
        cause: str | None = None
        if out_of_range(cell, answer, self.reference):
            allowing = [
                mix.cause
                for mix in mixes(keys_in(cell.low, cell.high), self.strands)
                if not out_of_range(cell, answer, mix.values)
            ]
            cause = None if None in allowing else next(iter(allowing), cell.key)
        if cause is None:
            self.reference[cell.key] = answer
        self.own[cell.key] = answer
        self._continue(
            cell, None if cause and self._is_barren(answer) else Strand(answer, 0, cause)
        )
        if cause == cell.key:
            self._record(cell, Verdict.WRONG).note = _("This is outside what the method allows.")
        else:
            self._record(cell, Verdict.CARRIED if cause else Verdict.CORRECT).cause = cause

    def _step(self, cell: Cell, answer: Value) -> None:
        self.own[cell.key] = answer
        right = self.reference.get(cell.key)
        judge = Judge(cell, answer, self.policy.tolerance(cell.quantity), self.reference)
        if self.is_junk:
            match = None
        elif right is not None and judge.fits(ways(cell)[0], self.reference, right):
            match = Strand(right)
        else:
            match = judge.follows(self.strands)
        if match is None or (match.cause and self.filler and answer == self.filler.value):
            self._wrong(cell, answer)
            return
        used = (each[0] for key in cell.operands if (each := self.strands.get(key)))
        has_strayed = any(strand.cause or strand.slack for strand in used)
        typed = Strand(answer, _slack(answer, None if has_strayed else right), match.cause)
        self._continue(cell, match if match.cause and self._is_barren(answer) else typed)
        mark = self._record(cell, Verdict.CARRIED if match.cause else Verdict.CORRECT)
        mark.cause, mark.note = match.cause, match.note

    def _wrong(self, cell: Cell, answer: Value) -> None:
        """The student went on with the slip, or only mistyped the value that they went on with."""
        slip = None if self._is_barren(answer) else Strand(answer, _slack(answer, None), cell.key)
        self._continue(cell, slip, *self._results(cell)[: 2 * len(ways(cell))])
        self._record(cell, Verdict.WRONG)

    def _is_barren(self, answer: Value) -> bool:
        """Nothing is carried from a zero, or from a number that fills most of the form."""
        filler = self.filler.value if self.filler else 0.0
        return isinstance(answer, float) and answer in (0.0, filler)

    def _continue(self, cell: Cell, *strands: Strand | None) -> None:
        right = self.reference.get(cell.key)
        self.strands[cell.key] = distinct(*strands, None if right is None else Strand(right))

    def _record(self, cell: Cell, verdict: Verdict) -> Mark:
        part = cell.quantity
        mark = Mark(verdict, self.entries.values.get(cell.key), self.reference.get(cell.key))
        if part.role is Role.STEP:
            mark.weight = self.policy.weight(part) / len(self.problem.cells_of(part.key))
            if verdict is Verdict.CORRECT:
                mark.credit = 1.0
            elif verdict is Verdict.CARRIED:
                mark.credit = self.policy.carried_credit
        self.marks[cell.key] = mark
        return mark


def _slack(answer: Value, right: Value | None) -> float:
    """How much of the student's value we can't see. Of a rounded reference we know the rest,
    so ``right`` is None where the work has left the reference, however slightly."""
    if not isinstance(answer, float) or answer == right:
        return 0.0
    unseen = last_figure(answer)
    return 0.0 if isinstance(right, float) and abs(answer - right) <= unseen else unseen
