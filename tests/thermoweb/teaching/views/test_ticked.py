import pytest
from django.urls import reverse

from tests.factories import make_course, make_student, teacher_of
from tests.support.forms import asks_to_confirm, browser_for, confirm, form_with, words


@pytest.mark.parametrize(("button", "field"), [("move", "group"), ("team", "team")])
def test_a_stale_page_asks_before_it_replaces_a_colleagues_placing(db, button, field):
    course = make_course()
    student, other = (make_student(course, cipher, group="А") for cipher in "12")
    groups = [course.groups.create(name=name).pk for name in "БВ"]
    teacher, address = (
        browser_for(teacher_of(course)),
        reverse("teaching:students", args=[course.pk]),
    )
    first, second = (form_with(teacher.get(address), "student") for _tab in range(2))

    def placed():
        return getattr(course.enrolments.get(pk=student.pk), field)

    ticked = {"action": button, "student": [student.pk, other.pk], "group": groups[0]}
    assert not asks_to_confirm(first.send(ticked))
    theirs = placed()
    question = second.send({"action": button, "student": student.pk, "group": groups[1]})
    assert f"{student.name} was put in “{theirs}”" in words(question)
    assert placed() == theirs
    confirm(question)
    assert placed() not in (None, theirs)
