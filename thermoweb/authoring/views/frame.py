"""What all of a task's pages share."""

from collections import Counter
from collections.abc import Callable
from functools import wraps
from typing import Any, NamedTuple

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from thermoweb.authoring.cards import PAGE_OF, PAGES
from thermoweb.authoring.review import Review
from thermoweb.courses.access import Scope
from thermoweb.courses.models import Task, VariantTable
from thermoweb.web.requests import refusals

TITLES = {
    "statement": _("Statement"),
    "givens": _("Givens"),
    "variants": _("Variants"),
    "tables": _("Tables"),
    "steps": _("Steps"),
    "plots": _("Plots"),
    "preview": _("Try it"),
    "versions": _("Publishing"),
}


class Stage(NamedTuple):
    name: str
    title: str
    address: str
    faults: int


def address_of(task: Task, stage: str) -> str:
    if stage in PAGES:
        return reverse("authoring:edit", args=[task.pk, stage])
    return reverse(f"authoring:{stage}", args=[task.pk])


def frame(scope: Scope, review: Review, stage: str) -> dict[str, Any]:
    faults = Counter(PAGE_OF[remark.place.kind] for remark in review.faults)
    stages = [
        Stage(name, str(title), address_of(scope.task, name), faults[name])
        for name, title in TITLES.items()
    ]
    return {
        "scope": scope,
        "tab": "authoring",
        "own_task": scope.task,
        "review": review,
        "stage": stage,
        "stage_title": TITLES[stage],
        "stages": stages,
    }


def own_table(task: Task) -> VariantTable | None:
    """The course's table, which stands in for the variants of every version."""
    return task.variant_tables.first()


def versions_button(
    action: Callable[[HttpRequest, Scope], HttpResponse | None],
) -> Callable[..., HttpResponse]:
    """A button on the versions page, which leads back there unless it says otherwise."""

    @require_POST
    @wraps(action)
    def view(request: HttpRequest, scope: Scope) -> HttpResponse:
        with refusals(request):
            if response := action(request, scope):
                return response
        return redirect("authoring:versions", scope.task.pk)

    return view
