"""Files for a student: their sheet, their scans and an answer form."""

import logging

from django.contrib import messages
from django.db.models.fields.files import FieldFile
from django.http import FileResponse, Http404, HttpRequest, HttpResponseBase
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from thermoweb.answers import answer_form
from thermoweb.courses.access import Scope, for_members, for_students
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Sheet
from thermoweb.courses.rules import sheets
from thermoweb.courses.rules.givens import store_variants
from thermoweb.courses.rules.marking import policy_for
from thermoweb.language import page_language
from thermoweb.student.unsent import UnsentWork
from thermoweb.tabular import download

logger = logging.getLogger(__name__)


@never_cache
@for_members
def sheet(request: HttpRequest, scope: Scope) -> HttpResponseBase:
    submission = scope.submission
    found = sheets.current_sheet(submission)
    if found is not None and found.status == Sheet.Status.READY:
        name = _file_name(scope.enrolment.name, scope.item.task.slug, str(submission.number))
        if response := _download(found.file, f"{name}.pdf", "application/pdf"):
            return response
        sheets.refresh([found.pk])
    messages.info(request, _("The sheet is not ready yet."))
    return redirect("courses:submission", submission.pk)


@never_cache
@for_members
def attachment(request: HttpRequest, scope: Scope) -> HttpResponseBase:
    scan = scope.attachment
    if response := _download(scan.file, scan.name, scan.content_type):
        return response
    raise Http404


@never_cache
@for_students
def answer_file(request: HttpRequest, scope: Scope) -> HttpResponseBase:
    unsent, language = UnsentWork(scope.enrolment, scope.item), page_language()
    try:
        variant = unsent.givens.variant
    except Refused:
        return redirect("courses:task", scope.item.pk)
    store_variants(scope.item, [scope.enrolment])
    answers, policy = unsent.load().work.answers, policy_for(scope.item)
    form = answer_form(unsent.problem, language, variant, answers, policy)
    return download(_file_name(scope.item.task.slug, variant) + ".xlsx", form, language)


def _file_name(*parts: str) -> str:
    return "".join(char if char.isalnum() else "-" for char in "-".join(parts))


def _download(file: FieldFile, name: str, content_type: str) -> FileResponse | None:
    try:
        opened = file.open("rb")
    except OSError:
        logger.exception("Could not open %s", file.name)
        return None
    return FileResponse(opened, as_attachment=True, filename=name, content_type=content_type)
