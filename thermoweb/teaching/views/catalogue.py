"""The staff's pages about tasks. They show solutions, so nobody else may open them."""

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render

from calc import catalog
from calc.errors import InputError
from calc.problem import Problem
from calc.quantities import Role
from calc.task import Task
from thermoweb.accounts.access import current_user
from thermoweb.courses.access import Scope, checks_itself, for_staff
from thermoweb.courses.models import AssignmentTask, Staff, TaskRevision
from thermoweb.courses.rules.tasks import calc_task, latest_revision
from thermoweb.sheets.method import present_method
from thermoweb.sheets.presenting import present_solution
from thermoweb.sheets.presenting.words import said
from thermoweb.web.requests import picked


@checks_itself
def catalogue(request: HttpRequest) -> HttpResponse:
    slugs = _open_to(request)
    groups = [
        (said(one.title), tasks)
        for one in catalog.TEMPLATES
        if (tasks := [_summary(catalog.get(slug)) for slug in one.task_slugs if slug in slugs])
    ]
    return render(request, "teaching/catalogue.html", {"groups": groups})


@checks_itself
def task(request: HttpRequest, slug: str) -> HttpResponse:
    slugs = _open_to(request)
    if slug not in catalog.slugs():
        raise Http404
    if slug not in slugs:
        raise PermissionDenied
    return _page(request, catalog.get(slug))


@for_staff
def own_task(request: HttpRequest, scope: Scope) -> HttpResponse:
    """The version that an assignment's ``item`` is set on, or else the latest."""
    item = picked(scope.task.items.all(), request.GET, "item") if "item" in request.GET else None
    try:
        revision = item.revision if item else latest_revision(scope.task)
    except TaskRevision.DoesNotExist:
        raise Http404 from None
    return _page(request, calc_task(revision), item=item, version=revision.number)


def _open_to(request: HttpRequest) -> set[str]:
    """An assistant may be a student elsewhere, so they get only the tasks that they help with."""
    user = current_user(request)
    if user.may_teach or user.staff_roles.filter(role=Staff.Role.TEACHER).exists():
        return set(catalog.slugs())
    items = AssignmentTask.objects.filter(assignment__course__staff__user=user, task__course=None)
    if slugs := set(items.values_list("task__slug", flat=True)):
        return slugs
    raise PermissionDenied


def _summary(shown: Task) -> dict[str, object]:
    return {
        "slug": shown.slug,
        "title": said(shown.title),
        "steps": len({part.key for part in shown.quantities if part.role is Role.STEP}),
        "variants": len(shown.variants),
        "is_lab": any(part.role is Role.MEASURED for part in shown.quantities),
    }


def _page(request: HttpRequest, shown: Task, **context: object) -> HttpResponse:
    context |= {"title": said(shown.title), "method": present_method(shown)}
    if shown.variants:
        try:
            variant = shown.variant_name(request.GET.get("variant") or next(iter(shown.variants)))
        except InputError:
            raise Http404 from None
        solution = present_solution(Problem.of(shown, variant))
        context |= {"variant": variant, "variants": list(shown.variants), "result": solution}
    return render(request, "teaching/catalogue_task.html", context)
