"""Ungraded practice, on givens that are nobody's variant. It is marked at once, with no draft."""

import secrets
from datetime import timedelta

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from calc.marking import mark
from calc.problem import Problem
from thermoweb.accounts.rescue import keeps_typing, take_rescued
from thermoweb.courses.access import Scope, for_students
from thermoweb.courses.errors import Refused
from thermoweb.courses.rules.givens import practice_givens
from thermoweb.courses.rules.marking import policy_for
from thermoweb.courses.rules.task_stamps import problem_stamp
from thermoweb.courses.rules.tasks import calc_task
from thermoweb.courses.scales import round_points
from thermoweb.sheets.presenting import present_result
from thermoweb.student.typed import TypedForm
from thermoweb.student.views.follow_up import FollowUp, follow_up_for, redirect_with
from thermoweb.student.views.script import as_json, feedback_of
from thermoweb.web.answer_form.answers import AnswerForm
from thermoweb.web.answer_form.names import fields_of, split_readings
from thermoweb.web.requests import from_script, refusals, whole_number

_COOKIE = "practice"  # the seed of the numbers that this browser last took
_COOKIE_LIFETIME = timedelta(days=365)


@never_cache
@for_students
def start(request: HttpRequest, scope: Scope) -> HttpResponse:
    """Leads to the numbers whose answers this browser keeps, unless others are asked for."""
    seed = 0 if "other" in request.GET else whole_number(request.COOKIES, _COOKIE)
    seed = seed or 1 + secrets.randbelow(10**6)
    response = redirect("courses:practice", scope.item.pk, seed)
    response.set_cookie(
        _COOKIE,
        str(seed),
        max_age=_COOKIE_LIFETIME,
        path=request.path,
        secure=settings.SESSION_COOKIE_SECURE,
        httponly=True,
        samesite="Lax",
    )
    return response


@never_cache
@keeps_typing
@for_students
def practice(request: HttpRequest, scope: Scope, seed: int) -> HttpResponse:
    item, follow_up = scope.item, follow_up_for(request)
    try:
        givens = practice_givens(scope.enrolment, item, seed)
    except Refused as refusal:
        context = {"item": item, "reason": refusal.message}
        return render(request, "student/unavailable.html", context, status=403)
    problem, policy = Problem(calc_task(item.revision), givens.values), policy_for(item)
    typed = TypedForm.read(take_rescued(request) or request.POST or follow_up.typed)
    stamp = problem_stamp(item.revision, givens.values)
    outdated = typed.givens not in ("", stamp)
    # Only the simulated journal: with their own readings, this would solve their graded work.
    _readings, work = split_readings(problem, typed.work)
    form = AnswerForm(problem, policy, work, follow_up.final and not outdated)
    if from_script(request):
        return as_json(feedback_of(form) | {"outdated": outdated})
    if request.method == "POST":
        with refusals(request):
            work.columns()  # The limits of a draft hold for the session too.
            kept = fields_of(work) | {"language": work.language, "givens": typed.givens}
            final = request.POST.get("action") == "check"
            return redirect_with(request, FollowUp(final=final, typed=kept))
    context = {"item": item, "assignment": item.assignment, "form": form}
    context |= {"givens_stamp": stamp, "outdated": outdated, "unsaved": True, "practice": True}
    if form.final and not form.entries.errors:
        marking = mark(problem, work.answers, work.language, policy)
        result = present_result(problem, marking, work.answers, revealed=True, hints=True)
        context |= {"result": result, "points": round_points(100 * marking.score)}
    return render(request, "student/practice.html", context)
