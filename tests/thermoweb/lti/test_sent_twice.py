"""A launch's forms and the administrator's: double clicks, reloads, Back, and pages left open."""

import re
from copy import deepcopy

import pytest

from tests import factories as make
from tests.support.forms import browser_for, form_with, settle, words
from tests.thermoweb.lti.lms import REGISTRATION_TOKEN
from tests.thermoweb.lti.visitor import Visitor
from thermoweb.courses.models import Course
from thermoweb.lti import keys, places
from thermoweb.lti.models import Context, Identity, Invitation, Platform, ToolKey

PLATFORMS = "/lti/platforms/"


def double_click(visitor, button=None, **typed):
    """The browser drops the first answer, and its cookies."""
    page, address, cookies = visitor.page, visitor.address, deepcopy(visitor.client.cookies)
    visitor.press(button, **typed)
    visitor.page, visitor.address, visitor.client.cookies = page, address, cookies
    return visitor.press(button, **typed)


def reload(visitor):
    assert visitor.page.request["REQUEST_METHOD"] == "GET"
    return visitor.get(visitor.address)


@pytest.fixture
def newcomer(lms, linked):
    """Is being asked for a cipher."""
    linked.student.id_number = ""
    return Visitor(lms).open(linked.student, linked.link)


def test_a_student_can_reload_double_click_and_go_back(newcomer, linked, clock):
    form_address, form_page = newcomer.address, newcomer.page
    double_click(reload(newcomer), "introduce", cipher="12")
    assert newcomer.user == linked.course.enrolments.get().user
    clock.wait(minutes=5)
    assert newcomer.get(form_address).page.context["assignment"] == linked.assignment
    newcomer.page = form_page
    assert newcomer.press("introduce", cipher="13").page.context["assignment"] == linked.assignment
    assert linked.course.enrolments.get().cipher == "12"


def test_a_forms_address_opens_in_no_other_browser_nor_after_logging_out(lms, newcomer):
    address, cookies = newcomer.address, deepcopy(newcomer.client.cookies)
    assert Visitor(lms).get(address).refusal == "replayed"
    newcomer.press("introduce", cipher="12").client.logout()
    newcomer.client.cookies = cookies
    assert (newcomer.get(address).refusal, newcomer.user) == ("replayed", None)


def test_a_launch_that_another_browser_posted_is_not_reloaded_by_whoever_began_it(lms, linked):
    first = Visitor(lms)
    other = Visitor(lms).post("/lti/launch/", first.signed_launch(linked.student, linked.link))
    assert (first.get(other.address).refusal, first.user) == ("replayed", None)


def test_the_second_click_knows_the_account_that_the_first_has_just_made(
    newcomer, linked, monkeypatch
):
    match, account = places.match, make.make_user()

    def overtaken(*arguments):
        Identity.objects.update(user=account)
        linked.course.enrolments.update(user=account)
        return match(*arguments)

    monkeypatch.setattr(places, "match", overtaken)
    assert newcomer.press("introduce", cipher="12").user == account


@pytest.mark.parametrize("button", ["namesake", "login"])
def test_claiming_a_place_twice_leads_on_to_a_page_that_reloads(lms, linked, button):
    linked.student.id_number = ""
    listed = make.make_student(linked.course, name="Зразок Олена", cipher="")
    visitor = Visitor(lms).open(linked.student, linked.link)
    double_click(visitor, button, username=listed.user.username, password=make.PASSWORD)
    reload(visitor).press("introduce", cipher="12")
    own = button == "login"
    assert (visitor.user == listed.user, linked.course.enrolments.count()) == (own, 2 - own)


def test_linking_twice_makes_one_course_and_a_colleague_is_told_which(lms, platform):
    first, second = (Visitor(lms).open(lms.add_user(n, role="Instructor")) for n in "23")
    assert "What should students open?" in reload(double_click(first, "new", title="Mine")).text
    assert "is linked to “Mine”" in second.press("new", title="Theirs").text
    assert Course.objects.get().audit.filter(reason__startswith="LMS course linked").count() == 1


