from datetime import UTC, datetime, timedelta

import pytest
from django.utils import timezone

from tests.factories import make_course, make_item, make_student, submit_marked
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Extension
from thermoweb.courses.rules.extensions import amend, extend, students_of, withdraw

DUE = datetime(2026, 3, 2, 12, tzinfo=UTC)
LATER, LATEST = DUE + timedelta(days=2), DUE + timedelta(days=5)


@pytest.fixture
def item(course):
    return make_item(course, due_at=DUE, accept_late=True, late_penalty=10)


def refusal(item, grant=extend, **terms):
    with pytest.raises(Refused) as caught:
        grant(item.assignment, None, **terms)
    assert not Extension.objects.exists()
    return caught.value.code, caught.value.field


@pytest.mark.parametrize(
    ("terms", "expected"),
    [
        ({}, ("empty", "due_at")),
        ({"due_at": DUE}, ("earlier", "due_at")),
        ({"due_at": DUE - timedelta(days=1)}, ("earlier", "due_at")),
        ({"extra_attempts": -1}, ("range", "extra_attempts")),
        ({"extra_attempts": 101}, ("range", "extra_attempts")),
    ],
)
def test_an_extension_must_give_something(item, student, terms, expected):
    assert refusal(item, enrolment=student, **terms) == expected


def test_it_is_for_one_student_or_one_group_of_the_course(course, item, student):
    group, stranger = course.groups.create(name="A"), make_student(make_course())
    for holders in ({}, {"enrolment": student, "group": group}, {"enrolment": stranger}):
        assert refusal(item, extra_attempts=1, **holders) == ("holder", "enrolment")


def test_a_second_extension_replaces_the_first(item, teacher, student):
    extend(item.assignment, None, enrolment=student, due_at=LATER)
    extend(item.assignment, teacher, enrolment=student, extra_attempts=100, reason="x" * 600)
    stored = Extension.objects.values_list("due_at", "extra_attempts", "granted_by", "reason")
    assert list(stored) == [(None, 100, teacher.pk, "x" * 500)]


def test_each_student_and_group_has_an_extension_of_its_own(course, item, student):
    other = make_student(course)
    groups = [{"group": course.groups.create(name=name)} for name in "AB"]
    for holder in ({"enrolment": student}, {"enrolment": other}, *groups):
        extend(item.assignment, None, extra_attempts=1, **holder)
    assert item.assignment.extensions.count() == 4


def test_granting_is_logged(course, item, teacher, student):
    extend(item.assignment, teacher, enrolment=student, due_at=LATER, reason="Illness")
    entry = course.audit.get(cause="extension", assignment=item.assignment)
    assert (entry.actor, entry.enrolment, entry.reason) == (teacher, student, "Illness")
    assert entry.details == {
        "group": None, "due_at": "2026-03-04T12:00:00+00:00", "extra_attempts": 0, "removed": False,
    }  # fmt: skip


def test_withdrawing_is_logged(course, item):
    group = course.groups.create(name="A")
    withdraw(extend(item.assignment, None, group=group, extra_attempts=2), None)
    details = {"group": "A", "due_at": None, "extra_attempts": 2, "removed": True}
    assert course.audit.first().details == details and not Extension.objects.exists()


@pytest.mark.parametrize("holder", ["enrolment", "group"])
def test_the_late_penalty_is_lifted_at_once_in_the_teachers_name(course, item, teacher, holder):
    student = make_student(course, group="A")
    submit_marked(student, item, arrived_at=LATER)
    whose = {"enrolment": student, "group": student.group}[holder]
    extend(item.assignment, teacher, due_at=LATER, **{holder: whose})
    entry = course.audit.first()
    assert (entry.before, entry.after, entry.actor) == (80, 100, teacher)


def amended(item, student, **terms):
    changed = amend(item.assignment, None, enrolment=student, **terms)
    return changed, *Extension.objects.values_list("due_at", "extra_attempts", "reason").get()


@pytest.mark.parametrize(
    ("terms", "expected"),
    [
        ({}, (False, LATER, 2, "Illness")),
        ({"extra_attempts": 0}, (True, LATER, 0, "Illness")),
        ({"reason": "x" * 600}, (True, LATER, 2, "x" * 500)),
        ({"due_at": LATEST}, (True, LATEST, 2, "Illness")),
    ],
)
def test_amending_keeps_what_is_left_out(course, student, terms, expected):
    item = make_item(course, due_at=DUE)  # Closed, which matters only if attempts are added.
    extend(
        item.assignment, None, enrolment=student, due_at=LATER, extra_attempts=2, reason="Illness"
    )
    assert amended(item, student, **terms) == expected


@pytest.mark.parametrize(
    ("settings", "terms", "code"),
    [
        ({}, {}, "empty"),
        ({}, {"extra_attempts": 101}, "range"),
        ({}, {"extra_attempts": 1, "enrolment": None}, "holder"),
        ({"attempts": None}, {"extra_attempts": 1}, "unlimited"),
        ({"due_at": DUE}, {"extra_attempts": 1}, "closed"),
    ],
)
def test_an_amendment_that_gives_nothing_usable_is_refused(course, student, settings, terms, code):
    item = make_item(course, **settings)
    assert refusal(item, amend, **{"enrolment": student, **terms})[0] == code


def test_attempts_can_be_added_until_the_groups_own_closing(course, monkeypatch):
    student, item = make_student(course, group="A"), make_item(course, due_at=DUE)
    monkeypatch.setattr(timezone, "now", lambda: LATER)
    assert amend(item.assignment, None, group=student.group, due_at=LATER, extra_attempts=1)
    assert amend(item.assignment, None, enrolment=student, extra_attempts=1)


def test_an_extension_reaches_its_student_or_its_groups_members(course, item, student):
    member = make_student(course, group="A")
    for holder, reached in (({"enrolment": student}, student), ({"group": member.group}, member)):
        assert students_of(Extension(assignment=item.assignment, **holder)).get() == reached
