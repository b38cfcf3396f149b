from typing import Any

from django.forms import model_to_dict
from django.utils.translation import gettext as _

from thermoweb.api.access import Call
from thermoweb.api.errors import fail, require_valid
from thermoweb.api.operations.courses import require_free_id
from thermoweb.api.paging import filtered, page
from thermoweb.api.routing import operation
from thermoweb.api.shapes import assignments as shapes
from thermoweb.api.shapes.base import page_of
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Assignment, AssignmentTask
from thermoweb.courses.rules import setting_up
from thermoweb.courses.rules.grades import grading
from thermoweb.courses.rules.regrading import settings_changed
from thermoweb.courses.rules.tasks import add_task, find_task
from thermoweb.web.assignment_forms import AssignmentForm

_FILTERS = {"external_id": "external_id", "published": "published"}


@operation(page_of(shapes.Assignment), query=shapes.AssignmentQuery, students=True)
def list_assignments(call: Call) -> dict[str, Any]:
    """List a course's assignments."""
    rows = call.scope.course.assignments.prefetch_related("items__task")
    visible = rows.filter(published=True) if call.token.student_id else rows
    return page(call, filtered(call, visible, _FILTERS))


@operation(shapes.Assignment, status=201, body=shapes.NewAssignment)
def create_assignment(call: Call) -> Assignment:
    """Create an assignment.

    An `external_id` that the course has already gets 409, so a repeated request makes no twin.
    """
    assignment = Assignment(course=call.scope.course)
    with grading(assignment.course_id):
        _fill(call, assignment)
        setting_up.add_assignment(assignment, [])
        for number, item in enumerate(call.body["items"]):
            _add(assignment, item, f"items.{number}.task")
    return assignment


@operation(shapes.Assignment, students=True)
def get_assignment(call: Call) -> Assignment:
    """Read an assignment."""
    return call.scope.assignment


@operation(shapes.Assignment, body=shapes.AssignmentPatch)
def update_assignment(call: Call) -> Assignment:
    """Change an assignment.

    Grades follow new dates, penalties and weights by themselves. A new `carried_credit` applies
    to work that is already marked only after a regrade.
    """
    assignment = call.scope.assignment
    with grading(assignment.course_id):
        assignment.refresh_from_db()
        before = model_to_dict(assignment)
        _fill(call, assignment)
        if model_to_dict(assignment) != before:
            assignment.save()
            settings_changed(assignment, call.token.owner)
    return assignment


@operation(None, status=204)
def delete_assignment(call: Call) -> None:
    """Delete an assignment that holds no work."""
    setting_up.delete_assignment(call.scope.assignment)


def _fill(call: Call, assignment: Assignment) -> None:
    require_free_id(call, assignment.course.assignments.exclude(pk=assignment.pk or 0))
    require_valid(AssignmentForm(model_to_dict(assignment) | call.body, instance=assignment))
    assignment.external_id = call.body.get("external_id", assignment.external_id)


def _add(assignment: Assignment, item: dict[str, Any], field: str) -> AssignmentTask:
    try:
        task = find_task(assignment.course, item["task"])
    except Refused as refused:
        raise fail(400, "not_found", field, refused.message) from None
    if assignment.items.filter(task=task).exists():
        raise fail(409, "taken", field, _("The assignment already has this task."))
    return add_task(assignment, task, item.get("weight", 1))


@operation(shapes.Item, status=201, body=shapes.NewItem)
def add_item(call: Call) -> AssignmentTask:
    """Add a task to an assignment."""
    assignment = call.scope.assignment
    with grading(assignment.course_id):
        item = _add(assignment, call.body, "task")
        settings_changed(assignment, call.token.owner)
    return item


@operation(shapes.Item, students=True)
def get_item(call: Call) -> AssignmentTask:
    """Read one of an assignment's tasks."""
    return call.scope.item


@operation(shapes.Item, body=shapes.ItemPatch)
def update_item(call: Call) -> AssignmentTask:
    """Change a task's weight."""
    item = call.scope.item
    item.weight = call.body.get("weight", item.weight)
    with grading(call.scope.course.pk):
        item.save(update_fields=list(call.body))
        settings_changed(item.assignment, call.token.owner)
    return item


@operation(None, status=204)
def remove_item(call: Call) -> None:
    """Take a task that holds no work out of its assignment."""
    setting_up.remove_item(call.scope.item, call.token.owner)
