"""The rules on deadlines and attempts, at their very limits."""

from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from tests.factories import make_item, make_student
from thermoweb.courses.models import Assignment, Course, Enrolment, Extension, Submission
from thermoweb.courses.rules.submitting import submit
from thermoweb.courses.rules.terms import (
    Standing,
    Terms,
    days_late,
    extended_terms,
    is_revealed,
    late_penalty,
    refusal,
    reveal_state,
    standing,
    standings,
    terms_for,
)
from thermoweb.courses.rules.work import Work

DAY, INSTANT = timedelta(days=1), timedelta(microseconds=1)
OPENS, DUE, CLOSES = (datetime(2026, 3, day, 12, tzinfo=UTC) for day in (1, 10, 15))
TERMS = Terms(OPENS, DUE, CLOSES, attempts=3)


def extended(*extensions, **settings):
    assignment = Assignment(**{"due_at": DUE, "attempts": 3, **settings})
    return extended_terms(assignment, [Extension(**each) for each in extensions])


def refused(now, used=0, terms=TERMS, active=True, published=True):
    assignment = Assignment(course=Course(time_zone="Europe/Kyiv"), published=published)
    found = refusal(Enrolment(active=active), assignment, terms, used, now)
    return found and found.code


def test_an_extension_never_shortens_a_deadline():
    """The teacher may move the usual deadline past an extension that was granted before."""
    assert extended({"due_at": DUE - DAY}).due_at == DUE


@pytest.mark.parametrize("days", [(1, 3), (3, 1)])
def test_of_two_extensions_the_later_deadline_applies(days):
    assert extended(*({"due_at": DUE + n * DAY} for n in days)).due_at == DUE + 3 * DAY


def test_an_extension_sets_no_limit_where_there_was_none():
    terms = extended({"due_at": DUE, "extra_attempts": 2}, due_at=None, attempts=None)
    assert terms == Terms(None, None, None, None)


def test_extra_attempts_add_up_and_leave_the_deadline():
    assert extended({"extra_attempts": 1}, {"extra_attempts": 2}) == Terms(None, DUE, DUE, 6)


@pytest.mark.parametrize(
    ("accept_late", "closes_at", "extra_days", "closes"),
    [
        (False, CLOSES, 0, DUE),
        (False, None, 2, DUE + 2 * DAY),
        (True, None, 0, None),
        (True, CLOSES, 2, CLOSES),
        (True, CLOSES, 9, DUE + 9 * DAY),
    ],
)
def test_when_an_assignment_closes(accept_late, closes_at, extra_days, closes):
    more = {"due_at": DUE + extra_days * DAY}
    assert extended(more, accept_late=accept_late, closes_at=closes_at).closes_at == closes


@pytest.mark.parametrize(
    ("now", "code"),
    [(OPENS - INSTANT, "not_open"), (OPENS, None), (CLOSES, None), (CLOSES + INSTANT, "closed")],
)
def test_work_is_taken_from_the_instant_of_opening_to_that_of_closing(now, code):
    assert refused(now) == code


@pytest.mark.parametrize(
    ("attempts", "used", "code"),
    [(3, 2, None), (3, 3, "no_attempts"), (None, 99, None), (None, 100, "no_attempts")],
)
def test_the_last_attempt_is_taken_and_the_next_is_not(attempts, used, code):
    assert refused(DUE, used, Terms(None, None, None, attempts)) == code


def test_a_student_who_has_left_may_not_submit():
    assert refused(DUE, active=False) == "inactive"


def test_an_unpublished_assignment_takes_no_work():
    assert refused(DUE, published=False) == "not_open"


@pytest.mark.parametrize(("attempts", "used", "left"), [(3, 1, 2), (3, 5, 0), (None, 5, None)])
def test_attempts_left(attempts, used, left):
    assert Standing(Terms(None, None, None, attempts), used, None, False, None, 0).left == left


@pytest.mark.parametrize(
    ("days", "daily", "most", "penalty"), [(3, 10, 100, 30), (3, 10, 25, 25), (9, 20, 150, 100)]
)
def test_the_penalty_grows_daily_up_to_its_limit(days, daily, most, penalty):
    assert late_penalty(Assignment(late_penalty=daily, max_late_penalty=most), days) == penalty


def test_a_day_is_23_hours_when_the_clocks_go_forward():
    due = datetime(2026, 3, 28, 18, tzinfo=UTC)
    assert days_late(due + timedelta(hours=23, minutes=1), due, ZoneInfo("Europe/Kyiv")) == 2


@pytest.mark.parametrize(
    ("reveal", "marked", "now", "state"),
    [
        ("after_due", 2, CLOSES, (False, CLOSES)),  # Work may still arrive at this instant.
        ("after_due", 2, CLOSES + INSTANT, (True, None)),
        ("after_due", 3, DUE, (False, DUE)),
        ("after_due", 3, DUE + INSTANT, (True, None)),
        ("after_attempts", 2, OPENS, (False, CLOSES)),
        ("after_attempts", 3, OPENS, (True, None)),
        ("after_submission", 0, OPENS, (False, CLOSES)),
        ("after_submission", 1, OPENS, (True, None)),
        ("never", 3, CLOSES + DAY, (False, None)),
    ],
)
def test_when_the_solution_is_shown(reveal, marked, now, state):
    assert reveal_state(Assignment(reveal=reveal), TERMS, marked, now) == state


@pytest.mark.parametrize(
    ("status", "used", "revealed"),
    [("marked", 1, True), ("pending", 1, False), ("failed", 0, False)],
)
def test_waiting_work_uses_an_attempt_but_only_marked_work_reveals(
    course, student, status, used, revealed
):
    item = make_item(course, reveal="after_submission")
    submission, _created = submit(student, item, Work({"net_rate": "1"}, "uk"))
    Submission.objects.update(status=status)
    assert (standing(student, item).used, is_revealed(submission)) == (used, revealed)


def test_an_extension_reaches_only_its_own_assignment(course, student):
    first, second = make_item(course, due_at=DUE), make_item(course, due_at=DUE)
    first.assignment.extensions.create(enrolment=student, due_at=CLOSES)
    found = standings(student, [first, second], DUE + DAY)
    assert (found[first.pk].days_late, found[second.pk].days_late) == (0, 1)


def test_a_groups_extension_reaches_only_its_members(course, student, item):
    member = make_student(course, group="A")
    item.assignment.extensions.create(group=member.group, extra_attempts=2)
    assert [terms_for(each, item.assignment).attempts for each in (member, student)] == [5, 3]


def test_an_extension_of_another_assignment_is_not_in_a_students_terms(course, student, item):
    make_item(course).assignment.extensions.create(enrolment=student, extra_attempts=2)
    assert terms_for(student, item.assignment).attempts == 3


def test_a_classmates_work_uses_none_of_a_students_attempts(course, student, item):
    submit(make_student(course), item, Work({"net_rate": "1"}, "uk"))
    assert standing(student, item).used == 0
