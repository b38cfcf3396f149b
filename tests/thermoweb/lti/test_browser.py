"""A real browser that blocks third-party cookies, a served site, and an LMS on another site."""

from types import SimpleNamespace
from urllib.parse import urlencode

import pytest
import requests
from playwright.sync_api import expect

from tests import factories as make
from tests.support.browser import launch, serious_violations
from tests.support.process import wait_until
from tests.thermoweb.lti.connecting import connect, tool_key
from tests.thermoweb.lti.lms import REGISTRATION_TOKEN, Lms
from tests.thermoweb.lti.server import Server
from thermoweb.lti import registration


@pytest.fixture(scope="module")
def browser():
    with launch("--test-third-party-cookie-phaseout") as launched:
        yield launched


@pytest.fixture
def moodle(site):
    tool_key()
    with Lms("moodle") as lms:
        yield lms


@pytest.fixture
def course(site, moodle):
    item = make.make_item()
    connect(moodle, site.url).contexts.create(lms_id=moodle.context, course=item.assignment.course)
    link = moodle.add_activity(custom={"assignment": str(item.assignment_id)})
    student = moodle.add_user("11", "Зразок", "Олена")
    return SimpleNamespace(
        item=item, link=link, student=student, start=f"/open?user=11&link={link}"
    )


def framed(page, lms, address):
    page.goto(f"{lms.url}/frame?{urlencode({'src': address})}")
    return page.frame_locator("iframe")


def test_a_student_works_inside_the_frame_and_the_grade_arrives(site, moodle, course, page):
    frame = framed(page, moodle, course.start)
    expect(frame.locator("[name=cipher]")).to_be_visible()
    page.frames[1].goto(page.frames[1].url)  # A reload needs a cookie that works in the frame.
    frame.locator("[name=cipher]").fill("37")
    frame.locator("button[value=introduce]").click()
    frame.locator(f"a[href$='/{course.item.pk}/']").first.click()
    expect(frame.locator("#a-net_rate")).to_be_visible()
    # The control: an ordinary third-party cookie really is refused here.
    set_cookie = "document.cookie = 'plain=1; SameSite=None; Secure'; document.cookie"
    assert "plain=1" not in page.frames[1].evaluate(set_cookie)

    place = course.item.assignment.course.enrolments.get()
    for cell, typed in make.right_answers(place, course.item, net_rate=4.393).items():
        frame.locator(f"#a-{cell}").fill(typed)
    frame.locator("button[value=submit]").click()
    expect(frame.locator("#points")).to_contain_text("87,5")
    wait_until(lambda: moodle.grade(course.student, course.link) == 87.5, "the grade")


def test_only_the_lms_may_frame_a_launched_session(site, moodle, course, browser):
    course.student.id_number = "37"
    with browser.new_context() as context:
        page = context.new_page()
        expect(framed(page, moodle, course.start).locator("h1")).to_contain_text("Coursework")
        # Another port of the same host shares the LMS's jar of cookies, but is not the LMS.
        inside = f'<iframe src="{page.frames[1].url}"></iframe>'
        with Server(lambda request: (200, inside)) as neighbour:
            with page.expect_console_message(lambda m: "frame-ancestors" in m.text) as refusal:
                page.goto(neighbour.url)
            assert f"frame-ancestors {moodle.url}" in refusal.value.text


def test_a_browser_with_no_partitioned_cookies_is_offered_a_new_tab(site, moodle, course, page):
    def unpartitioned(route):
        headers = {"Sec-Fetch-Dest": "iframe", "Sec-Fetch-Site": "cross-site"}
        sent = route.request
        answer = requests.post(
            sent.url, sent.post_data_json, headers=headers, allow_redirects=False
        )
        cookie = answer.headers["Set-Cookie"].replace("; Partitioned", "")
        route.fulfill(status=302, headers={"Location": answer.next.url, "Set-Cookie": cookie})

    course.student.id_number = "37"
    page.route(f"{site.url}/lti/login/", unpartitioned)
    with page.context.expect_page() as opened:
        framed(page, moodle, course.start).locator("#new-tab").click()
    opened.value.locator(f"a[href$='/{course.item.pk}/']").first.click()
    expect(opened.value.locator("#a-net_rate")).to_be_visible()


def test_registering_and_choosing_content_inside_frames(site, moodle, page):
    owner = make.teacher_of(make.make_item().assignment.course)
    secret = registration.invite("Moodle", moodle.url, owner)
    offer = {
        "openid_configuration": f"{moodle.url}/configuration",
        "registration_token": REGISTRATION_TOKEN,
    }
    frame = framed(page, moodle, f"{site.url}/lti/register/{secret}/?{urlencode(offer)}")
    frame.locator("form button").click()
    frame.locator("[data-close-in]").click()
    expect(page).to_have_title("org.imsglobal.lti.close")

    moodle.active = True
    moodle.add_user("2", "Викладач", "Тестовий", "Instructor")
    moodle.add_user("11", "Зразок", "Олена")
    frame = framed(page, moodle, "/open?user=2")
    frame.locator("summary").click()
    frame.locator("[name=username]").fill(owner.username)
    frame.locator("[name=password]").fill(make.PASSWORD)
    frame.locator("button[value=login]").click()
    frame.locator("button[value=existing]").click()
    frame.locator("[name=assignments]").check()
    frame.locator("button[value=choose]").click()
    expect(frame.locator("#saved")).to_be_visible()

    linked = owner.staff_roles.get().course
    wait_until(linked.enrolments.exists, "the roster")
    [link] = moodle.activities
    page.goto(f"{moodle.url}/open?user=2&link={link}")
    page.locator(".course-tabs").get_by_text("LMS").click()
    expect(page.locator(".rows")).to_contain_text("Coursework")
    assert serious_violations(page) == []
