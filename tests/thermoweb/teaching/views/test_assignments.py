"""Changing what a course holds. A task that is not done counts as 0."""

import pytest

from tests.factories import BOILER, make_item, make_student, submit_marked
from tests.support.forms import asks_to_confirm, confirm, form_with, settle, words
from tests.thermoweb.teaching.pages import url
from thermoweb.courses.models import Draft
from thermoweb.courses.rules.tasks import add_task, find_task

OIL = "rail-fuel-oil"


@pytest.fixture
def student(course, item):
    student = make_student(course, name="Приклад Олена")
    submit_marked(student, item)
    return student


def another_task(item, slug=OIL):
    return add_task(item.assignment, find_task(item.assignment.course, slug))


def new_assignment(teacher, course):
    return form_with(teacher.get(url("add_assignment", course)), "title")


def test_an_assignment_in_a_course_with_no_grades_is_added_at_once_and_once(course, teacher):
    make_student(course)
    form = new_assignment(teacher, course)
    for _click in range(2):
        assert not asks_to_confirm(form.send({"title": "Lab", "tasks": OIL}))
    assert course.assignments.count() == 2
    assert [one.reason for one in course.audit.all()] == ["Assignment added: Lab"]


def test_adding_and_deleting_an_assignment_shows_and_logs_the_totals(course, student, teacher):
    question = new_assignment(teacher, course).send({"title": "Lab", "tasks": OIL})
    assert "100 (A, excellent) → 50 (FX" in words(question) and course.assignments.count() == 1
    confirm(question)
    settings = teacher.get(url("assignment_settings", course.assignments.last()))
    question = form_with(settings, "delete").send({"delete": ""})
    assert "→ 100 (A" in words(question) and course.assignments.count() == 2
    confirm(question)
    assert list(student.audit.values_list("before", "after", "reason")[:2]) == [
        (50, 100, "Assignment deleted: Lab"),
        (100, 50, "Assignment added: Lab"),
    ]


def test_hiding_an_assignment_shows_and_logs_the_totals(course, student, teacher):
    settings = teacher.get(url("assignment_settings", make_item(course).assignment))
    confirm(form_with(settings, "title").send({"published": []}))
    assert student.audit.values_list("before", "after").first() == (50, 100)


def test_new_instructions_are_logged_by_the_part_that_changed(course, item, teacher):
    preamble = "Read the manual.\n" * 30
    course.assignments.update(description=f"{preamble}Use table 3.")
    address = url("assignment_settings", item.assignment)
    form_with(teacher.get(address), "title").send()
    assert not course.audit.exists()
    form_with(teacher.get(address), "title").send({"description": f"{preamble}Use table 4."})
    old, new = course.audit.get().reason.split(" → ")
    assert old.startswith("Instructions: …") and old.endswith("table 3.")
    assert new.endswith("table 4.")


def test_weights_from_an_old_page_leave_other_changes_and_new_tasks_alone(item, teacher):
    second = another_task(item)
    page = url("assignment", item.assignment)
    mine, theirs = (form_with(teacher.get(page), f"{item.pk}-weight") for _tab in range(2))
    theirs.send({f"{second.pk}-weight": "3"})
    another_task(item, "rail-tank-washing")
    mine.send({f"{item.pk}-weight": "2"})
    assert [one.weight for one in item.assignment.items.all()] == [2, 3, 1]


def test_steps_from_an_old_page_are_merged_and_logged(course, item, teacher):
    first, second, third = (
        form_with(teacher.get(url("steps", item)), "net_rate-weight") for _tab in range(3)
    )
    first.send({"net_rate-relative": "7"})
    second.send({"net_rate-weight": "3"})
    settle(third.send({"net_rate-weight": "5"}), keep="theirs")
    item.refresh_from_db()
    assert (item.step_weights, item.tolerances["net_rate"]["relative"]) == ({"net_rate": 3}, 0.07)
    assert [one.reason.rpartition(": ")[2] for one in course.audit.all()] == ["– → 3", "– → 7"]


def test_a_tasks_drafts_are_not_deleted_unannounced(course, item, teacher):
    Draft.objects.create(enrolment=make_student(course), item=item, answers={"net_rate": "1"})
    buttons = form_with(teacher.get(url("assignment", item.assignment)), "task")
    question = buttons.send({"remove": item.pk})
    assert "would be deleted: 1" in words(question) and Draft.objects.exists()
    confirm(question)
    assert not Draft.objects.exists() and course.audit.get().reason.startswith("Task removed")


def test_buttons_on_an_old_page_say_why_they_did_nothing(item, teacher):
    second, third = another_task(item), another_task(item, "rail-tank-washing")
    buttons = form_with(teacher.get(url("assignment", item.assignment)), "task")
    gone = second.pk
    second.delete()
    assert "not in the assignment" in words(buttons.send({"remove": gone}))
    assert "while your page was open" in words(buttons.send({"up": third.pk}))
    assert "already in the assignment" in words(buttons.send({"task": BOILER}))
    assert list(item.assignment.items.all()) == [item, third]
    item.assignment.delete()
    assert "may have been deleted" in words(buttons.send({"up": third.pk}))
