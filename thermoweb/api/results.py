"""A marked submission for the API. What is secret is read here and nowhere else."""

from dataclasses import dataclass
from typing import Any

from calc.expr import Const
from calc.marking import Mark
from calc.problem import Problem
from calc.typeset import Typesetter
from thermoweb.api.access import Call
from thermoweb.courses.models import Sheet, Submission
from thermoweb.courses.rules.givens import problem_of
from thermoweb.courses.rules.marking import marking_of
from thermoweb.courses.rules.sheets import current_sheet
from thermoweb.courses.rules.terms import is_revealed
from thermoweb.language import page_language
from thermoweb.sheets.presenting.words import said

Json = dict[str, Any]


def result_of(call: Call, submission: Submission, teacher: bool) -> Json:
    marking, problem, result = marking_of(submission), problem_of(submission), submission.result
    if marking.runs is not None:
        problem = Problem(problem.task, problem.givens, runs=marking.runs)
    revealed, sheet = is_revealed(submission), current_sheet(submission)
    marks = _Marks(
        problem,
        reasons={one.cell: one.reason for one in submission.overrides.all()},
        references=teacher or revealed,
        hints=teacher or submission.item.assignment.hints,
    )
    return {
        "days_late": result.days_late,
        "penalty": result.penalty,
        "needs_review": result.needs_review,
        "revealed": revealed,
        "steps": [marks.show(key, mark) for key, mark in marking.marks.items()],
        "comments": [{"key": c.cell or None, "text": c.text} for c in submission.comments.all()],
        "written": submission.written_marks.all(),
        "sheet_status": sheet.status if sheet else Sheet.Status.PENDING,
        "sheet_url": call.url("api:sheet", submission.pk),
    }


@dataclass
class _Marks:
    problem: Problem
    reasons: dict[str, str]
    references: bool
    hints: bool

    def show(self, key: str, mark: Mark) -> Json:
        cell = self.problem.cells.get(key)  # A later release of the task may have dropped it.
        return {
            "key": key,
            "label": said(cell.label) if cell else key,
            "unit": cell.quantity.unit if cell else "",
            "verdict": mark.verdict.value,
            "read": mark.read,
            "weight": mark.weight,
            "credit": mark.credit,
            "carried_from": mark.cause,
            "note": said(mark.note) or None,
            "diagnosis": self._diagnosis(key, mark),
            "override_reason": self.reasons.get(key),
            "reference": mark.reference if self.references else None,
        }

    def _diagnosis(self, key: str, mark: Mark) -> Json | None:
        if not self.hints or (found := mark.diagnosis) is None:
            return None
        cell, worked = self.problem.cells.get(key), None
        if self.references and cell and not isinstance(found.apparent, Const | None):
            setter = Typesetter(self.problem.quantities, page_language())
            worked = setter.worked(cell, {}, found.apparent).text
        return {"code": found.code, "hint": said(found.hint), "apparent": worked}
