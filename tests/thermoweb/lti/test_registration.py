"""Connecting an LMS, and our keys."""

import re
from urllib.parse import urlencode

import jwt
import pytest
from django.urls import reverse

from tests import factories as make
from tests.support.forms import client_of, words
from tests.thermoweb.lti.connecting import both, canvas, details, fetch_keys, install
from tests.thermoweb.lti.lms import REGISTRATION_TOKEN, Lms
from tests.thermoweb.lti.server import Server
from tests.thermoweb.lti.visitor import Visitor
from tests.thermoweb.teaching.pages import fill
from thermoweb.courses.models import Course
from thermoweb.lti import tasks
from thermoweb.lti.models import Invitation, Platform, ToolKey

PLATFORMS = "/lti/platforms/"


@pytest.fixture
def admin(db):
    return client_of(make.make_user(is_staff=True, may_teach=True))


@pytest.fixture
def invitation(lms, admin):
    made = fill(admin, PLATFORMS, {"name": "Our LMS", "address": f"{lms.url}/my/"})
    return re.search('id="invitation">(.*?)<', made.text)[1]


def offer(lms, invitation, configuration=None, token=REGISTRATION_TOKEN):
    query = {"openid_configuration": configuration or f"{lms.url}/configuration"}
    return Visitor(lms).get(f"{invitation}?{urlencode(query | {'registration_token': token})}")


@both
def test_an_invited_lms_registers_itself_and_then_works(lms, invitation, work, clock):
    visitor = offer(lms, invitation)
    assert f"frame-ancestors {lms.url}" in visitor.page["Content-Security-Policy"]
    assert lms.requests == []
    assert "press “Activate”" in visitor.press().text
    assert not lms.private
    fetch_keys(lms)
    lms.add_user("11", "Зразок", "Олена")
    Visitor(lms).open(lms.add_user("2", role="Instructor")).press("new", template="")
    work()
    course = Course.objects.get()
    if lms.kind == "moodle":  # The tool is pending until Moodle's administrator activates it.
        assert course.lti_contexts.get().problem == "unauthorised"
        lms.active = True
        clock.wait(hours=1)
        work(sweep=True)
    assert course.enrolments.get().name == "Зразок Олена"


def test_an_invitation_works_once(lms, invitation):
    first, second = offer(lms, invitation), offer(lms, invitation)
    first.press()
    assert second.press().refusal == offer(lms, invitation).refusal == "invitation"
    assert (Platform.objects.count(), len(lms.asked("/register"))) == (1, 1)
    assert invitation.split("/")[-2] not in str(Invitation.objects.values().get())


def test_a_guessed_expired_or_withdrawn_invitation_asks_nothing(lms, admin, invitation, clock):
    assert offer(lms, "/lti/register/guessed/").refusal == "invitation"
    assert "paste it into the LMS" in Visitor(lms).get(invitation).text
    opened = offer(lms, invitation)
    clock.wait(days=8)
    assert offer(lms, invitation).refusal == "invitation"
    clock.wait(days=-8)
    admin.post(reverse("lti:withdraw"), {"invitation": Invitation.objects.get().pk})
    assert opened.press().refusal == "invitation"
    assert lms.requests == []


def test_only_the_invited_lms_is_asked_and_a_failure_leaves_the_invitation(lms, invitation):
    with Server() as stranger:
        assert "not registered" in offer(lms, invitation, stranger.url).press().text
        for name in "issuer", "jwks_uri", "token_endpoint", "authorization_endpoint":
            lms.described = {name: stranger.url}
            assert offer(lms, invitation).press().refusal == "issuer"
        lms.described = {"issuer": f"{lms.url}/another-moodle"}
        assert offer(lms, invitation).press().refusal == "issuer"
        lms.described = {"registration_endpoint": stranger.url}
        assert offer(lms, invitation).press().refusal == "lms"
        assert stranger.requests == lms.asked("/register") == []
    lms.described = {}
    for token in "expired", "a\r\nb", "тест":
        assert offer(lms, invitation, token=token).press().refusal == "lms"
    assert not Platform.objects.exists()
    assert offer(lms, invitation).press().refusal is None


@canvas
def test_no_second_host_may_sign_for_an_issuer(lms, invitation):
    with Lms("canvas") as first:
        Platform.objects.create(**details(first) | {"client_id": "theirs"})
        assert "keys on a different host" in offer(lms, invitation).press().text
    assert lms.asked("/register") == []


@both
def test_registration_by_hand(lms, admin):
    address = reverse("lti:add_platform")
    assert "other than 80 and 443" in words(admin.get(address))
    assert "Write a full address" in words(
        fill(admin, address, details(lms) | {"keys_url": "keys"})
    )
    assert "Saved" in words(fill(admin, address, details(lms)))
    assert "already exists" in words(fill(admin, address, details(lms)))
    install(lms)
    assert "Link this course" in Visitor(lms).open(lms.add_user("2", role="Instructor")).text


def test_a_platform_with_courses_keeps_its_issuer_and_is_not_deleted(lms, admin, platform, linked):
    address = reverse("lti:platform", args=[platform.pk])
    admin.post(address, details(lms) | {"issuer": "https://new.example", "delete": ""})
    assert Platform.objects.get().issuer == lms.issuer
    linked.context.delete()
    admin.post(address, {"delete": ""})
    assert not Platform.objects.exists()


def test_canvas_is_told_to_send_names(client):
    key = client.get("/lti/canvas.json").json()
    assert key["extensions"][0]["privacy_level"] == "public"
    assert key["public_jwk_url"] == "http://testserver/lti/keys/"


def test_the_key_set_has_a_public_key_from_the_first_request(client, db):
    [key] = client.get("/lti/keys/").json()["keys"]
    assert set(key) == {"kty", "n", "e", "kid", "alg", "use"}


def test_rotation_breaks_no_lms_that_keeps_our_keys_for_a_day(lms, admin, linked, clock):
    def signer():
        assert "Saved" in Visitor(lms).open(linked.teacher).press("cancel").text
        return jwt.get_unverified_header(lms.asked("/chosen")[-1].form_data["JWT"])["kid"]

    def published():
        tasks.tidy()
        fetch_keys(lms)
        return [key["kid"] for key in lms.tool_keys["keys"]]

    [old] = published()
    admin.post(reverse("lti:rotate"))
    admin.post(reverse("lti:rotate"))
    assert signer() == old
    [new, _old] = published()
    clock.wait(hours=25)
    assert (signer(), published()) == (new, [new, old])
    clock.wait(days=7)
    assert published() == [new]
    admin.post(reverse("lti:rotate"), {"now": ""})
    assert ToolKey.objects.count() == 1
    assert published() == [signer()] != [new]
