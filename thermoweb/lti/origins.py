"""Addresses, reduced to the scheme, host and port that decide whom we trust."""

import re

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

MAX_URL = 1000
# Every school that Instructure hosts has one of these issuers, and signs in at these origins.
CANVAS_ISSUERS = frozenset(f"https://canvas.{s}instructure.com" for s in ("", "beta.", "test."))
CANVAS_ORIGINS = CANVAS_ISSUERS | {f"https://sso.{s}canvaslms.com" for s in ("", "beta.", "test.")}

# Stricter than any URL parser, so that none reads another host and an origin is safe in a header.
_URL = re.compile(
    r"(https?)://([a-z0-9](?:[a-z0-9.-]*[a-z0-9])?)(?::([0-9]{1,5}))?(?:[/?][!-\[\]-~]*)?",
    re.IGNORECASE | re.ASCII,
)
_USUAL_PORTS = {"http": 80, "https": 443}


def origin_of(url: str) -> str:
    """``https://lms.example/mod/`` gives ``https://lms.example``; anything odd gives nothing."""
    found = _URL.fullmatch(url) if len(url) <= MAX_URL else None
    if not found:
        return ""
    scheme, host = found[1].lower(), found[2].lower()
    port = int(found[3] or _USUAL_PORTS[scheme])
    return f"{scheme}://{host}" if port == _USUAL_PORTS[scheme] else f"{scheme}://{host}:{port}"


def validate_url(url: str) -> None:
    if not origin_of(url):
        raise ValidationError(_("Write a full address, such as https://moodle.example.edu."))


def validate_urls(text: str) -> None:
    for url in text.split():
        validate_url(url)
