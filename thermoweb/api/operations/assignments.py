from contextlib import AbstractContextManager
from copy import copy
from typing import Any

from django.forms import model_to_dict
from django.utils.translation import gettext as _

from thermoweb.api import etags
from thermoweb.api.access import Call
from thermoweb.api.changes import changes_in, in_words, save_changes
from thermoweb.api.errors import fail, require_valid
from thermoweb.api.operations.courses import require_free_id
from thermoweb.api.paging import filtered, page
from thermoweb.api.routing import operation
from thermoweb.api.shapes import assignments as shapes
from thermoweb.api.shapes.base import page_of
from thermoweb.courses.effects.recording import TOTALS_ONLY, Action, recorded
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Assignment, AssignmentTask
from thermoweb.courses.rules import setting_up
from thermoweb.courses.rules.regrading import settings_changed
from thermoweb.courses.rules.tasks import add_task, find_task
from thermoweb.web.assignment_forms import AssignmentForm

_FILTERS = {"external_id": "external_id", "published": "published"}
_UNCHANGED = etags.if_unchanged("assignment", shapes.Assignment)
_ITEM_UNCHANGED = etags.if_unchanged("item", shapes.Item)


@operation(page_of(shapes.Assignment), query=shapes.AssignmentQuery, students=True)
def list_assignments(call: Call) -> dict[str, Any]:
    """List a course's assignments."""
    rows = call.scope.course.assignments.prefetch_related("items__task")
    visible = rows.filter(published=True) if call.token.student_id else rows
    return page(call, filtered(call, visible, _FILTERS))


@operation(shapes.Assignment, status=201, body=shapes.NewAssignment, has_etag=True)
def create_assignment(call: Call) -> Assignment:
    """Create an assignment.

    An `external_id` that the course has already gets 409, so a repeated request makes no twin.
    """
    assignment = Assignment(course=call.scope.course)
    with recorded(call.scope.course, call.token.owner, assignment=TOTALS_ONLY) as action:
        _fill(call, assignment)
        action.reason = _("Assignment added: {title}").format(title=assignment.title)
        setting_up.add_assignment(assignment, [])
        for number, item in enumerate(call.body["items"]):
            _add(assignment, item, f"items.{number}.task")
    return assignment


@operation(shapes.Assignment, students=True, has_etag=True)
def get_assignment(call: Call) -> Assignment:
    """Read an assignment."""
    return call.scope.assignment


@operation(shapes.Assignment, body=shapes.AssignmentPatch, has_etag=True, if_match=_UNCHANGED)
def update_assignment(call: Call) -> Assignment:
    """Change an assignment.

    Grades follow new dates, penalties and weights by themselves. A new `carried_credit` applies
    to work that is already marked only after a regrade.
    """
    assignment = call.scope.assignment
    _fill(call, copy(assignment))  # A copy, since the form also tidies fields that were not sent.
    if changes := changes_in(assignment, call.body):
        with _changing(call) as action:
            action.reason = in_words(assignment, changes, call.scope.course.zone)
            save_changes(assignment, changes)
            settings_changed(assignment, call.token.owner, action.reason)
    return assignment


@operation(None, status=204, if_match=_UNCHANGED)
def delete_assignment(call: Call) -> None:
    """Delete an assignment that holds no work."""
    assignment = call.scope.assignment
    with _changing(call) as action:
        action.reason = _("Assignment deleted: {title}").format(title=assignment.title)
        setting_up.delete_assignment(assignment)


def _changing(call: Call) -> AbstractContextManager[Action]:
    return recorded(call.scope.course, call.token.owner, assignment=call.scope.assignment.pk)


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


@operation(shapes.Item, status=201, body=shapes.NewItem, has_etag=True, if_match=_UNCHANGED)
def add_item(call: Call) -> AssignmentTask:
    """Add a task to an assignment."""
    assignment = call.scope.assignment
    with _changing(call) as action:
        item = _add(assignment, call.body, "task")
        action.reason = _("Task added: {task}").format(task=item)
        settings_changed(assignment, call.token.owner, action.reason)
    return item


@operation(shapes.Item, students=True, has_etag=True)
def get_item(call: Call) -> AssignmentTask:
    """Read one of an assignment's tasks."""
    return call.scope.item


@operation(shapes.Item, body=shapes.ItemPatch, has_etag=True, if_match=_ITEM_UNCHANGED)
def update_item(call: Call) -> AssignmentTask:
    """Change a task's weight."""
    item = call.scope.item
    if changes := changes_in(item, call.body):
        with _changing(call) as action:
            action.reason = f"{item}. {in_words(item, changes, call.scope.course.zone)}"
            save_changes(item, changes)
            settings_changed(item.assignment, call.token.owner, action.reason)
    return item


@operation(None, status=204, if_match=_ITEM_UNCHANGED)
def remove_item(call: Call) -> None:
    """Take a task that holds no work out of its assignment."""
    with _changing(call) as action:
        action.reason = _("Task removed: {task}").format(task=call.scope.item)
        setting_up.remove_item(call.scope.item, call.token.owner)
