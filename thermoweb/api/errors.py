"""The one error format: ``{"errors": [{"code", "field", "message"}]}``."""

import logging
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from django import forms
from django.core.exceptions import NON_FIELD_ERRORS, SuspiciousOperation
from django.db import InterfaceError, OperationalError
from django.http import JsonResponse, UnreadablePostError
from django.utils.translation import gettext as _
from rest_framework import exceptions
from rest_framework.settings import api_settings

from thermoweb.courses.errors import Refused, Unreadable
from thermoweb.courses.rules.regrading import STALE_PREVIEW
from thermoweb.courses.rules.task_stamps import TASK_CHANGED
from thermoweb.courses.rules.work import storable

logger = logging.getLogger(__name__)
MAX_FAULTS = 100
_LONGEST = 500

# The rules' refusals that are about the request itself. The rest are about how things stand.
_BAD_REQUEST = frozenset(
    {"earlier", "empty", "holder", "invalid", "key", "language", "no_task", "range", "too_long"}
)
_FIELDS = {
    "user": "same_person_as",
    "enrolment": "student_id",
    "item": "item_id",
    "key": "Idempotency-Key",
}
# The codes of rules, forms and serializers, as the few that we publish. Any other is "invalid".
_CODES = {
    "blank": "required",
    "empty": "required",
    "max_length": "too_long",
    "min_value": "range",
    "max_value": "range",
    "range": "range",
    "required": "required",
    "too_long": "too_long",
    "unknown": "unknown",
}


class Fault(NamedTuple):
    """``field`` is a path into the body, as in ``students.3.email``, a parameter or a header."""

    code: str
    field: str | None
    message: str


class Failure(Exception):
    def __init__(self, status: int, *faults: Fault, retry_after: int | None = None) -> None:
        super().__init__(status, *faults)
        self.status, self.faults, self.retry_after = status, faults, retry_after

    def response(self) -> JsonResponse:
        errors = [
            {"code": code, "field": field and _short(field), "message": _short(message)}
            for code, field, message in self.faults[:MAX_FAULTS]
        ]
        response = JsonResponse(
            {"errors": errors}, status=self.status, json_dumps_params={"ensure_ascii": False}
        )
        if self.retry_after:
            response["Retry-After"] = self.retry_after
        if self.status == 401:
            response["WWW-Authenticate"] = "Bearer"
        return response


def _short(text: str) -> str:
    return storable(str(text)[:_LONGEST])


def fail(status: int, code: str, field: str | None, message: str) -> Failure:
    return Failure(status, Fault(code, field, message))


def not_found(field: str | None, status: int = 404) -> Failure:
    return fail(status, "not_found", field, _("There is none that this token can reach."))


def joined(path: str | None, key: object) -> str:
    return f"{path}.{key}" if path else str(key)


def require_valid(form: forms.BaseForm) -> None:
    """For a page's form, used here so that its rules are not written twice."""
    if not form.is_valid():
        raise Failure(400, *_form_faults(form))


def _form_faults(form: forms.BaseForm) -> Iterator[Fault]:
    for name, errors in form.errors.as_data().items():
        field = None if name == NON_FIELD_ERRORS else _FIELDS.get(name, name)
        for error in errors:
            yield Fault(_CODES.get(error.code or "", "invalid"), field, " ".join(error.messages))


def _faults(detail: Any, path: str | None = None) -> Iterator[Fault]:
    if isinstance(detail, exceptions.ErrorDetail):
        yield Fault(_CODES.get(detail.code or "", "invalid"), path, str(detail))
        return
    parts: Iterable[Any] = detail.items() if isinstance(detail, Mapping) else enumerate(detail)
    for key, part in parts:
        same = isinstance(part, str) or key == api_settings.NON_FIELD_ERRORS_KEY
        yield from _faults(part, path if same else joined(path, key))


def _refusal(refused: Refused) -> Failure:
    if isinstance(refused, Unreadable):
        cells = refused.errors.items()
        return Failure(400, *(Fault("unreadable", f"answers.{key}", why) for key, why in cells))
    if refused.code in (TASK_CHANGED, STALE_PREVIEW):
        return fail(412, refused.code, "If-Match", refused.message)
    field = _FIELDS.get(refused.field or "", refused.field)
    if refused.code not in _BAD_REQUEST:
        return fail(409, refused.code, field, refused.message)
    return fail(400, _CODES.get(refused.code, "invalid"), field, refused.message)


def _failure(error: Exception) -> Failure:
    match error:
        case Failure():
            return error
        case Refused():
            return _refusal(error)
        case exceptions.ValidationError():
            return Failure(400, *_faults(error.detail))
        case exceptions.MethodNotAllowed():
            return fail(405, "method_not_allowed", None, _("This address has no such method."))
        case SuspiciousOperation() | UnreadablePostError():
            return fail(400, "malformed", None, _("The request could not be read."))
    logger.error("An API request failed", exc_info=error)
    if isinstance(error, OperationalError | InterfaceError):
        message = _("The database is busy or away. Send the request again.")
        return Failure(503, Fault("unavailable", None, message), retry_after=5)
    return fail(500, "server_error", None, _("The fault is ours, and it has been logged."))


def handle(error: Exception, _context: object) -> JsonResponse:
    return _failure(error).response()
