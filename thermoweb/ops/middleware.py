"""What every request passes through: a log line, a size limit and compression."""

import logging
import time

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.middleware.gzip import GZipMiddleware
from django.utils.translation import gettext as _

from thermoweb.accounts.addresses import client_address
from thermoweb.view_types import Handler

logger = logging.getLogger("thermoweb.requests")
MAX_REQUEST_MB = 50
_SLOW_SECONDS = 5
_TEXT = ("text/", "application/json", "application/javascript", "image/svg")


def log_requests(get_response: Handler) -> Handler:
    """Logs the view and its ids rather than the path, which may hold a one-time link."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        start = time.monotonic()
        response = get_response(request)
        seconds = time.monotonic() - start
        level = logging.WARNING if seconds > _SLOW_SECONDS else logging.INFO
        if logger.isEnabledFor(level) and request.path != "/health/":
            logger.log(level, "%s ms=%.0f", _describe(request, response), seconds * 1000)
        return response

    return middleware


def _describe(request: HttpRequest, response: HttpResponseBase) -> str:
    match = request.resolver_match
    ids = {k: v for k, v in match.kwargs.items() if isinstance(v, int)} if match else {}
    # Only a user already loaded: logging must work while the database is away.
    user = getattr(vars(request).get("_cached_user"), "pk", None)
    facts = {**ids, "status": response.status_code, "user": user, "from": client_address(request)}
    words = [f"{name}={value}" for name, value in facts.items() if value is not None]
    return " ".join([str(request.method), match.view_name if match else "(no such page)", *words])


def limit_size(get_response: Handler) -> Handler:
    """Django would write an upload of any size to disk before a view could refuse it."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        length = str(request.META.get("CONTENT_LENGTH") or "")
        if length.isdecimal() and float(length) > MAX_REQUEST_MB * 2**20:
            message = _("That is over {limit} MB. Go back and choose a smaller file.")
            return HttpResponse(
                message.format(limit=MAX_REQUEST_MB), "text/plain; charset=utf-8", status=413
            )
        return get_response(request)

    return middleware


class CompressTextMiddleware(GZipMiddleware):
    """Compresses pages, styles and scripts, but not what is compressed already."""

    def process_request(self, request: HttpRequest) -> None:
        # Compression marks an ETag as weak, and WhiteNoise would then never answer "not modified".
        if tag := request.META.get("HTTP_IF_NONE_MATCH"):
            request.META["HTTP_IF_NONE_MATCH"] = tag.removeprefix("W/")

    def process_response(
        self, request: HttpRequest, response: HttpResponseBase
    ) -> HttpResponseBase:
        if response.status_code != 206 and response.get("Content-Type", "").startswith(_TEXT):
            return super().process_response(request, response)
        return response
