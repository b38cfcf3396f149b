"""Who is calling, and what they may reach. What is out of a token's reach doesn't exist for it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

from django.db.models import Model, QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _
from rest_framework.authentication import BaseAuthentication
from rest_framework.request import Request

from thermoweb.accounts.models import User
from thermoweb.api import tokens
from thermoweb.api.errors import Failure, Fault, fail, not_found
from thermoweb.api.models import Token
from thermoweb.courses import models
from thermoweb.courses.scope import Scope, scope_for

M = TypeVar("M", bound=Model)
_ITEM = ("assignment__course", "task", "revision")
_WORK = ("enrolment", "revision__task", *(f"item__{path}" for path in _ITEM))
# For each id in a URL: its name in a scope, its rows, and the path from those to the course.
_SOURCES: dict[str, tuple[str, QuerySet[Any], str]] = {
    "course_id": ("course", models.Course.objects.all(), "pk"),
    "student_id": ("enrolment", models.Enrolment.objects.select_related("course"), "course"),
    "assignment_id": ("assignment", models.Assignment.objects.select_related("course"), "course"),
    "item_id": ("item", models.AssignmentTask.objects.select_related(*_ITEM), "assignment__course"),
    "submission_id": (
        "submission",
        models.Submission.objects.select_related(*_WORK),
        "item__assignment__course",
    ),
    "extension_id": ("extension", models.Extension.objects.all(), "assignment__course"),
    "regrade_id": ("regrade", models.Regrade.objects.all(), "assignment__course"),
}
_OWNERS = {
    "enrolment": ("course",),
    "assignment": ("course",),
    "item": ("assignment",),
    "submission": ("item", "enrolment"),
    "extension": ("assignment",),
    "regrade": ("assignment",),
}


class BearerAuthentication(BaseAuthentication):
    """Tokens only. A browser's session counts for nothing, so no request can be forged."""

    def authenticate(self, request: Request) -> tuple[User, Token]:
        scheme, _space, secret = request.headers.get("Authorization", "").partition(" ")
        token = tokens.find(secret.strip()) if scheme.lower() == "bearer" else None
        if token is None:
            message = _("Send a valid token in the header Authorization: Bearer.")
            raise fail(401, "not_authenticated", "Authorization", message)
        if tokens.is_withdrawn(token):
            raise fail(401, "token_revoked", "Authorization", _("This token has been revoked."))
        if token.expired:
            raise fail(401, "token_expired", "Authorization", _("This token has expired."))
        if wait := tokens.spend(token):
            message = _("This token may make {limit} requests a minute.")
            fault = Fault("throttled", "Authorization", message.format(limit=tokens.rate_of(token)))
            raise Failure(429, fault, retry_after=wait)
        return token.owner, token


@dataclass
class Call:
    """A request whose caller, ids, ``query`` and ``body`` have been checked.

    An operation sets ``etag`` where the reply's own fields are not what it should name.
    """

    request: Request
    token: Token
    found: Scope | None
    query: dict[str, Any] = field(default_factory=dict)
    body: dict[str, Any] = field(default_factory=dict)
    etag: str = ""

    @property
    def scope(self) -> Scope:
        """That of the token's owner, with the objects that the URL names."""
        if self.found is None:
            raise AttributeError("The URL names no course")
        return self.found

    def url(self, name: str, *arguments: object) -> str:
        return self.request.build_absolute_uri(reverse(name, args=arguments))

    def referred(self, field: str, rows: QuerySet[M], column: str = "pk") -> M | None:
        """The one of ``rows`` that a field of the body names, if the field was sent."""
        if field not in self.body:
            return None
        if found := rows.filter(**{column: self.body[field]}).first():
            return found
        raise not_found(field, 400)

    def teachers_view(self) -> bool:
        """Whether the caller asks for more than the student may see. A student may not."""
        asks = bool(self.query["view"] == "teacher")
        if asks and self.token.student_id:
            raise for_teachers_only("view")
        return asks


def for_teachers_only(field: str) -> Failure:
    return fail(403, "forbidden", field, _("A student's token may not do this."))


def load(token: Token, ids: Mapping[str, int]) -> Scope | None:
    """The objects that a URL names, with their owners. They must all be of one course."""
    objects: dict[str, Any] = {}
    for key, pk in ids.items():
        name, rows, to_course = _SOURCES[key]
        found = rows.filter(pk=pk, **{f"{to_course}__in": token.reach()}).first()
        if found is None or not _add(objects, name, found) or _hidden(token, objects):
            raise not_found(key)
    if not objects:
        return None
    scope = scope_for(token.owner, objects["course"])
    scope.objects = objects
    return scope


def _add(objects: dict[str, Any], name: str, found: Any) -> bool:
    owners = _OWNERS.get(name, ())
    return objects.setdefault(name, found) == found and all(
        _add(objects, owner, getattr(found, owner)) for owner in owners
    )


def _hidden(token: Token, objects: Mapping[str, Any]) -> bool:
    """From a student: others' work, and assignments that aren't published."""
    if token.student is None:
        return False
    unpublished = "assignment" in objects and not objects["assignment"].published
    return bool(unpublished or objects.get("enrolment", token.student) != token.student)
