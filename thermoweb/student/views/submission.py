"""A submission with its verdicts, the teacher's remarks, and the student's objections."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from thermoweb.accounts.rescue import keeps_typing, take_rescued
from thermoweb.courses.access import Scope, for_members, for_students
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Attachment, Result, Submission
from thermoweb.courses.prepared import Prepared
from thermoweb.courses.rules import marking, review
from thermoweb.courses.rules.sheets import current_sheet
from thermoweb.courses.rules.terms import standing
from thermoweb.sheets.submissions import present_submission, written_answers
from thermoweb.student.views.history import grade_history, step_labels
from thermoweb.student.views.waiting import SHEET, question_of, waiting_for

_result = Prepared(lambda pk: Result.objects.filter(pk=pk))
_scans = Prepared(lambda pk: Attachment.objects.filter(submission=pk))


@never_cache
@for_members
def submission(request: HttpRequest, scope: Scope) -> HttpResponse:
    """The whole page, or the part of it that has asked for news."""
    sent = scope.submission
    sheet = current_sheet(sent) if sent.status == Submission.Status.MARKED else None
    asked = question_of(request)
    context = {"submission": sent, "sheet": sheet, "waiting": waiting_for(asked, sent, sheet)}
    if asked.what == SHEET:
        return render(request, "student/_sheet.html", context)
    template = "student/_outcome.html" if asked.what else "student/submission.html"
    return render(request, template, context | _details(scope))


def _details(scope: Scope) -> dict[str, Any]:
    sent, item, enrolment = scope.submission, scope.item, scope.enrolment
    details = {
        "item": item,
        "assignment": item.assignment,
        "enrolment": enrolment,
        "own": enrolment.user_id == scope.user.pk,
    }
    if sent.status != Submission.Status.MARKED:
        return details
    (sent.result,) = _result(sent.pk)
    now, history = standing(enrolment, item), grade_history(enrolment, item)
    result = present_submission(sent, now.revealed)
    unanswered = (one for _label, one in history["contests"] if not one.replied_at)
    return details | {
        **history,
        "standing": now,
        "result": result,
        "written": written_answers(sent, result),
        "contested": {one.cell for one in unanswered if one.submission_id == sent.pk},
        "scans": _scans(sent.pk),
    }


@for_members
@require_POST
def retry(request: HttpRequest, scope: Scope) -> HttpResponse:
    if refused := marking.retry_refusal(scope.submission):
        messages.error(request, refused.message)
    elif not marking.retry(scope.submission):
        messages.info(request, _("This has already been tried again."))
    return redirect("courses:submission", scope.submission.pk)


@never_cache
@keeps_typing
@for_students
def contest(request: HttpRequest, scope: Scope) -> HttpResponse:
    sent = scope.submission
    if sent.status != Submission.Status.MARKED:
        raise Http404
    typed = take_rescued(request) or request.POST or request.GET
    cell, text, error = typed.get("cell", ""), typed.get("text", ""), ""
    if request.method == "POST":
        try:
            review.contest(sent, str(cell), str(text))
        except Refused as refusal:
            error = refusal.message
        else:
            messages.success(request, _("Your objection has been sent to your teacher."))
            return redirect("courses:submission", sent.pk)
    marks = marking.marking_of(sent).marks
    steps = {key: label for key, label in step_labels(sent).items() if key in marks}
    context = {"submission": sent, "item": scope.item, "steps": steps}
    return render(
        request, "student/contest.html", context | {"cell": cell, "text": text, "error": error}
    )
