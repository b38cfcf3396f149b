"""The second click leaves the old page, with or without the first answer's cookies."""

from copy import deepcopy

import pytest
from django.contrib.auth import get_user
from django.urls import reverse

from tests.factories import PASSWORD, make_course, make_user
from tests.support.forms import browser_for, form_with, words
from thermoweb.accounts import links
from thermoweb.accounts.models import User
from thermoweb.web import once

pytestmark = pytest.mark.django_db
SECRET = "steam-table-12"
NEW = {"new_password1": SECRET, "new_password2": SECRET}


def joining():
    page = browser_for().get(reverse("teaching:join_course", args=[make_course().join_code]))
    typed = {"name": "Приклад Олена", "login": "olena", "password": SECRET}
    return form_with(page, "login"), typed, "You have joined"


def entering():
    page = browser_for().get(links.issue_link(make_user("olena")))
    return form_with(page, "new_password1"), NEW, "Your password is saved"


def changing_the_password():
    page = browser_for(make_user("olena")).get(reverse("accounts:profile"))
    return form_with(page, "old_password"), NEW | {"old_password": PASSWORD}, "password is saved"


def logging_in():
    make_user("olena")
    page = browser_for().get(reverse("accounts:profile"), follow=True)
    return form_with(page, "username"), {"username": "olena", "password": PASSWORD}, "Change your"


def send_and_drop_the_answer(form, typed):
    cookies = deepcopy(form.client.cookies)
    form.send(typed, follow=False)
    form.client.cookies = cookies


@pytest.mark.parametrize("cookies", ["dropped", "kept"])
@pytest.mark.parametrize("start", [joining, entering, changing_the_password, logging_in])
def test_a_double_click_ends_logged_in_on_the_right_page(start, cookies):
    form, typed, expected = start()
    if cookies == "dropped":
        send_and_drop_the_answer(form, typed)
    else:
        form.send(typed, follow=False)
    page = form.send(typed)
    assert page.status_code == 200 and expected in words(page)
    assert get_user(form.client).username == "olena"


def test_a_spent_link_opens_to_no_other_password_or_page():
    address = links.issue_link(make_user("olena"))
    owner, other = (form_with(browser_for().get(address), "new_password1") for _one in range(2))
    send_and_drop_the_answer(owner, NEW)
    assert owner.send(dict.fromkeys(NEW, "another-one-9")).status_code == 410
    assert other.send(NEW).status_code == 410
    assert get_user(owner.client).is_anonymous and get_user(other.client).is_anonymous


@pytest.mark.parametrize("since", ["a minute", "a new password", "no cookies"])
def test_a_repeat_logs_nobody_in_after(since, monkeypatch):
    form, typed, _expected = entering()
    if since == "a minute":
        monkeypatch.setattr(once, "LOGIN_REPEAT_SECONDS", -1)
    send_and_drop_the_answer(form, typed)
    if since == "a new password":
        links.change_password(User.objects.get(), "another-one-9")
    if since == "no cookies":  # As when another site makes the browser send it.
        form.client.cookies.clear()
    form.send(typed)
    assert get_user(form.client).is_anonymous


def test_a_double_click_on_reset_sends_one_letter(
    settings, mailoutbox, django_capture_on_commit_callbacks
):
    settings.EMAIL_ENABLED = True
    make_user("olena", email="olena@example.invalid")
    form = form_with(browser_for().get(reverse("accounts:reset")), "login")
    with django_capture_on_commit_callbacks(execute=True):
        send_and_drop_the_answer(form, {"login": "olena"})
        assert "we have sent a link" in words(form.send({"login": "olena"}))
    assert len(mailoutbox) == 1
