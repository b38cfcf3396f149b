"""Importing a group list: upload, preview, confirm."""

from collections.abc import Collection
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from calc.errors import InputError
from thermoweb.courses.access import Scope, for_teachers
from thermoweb.courses.effects.expecting import of_kinds
from thermoweb.courses.effects.snapshot import Kind
from thermoweb.courses.models import Cause
from thermoweb.courses.rules.variants import allot, items_of
from thermoweb.language import page_language
from thermoweb.rosters import Roster
from thermoweb.rosters.headings import NAME_ROLES
from thermoweb.teaching.forms.roster import ColumnsForm, RosterForm, Upload
from thermoweb.teaching.forms.students import StudentForm
from thermoweb.teaching.roster_import import Line, apply_plan, make_plan, staff_places
from thermoweb.web.confirming import confirmed
from thermoweb.web.once import kept_page
from thermoweb.web.pages import course_page
from thermoweb.web.requests import posted, refusals

_SHOWN = ("list_number", "name", "group", "cipher", "variant", "email")
_FIELD_OF = {
    **dict.fromkeys((*NAME_ROLES, "patronymic"), "name"),
    **dict.fromkeys(("id_number", "sis_user_id"), "cipher"),
    "number": "list_number",
}


@for_teachers
def upload(request: HttpRequest, scope: Scope) -> HttpResponse:
    form = RosterForm(scope.course, posted(request), request.FILES or None)
    if form.is_valid():
        staff = staff_places(scope.course, form.upload.roster.people)
        return _preview(request, scope, form.upload, staff)
    return course_page(request, scope, "teaching/roster.html", "students", form=form)


@for_teachers
@require_POST
def confirm(request: HttpRequest, scope: Scope) -> HttpResponse:
    """A list whose columns were changed is previewed again, whichever button was pressed."""
    sent = Upload.unpack(request.POST.get("roster", ""), scope.course)
    if sent is None:
        messages.error(request, _("This preview can't be used. Choose the file again."))
        return redirect("teaching:roster", scope.course.pk)
    left_out = set(request.POST.getlist("left_out"))
    if corrected := ColumnsForm(sent, request.POST).corrected():
        try:
            left_out |= staff_places(scope.course, corrected.roster.people)
        except InputError as error:
            messages.error(request, error.text.render(page_language()))
            return _preview(request, scope, sent, left_out)
        return _preview(request, scope, corrected, left_out)
    if "again" in request.POST:
        return _preview(request, scope, sent, left_out)
    with refusals(request):
        counts = _import(request, scope, sent, left_out)
        done = _("The list is imported. New students: {new}. Updated: {changed}.")
        messages.success(request, done.format_map(counts))
        _warn_of_variants(request, scope)
        return redirect("teaching:entry" if counts["new"] else "teaching:students", scope.course.pk)
    return _preview(request, scope, sent, left_out)


def _import(
    request: HttpRequest, scope: Scope, sent: Upload, left_out: Collection[str]
) -> dict[str, int]:
    """The preview names those who return or leave. Other givens or grades are asked about."""
    deactivate = "deactivate" in request.POST
    with confirmed(
        request, scope, cause=Cause.ENROLMENT, expected=of_kinds({Kind.PLACE})
    ) as action:
        plan = apply_plan(
            scope.course,
            sent.roster.people,
            scope.user,
            state=request.POST.get("state", ""),
            left_out=left_out,
            deactivate=deactivate,
        )
        counts = {"new": 0, "changed": 0, **plan.counts}
        if counts["new"] or counts["changed"] or (deactivate and plan.absent):
            reason = _("Import of a list. New students: {new}. Updated: {changed}.")
            action.reason = reason.format_map(counts)
    return counts


def _warn_of_variants(request: HttpRequest, scope: Scope) -> None:
    """The next thing a teacher does is let the class in, without opening the Variants tab."""
    students = scope.students().filter(active=True).select_related("group", "team")
    allotment = allot(list(students), list(items_of(scope.course)))
    sharing = {student for clash in allotment.clashes for student in clash.students}
    if without := len(allotment.without):
        message = _("Students with no variant: {count}. See the Variants tab.")
        messages.warning(request, message.format(count=without))
    if sharing and not scope.course.vary_givens:
        message = _("Students who share a variant within a group: {count}. See the Variants tab.")
        messages.warning(request, message.format(count=len(sharing)))


def _preview(
    request: HttpRequest, scope: Scope, sent: Upload, left_out: Collection[str]
) -> HttpResponse:
    roster = sent.roster
    plan = make_plan(scope.course, roster.people, left_out)
    shown = [name for name in _SHOWN if any(_cell(line, name)[0] for line in plan.lines)]
    labels = {name: StudentForm.base_fields[name].label for name in shown}
    rows = [
        {
            "line": line,
            "cells": [(name, labels[name], *_cell(line, name)) for name in shown],
            "faults": [fault.render(page_language()) for fault in line.faults],
        }
        for line in sorted(plan.lines, key=lambda line: line.outcome != "faulty")
    ]
    headings = [(labels[name], _source(roster, name)) for name in shown]
    context = {"plan": plan, "rows": rows, "headings": headings, "skipped": roster.skipped}
    context |= {"packed": sent.pack(scope.course), "columns": ColumnsForm(sent)}
    shown_page = course_page(
        request, scope, "teaching/preview.html", "students", corrected=bool(sent.roles), **context
    )
    return kept_page(request, shown_page)


def _source(roster: Roster, name: str) -> str:
    """The file's headings over a detail."""
    columns = (one for one in roster.columns.values() if _FIELD_OF.get(one.role, one.role) == name)
    return " + ".join(dict.fromkeys(one.heading for one in columns if one.heading))


def _cell(line: Line, name: str) -> tuple[Any, Any]:
    """A detail as it will be, and what it replaces, if anything."""
    old = line.before.get(name)
    return (line.changes[name], old) if name in line.changes else (old, None)
