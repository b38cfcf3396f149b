"""Showing a course's page, one page of a long list, and a page that waits for a worker."""

from typing import Any, TypeVar

from django.core.paginator import Page, Paginator
from django.db.models import Model, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from thermoweb.courses.scope import Scope

M = TypeVar("M", bound=Model)
PAGE_SIZE = 50


def course_page(
    request: HttpRequest, scope: Scope, template: str, tab: str, **context: Any
) -> HttpResponse:
    """A page for the course's staff, with ``tab`` open."""
    return render(request, template, {"scope": scope, "tab": tab, **context})


def page_of(request: HttpRequest, rows: QuerySet[M], size: int = PAGE_SIZE) -> Page[M]:
    return Paginator(rows, size).get_page(request.GET.get("page"))


def reloading(response: HttpResponse, busy: bool) -> HttpResponse:
    """While a worker is ``busy``, have the browser ask again. It needs no script."""
    if busy:
        response["Refresh"] = "2"
    return response
