"""Each role calls with the best token that it could have, and with its browser's session too.

``OTHER_CALLERS`` are tried on the same table by ``tests/thermoweb/api/test_access.py``.
"""

import json
from datetime import timedelta

from django.utils import timezone

from tests import factories as make
from tests.site.access.routes import ANYONE, SIGNED_IN, TEACHERS, Route
from tests.support.forms import client_of
from thermoweb.api import tokens
from thermoweb.courses.rules.sheets import produce

OTHER_CALLERS = (
    "read_only",
    "expired",
    "revoked",
    "made_up",
    "disabled",
    "orphan",
    "other_creator",
)
_NOBODY = dict.fromkeys(
    ("stranger", "administrator", "expired", "revoked", "made_up", "disabled", "orphan"), 401
)
# An assistant can't make a token. Theirs is from the days when they were a teacher.
_FOREIGN = ("outsider", "other_teacher", "other_creator", "assistant", "other_assistant")

ANY_TOKEN = _NOBODY
ANY_TEACHER = _NOBODY | dict.fromkeys(("outsider", "classmate", "student"), 403)
CLASS = _NOBODY | dict.fromkeys(_FOREIGN, 404)
TEACHER = CLASS | {"classmate": 403, "student": 403}
OWN = CLASS | {"classmate": 404}
OWN_TEACHER = OWN | {"student": 403}
_NOT_CREATORS = ("other_teacher", "assistant", "other_assistant", "teacher")


def prepare(world):
    users, course, hour = world.users, world.course, timedelta(hours=1)
    teacher, now = users["teacher"], timezone.now()
    issued = {
        "other_teacher": tokens.issue(users["other_teacher"], world.other_course, "x"),
        **{
            r: tokens.issue(users[r], course, "x")
            for r in ("teacher", "assistant", "other_assistant")
        },
        "read_only": tokens.issue(teacher, course, "x", can_write=False),
        "expired": tokens.issue(teacher, course, "x", expires_at=now - hour),
        "revoked": tokens.issue(teacher, course, "x"),
        "made_up": (None, "tw_" + "0" * 64),
        "disabled": tokens.issue(make.make_user(is_active=False), course, "x"),
        "other_creator": tokens.issue(teacher, None, "x"),  # The same teacher's, for new courses.
    }
    tokens.revoke(issued["revoked"][0])
    parents = {"student": "teacher", "classmate": "teacher", "outsider": "other_teacher"}
    for role, parent in parents.items():
        place = users[role].enrolments.get()
        issued[role] = tokens.issue_for_student(issued[parent][0], place, hour)
    issued["orphan"] = tokens.issue_for_student(issued["revoked"][0], world.enrolment, hour)
    world.secrets = {role: secret for role, (_token, secret) in issued.items()}
    world.clients |= {role: client_of(None) for role in OTHER_CALLERS}
    world.student, world.rest = world.enrolment, "v1/nothing/"
    produce(world.submission.pk, lambda submission, revealed: b"%PDF-")


def call(method, audience, status=200, body=None, query=""):
    def send(world, role, address):
        secret = world.secrets.get(role)
        headers = {"Authorization": f"Bearer {secret}"} if secret else {}
        data = json.dumps(body) if body else ""
        return world.clients[role].generic(
            method, address + query, data, "application/json", headers=headers
        )

    if method != "GET":
        audience = audience | {"read_only": 403}
    return Route(audience, status, method.lower(), send=send)


def get(audience, query=""):
    return call("GET", audience, query=query)


_ASSIGNMENT = {"title": "New", "items": [{"task": make.BOILER}]}
ROUTES = {
    "tokens": Route(TEACHERS),
    "creator_tokens": Route(
        SIGNED_IN
        | dict.fromkeys(("outsider", "classmate", "student", "assistant", "other_assistant"), 403)
    ),
    "schema": Route(ANYONE),
    "docs": Route(ANYONE),
    "unknown": Route(ANYONE, 404),
    "token": get(ANY_TOKEN),
    "tasks": get(ANY_TEACHER),
    "courses": [
        get(ANY_TEACHER),
        call("POST", ANY_TEACHER | dict.fromkeys(_NOT_CREATORS, 403), 201, {"title": "New"}),
    ],
    "course": [get(CLASS), call("PATCH", TEACHER), call("DELETE", TEACHER, 403)],
    "course_tasks": get(TEACHER),
    "students": [get(TEACHER), call("POST", TEACHER, 200, {"students": []})],
    "student": [get(OWN), call("PATCH", OWN_TEACHER, 200, {"cipher": "11"})],
    "entry_links": call("POST", OWN_TEACHER, 201),
    "student_tokens": call("POST", OWN_TEACHER, 201),
    "assignments": [get(CLASS), call("POST", TEACHER, 201, _ASSIGNMENT)],
    "assignment": [get(CLASS), call("PATCH", TEACHER), call("DELETE", TEACHER, 409)],
    "items": call("POST", TEACHER, 201, {"task": "rail-sand-drying"}),
    "item": [get(CLASS), call("PATCH", TEACHER), call("DELETE", TEACHER, 409)],
    "extensions": [
        get(TEACHER),
        call("POST", TEACHER, 201, {"group": "ТЕ-21", "extra_attempts": 1}),
    ],
    "extension": [get(TEACHER), call("DELETE", TEACHER, 204)],
    # With view=teacher, a student is asking for the reference values.
    "statement": [get(OWN), get(OWN_TEACHER, "?view=teacher")],
    "submission": [get(OWN), get(OWN_TEACHER, "?view=teacher")],
    "submit": call("POST", OWN, 202, {"answers": {"net_rate": "4"}}),
    "submissions": get(CLASS),
    "sheet": get(OWN),
    "retry": call("POST", OWN, 202),
    "gradebook": get(TEACHER),
    "grade_changes": get(TEACHER),
    "regrades": [get(TEACHER), call("POST", TEACHER, 202)],
    "regrade": get(TEACHER),
    "regrade_changes": get(TEACHER),
    "apply_regrade": call("POST", TEACHER, 202),
    "cancel_regrade": call("POST", TEACHER),
    "resume_regrade": call("POST", TEACHER, 202),
}
