"""Marking a submission cell by cell, so that one slip costs one step.

A worked example. A boiler heats 7.3 m³/h of water by 50 K. How much fuel does it burn?

    >>> from calc.builder import TaskBuilder
    >>> from calc.text import Text
    >>> task = TaskBuilder("boiler", Text("Boiler"), Text("Find the fuel burnt."))
    >>> def step(key, unit, formula):
    ...     task.step(key, unit, Text(key), key=key)(formula)
    >>> step("flow", "kg/s", lambda: 7.3 / 3.6)
    >>> step("heat", "kW", lambda flow: 4.19 * flow * 50)
    >>> step("supplied", "kW", lambda heat: heat / 0.9)
    >>> step("fuel", "kg/h", lambda supplied: supplied * 3.6 / 29.3)

A student rounds the flow, takes 4.91 for 4.19, skips a field, and works rightly from there:

    >>> typed = {"flow": "2,03", "heat": "498", "supplied": "", "fuel": "68,0"}
    >>> marking = mark(Problem(task, {}), typed, "uk")
    >>> for key, each in marking.marks.items():
    ...     print(f"{key:9} {each.reference:7.3f} {each.read!s:6} {each.verdict:8} {each.cause}")
    flow        2.028 2.03   correct  None
    heat      424.819 498.0  wrong    None
    supplied  472.022 None   missing  None
    fuel       57.996 68.0   carried  heat
    >>> marking.score
    0.5

The numbers after the keys are the *reference*, our own solution. We can't see which number the
student took from one step into the next, so each cell hands on its *possible values*. An answer is
compared with the reference, and then with its formula worked from the possible values before it.

1. ``flow``: 2.03 is within 1 % of 2.028, so it is correct. The student may go on with either.
2. ``heat``: those give 425.3 and 424.8, so 498 is wrong. It hands on 498, with ``heat`` as its
   *cause* and a *slack* of 0.5, since the calculator may have shown 497.5 to 498.5. It hands on
   425.3 and 424.8 too, in case 498 was only mistyped.
3. ``supplied`` is blank, so we work it for the student. It hands on 498 / 0.9 = 553.3, whose cause
   is still ``heat``, and the 472.5 and 472.0 that have no cause.
4. ``fuel``: 68.0 is not the reference, but 553.3 gives 67.99. A match with a cause is carried.

Had the student only mistyped ``heat``, their last answer would be plainly correct:

    >>> mark(Problem(task, {}), typed | {"fuel": "58,0"}, "uk").marks["fuel"].verdict.value
    'correct'
"""

import logging
from collections.abc import Mapping
from itertools import islice

from calc.diagnosis.diagnoser import diagnose
from calc.evaluate import attempt
from calc.expr import Value, keys_in
from calc.givens import out_of_range
from calc.layout import Cell
from calc.marking.entries import Entries, read_entries
from calc.marking.filler import find_filler
from calc.marking.matching import AnswerCheck, accepted_formulas
from calc.marking.possible_values import PossibleValue, combinations, distinct
from calc.marking.skipped_steps import figures_for
from calc.policy import USUAL, Policy
from calc.problem import Problem
from calc.quantities import Kind, Role
from calc.results import Mark, Marking, Verdict
from calc.text import _
from calc.tolerance import last_figure

_COMBINATIONS_PER_FORMULA = 4  # How many we try when we work a cell for the student.


def mark(
    problem: Problem, answers: Mapping[str, str], language: str, policy: Policy = USUAL
) -> Marking:
    """Mark the raw text of each field, typed in ``language``. Unknown keys are ignored."""
    entries = read_entries(problem, answers, language)
    marker = _Marker(entries, policy)
    marking = marker.mark_cells()
    if policy.diagnose and not marker.earns_nothing:
        try:
            diagnose(entries.problem, marking, policy)
        except Exception:  # A hint that fails must not cost the student their marks.
            logging.getLogger(__name__).exception("Diagnosing %s failed", problem.task.slug)
    return marking


