import re
from datetime import timedelta
from io import StringIO

import pytest
from django.contrib.auth import get_user
from django.core.management import CommandError, call_command
from django.template.loader import render_to_string
from django.test import Client
from django.urls import reverse

from tests.factories import make_course, make_student, teacher_of
from thermoweb.accounts import links
from thermoweb.accounts.models import User
from thermoweb.courses.rules import logins
from thermoweb.courses.rules.matching import Claim
from thermoweb.teaching import joining

pytestmark = pytest.mark.django_db
PASSWORD = "boiler-room-37"
NEW = {"new_password1": "steam-table-12", "new_password2": "steam-table-12"}


@pytest.fixture
def person():
    return User.objects.create_user(
        "21-ТЕ-0407",
        PASSWORD,
        surname="Приклад",
        given_name="Олена",
        patronymic="Іванівна",
        email="Olena@example.org",
    )


def log_in(client, login, password=PASSWORD):
    client.post(reverse("accounts:login"), {"username": login, "password": password})
    return get_user(client)


def test_names_put_the_surname_first(person):
    assert person.full_name == "Приклад Олена Іванівна"
    assert person.short_name.split() == ["Приклад", "О.", "І."]
    assert User(username="nameless").short_name == "nameless"


@pytest.mark.parametrize("login", ["21-ТЕ-0407", " 21-те-0407 ", "OLENA@example.org"])
def test_log_in_by_login_or_address_in_any_case(client, person, login):
    assert log_in(client, login) == person


def test_wrong_password_and_closed_account_are_refused(client, person):
    assert log_in(client, person.username, "wrong").is_anonymous
    User.objects.update(is_active=False)
    assert log_in(client, person.username).is_anonymous


def test_a_shared_address_opens_the_account_whose_password_it_is(client, person):
    other = User.objects.create_user("other", "another-one-9", email=person.email)
    assert log_in(client, person.email, "another-one-9") == other


def test_an_account_with_no_password_cannot_be_logged_into_but_can_set_one(client):
    user = User.objects.create_user(surname="Приклад")
    assert log_in(client, user.username, user.password).is_anonymous
    client.force_login(user)
    client.post(reverse("accounts:profile"), NEW)
    client.post(reverse("accounts:logout"))
    assert get_user(client).is_anonymous
    assert log_in(client, user.username, NEW["new_password1"]) == user


def test_changing_the_password_needs_the_old_one_and_withdraws_links(client, person):
    link = links.issue_link(person)
    client.force_login(person)
    assert client.post(reverse("accounts:profile"), NEW).status_code == 200
    client.post(reverse("accounts:profile"), NEW | {"old_password": PASSWORD})
    assert get_user(client).check_password(NEW["new_password1"])
    assert client.get(link).status_code == 410


def test_a_link_survives_being_opened_and_a_weak_password_but_works_once(client, person):
    link = links.issue_link(person)
    assert client.get(link).status_code == 200
    assert client.post(link, {"new_password1": "123", "new_password2": "123"}).status_code == 200
    assert get_user(client).is_anonymous
    client.post(link, NEW)
    assert get_user(client).check_password(NEW["new_password1"])
    assert client.post(link, NEW).status_code == 410


def test_two_requests_that_found_one_link_set_one_password(person):
    token = links.issue_link(person).split("/")[-2]
    first, second = links.find_link(token), links.find_link(token.upper())
    assert (links.use_link(first, "first"), links.use_link(second, "second")) == (True, False)
    assert User.objects.get().check_password("first")


def test_an_expired_link_is_refused(client, person):
    assert client.get(links.issue_link(person, lifetime=timedelta(0))).status_code == 410


@pytest.fixture
def reset(settings, mailoutbox, django_capture_on_commit_callbacks):
    """Ask for new passwords. Gives the addresses that a worker then writes to."""
    settings.EMAIL_ENABLED = True

    def ask(*logins):
        mailoutbox.clear()
        with django_capture_on_commit_callbacks(execute=True):
            for login in logins:
                assert Client().post(reverse("accounts:reset"), {"login": login}).status_code == 302
            assert mailoutbox == []
        return [address for letter in mailoutbox for address in letter.to]

    return ask


