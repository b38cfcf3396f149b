"""The language of a reply."""

from django.http import HttpRequest
from django.utils import translation
from django.utils.translation.trans_real import parse_accept_lang_header
from rest_framework.request import Request

from calc.text import LANGUAGES


def asked_language(request: HttpRequest | Request) -> str | None:
    asked = parse_accept_lang_header(request.headers.get("Accept-Language", ""))
    return next((code[:2] for code, _weight in asked if code[:2] in LANGUAGES), None)


def in_callers_language(request: HttpRequest) -> translation.override:
    """English, unless another is asked for. Once a course is known, its language is the default."""
    return translation.override(asked_language(request) or "en")
