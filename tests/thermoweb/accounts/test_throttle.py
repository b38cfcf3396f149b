from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.db.models import F
from django.db.models.signals import post_save
from django.test import Client
from django.utils import timezone

from tests.factories import PASSWORD, make_user
from thermoweb.accounts import backends, throttle
from thermoweb.accounts.addresses import client_address
from thermoweb.accounts.models import Try, User

pytestmark = pytest.mark.django_db
CLASSROOM = "192.0.2.1"
HOUR = timedelta(hours=1)
# What release 3bb96f1 stored, and gave the browser, when "olena" logged in.
RELEASED_KEY = "the key of a released site"
RELEASED_PASSWORD = "md5$Kup4nsTDXjBFtHE5WOZ9Py$960c8d33427c2e5d461895e49299a0e1"
RELEASED_DEVICE = (
    "3f01e368415236e02dfe10f4d91f8c84:1xgouw:EEvYlb1LnqJPgKq3a0Mb62SIb94sLuy_CGgk4nDG6YI"
)
RELEASED_SESSION = (
    ".eJxVi7sOQiEQBf-F2hBgeYil32BPYHcNxgcGuLEw_rua3EK7yZkzT5HyMmtaBvd0IrETWmx-t5LxzLevmJX7tT24yHYf"
    "ctbe5rywPKxA-_X5l9c86qcFo5C9Aw4MUcWtDZhJeTgaytqjzahMYO0BFUWrXCgEMWrrnUNbkMXrDZPWN0k"
    ":1xgouw:CWWmtSkLw-gIn0h6GPoQcY1FZdbhrXIZ7F4HRA84Vk0"
)


def log_in(login, password=PASSWORD, address=CLASSROOM, client=None):
    response = (client or Client()).post(
        "/accounts/login/", {"username": login, "password": password}, REMOTE_ADDR=address
    )
    if response.status_code == 302:
        return "in"
    return response.context["form"].errors.as_data()["__all__"][0].code


def guess(login, times, address=CLASSROOM):
    return [log_in(login, "wrong", address) for _ in range(times)]


def test_a_try_counts_before_it_is_checked():
    def rival(**_):
        post_save.disconnect(rival, Try)
        rivals.append(throttle.spend("code", 1, HOUR))

    rivals = []
    post_save.connect(rival, Try)
    assert throttle.spend("code", 1, HOUR)
    assert rivals == [None] and Try.objects.count() == 1


def test_each_kind_subject_and_source_has_its_own_allowance():
    tries = [("a", "x", "1"), ("b", "x", "1"), ("a", "y", "1"), ("a", "x", "2"), ("a", "x", "1")]
    allowed = [bool(throttle.spend(k, 1, HOUR, subject=s, source=who)) for k, s, who in tries]
    assert allowed == [True, True, True, True, False]


def test_only_expired_tries_are_forgotten():
    throttle.spend("old", 1, -HOUR), throttle.spend("new", 1, HOUR)
    throttle.forget_old_tries()
    assert Try.objects.get().kind == "new"


def test_a_released_session_stays_logged_in(client, settings):
    settings.SECRET_KEY = RELEASED_KEY
    user = User.objects.create(pk=1, username="olena", password=RELEASED_PASSWORD)
    session = Session.objects.create(
        pk="s" * 32, session_data=RELEASED_SESSION, expire_date=timezone.now() + HOUR
    )
    client.cookies[settings.SESSION_COOKIE_NAME] = session.pk
    assert client.get("/").wsgi_request.user == user


def test_a_browser_that_the_release_knew_is_still_known(client, settings):
    settings.SECRET_KEY = RELEASED_KEY
    make_user("olena")
    assert guess("olena", 9)[-1] == "throttled"
    client.cookies["thermoweb_device"] = RELEASED_DEVICE
    assert log_in("olena", client=client) == "in"


def test_guessing_is_stopped_for_a_quarter_of_an_hour():
    make_user("olena")
    assert guess("olena", 9) == ["invalid_login"] * 8 + ["throttled"]
    assert log_in("OLENA") == "throttled"
    assert log_in("olena", address="192.0.2.2") == "in"
    Try.objects.update(expires_at=F("expires_at") - timedelta(minutes=15))
    assert log_in("olena") == "in"


def test_an_unknown_login_is_treated_alike():
    assert guess("nobody", 9)[-1] == "throttled"


def test_a_classroom_is_never_locked_out():
    wrong = {"kind": "password", "source": CLASSROOM, "expires_at": timezone.now() + HOUR}
    Try.objects.bulk_create(Try(subject=str(n), **wrong) for n in range(300))
    make_user("olena"), make_user("taras")
    assert guess("olena", 1) == ["invalid_login"]
    assert log_in("olena") == "in"
    assert guess("taras", 3)[-1] == "throttled"


def test_guesses_from_many_addresses_add_up(monkeypatch):
    monkeypatch.setattr(backends, "PER_LOGIN", 3)
    results = [log_in("olena", "wrong", f"192.0.2.{n}") for n in range(4)]
    assert results == ["invalid_login"] * 3 + ["throttled"]


def test_a_classmate_cannot_lock_someone_out_of_their_own_browser():
    make_user("olena"), make_user("taras")
    own, classmates = Client(), Client()
    assert log_in("olena", client=own) == log_in("taras", client=classmates) == "in"
    own.post("/accounts/logout/")
    guess("olena", 8)
    assert log_in("olena", client=classmates) == "throttled"
    assert log_in("olena", client=own) == "in"


@pytest.mark.parametrize(
    ("proxies", "forwarded", "expected"),
    [
        (0, "198.51.100.7", "127.0.0.1"),
        (1, "203.0.113.9, 198.51.100.7", "198.51.100.7"),
        (2, "203.0.113.9, 198.51.100.7", "203.0.113.9"),
        (1, "", "127.0.0.1"),
        (1, "2001:db8:1:2:3:4:5:6", "2001:db8:1:2::/64"),
        (1, "::ffff:198.51.100.7", "198.51.100.7"),
        (1, "nonsense", "unknown"),
    ],
)
def test_only_our_own_proxies_are_believed(rf, settings, proxies, forwarded, expected):
    settings.TRUSTED_PROXIES = proxies
    assert client_address(rf.get("/", HTTP_X_FORWARDED_FOR=forwarded)) == expected
