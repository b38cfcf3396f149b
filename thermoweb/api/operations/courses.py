from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from calc.catalog import TEMPLATES
from thermoweb.api import tokens
from thermoweb.api.access import Call
from thermoweb.api.errors import fail
from thermoweb.api.models import Token
from thermoweb.api.paging import filtered, page
from thermoweb.api.routing import operation
from thermoweb.api.shapes import courses as shapes
from thermoweb.api.shapes.base import page_of
from thermoweb.courses.models import Course
from thermoweb.courses.models.people import validate_time_zone
from thermoweb.courses.rules import setting_up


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


@operation(shapes.Course, status=201, body=shapes.NewCourse)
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


@operation(shapes.Course, students=True)
def get_course(call: Call) -> Course:
    """Read a course."""
    return call.scope.course


@operation(shapes.Course, body=shapes.CoursePatch)
def update_course(call: Call) -> Course:
    """Change a course.

    Fields that are left out stay as they are.
    """
    course = call.scope.course
    with transaction.atomic():
        _check(call, call.token.reach().exclude(pk=course.pk))
        for name, value in call.body.items():
            setattr(course, name, value)
        course.save(update_fields=list(call.body))
    return course


@operation(None, status=204)
def delete_course(call: Call) -> None:
    """Delete a course that holds no work.

    Only the token that created it may.
    """
    if call.token.kind != Token.Kind.CREATOR:
        message = _("Only the token that created a course may delete it.")
        raise fail(403, "forbidden", "Authorization", message)
    setting_up.delete_course(call.scope.course)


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
