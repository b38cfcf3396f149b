from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from calc.catalog import TEMPLATES
from thermoweb.accounts.models import SiteEvent
from thermoweb.api import etags, tokens
from thermoweb.api.access import Call
from thermoweb.api.changes import changes_in, in_words, save_changes
from thermoweb.api.errors import fail
from thermoweb.api.models import Token
from thermoweb.api.paging import filtered, page
from thermoweb.api.routing import operation
from thermoweb.api.shapes import courses as shapes
from thermoweb.api.shapes.base import page_of
from thermoweb.courses.effects.recording import recorded
from thermoweb.courses.models import Course
from thermoweb.courses.models.people import validate_time_zone
from thermoweb.courses.rules import setting_up
from thermoweb.courses.rules.time_zones import change_time_zone

_UNCHANGED = etags.if_unchanged("course", shapes.Course)
_AFFECT_NOBODY = frozenset({"title", "external_id", "language", "join_open"})


@operation(shapes.Token, students=True)
def get_token(call: Call) -> dict[str, Any]:
    """See what your token may do."""
    token = call.token
    own = ("name", "kind", "can_write", "student_id", "expires_at")
    return {name: getattr(token, name) for name in own} | {
        "course_ids": token.reach().order_by("pk").values_list("pk", flat=True),
        "requests_per_minute": tokens.rate_of(token),
    }


@operation(page_of(shapes.Course), query=shapes.CourseQuery)
def list_courses(call: Call) -> dict[str, Any]:
    """List the courses that your token reaches."""
    return page(call, filtered(call, call.token.reach(), {"external_id": "external_id"}))


@operation(shapes.Course, status=201, body=shapes.NewCourse, has_etag=True)
def create_course(call: Call) -> Course:
    """Create a course.

    It needs a token of the kind `creator`, whose owner becomes the course's teacher. An
    `external_id` that the token has used already gets 409, so a repeated request makes no twin.
    """
    token, slug = call.token, call.body.pop("template", None)
    if token.kind != Token.Kind.CREATOR or not token.owner.may_teach:
        raise fail(403, "forbidden", "Authorization", _("This token may not create courses."))
    template = next((one for one in TEMPLATES if one.slug == slug), None)
    with transaction.atomic():
        _check(call, token.reach())
        course = setting_up.start_course(token.owner, template, **call.body)
        token.courses.add(course)
    return course


@operation(shapes.Course, students=True, has_etag=True)
def get_course(call: Call) -> Course:
    """Read a course."""
    return call.scope.course


@operation(shapes.Course, body=shapes.CoursePatch, has_etag=True, if_match=_UNCHANGED)
def update_course(call: Call) -> Course:
    """Change a course.

    Fields that are left out stay as they are. In a new `time_zone`, every deadline stays the same
    moment.
    """
    course, teacher = call.scope.course, call.token.owner
    _check(call, call.token.reach().exclude(pk=course.pk))
    if changes := changes_in(course, call.body):
        students: list[int] | None = [] if changes.keys() <= _AFFECT_NOBODY else None
        with recorded(course, teacher, students=students) as action:
            action.reason = in_words(course, changes, course.zone)
            if zone := changes.get("time_zone"):
                change_time_zone(course, zone, teacher, keep_clock=False, reason=action.reason)
            save_changes(course, changes)
    return course


@operation(None, status=204, if_match=_UNCHANGED)
def delete_course(call: Call) -> None:
    """Delete a course that holds no work.

    Only the token that created it may.
    """
    if call.token.kind != Token.Kind.CREATOR:
        message = _("Only the token that created a course may delete it.")
        raise fail(403, "forbidden", "Authorization", message)
    course, kind = call.scope.course, SiteEvent.Kind.COURSE_DELETED
    SiteEvent.objects.create(actor=call.token.owner, kind=kind, subject=course.title)
    setting_up.delete_course(course)


def _check(call: Call, others: QuerySet[Course]) -> None:
    try:
        validate_time_zone(call.body.get("time_zone", "UTC"))
    except ValidationError as error:
        raise fail(400, "invalid", "time_zone", error.messages[0]) from None
    Token.objects.select_for_update(no_key=True).get(pk=call.token.pk)  # One request at a time.
    require_free_id(call, others)


def require_free_id(call: Call, others: QuerySet[Any]) -> None:
    if (own := call.body.get("external_id")) and others.filter(external_id=own).exists():
        raise fail(409, "taken", "external_id", _("This id is already in use."))
