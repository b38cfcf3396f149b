from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from django.utils import timezone, translation

from tests.factories import make_item, submit_marked
from thermoweb.courses.errors import Refused
from thermoweb.courses.rules.extensions import extend
from thermoweb.courses.rules.terms import days_late, standing

KYIV = ZoneInfo("Europe/Kyiv")
DAY = timedelta(days=1)


def kyiv(*parts, fold=0):
    return datetime(2026, *parts, tzinfo=KYIV, fold=fold).astimezone(UTC)


@pytest.mark.parametrize(
    ("due", "sent", "days"),
    [
        (kyiv(10, 24, 20, 0), kyiv(10, 25, 19, 30), 1),  # 24.5 hours: the clocks went back
        (kyiv(10, 24, 20, 0), kyiv(10, 25, 20, 1), 2),
        (kyiv(10, 25, 3, 30), kyiv(10, 25, 3, 10, fold=1), 1),  # in the hour that comes twice
        (kyiv(5, 1, 20, 0), kyiv(5, 1, 20, 0), 0),
        (kyiv(5, 1, 20, 0), kyiv(5, 1, 20, 0, 1), 1),
        (kyiv(5, 1, 20, 0), kyiv(5, 2, 20, 0), 1),
        (None, kyiv(5, 2, 20, 0), 0),
    ],
)
def test_days_late(due, sent, days):
    assert days_late(sent, due, KYIV) == days


def test_the_deadline_is_judged_by_arrival_not_by_marking(course, student):
    item = make_item(course, due_at=kyiv(4, 15, 23, 59), late_penalty=50)
    assert submit_marked(student, item, arrived_at=kyiv(4, 15, 23, 58, 59)).result.points == 100


def test_a_refusal_names_the_courses_time_and_zone(course, student):
    item = make_item(course, due_at=datetime(2026, 4, 15, 20, 59, tzinfo=UTC))
    with translation.override("en"), pytest.raises(Refused, match=r"23:59 \(Europe/Kyiv\)"):
        submit_marked(student, item, arrived_at=kyiv(4, 16, 0, 0))


@pytest.mark.parametrize(
    ("reveal", "due_in", "late", "submissions", "revealed"),
    [
        ("never", -1, False, 2, False),
        ("after_due", 1, False, 2, False),
        ("after_due", -1, False, 0, True),
        ("after_due", -1, True, 1, False),  # or it could be copied into a late attempt
        ("after_due", -1, True, 2, True),
        ("after_due", None, False, 2, False),
        ("after_attempts", 1, False, 1, False),
        ("after_attempts", 1, False, 2, True),
        ("after_submission", 1, False, 0, False),
        ("after_submission", 1, False, 1, True),
    ],
)
def test_reveal(course, student, reveal, due_in, late, submissions, revealed):
    now = timezone.now()
    due = due_in and now + due_in * DAY
    item = make_item(course, reveal=reveal, due_at=due, accept_late=late, attempts=2)
    for _ in range(submissions):
        submit_marked(student, item, arrived_at=now - 2 * DAY)
    assert standing(student, item).revealed is revealed


def test_an_extension_reopens_the_task_and_hides_the_solution(course, teacher, student):
    now, group = timezone.now(), course.groups.create(name="A")
    student.group = group
    student.save()
    item = make_item(course, due_at=now - DAY, attempts=1)
    assert standing(student, item).refusal.code == "closed"
    extend(item.assignment, teacher, group=group, due_at=now + DAY, extra_attempts=1)
    extend(item.assignment, teacher, enrolment=student, extra_attempts=2)
    state = standing(student, item)
    assert (state.refusal, state.left, state.revealed) == (None, 4, False)
    assert submit_marked(student, item).result.days_late == 0
