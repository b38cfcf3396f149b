"""The boiler task has eight steps of equal weight, so one slip leaves 87.5 points."""

from datetime import UTC, datetime
from decimal import Decimal

import pytest
from django.db import transaction

from tests.factories import BOILER, make_assignment, make_item, submit_marked
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import AssignmentGrade, Override, TaskGrade
from thermoweb.courses.rules import extensions, review
from thermoweb.courses.rules.marking import marking_of
from thermoweb.courses.rules.people import enrol
from thermoweb.courses.rules.regrading import settings_changed
from thermoweb.courses.scales import (
    default_scales,
    ects_grade,
    format_points,
    round_points,
    weighted_points,
)
from thermoweb.courses.signals import grades_changed

DUE = datetime(2026, 3, 2, 12, tzinfo=UTC)
TWO_DAYS_LATE = datetime(2026, 3, 3, 13, tzinfo=UTC)


def grade(student):
    return float(TaskGrade.objects.get(enrolment=student).points)


def feed(course):
    return [(row.sequence, row.task_points, row.cause) for row in course.grade_changes.all()]


def test_a_slip_costs_one_step_and_is_logged(course, student, item):
    submission = submit_marked(student, item, net_rate=4.393)
    marks = marking_of(submission).marks
    assert (marks["net_rate"].verdict, marks["annual_fuel"].verdict) == ("wrong", "carried")
    assert submission.result.points == grade(student) == 87.5
    assert AssignmentGrade.objects.get().points == 87.5
    assert feed(course) == [(1, 87.5, "submission")]
    assert [(row.before, row.after, row.actor) for row in course.audit.all()] == [
        (None, 87.5, None)
    ]
    assert [(slip.step, slip.ratio) for slip in submission.slips.filter(verdict="wrong")] == [
        ("net_rate", "0.1")
    ]


@pytest.mark.parametrize(("counts", "points", "changes"), [("best", 100, 1), ("last", 87.5, 2)])
def test_best_or_last(course, student, counts, points, changes):
    item = make_item(course, counts=counts)
    submit_marked(student, item)
    submit_marked(student, item, net_rate=4.393)
    assert (grade(student), len(feed(course))) == (points, changes)


def test_lower_credit_for_carried_steps(course, student):
    submit_marked(student, make_item(course, carried_credit=50), net_rate=4.393)
    assert grade(student) == 81.3  # 6.5 of 8 is 81.25


def test_tasks_are_weighted_and_one_not_done_counts_as_zero(course, teacher, student):
    assignment = make_assignment(course, [BOILER, "rail-sand-drying"])
    boiler = assignment.items.first()
    submit_marked(student, boiler)
    assert AssignmentGrade.objects.get().points == 50
    boiler.weight = 2
    boiler.save()
    settings_changed(assignment, teacher)
    assert AssignmentGrade.objects.get().points == Decimal("66.7")
    change = course.grade_changes.last()
    assert (change.item, change.assignment_points) == (None, Decimal("66.7"))
    assert course.audit.first().actor == teacher


def test_an_extension_lifts_the_late_penalty_until_it_is_withdrawn(course, teacher, student):
    item = make_item(course, due_at=DUE, accept_late=True, late_penalty=10)
    result = submit_marked(student, item, arrived_at=TWO_DAYS_LATE).result
    assert (result.days_late, result.points, grade(student)) == (2, 80, 80)
    more = extensions.extend(item.assignment, teacher, enrolment=student, due_at=TWO_DAYS_LATE)
    assert grade(student) == 100
    extensions.withdraw(more, teacher)
    assert feed(course) == [(1, 80, "submission"), (2, 100, "extension"), (3, 80, "extension")]


def test_joining_a_group_brings_its_extension(course, teacher, student):
    item = make_item(course, due_at=DUE, accept_late=True, late_penalty=30, max_late_penalty=40)
    submit_marked(student, item, arrived_at=TWO_DAYS_LATE)
    group = course.groups.create(name="A")
    extensions.extend(item.assignment, teacher, group=group, due_at=TWO_DAYS_LATE)
    assert grade(student) == 60
    enrol(course, enrolment=student, group=group)
    assert grade(student) == 100


def test_overrides_of_a_step_and_of_the_total(course, teacher, student, item):
    submission = submit_marked(student, item, net_rate=4.393)
    review.override_step(submission, "net_rate", 50, teacher, "Only the comma slipped")
    assert grade(student) == 93.8
    assert marking_of(submission).marks["net_rate"].credit == 0.5
    total = review.override_total(student, item, 60, teacher, "Defended poorly")
    submit_marked(student, item)
    assert grade(student) == 60
    review.remove_override(total, teacher)
    assert grade(student) == 100
    entry = course.audit.get(reason="Defended poorly")
    assert (entry.actor, float(entry.before), entry.after) == (teacher, 93.8, 60)


def test_removing_the_only_override_leaves_no_grade(course, teacher, student, item):
    review.remove_override(review.override_total(student, item, 75, teacher, "On paper"), teacher)
    assert not TaskGrade.objects.exists() and not AssignmentGrade.objects.exists()
    assert feed(course) == [(1, 75, "override"), (2, None, "override")]


@pytest.mark.parametrize(
    ("points", "reason"), [(101, "x"), (-1, "x"), (float("nan"), "x"), (5, " ")]
)
def test_a_bad_override_is_refused(teacher, student, item, points, reason):
    with pytest.raises(Refused):
        review.override_total(student, item, points, teacher, reason)
    assert not Override.objects.exists()


def test_written_answers_earn_their_share_once_marked(course, teacher, student):
    item = make_item(course, written_weight=30)
    submission = submit_marked(student, item, conclusion="Висновок")
    assert (grade(student), submission.result.needs_review) == (70, True)
    review.mark_written(submission, {"conclusion": (100, ""), "saving": (50, "Vague")}, teacher)
    assert grade(student) == 85  # 70 + 30 × (100 + 0 + 50) / 300
    assert not TaskGrade.objects.get().needs_review


def test_an_accepted_contest_gives_the_step_back_once(teacher, student, item):
    submission = submit_marked(student, item, net_rate=4.393)
    objection = review.contest(submission, "net_rate", "It is a typo")
    assert review.contest(submission, "net_rate", "It is a typo") == objection
    review.reply(objection, "Agreed", teacher, accept=True)
    assert grade(student) == 100
    with pytest.raises(Refused, match=r"."):
        review.reply(objection, "No", teacher)


def test_a_failing_receiver_undoes_the_whole_change(course, teacher, student, item):
    def receiver(changes, **_):
        assert changes[0].pk and transaction.get_connection().in_atomic_block
        raise RuntimeError

    grades_changed.connect(receiver)
    try:
        with pytest.raises(RuntimeError):
            review.override_total(student, item, 75, teacher, "On paper")
    finally:
        grades_changed.disconnect(receiver)
    assert not (TaskGrade.objects.exists() or course.audit.exists() or feed(course))


@pytest.mark.parametrize(
    ("value", "shown"), [(81.25, "81,3"), (100 * 0.2885, "28,9"), (99.96, "100")]
)
def test_halves_round_up(value, shown):
    assert format_points(round_points(value), "uk") == shown


def test_no_work_is_no_grade():
    assert weighted_points([(None, Decimal(1))]) is None


@pytest.mark.parametrize(
    ("points", "letter"), [("90", "A"), ("89.9", "B"), ("60", "E"), ("59.9", "FX"), ("0", "F")]
)
def test_ects(points, letter):
    assert ects_grade(default_scales(), Decimal(points)) == letter