def test_a_page_left_open_does_not_point_an_activity_elsewhere(lms, linked):
    other, link = make.make_assignment(linked.course, title="Other"), lms.add_activity()
    first, stale = (Visitor(lms).open(linked.teacher, link) for _tab in range(2))
    first.press("choose", assignments=linked.assignment.pk)
    assert "Someone chose “Coursework”" in stale.press("choose", assignments=other.pk).text
    assert linked.context.activities.get().assignment == linked.assignment


@pytest.mark.parametrize("route", ["sync", "unlink"])
def test_what_was_unlinked_meanwhile_is_said_in_words(linked, route):
    browser, tab = browser_for(linked.owner), f"/lti/courses/{linked.course.pk}/"
    form, stale = (form_with(browser.get(tab), "context") for _tab in range(2))
    for _click in range(2):
        assert "Unlinked." in words(form.send({"context": linked.context.pk}))
    stale.action = f"{tab}{route}/"
    assert "was unlinked while" in words(stale.send({"context": linked.context.pk}))
    assert linked.course.audit.get().reason.startswith("LMS course unlinked")


@pytest.fixture
def admin(db):
    return browser_for(make.make_user(is_staff=True))


def test_two_clicks_make_one_invitation_and_one_platform(lms, admin):
    form, typed = form_with(admin.get(PLATFORMS), "address"), {"name": "LMS", "address": lms.url}
    [address] = {re.search('id="invitation">(.*?)<', form.send(typed).text)[1] for _ in range(2)}
    stale = form_with(admin.get(PLATFORMS), "invitation")
    query = f"openid_configuration={lms.url}/configuration&registration_token={REGISTRATION_TOKEN}"
    visitor = double_click(Visitor(lms).get(f"{address}?{query}"))
    assert "thermoweb is registered" in reload(visitor).text
    assert (Platform.objects.count(), len(lms.asked("/register"))) == (1, 1)
    assert Visitor(lms).get(f"{address}?done=1").refusal == "state"
    assert "is not open" in words(stale.send({"invitation": Invitation.objects.get().pk}))


@pytest.fixture
def opened(admin, platform):
    return lambda: form_with(admin.get(f"{PLATFORMS}{platform.pk}/"), "client_id")


def test_a_platforms_form_keeps_anothers_edits_and_shows_a_clash(opened):
    mine, clashing = opened(), opened()
    opened().send({"active": [], "deployments": "7"})
    mine.send({"name": "Renamed"})
    stored = Platform.objects.values_list("name", "active", "deployments")
    assert stored.get() == ("Renamed", False, "7")
    settle(clashing.send({"deployments": "8"}), "mine")
    assert stored.get() == ("Renamed", False, "8")


def test_a_platform_that_came_into_use_keeps_its_id_and_is_not_deleted(opened, platform):
    form = opened()
    Context.objects.create(platform=platform, lms_id="1", course=make.make_course())
    assert "so it is kept" in words(form.send({"delete": "", "name": "Half typed"}))
    assert "ID can't change" in words(form.send({"issuer": "https://other.invalid"}))
    assert "Saved" in words(opened().send({"deployments": "7"}))
    assert Platform.objects.values_list("name", "issuer").get() == (platform.name, platform.issuer)


def test_a_platform_that_was_deleted_is_not_brought_back(opened):
    stale = opened()
    opened().send({"delete": ""})
    assert "was deleted while" in words(stale.send({"name": "Renamed"}))
    assert not Platform.objects.exists()


def test_a_leaked_key_is_replaced_once(lms, admin):
    form, stale = (form_with(admin.get(PLATFORMS), "now") for _tab in range(2))
    form.send({"now": ""})
    new = keys.signing_key()
    form.send({"now": ""})
    assert "changed while your page was open" in words(stale.send({"now": ""}))
    assert ToolKey.objects.get() == new
