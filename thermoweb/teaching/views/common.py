"""What the set-up pages share."""

from collections.abc import Sequence
from typing import Any

import segno
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.cache import add_never_cache_headers
from django.utils.safestring import SafeString

from thermoweb.accounts.access import current_user
from thermoweb.accounts.links import PRINTED_LIFETIME, issue_links
from thermoweb.accounts.models import User
from thermoweb.courses.access import Scope
from thermoweb.web.once import kept_page


def page(request: HttpRequest, scope: Scope, tab: str, name: str, **context: Any) -> HttpResponse:
    return render(request, f"teaching/{name}.html", {"scope": scope, "tab": tab, **context})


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
    response = kept_page(request, render(request, "teaching/slips.html", context))
    add_never_cache_headers(response)
    return response
