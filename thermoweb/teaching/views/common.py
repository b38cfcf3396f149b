"""What the set-up pages share."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

import segno
from django import forms
from django.contrib import messages
from django.db.models import Model, QuerySet
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, render
from django.utils.cache import add_never_cache_headers
from django.utils.safestring import SafeString

from thermoweb.accounts.access import current_user
from thermoweb.accounts.links import PRINTED_LIFETIME, issue_links
from thermoweb.accounts.models import User
from thermoweb.courses.access import Scope
from thermoweb.courses.errors import Refused

M = TypeVar("M", bound=Model)


def page(request: HttpRequest, scope: Scope, tab: str, name: str, **context: Any) -> HttpResponse:
    return render(request, f"teaching/{name}.html", {"scope": scope, "tab": tab, **context})


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


def ids(data: QueryDict, name: str) -> list[int]:
    return [int(text) for text in data.getlist(name) if text.isdecimal() and len(text) < 19]


def picked(rows: QuerySet[M], data: QueryDict, name: str) -> M:
    return get_object_or_404(rows, pk__in=ids(data, name)[:1])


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


def qr_code(url: str) -> SafeString:
    # Trying all eight masks would be most of the time that a class's links take.
    code = segno.make_qr(url, error="m", mask=2)
    return SafeString(code.svg_inline(omitsize=True, border=2, svgclass="qr", lineclass=None))


def slips(request: HttpRequest, people: Sequence[tuple[User, str]], back: str) -> HttpResponse:
    """New one-time links, each with a caption, to print and cut apart. They are shown once."""
    paths = issue_links([user for user, _caption in people], current_user(request))
    urls = map(request.build_absolute_uri, paths)
    cut = [
        {"user": user, "caption": caption, "url": url, "qr": qr_code(url)}
        for (user, caption), url in zip(people, urls, strict=True)
    ]
    context = {"slips": cut, "back": back, "days": PRINTED_LIFETIME.days}
    response = render(request, "teaching/slips.html", context)
    add_never_cache_headers(response)
    return response
