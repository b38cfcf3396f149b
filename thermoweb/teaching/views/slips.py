"""One-time links on paper."""

from collections.abc import Sequence
from typing import NamedTuple

import segno
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.cache import add_never_cache_headers
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from thermoweb.accounts.access import current_user
from thermoweb.accounts.links import PRINTED_LIFETIME, handed_out, replace_links
from thermoweb.accounts.models import User
from thermoweb.language import page_language
from thermoweb.web.once import kept_page


class Slip(NamedTuple):
    user: User
    name: str
    caption: str = ""


def qr_code(url: str) -> SafeString:
    # Trying all eight masks would be most of the time that a class's links take.
    code = segno.make_qr(url, error="m", mask=2)
    return SafeString(code.svg_inline(omitsize=True, border=2, svgclass="qr", lineclass=None))


def link_reason(slips: Sequence[Slip]) -> str:
    """For the audit log."""
    if len(slips) == 1:
        return _("One-time link for {name}").format(name=slips[0].name)
    return _("One-time links: {count}").format(count=len(slips))


def replacement_warnings(slips: Sequence[Slip]) -> list[str]:
    """To be agreed to before new links are made."""
    holders = set(handed_out([slip.user for slip in slips]).values_list("user", flat=True))
    names = ", ".join(slip.name for slip in slips if slip.user.pk in holders)
    warning = _("The links given out earlier will stop working for: {names}.")
    return [warning.format(names=names)] if holders else []


def slips_page(
    request: HttpRequest, slips: Sequence[Slip], back: str, language: str = ""
) -> HttpResponse:
    """New one-time links, to print and cut apart. ``language`` is that of the slips themselves."""
    paths = replace_links([slip.user for slip in slips], current_user(request))
    urls = map(request.build_absolute_uri, paths)
    context = {
        "slips": [(slip, url, qr_code(url)) for slip, url in zip(slips, urls, strict=True)],
        "back": back,
        "days": PRINTED_LIFETIME.days,
        "slip_language": language or page_language(),
    }
    response = kept_page(request, render(request, "teaching/slips.html", context))
    add_never_cache_headers(response)
    return response
