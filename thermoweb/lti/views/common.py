"""What the pages that an LMS opens share."""

import logging
from functools import wraps

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt

from thermoweb.courses.access import public
from thermoweb.courses.errors import Refused
from thermoweb.lti.framing import in_frame
from thermoweb.view_types import View

logger = logging.getLogger(__name__)


def from_lms(view: View) -> View:
    """For a view that has neither a login nor a CSRF cookie to go by, and checks signatures."""

    @wraps(view)
    def guarded(request: HttpRequest, **kwargs: str) -> HttpResponseBase:
        try:
            return view(request, **kwargs)
        except Refused as refusal:
            return in_frame(refusal_page(request, refusal), None)

    return public(csrf_exempt(never_cache(guarded)))


def refusal_page(request: HttpRequest, refusal: Refused, status: int = 400) -> HttpResponse:
    logger.warning("Refused a request from an LMS: %s", refusal.code)
    return render(request, "lti/refused.html", {"refusal": refusal}, status=status)


def require_own_form(request: HttpRequest) -> None:
    """Another site must not be able to post its own signed fields from a visitor's browser."""
    if request.headers.get("Origin", "").partition("://")[2] != request.get_host():
        raise Refused("origin", _("This page has expired, or was not opened from the LMS."))
