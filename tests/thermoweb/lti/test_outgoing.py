"""Requests go only to a registered platform. Every server here is the test's own."""

import time

import pytest

from tests import factories as make
from tests.thermoweb.lti.server import Server
from tests.thermoweb.lti.visitor import Visitor
from thermoweb.lti import outgoing
from thermoweb.lti.errors import LmsError
from thermoweb.lti.models import Context, Delivery
from thermoweb.lti.origins import origin_of
from thermoweb.lti.outgoing import LmsSession


@pytest.fixture
def stranger():
    with Server() as server:
        yield server
    assert server.requests == []


def problem(server, address=None):
    with LmsSession([server.url]) as session, pytest.raises(LmsError) as raised:
        session.get(address or server.url)
    return raised.value.problem


@pytest.mark.parametrize(
    ("url", "origin"),
    [
        ("https://LMS.example:443/a?b=c", "https://lms.example"),
        ("http://lms.example:8080", "http://lms.example:8080"),
        ("https://lms.example@other.example/", ""),
        ("https://lms.example\\@other.example/", ""),
        ("https://lms.example; script-src *", ""),
        ("https://*.example/", ""),
        ("https://lms.example/\n", ""),
        ("ftp://lms.example/", ""),
    ],
)
def test_origins(url, origin):
    assert origin_of(url) == origin


def test_another_port_or_a_disguised_address_is_not_asked(stranger):
    with Server() as server:
        disguised = f"{server.url}@{stranger.url.removeprefix('http://')}/"
        assert {problem(server, stranger.url), problem(server, disguised)} == {"foreign"}
        assert server.requests == []


@pytest.mark.parametrize("status", [302, 307])
def test_a_redirect_is_not_followed(stranger, status):
    with Server(lambda request: (status, "", ("Location", stranger.url))) as server:
        assert problem(server) == "unreachable"


def test_an_answer_that_is_late_endless_or_huge_is_given_up(monkeypatch):
    def drip():
        while True:
            yield " "
            time.sleep(0.01)

    with Server(lambda request: (200, "x" * (outgoing.MAX_BYTES + 1))) as server:
        assert problem(server) == "unreadable"
    monkeypatch.setattr(outgoing, "ANSWER_SECONDS", 0.1)
    for answer in (lambda _: (200, drip())), (lambda _: time.sleep(60) or (200, "")):
        with Server(answer) as server:
            assert problem(server) == "unreachable"


def test_addresses_in_a_launch_are_used_only_if_registered(lms, linked, stranger, work):
    claims = {
        "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint": {"lineitem": stranger.url},
        "https://purl.imsglobal.org/spec/lti-nrps/claim/namesroleservice": {
            "context_memberships_url": stranger.url
        },
    }
    make.submit_marked(linked.enter(linked.student, **claims), linked.item)
    work(sweep=True)
    assert (Delivery.objects.get().problem, Context.objects.get().problem) == ("foreign", "foreign")


def test_a_next_page_elsewhere_is_not_fetched(lms, linked, stranger, work):
    link = ("Link", f'<{stranger.url}/members>; rel="next"')
    lms._serve_members = lambda request: (200, {"members": []}, link)
    Visitor(lms).open(linked.teacher, linked.link)
    work(sweep=True)
    assert Context.objects.get().problem == "foreign"
