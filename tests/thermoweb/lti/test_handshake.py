"""Which launches are believed."""

import time

import jwt
import pytest
from django.core.cache import cache

from tests.thermoweb.lti.connecting import both, connect
from tests.thermoweb.lti.lms import CLAIM, Lms
from tests.thermoweb.lti.visitor import Visitor
from thermoweb.accounts.models import User
from thermoweb.lti import handshake
from thermoweb.lti.models import Launch

LAUNCH = "/lti/launch/"
FRAMED = {"sec-fetch-dest": "iframe", "sec-fetch-site": "cross-site"}


def ancestors(response):
    return response["Content-Security-Policy"].partition("frame-ancestors ")[2].split(";")[0]


@both
def test_a_student_lands_on_the_assignment(lms, linked):
    visitor = Visitor(lms).open(linked.student, linked.link)
    assert visitor.page.resolver_match.view_name == "courses:assignment"
    assert visitor.page.context["assignment"] == linked.assignment
    assert (visitor.user.full_name, visitor.user.has_usable_password()) == ("Зразок Олена", False)


def test_login_may_come_by_get(lms, linked):
    address, fields = Visitor.form_in(lms.start(linked.student, linked.link))
    visitor = Visitor(lms)
    assert visitor.get(visitor.client.get(address, fields).url).user


def test_a_launch_works_once(lms, linked):
    visitor = Visitor(lms)
    fields = visitor.signed_launch(linked.student, linked.link)
    entrance = visitor.client.post(LAUNCH, fields).url
    assert visitor.get(entrance).user
    visitor.client.logout()
    assert visitor.post(LAUNCH, fields).refusal == "replayed"
    assert "open the activity again" in visitor.text
    assert visitor.get(entrance).refusal == "replayed"
    fresh = visitor.signed_launch(linked.student, linked.link)
    assert visitor.post(LAUNCH, fresh | {"id_token": fields["id_token"]}).refusal == "replayed"
    assert visitor.user is None


def test_a_forgotten_launch_is_too_old_to_replay(lms, linked, clock, monkeypatch):
    visitor = Visitor(lms)
    fields = visitor.signed_launch(linked.student, linked.link, exp=int(time.time()) + 10**6)
    visitor.post(LAUNCH, fields)
    clock.wait(hours=3)
    handshake.forget_old_launches()
    assert not Launch.objects.exists()
    later = clock.now()
    monkeypatch.setattr(time, "time", lambda: later)
    assert visitor.post(LAUNCH, fields).refusal == "state"


def test_a_launch_begun_in_another_browser_logs_nobody_in(lms, linked):
    fields = Visitor(lms).signed_launch(linked.student, linked.link)
    other = Visitor(lms)
    other.signed_launch(linked.teacher, linked.link)  # It has a cookie, of another login.
    assert other.post(LAUNCH, fields).refusal == "browser"
    assert other.user is None
    assert not linked.course.enrolments.exists()


def test_whoever_began_a_login_cannot_finish_one_posted_by_another(lms, linked):
    first = Visitor(lms)
    fields = first.signed_launch(linked.student, linked.link)
    Visitor(lms).client.post(LAUNCH, fields)
    assert first.get(f"/lti/enter/{Launch.objects.get().nonce}/").refusal == "replayed"


def test_the_back_button_logs_nobody_in_again(lms, linked, clock):
    visitor = Visitor(lms).open(lms.add_user("12", "Приклад", "Іван"), linked.link)
    page = visitor.page
    visitor.press("introduce", cipher="12").client.logout()
    clock.wait(minutes=1)
    visitor.page = page
    assert (visitor.press("introduce", cipher="12").refusal, visitor.user) == ("replayed", None)


def test_over_https_the_cookie_is_this_hosts_alone(lms, linked, settings):
    settings.SESSION_COOKIE_SECURE = True
    visitor = Visitor(lms).open(linked.student, linked.link)
    [mark] = [one for name, one in visitor.client.cookies.items() if "lti_" in name]
    assert (mark.key[:7], mark["secure"], mark.value) == ("__Host-", True, "")
    assert visitor.user


def test_a_step_cannot_be_posted_from_another_site(lms, linked):
    page = Visitor(lms).open(lms.add_user("12", "Приклад", "Іван"), linked.link).page
    address, fields = Visitor.form_in(page.text)
    other = Visitor(lms).post(address, fields | {"action": "introduce", "cipher": "12"})
    assert (other.refusal, other.user) == ("origin", None)


@pytest.mark.parametrize(
    ("ahead", "refusal"), [(2, None), (25, None), (-80, None), (45, "expired"), (-100, "expired")]
)
def test_clocks_may_differ_by_half_a_minute(lms, linked, ahead, refusal):
    lms.clock_ahead = ahead
    assert Visitor(lms).open(linked.student, linked.link).refusal == refusal


