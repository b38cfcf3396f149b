"""What the pages have in common."""

from typing import Any, TypeVar

from django.core.paginator import Page, Paginator
from django.db.models import Model, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from thermoweb.courses.access import Scope

M = TypeVar("M", bound=Model)
PAGE_SIZE = 50


def show(
    request: HttpRequest, scope: Scope, template: str, tab: str, **context: Any
) -> HttpResponse:
    return render(request, f"gradebook/{template}.html", {"scope": scope, "tab": tab, **context})


def page_of(request: HttpRequest, rows: QuerySet[M]) -> Page[M]:
    return Paginator(rows, PAGE_SIZE).get_page(request.GET.get("page"))


def reloading(response: HttpResponse, busy: bool) -> HttpResponse:
    """While a worker is ``busy``, have the browser ask again. It needs no script."""
    if busy:
        response["Refresh"] = "2"
    return response
