from datetime import timedelta

import pytest
from django.db.models import F
from django.test import Client

from tests.factories import PASSWORD, make_user
from thermoweb.ops import throttle
from thermoweb.ops.arrival import client_address
from thermoweb.ops.models import LoginTry

pytestmark = pytest.mark.django_db
CLASSROOM = "192.0.2.1"


def log_in(login, password=PASSWORD, address=CLASSROOM, client=None):
    response = (client or Client()).post(
        "/accounts/login/", {"username": login, "password": password}, REMOTE_ADDR=address
    )
    if response.status_code == 302:
        return "in"
    return response.context["form"].errors.as_data()["__all__"][0].code


def guess(login, times, address=CLASSROOM):
    return [log_in(login, "wrong", address) for _ in range(times)]


def test_guessing_is_stopped_for_a_quarter_of_an_hour():
    make_user("olena")
    assert guess("olena", 9) == ["invalid_login"] * 8 + ["throttled"]
    assert log_in("OLENA") == "throttled"
    assert log_in("olena", address="192.0.2.2") == "in"
    LoginTry.objects.update(at=F("at") - timedelta(minutes=15))
    assert log_in("olena") == "in"


def test_an_unknown_login_is_treated_alike():
    assert guess("nobody", 9)[-1] == "throttled"


def test_a_classroom_is_never_locked_out():
    LoginTry.objects.bulk_create(LoginTry(login=str(n), source=CLASSROOM) for n in range(1000))
    make_user("olena"), make_user("taras")
    assert guess("olena", 1) == ["invalid_login"]
    assert log_in("olena") == "in"
    assert guess("taras", 3)[-1] == "throttled"


def test_guesses_from_many_addresses_add_up(monkeypatch):
    monkeypatch.setattr(throttle, "PER_LOGIN", 3)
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
