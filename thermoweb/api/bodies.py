"""Reading a request's JSON, within limits."""

import json
import math
from collections import Counter
from typing import Any

from django.http import HttpRequest, HttpResponseBase
from django.utils.translation import gettext as _

from thermoweb.api.errors import Failure, fail, joined
from thermoweb.api.language import in_callers_language
from thermoweb.courses.rules.work import storable
from thermoweb.view_types import Handler

MAX_BYTES = 2**20
MAX_DEPTH = 10
_MAX_DIGITS = 100


def limit_size(get_response: Handler) -> Handler:
    """Middleware. It goes before the site's own limit, whose refusal is not JSON."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        length = str(request.META.get("CONTENT_LENGTH") or "")
        if request.path.startswith("/api/") and length.isdecimal() and float(length) > MAX_BYTES:
            with in_callers_language(request):
                message = _("A request has at most {limit} MB.").format(limit=MAX_BYTES // 2**20)
            return fail(413, "too_large", "Content-Length", message).response()
        return get_response(request)

    return middleware


def read_json(request: HttpRequest) -> Any:
    """The body. None at all reads as an empty object."""
    if "Transfer-Encoding" in request.headers and not request.META.get("CONTENT_LENGTH"):
        # Django would take a chunked body for an empty one.
        raise fail(411, "length_required", "Content-Length", _("Say how long the body is."))
    if not request.body:
        return {}
    if request.content_type != "application/json":
        message = _("Send JSON, with the header Content-Type: application/json.")
        raise fail(415, "unsupported_media_type", "Content-Type", message)
    data = _decoded(request.body)
    _check(data, None, 1)
    return data


def _decoded(body: bytes) -> Any:
    try:
        return json.loads(body.decode("utf-8-sig"), object_pairs_hook=_object, parse_int=_whole)
    except UnicodeDecodeError:
        raise fail(400, "malformed", None, _("The body must be in UTF-8.")) from None
    except json.JSONDecodeError as error:
        message = _("This is not JSON: see line {line}, column {column}.")
        where = {"line": error.lineno, "column": error.colno}
        raise fail(400, "malformed", None, message.format(**where)) from None
    except RecursionError:
        raise _too_deep(None) from None


def _whole(digits: str) -> float:
    return int(digits) if len(digits) <= _MAX_DIGITS else math.inf


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        [(key, _times)] = Counter(key for key, _value in pairs).most_common(1)
        raise fail(400, "malformed", key, _("This is given twice."))
    return found


def _too_deep(path: str | None) -> Failure:
    message = _("JSON may be nested at most {limit} deep.").format(limit=MAX_DEPTH)
    return fail(400, "too_deep", path, message)


def _check(value: Any, path: str | None, depth: int) -> None:
    if isinstance(value, dict | list):
        if depth > MAX_DEPTH:
            raise _too_deep(path)
        for key, part in value.items() if isinstance(value, dict) else enumerate(value):
            inner = joined(path, key)[:300]
            _check(key, inner, depth)
            _check(part, inner, depth + 1)
    elif isinstance(value, float) and not math.isfinite(value):
        raise fail(400, "range", path, _("This number is too large, or is not a number."))
    elif isinstance(value, str) and value != storable(value):
        raise fail(400, "invalid", path, _("Text may not hold a NUL or half a surrogate pair."))
