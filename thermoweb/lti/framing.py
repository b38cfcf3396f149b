"""Working inside an LMS's frame.

A browser that blocks third-party cookies still keeps partitioned ones, in a jar that only frames
under that LMS can use. A launch in a frame leaves a cookie there that names the platform. While
it is sent, every cookie of ours is partitioned too, and that platform may frame the pages.
"""

from typing import TypeVar

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase

from thermoweb.lti.models import Platform
from thermoweb.ops.security import allow
from thermoweb.view_types import Handler

CROSS_SITE = "cross-site"
SAME_SITE = "same-site"
_COOKIE = "lti_frame"
_Response = TypeVar("_Response", bound=HttpResponseBase)


def frame_of(request: HttpRequest) -> str:
    """Empty for a tab of its own. Where the browser doesn't say, ordinary cookies are tried."""
    destination = request.headers.get("Sec-Fetch-Dest")
    if destination == "document":
        return ""
    return CROSS_SITE if request.headers.get("Sec-Fetch-Site") == CROSS_SITE else SAME_SITE


def in_frame(response: _Response, platform: Platform | None, frame: str = "") -> _Response:
    """Let the platform frame a response; or any registered one, if it isn't known which."""
    platforms = [platform] if platform else Platform.objects.all()
    vars(response)["_frame"] = frame
    return allow(response, frame_ancestors=sorted({o for one in platforms for o in one.origins}))


def stay_in_frame(response: HttpResponseBase, platform: Platform, frame: str) -> None:
    if frame:
        response.set_signed_cookie(
            _COOKIE,
            f"{platform.pk}:{frame}",
            max_age=365 * 24 * 3600,
            secure=settings.SESSION_COOKIE_SECURE,
            httponly=True,
            samesite="Lax",
        )


def framed_pages(get_response: Handler) -> Handler:
    """Goes inside the policy's middleware, and outside all that set cookies."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        frame = vars(response).get("_frame")
        value = request.get_signed_cookie(_COOKIE, None)
        if frame is None and value and frame_of(request):
            platform_id, _colon, frame = value.partition(":")
            if request.headers.get("Sec-Fetch-Dest") != "empty":  # A script's own request.
                for platform in Platform.objects.filter(pk=int(platform_id), active=True):
                    allow(response, frame_ancestors=platform.origins)
        if frame == CROSS_SITE:
            for cookie in response.cookies.values():
                # Python has no attribute for Partitioned before 3.14.
                cookie["secure"], cookie["samesite"] = True, "None; Partitioned"
        return response

    return middleware
