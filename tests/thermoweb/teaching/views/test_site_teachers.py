import pytest

from tests.factories import make_student, make_user
from tests.support.forms import browser_for, confirm, form_with, words
from tests.thermoweb.teaching.pages import url
from thermoweb.accounts.models import User


@pytest.fixture
def student(course):
    return make_student(course, user=make_user("olena", surname="Приклад")).user


@pytest.fixture
def form(db):
    administrator = browser_for(make_user(is_staff=True))
    return lambda field: form_with(administrator.get(url("teachers")), field)


def test_a_link_asked_for_by_name_makes_no_account(student, form):
    accounts = User.objects.count()
    assert "Приклад Особа (olena)" in words(form("reset").send({"login": "приклад особа"}))
    form("name").send({"name": "Приклад Особа", "action": "link"})
    assert User.objects.count() == accounts


def test_enter_in_the_form_for_a_link_gives_a_link_and_no_right(student, form):
    assert "/accounts/enter/" in form("reset").send({"login": "olena"}).text
    assert not User.objects.get(username="olena").may_teach


def test_the_right_to_teach_is_named_first_and_recorded(student, form):
    question = form("name").send({"login": "olena"})
    assert "(olena) would be able to create courses. This is a student of" in words(question)
    assert not User.objects.get(username="olena").may_teach
    assert "Allowed to create courses: Приклад Особа (olena)" in words(confirm(question))
    page = confirm(form("name").send({"login": "olena", "action": "revoke"}))
    assert "Stopped from creating courses: Приклад Особа (olena)" in words(page)
    assert not User.objects.get(username="olena").may_teach
