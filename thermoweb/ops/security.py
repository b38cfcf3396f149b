"""The content security policy: our own files only, and nothing inline."""

from collections.abc import Iterable
from typing import TypeVar

from django.http import HttpRequest, HttpResponseBase

from thermoweb.view_types import Handler

_Response = TypeVar("_Response", bound=HttpResponseBase)
_HEADER = "Content-Security-Policy"
_POLICY = {
    "default-src": ["'none'"],
    "script-src": ["'self'"],
    "style-src": ["'self'"],
    "img-src": ["'self'", "data:"],
    "font-src": ["'self'"],
    "connect-src": ["'self'"],
    "form-action": ["'self'"],
    "base-uri": ["'none'"],
    "frame-ancestors": ["'none'"],
}


def _policy(extra: dict[str, list[str]]) -> str:
    directives = dict(_POLICY)
    for name, sources in extra.items():
        if sources:
            directives[name] = [s for s in directives.get(name, []) if s != "'none'"] + sources
    return "; ".join(f"{name} {' '.join(sources)}" for name, sources in directives.items())


def allow(response: _Response, **sources: Iterable[str]) -> _Response:
    """Widen one response's policy, as in ``allow(response, frame_ancestors=[origin])``."""
    extra = vars(response).setdefault("_allowed_sources", {})
    for name, values in sources.items():
        extra.setdefault(name.replace("_", "-"), []).extend(values)
    return response


class ContentSecurityPolicyMiddleware:
    def __init__(self, get_response: Handler) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        response = self.get_response(request)
        extra = vars(response).get("_allowed_sources", {})
        response.headers.setdefault(_HEADER, _policy(extra))
        if extra.get("frame-ancestors"):
            del response["X-Frame-Options"]
        return response
