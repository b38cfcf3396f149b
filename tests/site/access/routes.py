"""The words in which the tables say who may use a URL."""

from collections.abc import Callable
from dataclasses import dataclass, field

ROLES = (
    "stranger",  # not logged in
    "outsider",  # a student of another course
    "other_teacher",
    "administrator",  # looks after the site, and is in no course
    "classmate",
    "student",  # whose work the URL names
    "other_assistant",  # of the same course, with another group
    "assistant",
    "teacher",
)
LOGIN = "login"  # a redirect to the login page, or that page with the typed text kept

# An audience gives the answer to each role that is refused. Every other role must get in.
ANYONE = {}
SIGNED_IN = {"stranger": LOGIN}
ADMINISTRATOR = dict.fromkeys(set(ROLES) - {"administrator"}, 403) | SIGNED_IN
ANY_STAFF = SIGNED_IN | dict.fromkeys(("outsider", "classmate", "student"), 403)
_MEMBERS = SIGNED_IN | dict.fromkeys(("outsider", "other_teacher", "administrator"), 404)
STUDENTS = _MEMBERS | dict.fromkeys(("other_assistant", "assistant", "teacher"), 403)
AUTHOR = STUDENTS | {"classmate": 404}
AUTHOR_AND_THEIR_STAFF = _MEMBERS | {"classmate": 404, "other_assistant": 404}
STAFF = _MEMBERS | {"classmate": 403, "student": 403}
THEIR_STAFF = STAFF | {"other_assistant": 404}
TEACHERS = STAFF | {"other_assistant": 403, "assistant": 403}


@dataclass
class Route:
    """A request, the status that it gets when allowed, and who is refused it.

    A URL's ``course_id`` is filled with ``world.course.pk``, and its ``code`` with ``world.code``.
    ``data`` and ``arguments`` may be functions of the world. ``send(world, role, address)``
    replaces the plain request, for a route that needs a token or another method.
    """

    audience: dict
    status: int = 200
    method: str = "get"
    data: dict | Callable = field(default_factory=dict)
    arguments: dict | Callable = field(default_factory=dict)
    send: Callable | None = None


def post(audience, data=None, status=302, **more):
    return Route(audience, status, "post", data or {}, **more)
