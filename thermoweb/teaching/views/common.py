"""What the set-up pages share."""

from collections.abc import Callable, Collection, Iterable, Sequence
from typing import Any

import segno
from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.cache import add_never_cache_headers
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from thermoweb.accounts.access import current_user
from thermoweb.accounts.links import PRINTED_LIFETIME, issue_links
from thermoweb.accounts.models import User
from thermoweb.courses.access import Scope
from thermoweb.courses.effects.comparing import Effect
from thermoweb.courses.effects.snapshot import Kind
from thermoweb.courses.models import AssignmentTask, Attachment, Course, Draft, Journal
from thermoweb.web.fields import LocalTimeField
from thermoweb.web.once import kept_page
from thermoweb.web.shown import require_unchanged


def page(request: HttpRequest, scope: Scope, tab: str, name: str, **context: Any) -> HttpResponse:
    return render(request, f"teaching/{name}.html", {"scope": scope, "tab": tab, **context})


def only(kinds: Collection[Kind]) -> Callable[[Effect], bool]:
    """For ``expected``, where a form spells out every effect of these kinds."""
    return lambda effect: effect.kind in kinds


def require_same_zone(request: HttpRequest, scope: Scope, form: BaseForm) -> None:
    """A time is typed for the zone that the page names in ``{% shown_state %}``."""
    if any(isinstance(form.fields[name], LocalTimeField) for name in form.changed_data):
        zone = Course.objects.get(pk=scope.course.pk).time_zone
        message = _(
            "The course's time zone became {zone} while your page was open. "
            "Check the times, and save again."
        )
        require_unchanged(request, zone, message.format(zone=zone))


def unsubmitted_warnings(items: Iterable[AssignmentTask]) -> list[str]:
    """What students have written for these tasks, which would be deleted with them."""
    kinds = (Draft.objects, Attachment.objects, Journal.objects)
    count = sum(kind.filter(item__in=items).count() for kind in kinds)
    warning = _("Students' drafts, scans and lab journals that would be deleted: {count}.")
    return [warning.format(count=count)] if count else []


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
