"""Ungraded practice, on givens that are nobody's variant. It is marked at once and not stored."""

import secrets

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from calc.marking import mark
from calc.problem import Problem
from thermoweb.accounts.rescue import keeps_typing, take_rescued
from thermoweb.courses.access import Scope, for_students
from thermoweb.courses.errors import Refused
from thermoweb.courses.rules.givens import practice_givens
from thermoweb.courses.rules.marking import policy_for
from thermoweb.courses.rules.tasks import calc_task
from thermoweb.courses.scales import round_points
from thermoweb.sheets.presenting import present_result
from thermoweb.student.views.outcome import Outcome, as_json
from thermoweb.web.answer_form.answers import AnswerForm
from thermoweb.web.answer_form.names import split_readings, work_from
from thermoweb.web.requests import from_script


@for_students
def start(request: HttpRequest, scope: Scope) -> HttpResponse:
    return redirect("courses:practice", scope.item.pk, secrets.randbelow(10**6))


@never_cache
@keeps_typing
@for_students
def practice(request: HttpRequest, scope: Scope, seed: int) -> HttpResponse:
    item, action = scope.item, request.POST.get("action")
    try:
        givens = practice_givens(scope.enrolment, item, seed)
    except Refused as refusal:
        context = {"item": item, "reason": refusal.message}
        return render(request, "student/unavailable.html", context, status=403)
    problem, policy = Problem(calc_task(item.revision), givens.values), policy_for(item)
    # Only the simulated journal: with their own readings, this would solve their graded work.
    _readings, work = split_readings(problem, work_from(take_rescued(request) or request.POST))
    outcome = Outcome(work)
    form = AnswerForm(problem, policy, work, action == "check")
    if from_script(request):
        return as_json(outcome, form)
    context = {"item": item, "assignment": item.assignment, "form": form, "outcome": outcome}
    if form.final and form.entries.errors:
        outcome.refuse(_("Some answers could not be read."))
    elif form.final:
        marking = mark(problem, work.answers, work.language, policy)
        result = present_result(problem, marking, work.answers, revealed=True, hints=True)
        context |= {"result": result, "points": round_points(100 * marking.score)}
    return render(request, "student/practice.html", context)
