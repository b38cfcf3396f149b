"""What is stored, logged, announced and reprinted when grades are added up again."""

from datetime import UTC, datetime, timedelta
from decimal import Decimal

import pytest
from django.utils import timezone

from tests.factories import (
    BOILER,
    make_assignment,
    make_course,
    make_item,
    make_student,
    submit_marked,
)
from thermoweb.courses.models import AssignmentGrade, Ledger, Override, Result, Sheet, TaskGrade
from thermoweb.courses.rules import queueing
from thermoweb.courses.rules.grades import AuditNote, Move, grading, update_grades
from thermoweb.courses.signals import grades_changed

DUE = datetime(2026, 3, 2, 12, tzinfo=UTC)


@pytest.fixture(autouse=True)
def _no_worker(monkeypatch):
    monkeypatch.setattr(type(queueing.RENDER), "send", lambda *_arguments: None)


def update(item, *students, cause="settings", **why):
    with grading(item.assignment.course_id):
        return update_grades(
            item.assignment_id, [one.pk for one in students], AuditNote(cause, **why)
        )


def set_grade(student, item, points):
    Override.objects.update_or_create(enrolment=student, item=item, defaults={"points": points})


def feed(course):
    columns = "sequence", "enrolment", "item", "task_points", "assignment_points"
    return list(course.grade_changes.values_list(*columns))


def marked_and_printed(student, item, **more):
    submission = submit_marked(student, item, **more)
    Sheet.objects.update(status="ready")
    return submission


def test_a_move_is_stored_and_returned(student, item):
    set_grade(student, item, 70)
    update(item, student)
    set_grade(student, item, 80)
    assert update(item, student) == [Move(student.pk, item.pk, 70, 80)]
    assert TaskGrade.objects.get().points == AssignmentGrade.objects.get().points == 80


def test_a_move_is_logged_with_who_and_why(course, teacher, student, item):
    set_grade(student, item, 70)
    update(item, student, actor_id=teacher.pk, reason="On paper", details={"page": 2})
    entry = course.audit.get(assignment=item.assignment, enrolment=student, item=item)
    assert (entry.cause, entry.actor, entry.reason) == ("settings", teacher, "On paper")
    assert (entry.before, entry.after, entry.details) == (None, 70, {"page": 2})


def test_the_log_names_the_attempt_that_counts(course, student, item):
    submission = submit_marked(student, item)
    assert course.audit.get().submission == submission


def test_a_decision_that_moves_nothing_is_logged_but_not_announced(course, student, item):
    older, _counted = submit_marked(student, item), submit_marked(student, item)
    assert update(item, student, item_id=item.pk, submission_id=older.pk) == []
    assert (course.audit.first().submission, len(feed(course))) == (older, 1)


def test_the_feed_is_numbered_without_gaps(course, student, item):
    other = make_student(course)
    for each in (student, other):
        set_grade(each, item, 70)
    update(item, student, other)
    set_grade(student, item, 80)
    update(item, student, other, cause="override")
    assert feed(course) == [
        (1, student.pk, item.pk, 70, 70),
        (2, other.pk, item.pk, 70, 70),
        (3, student.pk, item.pk, 80, 80),
    ]
    assert course.grade_changes.last().cause == "override"


def test_a_new_weight_moves_only_the_assignments_grade(course, student):
    first, _second = make_assignment(course, [BOILER, "rail-sand-drying"]).items.all()
    set_grade(student, first, 80)
    update(first, student)
    first.weight = Decimal(3)
    first.save()
    update(first, student)
    assert feed(course) == [(1, student.pk, first.pk, 80, 40), (2, student.pk, None, None, 60)]


def test_a_grade_that_is_gone_takes_no_other_with_it(course, student, item):
    other, elsewhere = make_student(course), make_item(course)
    for whose, where in ((student, item), (other, item), (student, elsewhere)):
        set_grade(whose, where, 70)
        update(where, whose)
    Override.objects.filter(enrolment=student, item=item).delete()
    update(item, student)
    assert (TaskGrade.objects.count(), AssignmentGrade.objects.count()) == (2, 2)


def test_listeners_hear_of_moves_and_of_nothing_else(student, item):
    heard = []

    def listen(changes, **_more):
        heard.append([change.task_points for change in changes])

    grades_changed.connect(listen)
    try:
        set_grade(student, item, 70)
        update(item, student)
        update(item, student)
    finally:
        grades_changed.disconnect(listen)
    assert heard == [[70]]


def test_an_attempts_points_are_stored_on_its_result_alone(course, student):
    item = make_item(course, due_at=DUE, accept_late=True, late_penalty=10)
    submit_marked(student, item, arrived_at=DUE)
    submit_marked(student, item, arrived_at=DUE + timedelta(days=2))
    assert list(Result.objects.order_by("pk").values_list("points", flat=True)) == [100, 80]


def test_a_sheet_that_is_still_true_is_not_reprinted(student, item):
    marked_and_printed(student, item)
    update(item, student)
    assert Sheet.objects.get().status == "ready"


@pytest.mark.parametrize(
    ("students", "cause", "status"),
    [(1, "settings", "pending"), (2, "settings", "stale"), (2, "submission", "pending")],
)
def test_sheets_for_a_whole_class_wait_unless_work_has_just_come(
    course, student, item, students, cause, status
):
    marked_and_printed(student, item)
    Result.objects.update(earned=0.5)
    update(item, *[student, make_student(course)][:students], cause=cause)
    assert Sheet.objects.get().status == status


def test_a_sheet_is_reprinted_when_the_solution_may_be_shown(course, student):
    item = make_item(course, reveal="never")
    marked_and_printed(student, item)
    course.assignments.update(reveal="after_submission")
    update(item, student)
    assert Sheet.objects.values_list("status", "revealed").get() == ("pending", True)


def test_a_sheet_expires_when_the_solution_is_due(course, student):
    due = timezone.now() + timedelta(days=1)
    submit_marked(student, make_item(course, due_at=due))
    assert Sheet.objects.get().expires_at == due


def test_each_course_numbers_its_own_feed(course):
    for each in (course, make_course()):
        student, item = make_student(each), make_item(each)
        set_grade(student, item, 70)
        update(item, student)
        assert each.grade_changes.get().sequence == 1


def test_a_ledger_that_a_rival_has_just_made_is_used(course, monkeypatch):
    rivals, _made = Ledger.objects.update_or_create(course=course, defaults={"sequence": 7})
    looks = iter([[], [rivals]])
    monkeypatch.setattr("thermoweb.courses.rules.grades._locked_ledger", lambda _id: next(looks))
    with grading(course.pk):
        assert Ledger.objects.get().sequence == 7
