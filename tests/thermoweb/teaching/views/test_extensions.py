"""The work is two days late at 10 % a day: 80 points, or 100 with the extension."""

from datetime import UTC, datetime

import pytest

from tests.factories import make_item, make_student, submit_marked
from tests.support.forms import asks_to_confirm, confirm, form_with, words
from tests.thermoweb.teaching.pages import url
from thermoweb.courses.models import Extension, TaskGrade
from thermoweb.courses.rules.extensions import extend

EXTENDED = datetime(2020, 1, 20, 10, tzinfo=UTC)


@pytest.fixture
def item(db):
    return make_item(due_at=datetime(2020, 1, 10, tzinfo=UTC), accept_late=True, late_penalty=10)


@pytest.fixture
def student(course, item):
    student = make_student(course, name="Приклад Олена")
    submit_marked(student, item, arrived_at=datetime(2020, 1, 11, 12, tzinfo=UTC))
    extend(item.assignment, None, enrolment=student, due_at=EXTENDED, reason="Ill")
    return student


@pytest.fixture
def page(item, student, teacher):
    return lambda: teacher.get(url("extensions", item.assignment))


@pytest.fixture
def give(page, student):
    return lambda **typed: form_with(page(), "due_at").send({"enrolment": student.pk, **typed})


def held():
    terms = Extension.objects.values_list("due_at", "extra_attempts", "reason").first()
    return TaskGrade.objects.get().points, terms


def test_an_extra_attempt_leaves_the_later_deadline(page, give, student):
    assert "Приклад Олена (has until 20.01.2020 12:00)" in words(page())
    logged = student.audit.count()
    assert not asks_to_confirm(give(extra_attempts=1))
    assert held() == (100, (EXTENDED, 1, "Ill")) and student.audit.count() == logged + 1
    assert "nothing changed" in words(give(extra_attempts=1))


def test_the_deadline_stays_even_when_the_usual_one_has_overtaken_it(course, give):
    course.assignments.update(due_at=datetime(2020, 2, 1, tzinfo=UTC))
    give(extra_attempts=1)
    assert held() == (100, (EXTENDED, 1, "Ill"))


def test_less_time_or_fewer_attempts_are_asked_about(give):
    give(extra_attempts=2)
    assert "5 → 4" in words(give(extra_attempts=1))
    assert "20.01.2020 12:00 → 15.01.2020 12:00" in words(give(due_at="2020-01-15T12:00"))
    assert held() == (100, (EXTENDED, 2, "Ill"))


def test_withdrawing_shows_the_falling_grade_first(page):
    question = form_with(page(), "withdraw").send()
    assert "falls 100 → 80" in words(question) and held()[0] == 100
    for _click in range(2):
        assert "Deleted." in words(confirm(question))
    assert held() == (80, None)


def test_attempts_that_could_not_be_used_are_refused(course, give):
    course.assignments.update(accept_late=False)
    assert "closed for them on 20.01.2020 12:00" in words(give(extra_attempts=1))
    assert held()[1] == (EXTENDED, 0, "Ill")
    give(extra_attempts=1, due_at="2199-01-01T12:00")
    assert Extension.objects.get().extra_attempts == 1
    course.assignments.update(attempts=None)
    assert "no limit on attempts" in words(give(extra_attempts=2))


def test_extend_replaces_the_whole_extension(item, student):
    extend(item.assignment, None, enrolment=student, extra_attempts=1)
    assert held() == (80, (None, 1, ""))
