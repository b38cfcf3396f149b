from typing import Any

from django.utils.translation import gettext as _

from thermoweb.api.access import Call
from thermoweb.api.errors import fail
from thermoweb.api.operations.students import asked_for
from thermoweb.api.paging import filtered, page
from thermoweb.api.routing import operation
from thermoweb.api.shapes import grades as shapes
from thermoweb.api.shapes.base import page_of
from thermoweb.api.shapes.students import StudentQuery
from thermoweb.courses.cohort import Cohort
from thermoweb.courses.grade_grid import Grid, Row
from thermoweb.courses.models import AssignmentTask, Course, Ledger
from thermoweb.courses.rules.totals import on_scales

_NO_GRADE = {
    "points": None,
    "submission": None,
    "attempts": 0,
    "days_late": 0,
    "overridden": False,
    "needs_review": False,
}


@operation(page_of(shapes.GradebookRow), query=StudentQuery)
def get_gradebook(call: Call) -> dict[str, Any]:
    """Read the gradebook, a row for each student."""
    found, grid = page(call, asked_for(call)), Grid(Cohort(call.scope).items())
    rows = grid.rows(found["results"])
    return found | {"results": [_row(call.scope.course, grid, row) for row in rows]}


def _row(course: Course, grid: Grid, row: Row) -> dict[str, Any]:
    ects, national = on_scales(course, row.total)
    assignments = [
        {
            "assignment_id": block.assignment.pk,
            "external_id": block.assignment.external_id,
            "points": row.assignments.get(block.assignment.pk),
            "items": [_item_grade(row, item) for item in block.items],
        }
        for block in grid.blocks
    ]
    scales = {"ects": ects or None, "national": national or None}
    return {"student": row.student, "points": row.total, "assignments": assignments, **scales}


def _item_grade(row: Row, item: AssignmentTask) -> dict[str, Any]:
    grade = row.tasks[item.pk]._asdict() if item.pk in row.tasks else _NO_GRADE
    ids = {"item_id": item.pk, "task": item.task.slug, "submission_id": grade["submission"]}
    return {**grade, **ids}


@operation(shapes.GradeChangePage, query=shapes.GradeChangeQuery)
def list_grade_changes(call: Call) -> dict[str, Any]:
    """Follow every change to a course's grades.

    Apply the results in order, store `cursor`, and send it next time: no change is ever skipped.
    A cursor from before the site was restored from a backup may get 409; start again without one.
    """
    course = call.scope.course
    ledger = Ledger.objects.filter(pk=course.pk).first()
    if int(call.query["cursor"]) > (ledger.sequence if ledger else 0):
        message = _("This cursor is past the end of the feed. Start again without one.")
        raise fail(409, "cursor_ahead", "cursor", message)
    rows = course.grade_changes.select_related("enrolment", "assignment")
    lookups = {"student_id": "enrolment", "assignment_id": "assignment"}
    return page(call, filtered(call, rows, lookups), "sequence")
