"""A task with its answer form: the student's own, or a teacher's preview of it."""

import secrets
from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET, require_http_methods

from thermoweb.accounts.rescue import keeps_typing, take_rescued
from thermoweb.answers import LIMITS
from thermoweb.courses.access import Scope, for_staff, for_students
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Submission
from thermoweb.courses.rules import attachments, drafts
from thermoweb.courses.rules.givens import givens_for, store_variants
from thermoweb.courses.rules.marking import policy_for
from thermoweb.courses.rules.terms import late_penalty, standing
from thermoweb.language import page_language
from thermoweb.student.desk import Desk, Stamps
from thermoweb.student.views.actions import act
from thermoweb.student.views.history import grade_history
from thermoweb.student.views.outcome import Outcome, as_json
from thermoweb.tabular import ACCEPT
from thermoweb.web.answer_form.answers import AnswerForm
from thermoweb.web.answer_form.names import fields_of, work_from
from thermoweb.web.requests import from_script, whole_number


@never_cache
@keeps_typing
@for_students
@require_http_methods(["GET", "HEAD", "POST"])
def task(request: HttpRequest, scope: Scope) -> HttpResponse:
    desk = Desk(scope.enrolment, scope.item)
    outcome = act(request, desk) if request.method == "POST" else _opened(request, desk)
    if isinstance(outcome, Submission):
        location = reverse("courses:submission", args=[outcome.pk])
        if from_script(request):
            return JsonResponse({"location": location, "saved": True})
        return redirect(location)
    if request.method == "POST" and request.POST.get("action") == "save":
        outcome.message = outcome.message or ("" if from_script(request) else _("Draft saved"))
    return _answer(request, desk, outcome)


@for_staff
@require_GET
def preview(request: HttpRequest, scope: Scope) -> HttpResponse:
    desk = Desk(scope.enrolment, scope.item)
    return _answer(request, desk, Outcome(*desk.load(), saved=True), preview=True)


def _opened(request: HttpRequest, desk: Desk) -> Outcome:
    store_variants(desk.item, [desk.enrolment])
    if rescued := take_rescued(request):
        return Outcome(work_from(rescued), Stamps.posted(rescued))
    return Outcome(*desk.load(), saved=True)


def _answer(request: HttpRequest, desk: Desk, outcome: Outcome, **extra: Any) -> HttpResponse:
    try:
        problem = desk.problem
    except Refused as refusal:
        if from_script(request):
            return JsonResponse({"message": refusal.message})
        context = {"item": desk.item, "reason": refusal.message, "typed": fields_of(outcome.work)}
        return render(request, "student/unavailable.html", context)
    if not from_script(request):
        _merge(outcome)
    runs = whole_number(request.POST, "runs") + (request.POST.get("action") == "add_run")
    form = AnswerForm(
        problem, policy_for(desk.item), outcome.work, outcome.final, outcome.others, runs
    )
    if from_script(request):
        return as_json(outcome, form)
    context = {"form": form, "outcome": outcome, **_surroundings(desk), **extra}
    context["key"] = secrets.token_hex(12)
    return render(request, "student/task.html", context)


def _merge(outcome: Outcome) -> None:
    """Bring in the stored form where this one is blank, and set it beside the rest."""
    if outcome.theirs is not None:
        outcome.others = fields_of(outcome.theirs)
        outcome.work = work_from(outcome.others | fields_of(outcome.work))
    # The page is about to be typed on in its own language, whatever the draft's was.
    outcome.work = work_from(fields_of(outcome.work) | {"language": page_language()})


def _surroundings(desk: Desk) -> dict[str, Any]:
    enrolment, item = desk.enrolment, desk.item
    now = standing(enrolment, item)
    return {
        "enrolment": enrolment,
        "item": item,
        "assignment": item.assignment,
        "variant": givens_for(enrolment, item).variant,
        "standing": now,
        "penalty": late_penalty(item.assignment, now.days_late),
        **grade_history(enrolment, item),
        "team": enrolment.team if desk.shares_journal else None,
        "team_journal": drafts.journal_of(enrolment, item),
        "scans": attachments.waiting(enrolment, item),
        "scan_limits": {"files": attachments.MAX_FILES, "megabytes": attachments.MAX_MEGABYTES},
        "table_types": ACCEPT,
        "table_megabytes": LIMITS.size // 2**20,
    }
