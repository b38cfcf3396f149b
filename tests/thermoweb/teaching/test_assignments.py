"""Courses, assignments, extensions, groups and teams."""

from datetime import UTC, datetime
from decimal import Decimal

import pytest

from calc import catalog
from tests import factories as make
from tests.support.forms import client_of, confirm, words
from tests.thermoweb.teaching.pages import fill, url
from thermoweb.courses.models import Course

pytestmark = pytest.mark.django_db


def points(student):
    return student.assignment_grades.get().points


@pytest.mark.parametrize(
    ("template", "sizes"), [("rail", [5]), ("saving", [1] * 5), ("", [])], ids=str
)
def test_a_course_from_a_template_or_from_nothing(template, sizes):
    teacher = client_of(make.make_user(may_teach=True))
    data = {"title": "Heat", "template": template, "language": "ru", "time_zone": "Europe/Warsaw"}
    fill(teacher, url("add_course"), data)
    course = Course.objects.get(title="Heat", language="ru", time_zone="Europe/Warsaw")
    assert [one.items.count() for one in course.assignments.all()] == sizes


def test_a_new_assignment(course, teacher):
    slugs = catalog.slugs()[:2]
    data = {"title": "Lab", "tasks": slugs, "weight": "2,5", "attempts": "", "counts": "last"}
    fill(teacher, url("add_assignment", course), data)
    made = course.assignments.last()
    assert (made.title, made.weight, made.attempts, made.counts) == ("Lab", 2.5, None, "last")
    assert [item.task.slug for item in made.items.all()] == slugs


@pytest.mark.parametrize(
    ("typed", "stored"),
    [
        ("2027-04-15T23:59", datetime(2027, 4, 15, 20, 59, tzinfo=UTC)),
        ("15.01.2027 23:59", datetime(2027, 1, 15, 21, 59, tzinfo=UTC)),
    ],
)
def test_a_deadline_takes_the_offset_of_its_own_date(item, teacher, typed, stored):
    address = url("assignment_settings", item.assignment)
    assert "23:59 (Europe/Kyiv" in words(fill(teacher, address, {"due_at": typed}))
    fill(teacher, address, {"title": "Saved again"})
    item.assignment.refresh_from_db()
    assert item.assignment.due_at == stored


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"due_at": "2027-03-28T03:30"}, "may not exist"),
        ({"due_at": "0027-03-01T10:00"}, "Check the year"),
        ({"due_at": "2027-03-01T10:00", "opens_at": "2027-04-01T10:00"}, "after the opening"),
        ({"late_penalty": "10"}, "Tick this"),
        ({"weight": "nan"}, "Enter a number"),
    ],
)
def test_settings_that_cannot_be_meant_are_refused(item, teacher, changes, cause):
    page = words(fill(teacher, url("assignment_settings", item.assignment), changes))
    assert "Nothing was saved" in page and cause in page


def test_saving_other_settings_keeps_a_deadlines_seconds(item, course, teacher):
    due = datetime(2027, 4, 15, 20, 59, 59, tzinfo=UTC)
    course.assignments.update(due_at=due)
    fill(teacher, url("assignment_settings", item.assignment), {"title": "Renamed"})
    assert course.assignments.get(title="Renamed").due_at == due


def test_a_penalty_applies_to_earlier_work_until_an_extension_lifts_it(item, course, teacher):
    student = make.make_student(course, group="ТЕ-21")
    make.submit_marked(student, item, arrived_at=datetime(2026, 4, 16, 9, tzinfo=UTC))
    late = {"due_at": "2026-04-15T23:59", "accept_late": "on", "late_penalty": "10"}
    confirm(fill(teacher, url("assignment_settings", item.assignment), late))
    assert points(student) == 90
    assert course.audit.first().reason == (
        "Due: – → 15.04.2026 23:59; Accept late work: no → yes; "
        "Penalty per day late, % of the score: 0 → 10"
    )
    more = {"group": student.group_id, "due_at": "2026-04-20T12:00", "reason": "Practice"}
    assert "20.04.2026 12:00" in words(fill(teacher, url("extensions", item.assignment), more))
    assert points(student) == 100
    confirm(teacher.post(url("withdraw_extension", item.assignment.extensions.get())))
    assert points(student) == 90


def test_an_assistant_extends_only_their_own_groups(item, course):
    other = make.make_student(course, group="ТЕ-22")
    assistant = client_of(make.make_assistant(course, "ТЕ-21"))
    for holder in ({"enrolment": other.pk}, {"group": other.group_id}):
        fill(assistant, url("extensions", item.assignment), {**holder, "extra_attempts": 1})
    assert not item.assignment.extensions.exists()