class _Marker:
    """Fills four tables, each by cell key, as it goes down the cells.

    ``marks``      the verdicts
    ``reference``  our solution, from the givens and the student's measurements and allowed choices
    ``own``        the student's solution: their answers, with the blanks worked from those
    ``possible``   the values that the student may have gone on with, the likeliest first
    """

    def __init__(self, entries: Entries, policy: Policy) -> None:
        self.entries, self.policy, self.problem = entries, policy, entries.problem
        self.marks = _mark_journal(entries)
        bad_journal = any(mark.verdict is Verdict.INVALID for mark in self.marks.values())
        measurements = {} if bad_journal else {key: entries.values[key] for key in self.marks}
        self.reference = {**self.problem.data, **measurements}
        self.own = dict(self.reference)
        self.possible = {key: [PossibleValue(value)] for key, value in self.reference.items()}

        self.filler = find_filler(self.problem, entries.values, policy)
        self.earns_nothing = bad_journal or (self.filler is not None and self.filler.everywhere)
        steps = self.problem.layout.by_role[Role.STEP]
        self.is_half_blank = 2 * sum(cell.key in entries.values for cell in steps) <= len(steps)

    def mark_cells(self) -> Marking:
        for cell in self.problem.layout.computed:
            self._work_reference(cell)
            answer = self.entries.values.get(cell.key)
            if answer is None:
                self._mark_unanswered(cell)
            elif cell.quantity.role is Role.CHOICE:
                self._mark_choice(cell, answer)
            else:
                self._mark_step(cell, answer)
        return Marking(self.marks, self.reference, self.own, self.entries.runs)

    def _work_reference(self, cell: Cell) -> None:
        """A cell has no reference where a choice or a faulty journal leaves it impossible."""
        right = self.problem.presets.get(cell.key)
        if right is None:
            right = attempt(cell.compute, self.reference)
        if right is not None:
            self.reference[cell.key] = right

    def _mark_step(self, cell: Cell, answer: Value) -> None:
        """``flow``, ``heat`` and ``fuel`` in the example."""
        self.own[cell.key] = answer
        match = self._find_match(cell, answer)
        if match is None:
            self._mark_wrong_step(cell, answer)
        else:
            self._mark_matching_step(cell, answer, match)

    def _find_match(self, cell: Cell, answer: Value) -> PossibleValue | None:
        """The result that the answer agrees with: the reference, or one from possible values."""
        if self.earns_nothing:
            return None
        check = AnswerCheck(cell, answer, self.policy.tolerance(cell.quantity), self.reference)
        right = self.reference.get(cell.key)
        if right is not None and check.agrees(accepted_formulas(cell)[0], self.reference, right):
            return PossibleValue(right)
        match = check.match_from(self.possible)
        # The number that fills most of the form may follow from a slip, but only by chance.
        return None if match and match.cause and self._is_filler(answer) else match

    def _mark_matching_step(self, cell: Cell, answer: Value, match: PossibleValue) -> None:
        """``flow`` and ``fuel``: correct, or carried if the match has a cause."""
        if match.cause and not self._can_carry(answer):
            self._hand_on(cell, match)  # Say 0.004 was typed as 0: the student went on with 0.004.
        else:
            right = None if self._has_left_reference(cell) else self.reference.get(cell.key)
            self._hand_on(cell, PossibleValue(answer, _slack(answer, right), match.cause))
        mark = self._record(cell, Verdict.CARRIED if match.cause else Verdict.CORRECT)
        mark.cause, mark.note = match.cause, match.note

    def _mark_wrong_step(self, cell: Cell, answer: Value) -> None:
        """``heat``: the student went on with the slip, or mistyped the value that they used."""
        slip = PossibleValue(answer, _slack(answer, None), cause=cell.key)
        meant = self._worked_for_student(cell)[: 2 * len(accepted_formulas(cell))]
        self._hand_on(cell, slip if self._can_carry(answer) else None, *meant)
        self._record(cell, Verdict.WRONG)

    def _mark_unanswered(self, cell: Cell) -> None:
        """``supplied``: go on as if the cell had been worked rightly from what came before.

        Unreadable answers, definitions and choices left at their defaults come here too.
        """
        is_preset = cell.key in self.problem.presets
        self._hand_on(cell, *([] if is_preset else self._worked_for_student(cell)))
        if self.possible[cell.key]:
            self.own[cell.key] = self.possible[cell.key][0].value
        if cell.key in self.entries.errors:
            self._record(cell, Verdict.INVALID).note = self.entries.errors[cell.key]
        elif cell.quantity.role is Role.STEP:
            self._record(cell, Verdict.MISSING)

    def _mark_choice(self, cell: Cell, answer: Value) -> None:
        """An allowed choice becomes the reference. Any other is carried on like a slip."""
        cause = self._cause_of_bad_choice(cell, answer)
        if cause is None:
            self.reference[cell.key] = answer
        self.own[cell.key] = answer
        is_usable = cause is None or self._can_carry(answer)
        self._hand_on(cell, PossibleValue(answer, cause=cause) if is_usable else None)
        if cause == cell.key:
            self._record(cell, Verdict.WRONG).note = _("This is outside what the method allows.")
        else:
            self._record(cell, Verdict.CARRIED if cause else Verdict.CORRECT).cause = cause

    def _cause_of_bad_choice(self, cell: Cell, answer: Value) -> str | None:
        """Say a boiler must have ``heat`` to ``heat + 50`` kW. Then 450 is allowed, and has no
        cause. 500 suits only the wrong 498, so its cause is ``heat``. 600 is its own cause."""
        if not out_of_range(cell, answer, self.reference):
            return None
        causes = [
            bounds.cause
            for bounds in combinations(keys_in(cell.low, cell.high), self.possible)
            if not out_of_range(cell, answer, bounds.values)
        ]
        return None if None in causes else next(iter(causes), cell.key)

    def _worked_for_student(self, cell: Cell) -> list[PossibleValue]:
        """What the student would have got for the cell, the likeliest first.

        For ``supplied``: 553.3 from the answers as typed, that rounded to 553, and then the
        results from other possible values. Each accepted formula gives results of its own.
        """
        from_typed, from_others = [], []
        for formula in accepted_formulas(cell):
            tried = islice(combinations(formula.operands, self.possible), _COMBINATIONS_PER_FORMULA)
            for rank, operands in enumerate(tried):
                if (result := operands.result(formula.compute, formula.note)) is None:
                    continue
                if rank == 0:
                    from_typed.append(result)
                else:
                    from_others.append((rank, result))
        if cell.quantity.role is Role.CHOICE:
            near_typed = self._defaults_within_slack(cell)
        else:
            near_typed = self._rounded_as_asked(cell, from_typed)
        from_others.sort(key=lambda ranked: ranked[0])
        return [*from_typed, *near_typed, *(result for _rank, result in from_others)]

    def _rounded_as_asked(self, cell: Cell, results: list[PossibleValue]) -> list[PossibleValue]:
        """The results to as many figures as the step's field asks for.

        Not where half of the form is blank: guesses at rounding would add up, blank after blank,
        until they passed answers that are far off.
        """
        step = cell.quantity
        if step.role is not Role.STEP or step.kind is not Kind.NUMBER or self.is_half_blank:
            return []
        figures = figures_for(cell, self.reference, self.policy.tolerance(step))
        return [each._replace(value=float(f"{each.value:.{figures}g}")) for each in results]

    def _defaults_within_slack(self, cell: Cell) -> list[PossibleValue]:
        """A default such as "the next size up from 500" is another size if 500 was 500.3."""
        as_typed = next(combinations(cell.operands, self.possible))
        defaults = (operands.result(cell.compute) for operands in as_typed.moved_by_slack())
        return [default for default in defaults if default is not None]

    def _has_left_reference(self, cell: Cell) -> bool:
        """Whether an operand is wrong, or differs from the reference by more than rounding."""
        as_typed = (values[0] for key in cell.operands if (values := self.possible.get(key)))
        return any(operand.cause or operand.slack for operand in as_typed)

    def _can_carry(self, answer: Value) -> bool:
        """Nothing is carried from a zero or from a filler: what follows takes no work."""
        return not (isinstance(answer, float) and (answer == 0 or self._is_filler(answer)))

    def _is_filler(self, answer: Value) -> bool:
        return self.filler is not None and answer == self.filler.value

    def _hand_on(self, cell: Cell, *values: PossibleValue | None) -> None:
        """Set the cell's possible values: these, and last the reference."""
        right = self.reference.get(cell.key)
        self.possible[cell.key] = distinct(*values, None if right is None else PossibleValue(right))

    def _record(self, cell: Cell, verdict: Verdict) -> Mark:
        """Only a step has points, which its rows share evenly."""
        quantity = cell.quantity
        mark = Mark(verdict, self.entries.values.get(cell.key), self.reference.get(cell.key))
        if quantity.role is Role.STEP:
            mark.weight = self.policy.weight(quantity) / len(self.problem.cells_of(quantity.key))
            if verdict is Verdict.CORRECT:
                mark.credit = 1.0
            elif verdict is Verdict.CARRIED:
                mark.credit = self.policy.carried_credit
        self.marks[cell.key] = mark
        return mark


def _mark_journal(entries: Entries) -> dict[str, Mark]:
    """A mark without points for each measurement, if the student entered a journal of their own."""
    if entries.runs is None:
        return {}
    marks = {}
    for cell in entries.problem.layout.by_role[Role.MEASURED]:
        error = entries.errors.get(cell.key)
        verdict = Verdict.CORRECT if error is None else Verdict.INVALID
        marks[cell.key] = Mark(verdict, entries.values.get(cell.key), note=error)
    return marks


def _slack(answer: Value, right: Value | None) -> float:
    """How far the number on the student's calculator may be from the one that they typed.

    For 498 that is 0.5. For 2.03 it is 0, because 2.03 is the reference ``right`` rounded, and the
    reference is a possible value itself. Pass None where the student can't have had the reference.
    """
    if not isinstance(answer, float):
        return 0.0
    rounding = last_figure(answer)
    return 0.0 if isinstance(right, float) and abs(answer - right) <= rounding else rounding