@pytest.mark.parametrize(
    ("claims", "refusal"),
    [
        ({"aud": "another-tool"}, "audience"),
        ({"aud": ["client-1", "another-tool"], "azp": "another-tool"}, "audience"),
        ({"aud": ["client-1", "another-tool"], "azp": None}, "audience"),
        ({"iss": "http://localhost"}, "audience"),
        ({"exp": None}, "signature"),
        ({"sub": None}, "message"),
        ({"sub": "x" * 300}, "message"),
        ({"sub": "a\0b"}, "message"),
        ({CLAIM + "version": "1.1"}, "message"),
        ({CLAIM + "message_type": "LtiStartProctoring"}, "message"),
        ({CLAIM + "context": "seven"}, "message"),
        ({CLAIM + "resource_link": []}, "message"),
        ({CLAIM + "deployment_id": None}, "message"),
    ],
)
def test_wrong_claims_are_refused(lms, linked, claims, refusal):
    visitor = Visitor(lms).open(linked.student, linked.link, **claims)
    assert (visitor.page.status_code, visitor.refusal, visitor.user) == (400, refusal, None)


def test_a_wrong_signature_is_refused(lms, linked):
    visitor = Visitor(lms)
    fields = visitor.signed_launch(linked.student, linked.link)
    claims = jwt.decode(fields["id_token"], options={"verify_signature": False})
    header = {"kid": jwt.get_unverified_header(fields["id_token"])["kid"]}
    lms.key, lms.kid = "second", header["kid"]
    forged = visitor.signed_launch(linked.student, linked.link)
    lms.key = "first"
    assert visitor.post(LAUNCH, forged).refusal == "signature"
    unsigned, shared = (
        jwt.encode(claims, k, a, header) for k, a in [(None, "none"), ("k" * 32, "HS256")]
    )
    for token in (unsigned, shared, "", "a.b.c", "é" * 70_000):
        assert visitor.post(LAUNCH, fields | {"id_token": token}).refusal == "signature"
    assert visitor.post(LAUNCH, fields | {"state": "made-up"}).refusal == "state"
    assert visitor.user is None


def test_the_lms_keys_are_kept_and_fetched_again_for_a_new_one(lms, linked):
    linked.enter(linked.student)
    linked.enter(linked.student)
    assert len(lms.asked("/keys")) == 1
    lms.key = "second"
    assert Visitor(lms).open(linked.student, linked.link).user
    lms.kid = "unknown"
    assert Visitor(lms).open(linked.student, linked.link).refusal == "signature"
    assert len(lms.asked("/keys")) == 2


@pytest.mark.parametrize("outage", [(503, ""), (200, "<h1>Maintenance</h1>")])
def test_keys_that_cannot_be_fetched_are_explained(lms, linked, outage):
    visitor = Visitor(lms)
    fields = visitor.signed_launch(linked.student, linked.link)
    lms.outage = outage
    assert visitor.post(LAUNCH, fields).refusal == "keys"


def test_an_error_from_the_lms_is_explained(lms, linked):
    visitor = Visitor(lms)
    state = visitor.signed_launch(linked.student, linked.link)["state"]
    assert (
        "login_required" in visitor.post(LAUNCH, {"state": state, "error": "login_required"}).text
    )


def test_an_unknown_or_switched_off_platform_is_refused(lms, platform, linked):
    lms.client_id = "another"
    assert Visitor(lms).open(linked.student, linked.link).refusal == "platform"
    lms.client_id, platform.active = platform.client_id, False
    platform.save()
    assert Visitor(lms).open(linked.student, linked.link).refusal == "platform"


def test_a_deployment_may_first_appear_at_launch_unless_they_are_listed(lms, platform, linked):
    lms.deployment = "9:abc"
    assert Visitor(lms).open(linked.student, linked.link).user
    platform.deployments = "1\n2"
    platform.save()
    assert Visitor(lms).open(linked.student, linked.link).refusal == "deployment"


def test_a_person_is_an_issuer_and_an_id(lms, linked):
    linked.student.email = "zrazok@example.com"
    local = User.objects.create_user("zrazok", email=linked.student.email)
    first = linked.enter(linked.student).user
    linked.student.family_name, linked.student.email = "Нова", "nova@example.com"
    assert linked.enter(linked.student).user == first != local
    cache.clear()
    with Lms("moodle") as other:
        connect(other).contexts.create(lms_id=other.context, course=linked.course)
        twin = other.add_user("11", "Інший", "Хтось", id_number="55", email=first.email)
        assert Visitor(other).open(twin, other.add_activity()).user not in (None, first, local)


def test_only_the_platform_may_frame_and_only_a_session_begun_in_its_frame(lms, linked):
    framed = Visitor(lms, **FRAMED).open(linked.student, linked.link)
    assert ancestors(framed.page) == lms.url
    assert "X-Frame-Options" not in framed.page
    for name in ("sessionid", "csrftoken"):
        assert "SameSite=None; Partitioned; Secure" in framed.client.cookies[name].output()
    alone = Visitor(lms).open(linked.student, linked.link)
    assert alone.client.cookies["sessionid"]["samesite"] == "Lax"
    page = alone.client.get(alone.address, headers=FRAMED)
    assert (ancestors(page), page["X-Frame-Options"]) == ("'none'", "DENY")
    assert ancestors(Visitor(lms, **FRAMED).get(LAUNCH).page) == lms.url


def test_without_cookies_a_new_tab_is_offered_before_the_lms_is_asked(lms, linked):
    framed = Visitor(lms, **FRAMED)
    checking = framed.client.post(*Visitor.form_in(lms.start(linked.student, linked.link))).url
    framed.client.cookies.clear()
    assert "Open in a new tab" in framed.get(checking).text
    assert not lms.asked("/auth")
    assert Visitor(lms).get(framed.page.context["address"]).user
