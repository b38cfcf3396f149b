"""The draft as a student will see it, marked at once and not stored."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache

from calc.marking import Policy, mark
from calc.problem import Problem
from thermoweb.authoring import storage
from thermoweb.authoring.feedback import Note
from thermoweb.authoring.review import Review
from thermoweb.authoring.views.frame import frame
from thermoweb.courses.access import Scope, for_teachers
from thermoweb.courses.scales import round_points
from thermoweb.sheets.presenting import present_result, present_solution
from thermoweb.web.answer_form.answers import AnswerForm
from thermoweb.web.answer_form.names import work_from
from thermoweb.web.requests import whole_number


@never_cache
@for_teachers
def preview(request: HttpRequest, scope: Scope) -> HttpResponse:
    variant = request.POST.get("variant") or request.GET.get("variant", "")
    review = Review(storage.load(scope.task), scope.task.slug, variant)
    context = frame(scope, review, "preview")
    if review.faults or review.problem is None:
        context["faults"] = [(n, n.address(scope.task.pk)) for n in map(Note, review.faults)]
    else:
        context |= _tried(request, review.problem)
    return render(request, "authoring/preview.html", context)


def _tried(request: HttpRequest, problem: Problem) -> dict[str, Any]:
    action, work = request.POST.get("action"), work_from(request.POST)
    runs = whole_number(request.POST, "runs") + (action == "add_run")
    form = AnswerForm(problem, Policy(), work, action == "check", least_runs=runs)
    if action == "solve":
        return {"form": form, "result": present_solution(problem)}
    if not form.final or form.entries.errors:
        return {"form": form}
    marking = mark(problem, work.answers, work.language)
    result = present_result(problem, marking, work.answers, revealed=True, hints=True)
    return {"form": form, "result": result, "points": round_points(100 * marking.score)}
