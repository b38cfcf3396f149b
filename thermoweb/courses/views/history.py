"""A student's attempts at one task, and the grade that they add up to."""

from typing import Any

from thermoweb.courses.models import AssignmentTask, Enrolment


def grade_history(enrolment: Enrolment, item: AssignmentTask) -> dict[str, Any]:
    attempts = enrolment.submissions.filter(item=item).select_related("result")
    return {
        "attempts": attempts.defer("result__marking"),
        "grade": enrolment.task_grades.filter(item=item).first(),
        "override": enrolment.overrides.filter(item=item, submission=None).first(),
    }
