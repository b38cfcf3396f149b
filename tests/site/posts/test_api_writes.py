"""Every write of the API: sent twice, and with an ``If-Match`` that no longer fits.

What is expected is what docs/api.md says.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

import pytest

from tests import factories as make
from tests.site.posts.cases import Gone, Stored, exists, using
from tests.site.posts.pressing import address_of
from tests.site.posts.snapshots import changing_nothing, snapshot, undone
from tests.site.posts.tables.courses import failed_marking
from tests.site.posts.tables.gradebook import previewed
from tests.site.posts.tables.teaching_parts.assignments import step_weight
from tests.thermoweb.api.calls import Api
from thermoweb.accounts.models import EntryLink
from thermoweb.api import tokens, urls
from thermoweb.api.models import Token
from thermoweb.courses import models

ANOTHER = "another one"


@dataclass
class Write:
    """``again`` is the status of a repeat, which changes nothing; or else ``ANOTHER``.

    ``stale`` is the route that gives the tag, a change that outdates it, and the 412's code.
    """

    method: str
    route: str
    body: dict | None
    done: object
    again: int | str
    stale: tuple = ()
    given: Sequence = ()
    headers: dict = field(default_factory=dict)


def own_course(world):
    """A token may delete only a course that it created."""
    world.course = models.Course.objects.get(pk=world.api.post("courses/", {"title": "New"})["id"])


def patch(name, field, value, theirs):
    done = Stored(name, **{field: value})
    return Write(
        "PATCH", name, {field: value}, done, 200, (name, Stored(name, **theirs), "changed")
    )


def delete(name, theirs, given):
    stale = name, Stored(name, **theirs), "changed"
    return Write("DELETE", name, None, Gone(name), 404, stale, given)


SPARE = [using(assignment="spare", item="spare_item")]
NEW, ITEMS = {"title": "New"}, {"items": [{"task": make.BOILER}]}
KEYED = NEW | {"external_id": "x"}
ANSWERS, SENT = {"answers": {"net_rate": "4"}}, exists(models.Submission, answers__net_rate="4")
NEW_GIVENS = "statement", Stored("student", cipher="13"), "task_changed"
OTHER_REASON = "regrade", Stored("regrade", reason="Theirs"), "changed"
FAILED = Stored("regrade", status="failed")

WRITES = [
    Write("POST", "courses", NEW, exists(models.Course, **NEW), ANOTHER),
    Write("POST", "courses", KEYED, exists(models.Course, **NEW), 409),
    patch("course", "title", "Mine", {"language": "ru"}),
    delete("course", {"title": "Theirs"}, [own_course]),
    Write(
        "POST",
        "students",
        {"students": [{"external_id": "x", "name": "Приклад Ірина"}]},
        exists(models.Enrolment, name="Приклад Ірина"),
        200,
        ("students", Stored("newcomer", cipher="22"), "changed"),
    ),
    patch("student", "cipher", "21", {"list_number": 7}),
    Write(
        "POST", "entry_links", None, exists(EntryLink), ANOTHER, given=[using(student="newcomer")]
    ),
    Write("POST", "student_tokens", None, exists(Token, student="{student.pk}"), ANOTHER),
    Write("POST", "assignments", NEW | ITEMS, exists(models.Assignment, **NEW), ANOTHER),
    Write("POST", "assignments", KEYED | ITEMS, exists(models.Assignment, **NEW), 409),
    patch("assignment", "attempts", 1, {"hints": False}),
    delete("assignment", {"title": "Theirs"}, SPARE),
    Write(
        "POST",
        "items",
        {"task": "rail-tank-washing"},
        exists(models.AssignmentTask, task__slug="rail-tank-washing"),
        409,
        ("assignment", Stored("item", weight=5), "changed"),
    ),
    patch("item", "weight", 3, {"weight": 5}),
    delete("item", {"weight": 5}, SPARE),
    Write(
        "POST",
        "extensions",
        {"group": "ТЕ-21", "extra_attempts": 2},
        exists(models.Extension, group="{group.pk}", extra_attempts=2),
        201,
        ("extensions", Stored("extension", extra_attempts=5), "changed"),
    ),
    delete("extension", {"extra_attempts": 5}, []),
    Write("POST", "submit", ANSWERS, SENT, ANOTHER, NEW_GIVENS),
    Write("POST", "submit", ANSWERS, SENT, 202, NEW_GIVENS, headers={"Idempotency-Key": "1"}),
    Write("POST", "retry", None, Stored("submission", status="pending"), 202, (), [failed_marking]),
    Write("POST", "regrades", None, exists(models.Regrade, pk__gt="{regrade.pk}"), ANOTHER),
    Write(
        "POST",
        "apply_regrade",
        None,
        Stored("regrade", applied=True),
        409,
        ("regrade", step_weight("net_rate", 5), "stale_preview"),
        [previewed],
    ),
    Write("POST", "cancel_regrade", None, Stored("regrade", status="cancelled"), 200, OTHER_REASON),
    Write(
        "POST",
        "resume_regrade",
        None,
        Stored("regrade", status="previewing"),
        202,
        OTHER_REASON,
        [FAILED],
    ),
]


def test_every_write_is_listed():
    offered = {
        (method.upper(), route)
        for route, (_path, operations) in urls.ROUTES.items()
        for method in operations.keys() - {"get"}
    }
    assert offered == {(write.method, write.route) for write in WRITES}


@pytest.mark.django_db
@pytest.mark.parametrize("write", WRITES, ids=lambda write: f"{write.method}-{write.route}")
def test_a_write_is_repeated_and_refused_as_the_manual_says(world, write):
    token, secret = tokens.issue(world.teacher, None, "LMS")
    token.courses.add(world.course)
    world.api, world.student = Api(secret), world.classmate
    for change in write.given:
        getattr(change, "make", change)(world)
    assert not write.done(world)

    def send(**headers):
        address = address_of(world, f"api:{write.route}")
        return world.api.send(write.method, address, write.body, write.headers | headers)

    with undone():
        assert (first := send()).status_code < 300 and write.done(world), first.content
        if write.again == ANOTHER:
            before = snapshot()
            assert send().status_code == first.status_code and snapshot() != before
        else:
            with changing_nothing("A repeat", counters=False):
                assert (again := send()).status_code == write.again, again.content

    seen = '"ignored"'
    if write.stale:
        source, theirs, code = write.stale
        seen = world.api.send("GET", address_of(world, f"api:{source}"))["ETag"]
        with undone():
            theirs.make(world)
            with changing_nothing(f"A write after {theirs}"):
                refused = send(**{"If-Match": seen})
            assert (refused.status_code, refused.json()["errors"][0]["code"]) == (412, code)
    assert send(**{"If-Match": seen}).status_code < 300 and write.done(world)
