"""A student's attempts at one task, and the grade that they add up to."""

from typing import Any

from django.db.models import QuerySet

from thermoweb.courses.models import AssignmentTask, Enrolment, Submission, TaskGrade
from thermoweb.courses.prepared import Prepared
from thermoweb.courses.rules.remarks import overridden_grade


def grade_history(enrolment: Enrolment, item: AssignmentTask) -> dict[str, Any]:
    return {
        "attempts": _attempts(enrolment.pk, item.pk),
        "grade": _grade.first(enrolment.pk, item.pk),
        "override": overridden_grade.first(enrolment.pk, item.pk),
    }


@Prepared
def _attempts(enrolment_id: int, item_id: int) -> QuerySet[Submission]:
    work = Submission.objects.filter(enrolment=enrolment_id, item=item_id).select_related("result")
    return work.only("number", "arrived_at", "status", "result__points")


@Prepared
def _grade(enrolment_id: int, item_id: int) -> QuerySet[TaskGrade]:
    return TaskGrade.objects.filter(enrolment=enrolment_id, item=item_id)
