"""Reading what a form sent, and showing why a rule refused it."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any, TypeVar

from django import forms
from django.contrib import messages
from django.db.models import Model, QuerySet
from django.http import HttpRequest, QueryDict
from django.shortcuts import get_object_or_404

from thermoweb.courses.errors import Refused

M = TypeVar("M", bound=Model)


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


def ids(data: QueryDict, name: str) -> list[int]:
    return [int(text) for text in data.getlist(name) if text.isdecimal() and len(text) < 19]


def picked(rows: QuerySet[M], data: QueryDict, name: str) -> M:
    return get_object_or_404(rows, pk__in=ids(data, name)[:1])


def still_there(rows: QuerySet[M], data: QueryDict, name: str, gone: str) -> M:
    """The row that a button names. If it has gone since, the request is refused in these words."""
    if found := rows.filter(pk__in=ids(data, name)[:1]).first():
        return found
    raise Refused("gone", gone)


@contextmanager
def refusals(request: HttpRequest, form: forms.BaseForm | None = None) -> Iterator[None]:
    """Leave the block when a rule refuses, and show why: on the form, or else as a message."""
    try:
        yield
    except Refused as refusal:
        if form is None:
            messages.error(request, refusal.message)
        else:
            form.add_error(refusal.field if refusal.field in form.fields else None, refusal.message)


def from_script(request: HttpRequest) -> bool:
    return request.method == "POST" and request.headers.get("Accept") == "application/json"


def whole_number(data: Mapping[str, Any], name: str) -> int:
    """A counter from a hidden field; 0 for anything else."""
    text = data.get(name, "")
    return int(text) if text.isascii() and text.isdecimal() and len(text) < 10 else 0
