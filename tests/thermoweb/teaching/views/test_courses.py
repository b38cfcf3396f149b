"""In January, Kyiv is at UTC+2, Warsaw at UTC+1 and Istanbul at UTC+3."""

from datetime import UTC, datetime

import pytest

from tests.factories import make_assistant, make_item, make_student, submit_marked
from tests.support.forms import asks_to_confirm, browser_for, confirm, form_with, words
from tests.thermoweb.teaching.pages import url
from thermoweb.accounts.models import SiteEvent
from thermoweb.courses.models import Course, Extension, TaskGrade
from thermoweb.courses.rules.extensions import extend

WARSAW = {"time_zone": "Europe/Warsaw"}


def january(day, hour):
    return datetime(2020, 1, day, hour, tzinfo=UTC)


@pytest.fixture
def item(db):
    times = {"opens_at": january(1, 7), "due_at": january(10, 18), "closes_at": january(20, 18)}
    return make_item(accept_late=True, late_penalty=10, **times)


@pytest.fixture
def settings_form(course, teacher):
    return lambda: form_with(teacher.get(url("settings", course)), "title")


def times(course):
    return course.assignments.values_list("opens_at", "due_at", "closes_at").get()


def test_a_new_zone_keeps_every_time_on_the_clock(course, item, settings_form):
    student = make_student(course)
    extend(item.assignment, None, enrolment=student, due_at=january(15, 10))
    question = settings_form().send(WARSAW)
    assert "10.01.2020 20:00 (Europe/Kyiv) → 10.01.2020 20:00 (Europe/Warsaw)" in words(question)
    assert Course.objects.get().time_zone == "Europe/Kyiv"
    confirm(question)
    assert times(course) == (january(1, 8), january(10, 19), january(20, 19))
    assert Extension.objects.get().due_at == january(15, 11)
    entry = student.audit.get(details__effect="deadline")
    assert entry.reason == "Time zone: Europe/Kyiv → Europe/Warsaw"


def test_the_teacher_may_keep_the_moments_instead(course, settings_form):
    question = settings_form().send(WARSAW | {"keep_moments": "on"})
    assert "20:00 (Europe/Kyiv) → 10.01.2020 19:00 (Europe/Warsaw)" in words(question)
    confirm(question)
    assert times(course) == (january(1, 7), january(10, 18), january(20, 18))


def test_work_that_a_new_zone_makes_late_is_shown(course, item, settings_form):
    submit_marked(make_student(course), item, arrived_at=january(10, 18))
    question = settings_form().send({"time_zone": "Europe/Istanbul"})
    assert "falls 100 → 90" in words(question)
    confirm(question)
    assert TaskGrade.objects.get().points == 90


def test_a_zone_with_the_same_clock_asks_nothing(settings_form):
    assert not asks_to_confirm(settings_form().send({"time_zone": "Europe/Helsinki"}))


def test_an_old_settings_page_does_not_bring_the_zone_back(course, settings_form):
    old = settings_form()
    confirm(settings_form().send(WARSAW))
    old.send({"title": "Renamed"})
    assert Course.objects.values_list("title", "time_zone").get() == ("Renamed", "Europe/Warsaw")


@pytest.mark.parametrize("route", ["assignment_settings", "extensions", "add_assignment"])
def test_a_time_typed_for_the_old_zone_is_checked_again(
    course, item, teacher, settings_form, route
):
    address = url(route, course if route == "add_assignment" else item.assignment)
    typed = {"due_at": "2020-01-12T12:00", "enrolment": make_student(course).pk}
    if route == "add_assignment":
        typed |= {"title": "Lab", "tasks": item.task.slug}
    old = form_with(teacher.get(address), "due_at")
    confirm(settings_form().send(WARSAW))
    page = old.send(typed)
    assert "time zone became Europe/Warsaw" in words(page)
    form_with(page, "due_at").send()
    saved = Extension.objects.get() if route == "extensions" else course.assignments.last()
    assert saved.due_at == january(12, 11)


def test_deleting_a_course_says_what_goes_and_is_recorded(course, teacher):
    make_student(course)
    question = form_with(teacher.get(url("settings", course)), "delete").send()
    assert "Students: 1. Assignments: 1." in words(question)
    make_student(course)
    again = confirm(question)
    assert "Students: 2." in words(again)
    confirm(again)
    assert not Course.objects.exists() and SiteEvent.objects.get().subject == "Test course"


def test_an_assistants_card_counts_their_own_students(course, teacher):
    for group in ("ТЕ-21", "ТЕ-22", "ТЕ-22"):
        make_student(course, group=group)
    assistant = browser_for(make_assistant(course, "ТЕ-21"))
    assert "· 1 student " in words(assistant.get(url("home")))
    assert "· 3 students" in words(teacher.get(url("home")))
