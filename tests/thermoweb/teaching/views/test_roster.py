import pytest

from tests.factories import make_student, submit_marked
from tests.support.forms import confirm, form_with, words
from tests.thermoweb.teaching.pages import url

LIST = "ПІБ\tШифр\nПерша Олена\t0412\nДругий Іван\t0413\n"


@pytest.fixture
def preview(course, teacher):
    return lambda: form_with(teacher.get(url("roster", course)), "pasted").send({"pasted": LIST})


def test_the_preview_can_be_reloaded_and_is_applied_once(course, teacher, preview):
    reloaded = teacher.get(preview().wsgi_request.path)
    assert "New 2 Updated 0" in words(reloaded)
    for _click in range(2):
        assert "New students: 2" in words(form_with(reloaded, "roster").send())
    assert course.enrolments.count() == 2 and course.audit.count() == 1


def test_other_givens_are_shown_first_and_logged(course, item, preview):
    student = make_student(course, "0437", name="Перша Олена")
    submit_marked(student, item)
    question = form_with(preview(), "roster").send()
    assert "variant 37 → variant 12" in words(question) and course.enrolments.count() == 1
    confirm(question)
    assert student.audit.filter(details__effect="givens").exists()


def test_those_who_leave_are_logged(course, preview):
    student = make_student(course, name="Зайвий Лев")
    form_with(preview(), "roster").send({"deactivate": "on"})
    assert student.audit.get().details["after"][0] is False
