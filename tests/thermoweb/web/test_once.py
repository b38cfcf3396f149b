from datetime import timedelta
from pathlib import Path

import pytest
from django.conf import settings
from django.urls import reverse
from django.utils import timezone

from tests.factories import PASSWORD, make_student, make_user, submit_marked, teacher_of
from tests.support.forms import browser_for, confirm, form_with, forms_of, settle, words
from thermoweb.courses.models import Assignment, Course, Staff
from thermoweb.web import once
from thermoweb.web.models import Receipt


@pytest.fixture
def new_course(teacher):
    return form_with(teacher.get(reverse("teaching:add_course")), "title")


@pytest.fixture
def new_staff(course, teacher):
    return form_with(teacher.get(reverse("teaching:add_staff", args=[course.pk])), "name")


def test_every_form_that_posts_has_its_tokens():
    folder = Path(settings.TEMPLATES[0]["DIRS"][0])
    bare = [path.name for path in folder.rglob("*.html") if "csrf_token" in path.read_text("utf-8")]
    assert bare == ["question.html"]  # It carries the token of the form that it asks about.


def test_a_form_sent_twice_leads_twice_to_one_course(new_course):
    first, second = (new_course.send({"title": "Twice"}) for _click in range(2))
    assert first.redirect_chain == second.redirect_chain
    assert Course.objects.filter(title="Twice").count() == 1
    assert "acted on only once" in words(second)


def test_the_same_page_with_other_text_is_another_action(new_course):
    new_course.send({"title": "Next 1"})
    new_course.send({"title": "Next 2"})
    assert Course.objects.filter(title__startswith="Next").count() == 2


def test_a_form_that_was_refused_keeps_no_receipt(new_course):
    assert new_course.send({"title": ""}, follow=False).status_code == 200
    assert not Receipt.objects.exists()


def test_a_sending_that_never_ended_is_not_done_again(new_course, monkeypatch):
    new_course.send({"title": "Cut short"})
    Receipt.objects.update(outcome="")
    monkeypatch.setattr(once, "WAIT_SECONDS", 0)
    assert new_course.send({"title": "Cut short"}).status_code == 409
    assert Course.objects.filter(title="Cut short").count() == 1


def test_a_page_of_links_can_be_reloaded_by_that_login_alone(course, teacher, new_staff):
    first, second = (new_staff.send({"name": "Приклад Олена"}) for _click in range(2))
    assert "/accounts/enter/" in first.text
    assert first.text == second.text
    assert Staff.objects.count() == 2
    assert not Receipt.objects.filter(outcome__contains="enter").exists()
    [(address, _status)] = first.redirect_chain
    assert browser_for(teacher_of(course)).get(address).status_code == 410
    Receipt.objects.update(expires_at=timezone.now() - timedelta(seconds=1))
    assert teacher.get(address).status_code == 410
    once.forget_old_receipts()
    assert not Receipt.objects.exists()


def log_in(page, user):
    return form_with(page, "password").send({"username": user.username, "password": PASSWORD})


def test_typing_outlives_an_expired_login(course, teacher, open_settings):
    form = open_settings()
    del teacher.cookies[settings.SESSION_COOKIE_NAME]
    offer = log_in(form.send({"description": "Long\r\ntext"}), teacher_of(course))
    assert Assignment.objects.get().description == "One\nTwo"
    assert "Saved." in words(forms_of(offer)[-1].send())
    assert Assignment.objects.get().description == "Long\r\ntext"


def test_typing_outlives_a_new_login_in_another_tab(teacher, open_settings):
    form = open_settings()
    teacher.cookies[settings.CSRF_COOKIE_NAME] = "x" * 32
    forms_of(form.send({"title": "Kept"}))[-1].send()
    assert Assignment.objects.get().title == "Kept"


def test_a_form_is_neither_sent_nor_shown_as_the_next_person(course, teacher, open_settings):
    form, colleague = open_settings(), make_user()
    Staff.objects.create(course=course, user=colleague)
    teacher.force_login(colleague)
    page = log_in(form.send({"title": "Private"}), colleague)
    assert "Private" not in page.text + teacher.get(reverse("web:resend"), follow=True).text
    assert Assignment.objects.get().title == "Coursework"


def test_a_form_that_we_did_not_show_is_never_offered(course, teacher, open_settings):
    form, owner = open_settings(), teacher_of(course).pk
    made_up = {"once": f"{owner}.abc:def", "owner": owner, "csrfmiddlewaretoken": "x" * 32}
    assert form.send(made_up).status_code == 403
    assert teacher.get(reverse("web:resend")).status_code == 302


def test_going_back_to_a_value_that_this_page_saved_before_is_no_repeat(open_settings):
    form = open_settings()
    form.send({"title": "First"})
    settle(form.send({"title": "Second"}), "mine")
    settle(form.send({"title": "First"}), "mine")
    settle(form.send({"title": "Second"}), "mine")
    assert Assignment.objects.get().title == "Second"


def test_back_to_a_question_that_was_agreed_to_does_not_ask_it_again(course, item, teacher):
    submit_marked(make_student(course), item)
    form = form_with(teacher.get(reverse("teaching:add_assignment", args=[course.pk])), "title")
    typed = {"title": "Twice", "tasks": item.task.slug}
    confirm(form.send(typed))
    assert "acted on only once" in words(form.send(typed))


def test_a_third_action_like_the_first_gets_a_page_of_its_own(new_staff):
    first = new_staff.send({"name": "Приклад Олена"})
    new_staff.send({"name": "Зразок Петро"})
    namesake = confirm(new_staff.send({"name": "Приклад Олена"}))
    assert "/accounts/enter/" in namesake.text
    assert namesake.redirect_chain != first.redirect_chain
