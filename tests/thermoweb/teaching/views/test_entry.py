import re

import pytest
from django.urls import reverse

from tests.factories import make_course, make_student, make_user, teacher_of
from tests.support.forms import asks_to_confirm, browser_for, confirm, form_with, forms_of, words
from tests.thermoweb.teaching.pages import url
from thermoweb.accounts import links
from thermoweb.courses.models import Course
from thermoweb.courses.rules import logins
from thermoweb.courses.rules.matching import Claim
from thermoweb.courses.rules.people import enrol
from thermoweb.teaching import joining


@pytest.fixture
def place(course):
    return make_student(course, name="Приклад Олена", user=None)


@pytest.fixture
def entry_form(course, teacher):
    return lambda field: form_with(teacher.get(url("entry", course)), field)


def link_in(page):
    return re.search(r"/accounts/enter/[\w-]+/", page.text)[0]


def opens(link):
    return browser_for().get(link).status_code == 200


def test_a_new_slip_replaces_the_lost_one_once_that_is_agreed(place, entry_form):
    lost = link_in(entry_form("group").send())
    links.issue_link(place.course.enrolments.get().user)  # As a reset by e-mail does.
    question = entry_form("group").send()
    assert "will stop working for: Приклад Олена" in words(question) and opens(lost)
    assert opens(link_in(confirm(question))) and not opens(lost)


def test_a_slip_is_in_the_courses_language(place, entry_form):
    page = words(entry_form("group").send())
    assert "Print or copy them now" in page and "Логін: pryklad.o" in page


def test_a_renamed_student_has_the_new_name_everywhere(course, place, entry_form):
    user = logins.account_for(place, teacher_of(course))
    enrol(course, enrolment=place, name="Зразок Олена")
    slip = entry_form("group").send()
    profile = browser_for(user).get(reverse("accounts:profile"))
    for page in (slip, profile):
        assert "Зразок Олена" in words(page) and "Приклад" not in words(page)


def test_renaming_a_place_leaves_a_colleagues_account_alone(course):
    place = make_student(course, user=make_user(may_teach=True, surname="Колега"))
    enrol(course, enrolment=place, name="Зразок Олена")
    place.user.refresh_from_db()
    assert place.user.surname == "Колега"


def test_a_link_adds_its_course_to_the_account_that_is_logged_in(place, entry_form):
    link, user = link_in(entry_form("group").send()), make_student(make_course()).user
    form = form_with(browser_for(user).get(link), "link")
    for _click in range(2):
        assert "You have joined" in words(form.send())
    assert user.enrolments.count() == 2 and not opens(link)
    assert place.audit.first().details["after"] == [True, user.username]


def test_a_link_gives_no_place_to_the_staff_nor_one_that_is_in_use(course, place, entry_form):
    link = link_in(entry_form("group").send())
    teacher, other = (
        form_with(browser_for(user).get(link), "link") for user in (teacher_of(course), make_user())
    )
    assert "already in this course" in words(teacher.send())
    owner = course.enrolments.get().user
    browser_for(owner)
    assert "already in use" in words(other.send())
    assert course.enrolments.get().user == owner and opens(link)


def test_a_removed_student_is_told_so(course):
    student = make_student(course, active=False)
    page = browser_for(student.user).get(url("join_course", course.join_code))
    assert "taken off this course's list" in words(page)


def test_an_old_page_neither_reopens_joining_nor_changes_a_new_code(course, teacher, entry_form):
    first, second = entry_form("action"), entry_form("action")
    entry_form("action").send({"action": "close"})
    first.send({"action": "renew"})
    renewed = Course.objects.get()
    assert "while your page was open" in words(second.send({"action": "renew"}))
    assert renewed.join_code == Course.objects.get().join_code != course.join_code
    assert not renewed.join_open and course.audit.count() == 2


def test_a_place_taken_since_the_page_was_opened_is_not_given_away_unasked(
    course, place, entry_form
):
    joining.join(course, make_user("waiting"), Claim("Зайвий Лев"))
    old, older = entry_form("place"), entry_form("place")
    joining.join(course, make_user("olena"), Claim(place.name, None, "37"))
    question = old.send({"place": place.pk, "action": "admit"})
    assert "login olena → login waiting" in words(question)
    confirm(question)
    assert place.audit.get().reason == "Let in: Зайвий Лев (waiting)"
    assert "already been dealt with" in words(older.send({"action": "refuse"}))
    assert course.enrolments.get().user.username == "waiting"


def test_a_free_place_is_given_at_once(course, place, entry_form):
    joining.join(course, make_user(), Claim("Зайвий Лев"))
    assert not asks_to_confirm(entry_form("place").send({"place": place.pk, "action": "admit"}))
    assert course.enrolments.get().user


def test_freeing_a_place_is_shown_first(course, place, teacher):
    joining.join(course, make_user("olena"), Claim(place.name, None, "37"))
    forms = forms_of(teacher.get(url("entry", course)))
    question = next(one for one in forms if "arrival" in one.fields).send({"action": "refuse"})
    assert "login olena → no account" in words(question) and course.enrolments.get().user