def test_tasks_and_weights_move_the_grade(item, course, teacher):
    student, one = make.make_student(course), item.assignment
    make.submit_marked(student, item)
    confirm(teacher.post(url("arrange", one), {"task": "rail-fuel-oil"}))
    assert points(student) == 50
    confirm(fill(teacher, url("assignment", one), {f"{item.pk}-weight": "1,5"}))
    assert points(student) == 60
    added = one.items.last()
    teacher.post(url("arrange", one), {"up": added.pk})
    assert one.items.first() == added
    confirm(teacher.post(url("arrange", one), {"remove": added.pk}))
    assert points(student) == 100


def test_nothing_that_holds_work_can_be_deleted(item, course, teacher):
    student = make.make_student(course)
    idle = make.make_student(course)
    make.submit_marked(student, item)
    teacher.post(url("arrange", item.assignment), {"remove": item.pk})
    teacher.post(url("arrange", item.assignment), {"delete": ""})
    teacher.post(url("delete_course", course))
    removal = {"student": [student.pk, idle.pk], "action": "remove"}
    confirm(teacher.post(url("ticked", course), removal))
    assert list(course.enrolments.values_list("pk", "active")) == [(student.pk, False)]
    assert points(student) == 100


def test_a_course_with_no_work_can_be_deleted(course, teacher):
    make.make_student(course)
    confirm(teacher.post(url("delete_course", course)))
    assert not Course.objects.exists()


def test_step_settings_reach_the_marker(item, course, teacher):
    def score(**answers):
        item.refresh_from_db()
        return make.submit_marked(make.make_student(course), item, **answers).result.points

    # Variant 37's net rate is 43.93, and the task has eight steps of weight 1.
    assert score(net_rate=45.0) == Decimal("87.5")
    page = fill(teacher, url("steps", item), {"net_rate-relative": "2,5"})
    assert "until you regrade" in words(page)
    assert score(net_rate=45.0) == 100
    fill(teacher, url("steps", item), {"net_rate-weight": "3"})
    assert score(net_rate=4.393) == 70
    fill(teacher, url("steps", item), {"net_rate-dropped": "on"})
    assert score(net_rate=4.393) == 100
    assert item.tolerances == {"net_rate": {"relative": 0.025, "absolute": 0}}


def test_the_teacher_is_warned_when_a_solution_could_be_copied(item, teacher):
    address = url("assignment_settings", item.assignment)
    assert "can copy it" in words(fill(teacher, address, {"reveal": "after_submission"}))
    assert "can copy it" not in words(fill(teacher, address, {"attempts": "1"}))
    assert "seen the solution" in words(teacher.get(url("extensions", item.assignment)))


def test_a_table_of_fields_says_at_its_top_that_it_was_not_saved(course, item, teacher):
    student = make.make_student(course)
    for address, field in [
        (url("steps", item), "net_rate-weight"),
        (url("assignment", item.assignment), f"{item.pk}-weight"),
        (url("variants", course), f"{student.pk}-list_number"),
    ]:
        assert "Nothing was saved" not in words(teacher.get(address))
        assert "Nothing was saved" in words(fill(teacher, address, {field: "abc"}))


def test_a_tolerance_may_be_typed_with_its_sign(item, teacher):
    fill(teacher, url("steps", item), {"net_rate-relative": "2,5 %"})
    item.refresh_from_db()
    assert item.tolerances["net_rate"]["relative"] == 0.025


def test_the_extension_form_shows_the_deadline_that_it_extends(course, item, teacher):
    course.assignments.update(due_at=datetime(2031, 4, 15, 20, 59, tzinfo=UTC))
    page = teacher.get(url("extensions", item.assignment))
    assert "The deadline for all is 15.04.2031 23:59 (Europe/Kyiv)." in words(page)


def test_an_assistant_with_no_group_is_pointed_out(course, teacher):
    assistant = client_of(make.make_assistant(course))
    assert "sees no students" in words(teacher.get(url("settings", course)))
    assert "Ask the teacher to give you a group" in words(assistant.get(url("students", course)))


def test_a_course_with_marked_work_does_not_say_that_nobody_has_come(course, item, teacher):
    student = make.make_student(course)
    assert "Nobody has come in" in words(teacher.get(url("course", course)))
    make.submit_marked(student, item)
    assert "Nobody has come in" not in words(teacher.get(url("course", course)))
