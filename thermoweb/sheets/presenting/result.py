"""Marked work, and the worked solution. The reveal rule is kept here, not in the templates."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from django.utils.translation import gettext as _

from calc.evaluate import Values
from calc.expr import ByRow, Const, Ref, Value, walk
from calc.layout import Cell
from calc.marking import Mark, Marking, Verdict
from calc.problem import Problem
from calc.quantities import Quantity, Role
from calc.typeset import Typesetter, number_text
from thermoweb.language import page_language
from thermoweb.sheets.presenting.figures import present_figures
from thermoweb.sheets.presenting.grids import present_data
from thermoweb.sheets.presenting.task import TaskView, present_task
from thermoweb.sheets.presenting.words import amount, said, with_unit
from thermoweb.sheets.presenting.work import AnswerView, Remark, ResultView, Review, StepView

_LONGEST_ANSWER = 300
_FULL_CREDIT = 100
_VARIANT = "variant"


def present_result(
    problem: Problem,
    marking: Marking,
    answers: Mapping[str, str],
    *,
    revealed: bool,
    hints: bool = True,
    review: Review | None = None,
) -> ResultView:
    """``answers`` are the fields as typed. The reference is read only if it is ``revealed``."""
    if marking.runs is not None:
        problem = Problem(problem.task, problem.givens, runs=marking.runs)
    task, solution = present_task(problem), marking.reference if revealed else None
    work = _Work(task, marking.marks, answers, solution, hints, review or Review())
    typed = {key: mark.read for key, mark in marking.marks.items() if mark.read is not None}
    readings = problem.having(Role.MEASURED)
    return ResultView(
        task,
        work.steps(),
        present_data(problem, readings, task.quantities, {**problem.data, **typed}),
        present_figures(problem, typed, solution),
        revealed,
        marking.score,
        own_journal=marking.runs is not None,
        remarks=list(work.general_remarks()),
    )


def present_solution(problem: Problem, values: Values | None = None) -> ResultView:
    """For teachers: every step worked out, as far as the data allows."""
    task, solution = present_task(problem), values or problem.compute().values
    steps = _Work(task, {}, {}, solution, hints=False, review=Review()).steps()
    return ResultView(task, steps, task.journal, present_figures(problem, None, solution), True)


@dataclass
class _Work:
    task: TaskView
    marks: Mapping[str, Mark]
    answers: Mapping[str, str]
    solution: Values | None
    hints: bool
    review: Review

    @cached_property
    def numbers(self) -> dict[str, int]:
        steps = self.task.problem.having(Role.STEP)
        return {part.key: number for number, part in enumerate(steps, 1)}

    def steps(self) -> list[StepView]:
        parts = self.task.problem.having(Role.CHOICE, Role.STEP, Role.DEFINITION)
        return [self._step(part) for part in parts]

    def general_remarks(self) -> Iterator[Remark]:
        found = (mark.diagnosis for mark in self.marks.values() if mark.diagnosis)
        misplaced = next((one for one in found if one.code == _VARIANT), None)
        if self.hints and misplaced:
            yield Remark("hint", said(misplaced.hint))
        readings = self.task.problem.layout.by_role[Role.MEASURED]
        for cell in readings:
            if (mark := self.marks.get(cell.key)) and mark.note:
                yield Remark("note", said(mark.note), said(cell.label))
            yield from self._comments(cell.key)
        yield from self._comments("")

    def _step(self, part: Quantity) -> StepView:
        cells = self.task.problem.cells_of(part.key)
        answers = [self._answer(cell) for cell in cells]
        if part.rows:
            answers[-1].remarks += self._comments(part.key)
        marks = [self.marks[cell.key] for cell in cells if cell.key in self.marks]
        dropped = part.role is Role.STEP and bool(marks) and not any(m.weight for m in marks)
        shown = [one for one in answers if one.verdict or one.reference or one.remarks]
        view = self.task.quantities[part.key]
        return StepView(view, self.numbers.get(part.key), shown, part.rows is not None, dropped)

    def _answer(self, cell: Cell) -> AnswerView:
        rows, mark = cell.quantity.rows, self.marks.get(cell.key)
        answer = AnswerView(cell.key, _row_name(cell) if rows else "")
        override = self.review.overrides.get(cell.key)
        if mark is not None:
            answer.verdict, answer.scored = mark.verdict, mark.weight > 0
            in_full = override is not None and override.percent == _FULL_CREDIT
            answer.credited = in_full and mark.verdict is not Verdict.CORRECT
            typed = self.answers.get(cell.key, "").strip()
            answer.typed, answer.read = _as_typed_and_read(cell.quantity, typed, mark.read)
            answer.remarks += () if answer.credited else self._remarks(mark)
        if override:
            percent = number_text(float(override.percent), page_language())
            lead = _("The teacher gave {percent} % for this step").format(percent=percent)
            answer.remarks.append(Remark("teacher", override.reason, lead))
        answer.remarks += self._comments(cell.key)
        if self.solution is not None and cell.key in self.solution:
            self._reveal(answer, cell, self.solution, mark)
        return answer

    def _reveal(self, answer: AnswerView, cell: Cell, solution: Values, mark: Mark | None) -> None:
        """Of rows that are all alike, the first is worked out, and those that went wrong."""
        part, setter = cell.quantity, Typesetter(self.task.problem.quantities, page_language())
        if part.role is Role.CHOICE:
            if answer.verdict is not Verdict.CORRECT:
                answer.reference = amount(part, solution[cell.key])
            return
        answer.reference = amount(part, solution[cell.key])
        differ = part.formula is not None and any(isinstance(n, ByRow) for n in walk(part.formula))
        is_copy = part.rows is not None and isinstance(cell.formula, Const | Ref)
        if not is_copy and (not cell.row or differ or answer.verdict is Verdict.WRONG):
            answer.worked = setter.worked(cell, solution)
        apparent = mark.diagnosis.apparent if mark and mark.diagnosis and self.hints else None
        if apparent is not None and not isinstance(apparent, Const) and not answer.credited:
            answer.apparent = setter.worked(cell, {}, apparent)

    def _remarks(self, mark: Mark) -> Iterator[Remark]:
        cause = self.task.problem.cells.get(mark.cause or "")
        if mark.verdict is Verdict.CARRIED and cause is not None:
            number = self.numbers.get(cause.quantity.key)
            message = (
                _("Follows from your mistake in step {number}, “{label}”.")
                if number
                else _("Follows from your choice of “{label}”.")
            )
            text = message.format(number=number, label=said(cause.label))
            yield Remark("cause", text, link=cause.key)
        if mark.note is not None:
            yield Remark("note", said(mark.note))
        if self.hints and mark.diagnosis and mark.diagnosis.code != _VARIANT:
            yield Remark("hint", said(mark.diagnosis.hint))

    def _comments(self, key: str) -> list[Remark]:
        comments = self.review.comments.get(key, ())
        return [Remark("teacher", text, _("The teacher's comment")) for text in comments]


def _row_name(cell: Cell) -> str:
    rows = cell.quantity.rows
    if rows is None or cell.row is None:
        return ""
    name = said(rows.name(cell.row))
    return name if rows.labels else f"{said(rows.label)}\N{NO-BREAK SPACE}{name}"


def _as_typed_and_read(part: Quantity, typed: str, read: Value | None) -> tuple[str, str]:
    if len(typed) > _LONGEST_ANSWER:
        typed = typed[:_LONGEST_ANSWER] + "…"
    if read is None:
        return typed, ""
    if not isinstance(read, float):
        return "", amount(part, read)
    number = number_text(read, page_language(), written=True)
    shown = with_unit(number, part.unit)
    same = _without_spacing(typed) in map(_without_spacing, (number, shown))
    if same or _is_plain_number(typed, read):
        return "", shown
    return typed, shown


def _is_plain_number(typed: str, read: float) -> bool:
    """A bare number needs no echo, even with a spreadsheet's fifteen figures."""
    try:
        return float(typed.replace(",", ".")) == read
    except ValueError:
        return False


def _without_spacing(text: str) -> str:
    return "".join(text.split()).replace("−", "-")
