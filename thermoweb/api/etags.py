"""ETags, by which a caller says what it saw. ``routing`` sends them, and checks ``If-Match``."""

from collections.abc import Callable, Collection
from typing import Any, NamedTuple

from django.db.models import QuerySet
from django.utils import translation
from django.utils.translation import gettext as _
from rest_framework.request import Request

from thermoweb.api.access import Call
from thermoweb.api.errors import fail
from thermoweb.api.shapes.base import Shape
from thermoweb.courses.stamps import stamp_of

HEADER = "If-Match"


class IfMatch(NamedTuple):
    """What an operation's ``If-Match`` names. ``source`` says so in the schema.

    ``current`` gives the tags that fit now: the operation then runs under the course's lock, on
    rows read under it. Without ``current`` it holds no lock, and makes the check itself.
    """

    source: str
    current: Callable[[Call], Collection[str]] | None = None


def if_unchanged(name: str, shape: type[Shape]) -> IfMatch:
    """For the object of this name in the call's scope."""
    source = f"The {shape.__name__.lower()}'s `ETag`."
    return IfMatch(source, lambda call: [etag_of(shape, call.scope.objects[name])])


def etag_of(shape: type[Shape], thing: object) -> str:
    """Of all that the reply shows, but alike in every language and under every host name."""
    with translation.override("en"):
        return stamp_of(shape(thing).data)


def etag_of_list(rows: QuerySet[Any], *columns: str) -> str:
    return stamp_of(list(rows.order_by("pk").values_list("pk", *columns)))


def asked_for(request: Request) -> list[str] | None:
    """The tags in ``If-Match``. None if any state will do.

    Compression marks a tag as weak, though it names the same state, so that mark is ignored.
    """
    header = request.headers.get(HEADER, "*").strip()
    if header == "*":
        return None
    return [tag.strip().removeprefix("W/").strip('"') for tag in header.split(",")]


def require_match(call: Call, current: Callable[[Call], Collection[str]]) -> None:
    tags = asked_for(call.request)
    if tags is not None and set(tags).isdisjoint(current(call)):
        message = _("This has changed since you read it, so nothing was done. Read it again.")
        raise fail(412, "changed", HEADER, message)
