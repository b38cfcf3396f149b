"""A submission with its verdicts, the teacher's remarks, and the student's objections."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from calc.marking import for_answers
from thermoweb.accounts.rescue import keeps_typing, take_rescued
from thermoweb.courses.access import Scope, for_members, for_students
from thermoweb.courses.errors import Refused
from thermoweb.courses.forms.names import page_language
from thermoweb.courses.models import Sheet, Submission
from thermoweb.courses.rules import marking, review
from thermoweb.courses.rules.givens import problem_of
from thermoweb.courses.rules.sheets import current_sheet
from thermoweb.courses.rules.terms import standing
from thermoweb.courses.views.history import grade_history
from thermoweb.sheets.submissions import heading_of, present_submission

# After so many seconds of waiting, a page asks again every so many milliseconds.
_PACE = ((60, 10_000), (5, 2000), (0, 500))


@never_cache
@for_members
def submission(request: HttpRequest, scope: Scope) -> HttpResponse:
    """The page polls its own address, first for the verdicts and then for the sheet."""
    sent = scope.submission
    sheet = current_sheet(sent) if sent.status == Submission.Status.MARKED else None
    waiting = _waiting(sent, sheet)
    context = {"submission": sent, "sheet": sheet, "waiting": waiting}
    asked = request.GET.get("waiting", "") if request.headers.get("HX-Request") else ""
    if asked and asked == waiting.get("token"):
        return HttpResponse(status=204)
    if asked.startswith("sheet"):
        return render(request, "courses/_sheet.html", context)
    return render(request, "courses/submission.html", context | _details(scope))


def _waiting(sent: Submission, sheet: Sheet | None) -> dict[str, Any]:
    if sent.status == Submission.Status.PENDING:
        what, since = "result", sent.queued_at
    elif sheet is not None and sheet.status == Sheet.Status.PENDING:
        what, since = "sheet", sheet.queued_at
    else:
        return {}
    waited = max(0, (timezone.now() - since).total_seconds())
    every = next(pause for after, pause in _PACE if waited >= after)
    return {"token": f"{what}-{every}", "every": f"{every}ms", "slow": every == _PACE[0][1]}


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
    now = standing(enrolment, item)
    labels, result = _labels(sent), present_submission(sent, now.revealed)
    return details | {
        **grade_history(enrolment, item),
        "standing": now,
        "result": result,
        "written": heading_of(sent, result).written,
        "contests": [(labels.get(one.cell, one.cell), one) for one in sent.contests.all()],
        "scans": sent.attachments.all(),
    }


def _labels(sent: Submission) -> dict[str, str]:
    fields = for_answers(problem_of(sent), sent.answers).fields
    return {key: cell.label.render(page_language()) for key, cell in fields.items()}


@for_members
@require_POST
def retry(request: HttpRequest, scope: Scope) -> HttpResponse:
    if refused := marking.retry_refusal(scope.submission):
        messages.error(request, refused.message)
    else:
        marking.retry(scope.submission)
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
    steps = {key: label for key, label in _labels(sent).items() if key in marks}
    context = {"submission": sent, "item": scope.item, "steps": steps}
    return render(
        request, "courses/contest.html", context | {"cell": cell, "text": text, "error": error}
    )
