"""What reaches students: an assignment's move to another version, and whose variants they get."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _

from thermoweb.authoring import publishing
from thermoweb.authoring.views.deleted import says_if_deleted
from thermoweb.authoring.views.frame import own_table, versions_button
from thermoweb.courses.access import Scope, for_teachers
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import AssignmentTask, VariantTable
from thermoweb.courses.rules import variants
from thermoweb.courses.rules.own_tables import unit_warnings
from thermoweb.web.confirming import confirmed
from thermoweb.web.requests import whole_number
from thermoweb.web.shown import require_unchanged


def item_state(item: AssignmentTask, has_work: bool) -> object:
    """What the form that moves an assignment shows of it."""
    return [item.revision_id, has_work, table_state(item.variant_table)]


def table_state(table: VariantTable | None) -> object:
    return table and [table.rows, table.by_cipher]


@says_if_deleted
@for_teachers
@versions_button
def move(request: HttpRequest, scope: Scope) -> HttpResponse | None:
    number = whole_number(request.POST, "version")
    revision = get_object_or_404(scope.task.revisions.all(), number=number)
    item = _picked_item(request, scope)
    if item.submissions.exists():
        new_givens = "new_givens" in request.POST
        job = publishing.start_move(item, revision, scope.user, new_givens=new_givens)
        return redirect("gradebook:regrade", job.pk)
    discards = request.POST.get("variants") == "version"  # That reaches other assignments too.
    with confirmed(request, scope, assignment=None if discards else item.assignment_id) as action:
        item = _picked_item(request, scope)
        if item.submissions.exists():
            raise Refused("stale", _("Work has just been sent. Move the assignment again."))
        reasons = [publishing.move_in_words(item, revision)] * (item.revision != revision)
        if discards and item.variant_table:
            reasons.append(_discard(scope))
            action.warnings.append(_table_is_lost())
        elif item.revision != revision:
            action.warnings += unit_warnings(item.variant_table, revision)
        publishing.move(variants.items_of(scope.course).get(pk=item.pk), revision)
        action.reason = "; ".join(reasons)
    message = _("New work in “%(assignment)s” is now set on version %(number)d.")
    messages.success(request, message % {"assignment": item.assignment.title, "number": number})
    if own_table(scope.task):
        messages.warning(request, _("Students still get their givens from the course's own table."))
    return None


@says_if_deleted
@for_teachers
@versions_button
def discard_table(request: HttpRequest, scope: Scope) -> None:
    with confirmed(request, scope) as action:
        if table := own_table(scope.task):
            require_unchanged(request, table_state(table))
            action.reason = _discard(scope)
            action.warnings.append(_table_is_lost())
    messages.success(request, _("The task's own variants are back."))


def _picked_item(request: HttpRequest, scope: Scope) -> AssignmentTask:
    items = variants.items_of(scope.course).filter(task=scope.task)
    item = items.filter(pk=whole_number(request.POST, "item")).first()
    if item is None:
        raise Refused("gone", _("The task is no longer in that assignment."))
    require_unchanged(request, item_state(item, item.submissions.exists()))
    return item


def _discard(scope: Scope) -> str:
    """Returns the reason, for the audit log."""
    if item := scope.task.items.first():
        variants.discard_table(item)
    else:
        scope.task.variant_tables.all().delete()
    return _("The course's own table for “{task}” is discarded").format(task=scope.task.title)


def _table_is_lost() -> str:
    return _("The course's own table will be deleted for good, in every assignment with this task.")