def link_in(letter):
    return re.search(r"http://\S+", letter.body)[0]


def save_address(client, email, password=PASSWORD):
    return client.post(reverse("accounts:profile"), {"email": email, "password": password})


def test_changing_the_address_needs_the_password(client, person, reset, mailoutbox):
    reset(person.username)
    earlier = link_in(mailoutbox[0])
    client.force_login(person)
    assert save_address(client, "new@example.org", "wrong").status_code == 200
    assert User.objects.get().email == "olena@example.org"
    save_address(client, "New@example.org")
    assert client.get(earlier).status_code == 410
    assert reset(person.username) == ["new@example.org"]


def test_a_rosters_address_opens_no_other_teachers_course(client, reset, mailoutbox):
    course = make_course()
    place = make_student(course, user=None, name="Приклад Олена", email="listed@example.org")
    user = logins.account_for(place, teacher_of(course))
    links.change_password(user, PASSWORD)
    assert reset(user.username) == ["listed@example.org"]
    earlier = link_in(mailoutbox[0])
    joining.join(make_course(), user, Claim("Приклад Олена"))
    assert (client.get(earlier).status_code, reset(user.username)) == (410, [])
    assert log_in(client, "listed@example.org") == user
    page = client.get(reverse("accounts:profile"), headers={"accept-language": "en"})
    assert "If it is yours, save it" in page.text
    save_address(client, "listed@example.org")
    assert reset(user.username) == ["listed@example.org"]


def test_an_address_of_ones_own_outlasts_a_roster_but_not_a_hand_over(client, person, reset):
    course = make_course()
    place, teacher = make_student(course, user=person, email="list@example.org"), teacher_of(course)
    link = links.issue_link(logins.account_for(place, teacher), teacher)
    assert reset(person.username) == ["olena@example.org"]
    client.post(link, NEW)
    joining.join(make_course(), person, Claim("Приклад Олена"))
    assert reset(person.username) == []


def test_reset_mails_a_working_link_a_few_times_an_hour(client, person, reset, mailoutbox):
    assert reset("nobody", *[person.email] * 5) == ["olena@example.org"] * 3
    client.post(link_in(mailoutbox[0]), NEW)
    assert get_user(client) == person


def test_without_mail_reset_points_to_the_teacher(client, person, mailoutbox):
    page = client.post(
        reverse("accounts:reset"), {"login": person.email}, headers={"accept-language": "en"}
    )
    assert "Your teacher can give you a one-time link" in page.text
    assert mailoutbox == []


def test_the_language_follows_the_account_to_another_browser(client, person):
    client.force_login(person)
    client.post(reverse("accounts:language"), {"language": "ru", "next": "/"})
    client.cookies.clear()
    client.force_login(person)
    page = client.get(reverse("accounts:profile"), headers={"accept-language": "en"})
    assert '<html lang="ru">' in page.text


def test_the_server_error_page_needs_no_request():
    assert "<h1>" in render_to_string("500.html")


def create_teacher(*arguments):
    call_command("createteacher", *arguments, stdout=(out := StringIO()))
    return out.getvalue().split()[-1]


@pytest.mark.django_db(transaction=True)
def test_createteacher(client):
    teacher = log_in(client, "first", create_teacher("First", "--name", "Приклад Іван"))
    assert (teacher.surname, teacher.may_teach, teacher.is_staff) == ("Приклад", True, True)
    link = create_teacher("second", "--link", "http://testserver/")
    assert client.get(link).status_code == 200
    assert not User.objects.get(username="second").is_staff
    with pytest.raises(CommandError, match="is taken"):
        create_teacher("first")
    password = create_teacher("first", "--reset")
    assert User.objects.get(username="first").check_password(password)
