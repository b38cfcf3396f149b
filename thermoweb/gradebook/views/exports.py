"""Taking grades and sheets away."""

from collections import Counter
from itertools import groupby
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBase, StreamingHttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from thermoweb.courses.access import Scope, for_staff
from thermoweb.courses.grade_grid import Row
from thermoweb.courses.models import Staff
from thermoweb.courses.rules.totals import on_scales
from thermoweb.courses.scales import default_scales
from thermoweb.gradebook import archive as zipping
from thermoweb.gradebook import files
from thermoweb.gradebook.filters import AssignmentFilter, LmsColumns
from thermoweb.gradebook.loose_ends import loose_ends
from thermoweb.language import page_language
from thermoweb.sheets.pdf import render_pdf
from thermoweb.tabular import download
from thermoweb.web.pages import course_page, reloading

MOST_PRINTED = 500  # students in one PDF, which unlike the other files is made in memory


@for_staff
@require_safe
def export(request: HttpRequest, scope: Scope) -> HttpResponse:
    form = AssignmentFilter(scope, request.GET)
    students = form.cohort.students()
    enrolled, unknown = students.count(), files.unknown_to(students)
    loose = loose_ends(form.cohort, form.grid().items)
    labels = {
        "moodle_email": _("Moodle, by e-mail"),
        "moodle_id": _("Moodle, by ID number"),
        "moodle_cipher": _("Moodle, with the cipher as ID number"),
        "canvas": "Canvas",
    }
    return course_page(
        request,
        scope,
        "gradebook/export.html",
        "export",
        form=form,
        columns=LmsColumns(form),
        loose=loose if any(loose) else None,
        enrolled=enrolled,
        most_printed=MOST_PRINTED,
        lms_files=[(kind, label, unknown[kind]) for kind, label in labels.items()],
    )


@for_staff
@require_safe
def grades(request: HttpRequest, scope: Scope) -> HttpResponseBase:
    form, kind = AssignmentFilter(scope, request.GET), request.GET.get("format", "xlsx")
    grid, students = form.grid(), form.cohort.students()
    if form.errors:  # A group that has gone must not turn into the whole course.
        return _back(request, scope, _("This group or assignment is not in the course."))
    if kind in ("xlsx", "csv"):
        table = files.grade_table(scope.course, grid, students)
        return download(f"{_name(form)}.{kind}", table, page_language())
    if kind in files.MATCHES:
        if not (columns := LmsColumns(form, request.GET).chosen()):
            return _back(request, scope, _("Tick at least one of this course's columns."))
        table = files.lms_table(kind, columns, grid, students)
        return download(f"{_name(form)} - {kind.partition('_')[0]}.csv", table, "en", mark=False)
    if kind != "pdf":
        return _back(request, scope, _("There is no such file format."))
    if students.count() > MOST_PRINTED:
        return _back(request, scope, _("There are too many students for one PDF. Choose a group."))
    return _attach(HttpResponse(_grade_sheet(form), "application/pdf"), f"{_name(form)}.pdf")


def _grade_sheet(form: AssignmentFilter) -> bytes:
    course, grid = form.scope.course, form.grid()
    rows = grid.stream(form.cohort.students())
    teachers = course.staff.filter(role=Staff.Role.TEACHER).select_related("user").order_by("pk")
    context = {
        "course": course,
        "assignment": grid.shown,
        "teachers": [staff.user.full_name for staff in teachers],
        "today": timezone.localdate(),
        "groups": [
            {"group": group, **_group_lines(form, list(members))}
            for group, members in groupby(rows, lambda row: row.student.group)
        ],
    }
    return render_pdf("gradebook/grade_sheet.html", context)


def _group_lines(form: AssignmentFilter, rows: list[Row]) -> dict[str, Any]:
    lines = [(row, *on_scales(form.scope.course, row.total)) for row in rows]
    counts = Counter(letter for _row, letter, _word in lines)
    letters = [*default_scales()["ects"], "F"]
    return {"lines": lines, "counts": [(one, counts[one]) for one in letters], "absent": counts[""]}


@for_staff
@require_safe
def sheets(request: HttpRequest, scope: Scope) -> HttpResponse:
    form = AssignmentFilter(scope, request.GET)
    grid = form.grid()
    progress = zipping.prepare(zipping.counted_sheets(form.cohort, grid))
    by_hand = zipping.graded_without_sheets(form.cohort, grid).count()
    context = {"progress": progress, "by_hand": by_hand, "name": _name(form)}
    response = course_page(request, scope, "gradebook/sheets.html", "export", **context)
    return reloading(response, progress.busy)


@for_staff
@require_safe
def archive(request: HttpRequest, scope: Scope) -> HttpResponseBase:
    form = AssignmentFilter(scope, request.GET)
    if form.errors:
        return _back(request, scope, _("This group or assignment is not in the course."))
    content = zipping.zipped(form.cohort, form.grid())
    return _attach(StreamingHttpResponse(content, "application/zip"), f"{_name(form)}.zip")


def _name(form: AssignmentFilter) -> str:
    parts = (form.value("assignment") or form.scope.course, form.value("group"))
    return " - ".join(zipping.safe_name(str(part)) for part in parts if part)


def _attach(response: HttpResponseBase, name: str) -> HttpResponseBase:
    response["Content-Disposition"] = content_disposition_header(True, name) or "attachment"
    return response


def _back(request: HttpRequest, scope: Scope, message: str) -> HttpResponse:
    messages.error(request, message)
    return redirect("gradebook:export", scope.course.pk)
