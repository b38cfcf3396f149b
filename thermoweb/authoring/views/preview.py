"""The draft as a student will see it, marked at once and not stored."""

from dataclasses import replace
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache

from calc.marking import Policy, mark
from calc.problem import Problem
from calc.quantities import Role
from thermoweb.authoring import storage
from thermoweb.authoring.feedback import Note
from thermoweb.authoring.review import Review
from thermoweb.authoring.views.deleted import says_if_deleted
from thermoweb.authoring.views.frame import frame
from thermoweb.courses.access import Scope, for_teachers
from thermoweb.courses.scales import round_points
from thermoweb.sheets.presenting import present_result, present_solution
from thermoweb.sheets.presenting.grids import present_data
from thermoweb.web.answer_form.answers import AnswerForm
from thermoweb.web.answer_form.names import work_from
from thermoweb.web.requests import whole_number


@never_cache
@says_if_deleted
@for_teachers
def preview(request: HttpRequest, scope: Scope) -> HttpResponse:
    variant = request.POST.get("variant") or request.GET.get("variant", "")
    review = Review(storage.opened(scope.task, scope.user), scope.task.slug, variant)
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
        return _solved(form)
    if not form.final or form.entries.errors:
        return {"form": form}
    marking = mark(problem, work.answers, work.language)
    result = present_result(problem, marking, work.answers, revealed=True, hints=True)
    return {"form": form, "result": result, "points": round_points(100 * marking.score)}


def _solved(form: AnswerForm) -> dict[str, Any]:
    """From the readings and choices that were typed, as a student's key would be."""
    entries, problem = form.entries, form.entries.problem
    inputs = {key for key, cell in problem.fields.items() if cell.quantity.role is not Role.STEP}
    if inputs & entries.errors.keys():
        return {"form": replace(form, final=True)}
    typed = {key: value for key, value in entries.values.items() if key in inputs}
    result = present_solution(problem, problem.compute(typed).values)
    if entries.runs is not None:
        readings = problem.having(Role.MEASURED)
        journal = present_data(problem, readings, result.task.quantities, typed)
        result = replace(result, journal=journal, own_journal=True)
    return {"form": form, "result": result}
