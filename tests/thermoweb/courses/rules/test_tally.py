"""From attempts to a task's grade. A day late costs 10 % here."""

from datetime import UTC, datetime, timedelta
from decimal import Decimal

import pytest

from thermoweb.courses.models import Assignment, Course
from thermoweb.courses.rules.tally import Attempt, Outcome, Tally, tally
from thermoweb.courses.rules.terms import Terms

DUE = datetime(2026, 3, 2, 12, tzinfo=UTC)


def attempt(number, earned, days_late=0, written=None, has_text=False):
    return Attempt(number, number, DUE + timedelta(days=days_late), earned, written, has_text)


def tallied(*attempts, override=None, **settings):
    assignment = Assignment(course=Course(time_zone="UTC"), late_penalty=10, **settings)
    return tally(assignment, Terms(None, DUE, None, None), attempts, override)


def test_no_attempt_is_no_grade():
    assert tallied() == (None, {})


def test_an_override_needs_no_attempt():
    assert tallied(override=Decimal(0)) == (Tally(0, None, 0, 0, True, False), {})


def test_an_override_replaces_the_grade_and_leaves_the_attempts_points():
    grade, outcomes = tallied(attempt(1, 0.9), override=Decimal(40))
    assert (grade.points, grade.overridden, outcomes[1].points) == (40, True, 90)


def test_the_penalty_is_a_share_of_the_score():
    grade, outcomes = tallied(attempt(1, 0.5, days_late=2))
    assert (grade, outcomes) == (Tally(40, 1, 1, 2, False, False), {1: Outcome(40, 2, 20, False)})


@pytest.mark.parametrize(("written", "points"), [(None, 56), (0.5, 71)])  # 80 × 0.7 + 50 × 0.3
def test_written_answers_have_their_share(written, points):
    assert tallied(attempt(1, 0.8, written=written), written_weight=30)[0].points == points


@pytest.mark.parametrize(
    ("counts", "first", "second", "counted"),
    [
        ("last", attempt(1, 1.0), attempt(2, 0.5), 2),
        ("best", attempt(1, 1.0), attempt(2, 0.5), 1),
        ("best", attempt(1, 0.9), attempt(2, 1.0, days_late=2), 1),  # 90 against 80
        ("best", attempt(1, 0.9), attempt(2, 1.0, days_late=1), 1),  # a tie: the one in time
        ("best", attempt(1, 0.9), attempt(2, 0.9), 2),  # a full tie: the newer
    ],
)
def test_the_attempt_that_counts(counts, first, second, counted):
    assert tallied(second, first, counts=counts)[0].submission_id == counted


@pytest.mark.parametrize(
    ("counts", "first", "needs_review"),
    [
        ("best", attempt(1, 0.5, has_text=True), True),  # 40 + 20 could beat 56
        ("best", attempt(1, 0.45, has_text=True), False),  # 36 + 20 could only tie
        ("best", attempt(1, 0.5, has_text=True, written=0.0), False),
        ("best", attempt(1, 0.5), False),
        ("last", attempt(1, 1.0, has_text=True), False),
    ],
)
def test_a_text_is_sent_for_review_only_if_it_could_raise_the_grade(counts, first, needs_review):
    grade, outcomes = tallied(first, attempt(2, 0.7), counts=counts, written_weight=20)
    assert grade.needs_review == outcomes[1].needs_review == needs_review


def test_the_text_of_the_attempt_that_counts_is_reviewed_even_without_points():
    assert tallied(attempt(1, 1.0, has_text=True))[0].needs_review
