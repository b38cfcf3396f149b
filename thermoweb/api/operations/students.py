from collections import Counter
from contextlib import AbstractContextManager
from datetime import timedelta
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from thermoweb.accounts import links
from thermoweb.accounts.models import User
from thermoweb.api import etags, tokens
from thermoweb.api.access import Call
from thermoweb.api.errors import Failure, Fault
from thermoweb.api.paging import filtered, page
from thermoweb.api.routing import operation
from thermoweb.api.shapes import students as shapes
from thermoweb.api.shapes.base import page_of
from thermoweb.courses.effects.recording import Action, recorded
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Cause, Enrolment
from thermoweb.courses.rules import logins
from thermoweb.courses.rules.matching import FROM_API, Matcher, filled_by_lms
from thermoweb.courses.rules.people import enrol
from thermoweb.courses.rules.traits import Traits, traits
from thermoweb.folding import for_search

_FILTERS = {"external_id": "external_id", "group": "group__name", "active": "active"}


def asked_for(call: Call) -> QuerySet[Enrolment]:
    students = filtered(call, call.scope.students().select_related("group", "team"), _FILTERS)
    search = for_search(call.query.get("search", ""))
    return students.filter(search_text__contains=search) if search else students


def _list_etag(call: Call) -> str:
    related = {"group": "group__name", "team": "team__name"}
    columns = (related.get(name, name) for name in shapes.StudentPatch().get_fields())
    return etags.etag_of_list(call.scope.students(), *columns)


_SAME_LIST = etags.IfMatch("The `ETag` of the list of students.", lambda call: [_list_etag(call)])
_UNCHANGED = etags.if_unchanged("enrolment", shapes.Student)


def _changing(call: Call, students: list[int]) -> AbstractContextManager[Action]:
    return recorded(call.scope.course, call.token.owner, students=students, cause=Cause.ENROLMENT)


@operation(page_of(shapes.Student), query=shapes.StudentQuery, has_etag=True)
def list_students(call: Call) -> dict[str, Any]:
    """List a course's students.

    The `ETag` names all of them, whatever the page and the filters.
    """
    call.etag = _list_etag(call)
    return page(call, asked_for(call))


@operation(shapes.Enrolled, body=shapes.Roster, if_match=_SAME_LIST)
def enrol_students(call: Call) -> dict[str, Any]:
    """Enrol or update students, by your own ids.

    It is all or nothing, and sending it twice changes nothing. Fields that are left out, and
    students who are left out, stay as they are. A student who has already come in by LTI keeps
    that place if the LMS's ID number is their `cipher` or `external_id`, or if their name fits and
    so does the LMS's user id or e-mail address.
    """
    rows, done, faults = call.body["students"], [], []
    times = Counter(row["external_id"] for row in rows)
    places = _places(call, rows)
    same = {n for n, row in enumerate(rows) if (one := places[n]) and _is_same(one, row)}
    with _changing(call, [one.pk for n, one in enumerate(places) if one and n not in same]):
        for number, (row, one) in enumerate(zip(rows, places, strict=True)):
            try:
                if times[row["external_id"]] > 1:
                    raise Refused("invalid", _("This is given twice."), "external_id")
                done.append((one, False) if number in same else _enrol(call, row, one))
            except Refused as refused:
                field = f"students.{number}.{refused.field}"
                faults.append(Fault(refused.code, field, refused.message))
        if faults:
            raise Failure(400, *faults)
    return {"created": sum(new for _one, new in done), "students": [one for one, _new in done]}


def _places(call: Call, rows: list[dict[str, Any]]) -> list[Enrolment | None]:
    """The place that each row's student already has, if any."""
    known = call.scope.students().filter(external_id__in=[row["external_id"] for row in rows])
    present = {one.external_id: one for one in known.select_related("group", "team")}
    launched = Matcher(FROM_API, filled_by_lms(call.scope.course))
    return [present.get(row["external_id"]) or launched.match(_traits(row)) for row in rows]


def _traits(row: dict[str, Any]) -> Traits:
    """The caller's own id may be the LMS's ID number, or its id for the user."""
    name, cipher, email = (row.get(key, "") for key in ("name", "cipher", "email"))
    own_id = [row["external_id"]]
    return traits(name, cipher=cipher, email=email, id_numbers=own_id, lms_users=own_id)


def _is_same(student: Enrolment, row: dict[str, Any]) -> bool:
    """Most rows of a nightly sync are, and the course's grades are locked while it runs."""
    stored = ((getattr(student, name), value) for name, value in row.items())
    return all(getattr(old, "name", old) == new for old, new in stored)


@operation(shapes.Student, students=True, has_etag=True)
def get_student(call: Call) -> Enrolment:
    """Read a student."""
    return call.scope.enrolment


@operation(shapes.Student, body=shapes.StudentPatch, has_etag=True, if_match=_UNCHANGED)
def update_student(call: Call) -> Enrolment:
    """Change a student.

    Use it to give your own id to one who came by a roster file, a join code or LTI.
    """
    with _changing(call, [call.scope.enrolment.pk]):
        return _enrol(call, call.body, call.scope.enrolment)[0]


def _enrol(
    call: Call, details: dict[str, Any], student: Enrolment | None = None
) -> tuple[Enrolment, bool]:
    course = call.scope.course
    if team := details.get("team"):
        details = details | {"team": course.teams.get_or_create(name=team)[0]}
    return enrol(course, enrolment=student, actor=call.token.owner, **details)


@operation(shapes.EntryLink, status=201, body=shapes.NewEntryLink)
def create_entry_link(call: Call) -> dict[str, Any]:
    """Let a student into the pages.

    Their account is made if need be. Whoever opens the link gets that account, so show it to this
    student alone. It also serves for a forgotten password. An account that is also used in a
    course out of your token's reach gets 409.
    """
    teacher, expires_at = call.token.owner, timezone.now() + links.PRINTED_LIFETIME
    student, reach = _active(call), call.token.reach()
    with _changing(call, [student.pk]):
        if twin := call.referred("same_person_as", Enrolment.objects.filter(course__in=reach)):
            _share_account(student, twin, teacher)
        user = logins.account_for(student, teacher)
        # The teacher may hand over an account of any of their courses. Their token may not.
        if user.enrolments.exclude(course__in=reach).exists() or user.staff_roles.exists():
            message = _("This account is also used in a course that this token can't reach.")
            raise Refused("not_yours", message)
        link = call.request.build_absolute_uri(links.issue_link(user, teacher))
    return {"link": link, "login": user.username, "expires_at": expires_at}


def _share_account(student: Enrolment, twin: Enrolment, teacher: User) -> None:
    student.refresh_from_db()
    if twin.user is None or twin.course_id == student.course_id:
        message = _("Name a student of another course who already has an account.")
        raise Refused("invalid", message, "same_person_as")
    if student.user is None:
        logins.seat(student, twin.user, teacher)
    elif student.user != twin.user:
        raise Refused("taken", _("This student already has another account."), "same_person_as")


@operation(shapes.StudentToken, status=201, body=shapes.NewStudentToken)
def create_student_token(call: Call) -> dict[str, Any]:
    """Get a short-lived token for one student's own work.

    It is for a program that runs on the student's device. It ends with the token that issued it.
    """
    lifetime = timedelta(minutes=call.body["minutes"])
    token, secret = tokens.issue_for_student(call.token, _active(call), lifetime)
    return {"token": secret, "expires_at": token.expires_at}


def _active(call: Call) -> Enrolment:
    if not call.scope.enrolment.active:
        raise Refused("inactive", _("This student has been withdrawn."), "enrolment")
    return call.scope.enrolment
