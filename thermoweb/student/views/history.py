"""A student's attempts at one task, the grade that they add up to, and the objections to them."""

from typing import Any

from django.db.models import QuerySet

from calc.marking import for_answers
from thermoweb.courses.models import AssignmentTask, Contest, Enrolment, Submission, TaskGrade
from thermoweb.courses.prepared import Prepared
from thermoweb.courses.rules.givens import problem_of
from thermoweb.courses.rules.remarks import overridden_grade
from thermoweb.language import page_language


def grade_history(enrolment: Enrolment, item: AssignmentTask) -> dict[str, Any]:
    return {
        "attempts": _attempts(enrolment.pk, item.pk),
        "grade": _grade.first(enrolment.pk, item.pk),
        "override": overridden_grade.first(enrolment.pk, item.pk),
        "contests": [
            (step_labels(one.submission).get(one.cell, one.cell), one)
            for one in _contests(enrolment.pk, item.pk)
        ],
    }


def step_labels(sent: Submission) -> dict[str, str]:
    fields = for_answers(problem_of(sent), sent.answers).fields
    return {key: cell.label.render(page_language()) for key, cell in fields.items()}


@Prepared
def _contests(enrolment_id: int, item_id: int) -> QuerySet[Contest]:
    theirs = Contest.objects.filter(submission__enrolment=enrolment_id, submission__item=item_id)
    return theirs.select_related("submission__revision__task").defer("submission__revision__source")


@Prepared
def _attempts(enrolment_id: int, item_id: int) -> QuerySet[Submission]:
    work = Submission.objects.filter(enrolment=enrolment_id, item=item_id).select_related("result")
    return work.only("number", "arrived_at", "status", "result__points")


@Prepared
def _grade(enrolment_id: int, item_id: int) -> QuerySet[TaskGrade]:
    return TaskGrade.objects.filter(enrolment=enrolment_id, item=item_id)
