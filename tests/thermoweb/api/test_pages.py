"""The token pages: sent twice, and left open."""

import re

import pytest

from tests import factories as make
from tests.support.forms import browser_for, form_with, words
from thermoweb.accounts.models import SiteEvent
from thermoweb.api import tokens
from thermoweb.api.models import Token

CREATORS = "/teach/api/"


@pytest.fixture
def browser(course):
    return browser_for(make.teacher_of(course))


@pytest.fixture
def page(browser, course):
    return lambda: browser.get(f"/teach/courses/{course.pk}/api/")


def secret_on(response):
    return re.search(r"tw_\w{64}", response.text)[0]


def logged(course):
    return [one.reason.partition(":")[0] for one in course.audit.order_by("pk")]


def test_a_double_click_makes_one_token_and_shows_its_secret(browser, page, course):
    form = form_with(page(), "name")
    first, second = form.send({"name": "LMS"}), form.send({"name": "LMS"})
    reloaded = browser.get(second.redirect_chain[-1][0])
    assert secret_on(first) == secret_on(second) == secret_on(reloaded)
    assert tokens.find(secret_on(second)) == Token.objects.get()
    entry = course.audit.get()
    assert entry.actor == make.teacher_of(course)
    assert entry.reason.startswith("API token made: LMS") and entry.reason.endswith("Only read")


def test_the_page_with_a_secret_has_working_buttons(page, course):
    made = form_with(page(), "name").send({"name": "LMS"})
    form, pressed = form_with(made, "replace"), {"replace": Token.objects.get().pk}
    assert secret_on(form.send(pressed)) == secret_on(replaced := form.send(pressed))
    new = Token.objects.get(revoked_at=None)
    assert "has been revoked" in words(form_with(replaced, "revoke").send({"revoke": new.pk}))
    assert logged(course) == ["API token made", "API token revoked"] * 2


@pytest.mark.parametrize("button", ["replace", "revoke"])
def test_a_page_left_open_is_told_that_its_token_was_replaced(page, api, course, button):
    stale = form_with(page(), button)
    form_with(page(), "replace").send({"replace": api.token.pk})
    assert "revoked or replaced while" in words(stale.send({button: api.token.pk}))
    assert (Token.objects.count(), len(logged(course))) == (2, 2)


def test_a_token_that_was_shown_as_revoked_can_be_replaced(page, api):
    tokens.revoke(api.token)
    assert secret_on(form_with(page(), "replace").send({"replace": api.token.pk}))


def test_a_token_that_creates_courses_is_in_the_sites_log_and_its_courses(browser, page, course):
    form_with(browser.get(CREATORS), "name").send({"name": "LMS"})
    token = Token.objects.get()
    token.courses.add(course)
    stale = form_with(page(), "revoke")
    form_with(page(), "revoke").send({"revoke": token.pk})
    assert "not on the list" in words(stale.send({"revoke": token.pk}))
    assert logged(course) == ["API token revoked"]
    form_with(browser.get(CREATORS), "revoke").send({"revoke": token.pk})
    kinds = SiteEvent.objects.order_by("pk").values_list("kind", flat=True)
    assert list(kinds) == ["token_made", "token_revoked"]
