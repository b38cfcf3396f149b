"""The boiler task has eight steps of equal weight, so one slip leaves 87.5 points."""

from datetime import UTC, datetime

import pytest
from django.urls import reverse

from tests.factories import finish, make_item, make_student, submit_marked, teacher_of
from tests.support.forms import asks_to_confirm, browser_for, confirm, form_with, words
from thermoweb.courses.models import Assignment, AuditEntry, Regrade, TaskGrade
from thermoweb.courses.rules import regrading
from thermoweb.courses.rules.tasks import add_task, built_in

LATE = {"due_at": "2020-01-01T12:00", "accept_late": "on", "late_penalty": "10"}
NEXT_DAY = datetime(2020, 1, 2, 9, tzinfo=UTC)


@pytest.fixture
def student(course, item):
    student = make_student(course, name="Приклад Олена")
    submit_marked(student, item, arrived_at=NEXT_DAY)
    return student


def test_a_grade_that_would_fall_is_shown_first(student, open_settings):
    logged = AuditEntry.objects.count()
    question = open_settings().send(LATE)
    assert "Приклад Олена ↓ falls 100 → 90" in words(question)
    assert (TaskGrade.objects.get().points, Assignment.objects.get().due_at) == (100, None)
    assert AuditEntry.objects.count() == logged
    confirm(question)
    assert TaskGrade.objects.get().points == 90


def test_a_list_that_is_no_longer_true_is_shown_again(course, item, student, open_settings):
    question = open_settings().send(LATE)
    submit_marked(make_student(course, name="Зразок Петро"), item, arrived_at=NEXT_DAY)
    again = confirm(question)
    assert "Зразок Петро" in words(again)
    assert {grade.points for grade in TaskGrade.objects.all()} == {100}


def test_grades_that_a_worker_will_store_are_shown_too(student, open_settings, monkeypatch):
    monkeypatch.setattr(regrading, "_IN_REQUEST", 0)
    question = open_settings().send(LATE)
    assert "100 → 90" in words(question)
    assert not Regrade.objects.exists()
    confirm(question)
    finish(Regrade.objects.get())
    assert TaskGrade.objects.get().points == 90


def test_a_total_that_moves_is_shown_and_logged(course, student, teacher, open_settings):
    make_item(course)  # Not done, so the total is 100 · 1/2, and then 100 · 3/4.
    change = "50 (FX, unsatisfactory) → 75 (C, good)"
    question = open_settings().send({"weight": "3"})
    assert change in words(question)
    confirm(question)
    entry = AuditEntry.objects.filter(enrolment=student).first()
    assert (entry.before, entry.after, entry.actor) == (50, 75, teacher_of(course))
    assert change in words(teacher.get(reverse("gradebook:audit", args=[course.pk])))


def test_a_deadline_that_was_typed_is_logged_once_and_not_asked_about(course, open_settings):
    for cipher in "123":
        make_student(course, cipher)
    assert not asks_to_confirm(open_settings().send({"due_at": "2030-01-15T20:00"}))
    assert [entry.details for entry in AuditEntry.objects.all()] == [
        {
            "effect": "deadline",
            "before": None,
            "after": "2030-01-15T20:00:00+02:00",
            "everyone": True,
        }
    ]


def test_other_numbers_for_the_whole_class_are_logged_in_one_row(course, teacher):
    for cipher in "123":
        make_student(course, cipher)
    page = teacher.get(reverse("teaching:variants", args=[course.pk]))
    form_with(page, "vary_givens").send({"vary_givens": "on"})
    assert AuditEntry.objects.get().enrolment is None
    log = teacher.get(reverse("gradebook:audit", args=[course.pk]))
    assert "Givens: other numbers in every variant" in words(log)


def test_tasks_that_change_alike_share_a_heading(course, item, student):
    other = add_task(item.assignment, built_in("rail-fuel-oil"))
    submit_marked(student, other)
    page = browser_for(teacher_of(course)).get(reverse("teaching:student", args=[student.pk]))
    question = words(form_with(page, "cipher").send({"cipher": "38"}))
    assert f"{item.assignment}: {item.title}; {other.title} 1 person" in question
    assert question.count("variant 37 → variant 38") == 1
