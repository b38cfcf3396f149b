"""Join codes, one-time links and letters."""

import re
from unittest import mock

import pytest
from django.core import mail

from tests.factories import make_assistant, make_course, make_student, make_user, teacher_of
from tests.support.forms import client_of, confirm, words
from tests.thermoweb.teaching.pages import fill, send, url
from thermoweb.accounts.models import User
from thermoweb.teaching import invitations, joining
from thermoweb.teaching.models import Arrival, Invitation

pytestmark = pytest.mark.django_db
SECRET = "placeholder-secret"


@pytest.fixture
def place():
    name = "Перша Мар’яна Іванівна"
    return make_student(make_course(), "21-0407", name=name, group="ТЕ-21", user=None)


@pytest.fixture
def teacher(place):
    return client_of(teacher_of(place.course))


def join(course, login, name="перша мар'яна", cipher="210407", **more):
    client = client_of()
    form = fill(client, url("join"), {"code": course.join_code.lower()})
    data = {"name": name, "cipher": cipher, "login": login, "password": SECRET, **more}
    return client, send(client, form, data)


def holder(place):
    place.refresh_from_db()
    return place.user and place.user.username


def links_in(page):
    return re.findall(r"http://testserver(/accounts/enter/[\w-]+/)", page)


def choose_password(link):
    return client_of().post(link, {"new_password1": SECRET, "new_password2": SECRET})


def test_a_student_takes_their_place_and_the_teacher_sees_it(place, teacher):
    _client, page = join(place.course, "Maryana")
    assert "You have joined" in words(page) and holder(place) == "maryana"
    assert place.cipher == "21-0407"
    assert "Перша Мар’яна Іванівна maryana" in words(teacher.get(url("entry", place.course)))


@pytest.mark.parametrize("claim", [{"cipher": "0408"}, {"cipher": ""}, {"name": "Інша Мар'яна"}])
def test_the_name_and_the_cipher_must_both_fit(place, claim):
    _client, page = join(place.course, "guess", **claim)
    assert "Nobody on the list" in words(page) and "Іванівна" not in page.text
    assert holder(place) is None and not User.objects.filter(username="guess").exists()


def test_a_place_taken_by_a_classmate_is_noticed_and_given_back(place, teacher):
    course = place.course
    join(course, "classmate")
    owner, page = join(course, "owner")
    assert "already come in under this name" in words(page)
    assert "is with the teacher" in words(send(owner, page, {"login": "owner", "ask": ""}))
    assert holder(place) == "classmate"
    assert "waiting to be let in: 1" in words(teacher.get(url("course", course)))

    confirm(fill(teacher, url("entry", course), {"place": place.pk, "action": "admit"}))
    assert holder(place) == "owner"
    assert not User.objects.get(username="classmate").enrolments.exists()


def test_a_printed_link_dies_when_its_place_is_taken_by_code(place, teacher):
    User.objects.update(is_staff=True)
    (link,) = links_in(teacher.post(url("links", place.course)).text)
    join(place.course, "quick")
    assert choose_password(link).status_code == 410


def test_a_place_that_an_lms_fills_is_not_given_by_code(place):
    place.external_id = "lms-1"
    place.save()
    assert "can't be taken with the code" in words(join(place.course, "other")[1])


def test_someone_not_on_the_list_waits_and_can_be_refused(place, teacher):
    join(place.course, "stranger", name="Зайвий Лев", ask="")
    data = {"arrival": Arrival.objects.get().pk, "action": "refuse"}
    assistant = client_of(make_assistant(place.course, "ТЕ-22"))
    assistant.post(url("arrivals", place.course), data)
    assert Arrival.objects.get().status == "waiting"
    teacher.post(url("arrivals", place.course), data)
    assert Arrival.objects.get().status == "refused" and place.course.enrolments.count() == 1


def test_with_no_list_students_add_themselves():
    course = make_course()
    join(course, "one", "Перша Олена", "0407")
    join(course, "two", "Другий Іван", "0437")
    listed = course.enrolments.values_list("user__username", "cipher", "list_number")
    assert list(listed) == [("two", "0437", 2), ("one", "0407", 1)]


def test_a_closed_or_changed_code_lets_nobody_in(place, teacher):
    old = url("join_course", place.course.join_code)
    for action, status in [("close", 404), ("open", 200), ("renew", 404)]:
        teacher.post(url("join_code", place.course), {"action": action})
        assert client_of().get(old).status_code == status


def test_guessing_is_limited_but_right_codes_are_not_counted(place):
    client, right = client_of(), url("join_course", place.course.join_code)
    with mock.patch.dict(joining.ALLOWANCES, code=2, name=1):
        assert [client.get(right).status_code for _ in range(3)] == [200] * 3
        join(place.course, "guess", cipher="1")
        assert "Too many tries" in words(join(place.course, "guess")[1])
        wrong = [client.get(url("join_course", "WRONG")).status_code for _ in range(3)]
        assert wrong == [404, 404, 429]
        assert client.get(right, REMOTE_ADDR="127.0.0.2").status_code == 200


def test_a_printed_link_works_once_and_another_resets_the_password(place, teacher):
    (link,) = links_in(teacher.post(url("links", place.course)).text)
    assert [choose_password(link).status_code for _ in range(2)] == [302, 410]
    assert holder(place) == "persha.m" and place.user.check_password(SECRET)
    assert links_in(teacher.post(url("links", place.course), follow=True).text) == []
    reset = teacher.post(url("ticked", place.course), {"student": place.pk, "action": "links"})
    assert choose_password(links_in(reset.text)[0]).status_code == 302


@pytest.mark.parametrize(
    "other_life",
    [
        lambda user: make_student(make_course(), user=user),
        lambda user: make_course(user),
        lambda user: User.objects.filter(pk=user.pk).update(is_staff=True),
    ],
    ids=["studies-elsewhere", "teaches", "administers"],
)
def test_no_link_opens_an_account_that_reaches_further(place, teacher, other_life):
    student = make_student(place.course)
    other_life(student.user)
    data = {"student": student.pk, "action": "links"}
    page = teacher.post(url("ticked", place.course), data, follow=True)
    assert "only they or the site's administrator" in words(page)
    assert not student.user.entry_links.exists()


def test_an_assistant_gets_links_only_for_their_groups(place):
    other = make_student(place.course, group="ТЕ-22", name="Чужий Лев", user=None)
    assistant = client_of(make_assistant(place.course, "ТЕ-21"))
    data = {"student": [place.pk, other.pk], "action": "links"}
    assert len(links_in(assistant.post(url("ticked", place.course), data).text)) == 1
    assert holder(place) and holder(other) is None


def test_letters(place, teacher, settings, django_capture_on_commit_callbacks):
    settings.EMAIL_ENABLED = True
    make_student(place.course, name="Другий Іван", email="ivan@example.invalid", user=None)
    with django_capture_on_commit_callbacks(execute=True):
        page = teacher.post(url("links", place.course), {"action": "mail"}, follow=True)
    assert "no e-mail address: 1" in words(page)
    invitations.send(Invitation.objects.get().pk)  # A message that arrives twice.
    (letter,) = mail.outbox
    assert letter.to == ["ivan@example.invalid"]
    assert choose_password(links_in(letter.body)[0]).status_code == 302


def test_a_letter_that_cannot_be_sent_is_shown(place, teacher):
    student = make_student(place.course, email="ivan@example.invalid")
    invitations.invite(student, teacher_of(place.course), "http://testserver")
    with mock.patch("thermoweb.accounts.links.send_mail", side_effect=OSError):
        for _try in range(3):
            invitations.send(student.invitation.pk)
    assert "could not be sent" in words(teacher.get(url("students", place.course)))


def test_a_new_assistant_gets_a_link_and_their_groups(place, teacher):
    data = {"name": "Помічна Ніна", "groups": [place.group_id]}
    assert len(links_in(fill(teacher, url("add_staff", place.course), data).text)) == 1
    member = place.course.staff.get(role="assistant")
    assert list(member.groups.all()) == [place.group] and not member.user.may_teach


def test_adding_a_colleague_gives_no_way_into_their_account(place, teacher):
    colleague = make_user(may_teach=True)
    confirm(fill(teacher, url("add_staff", place.course), {"login": colleague.username}))
    page = teacher.post(url("member", colleague.staff_roles.get()), {"action": "link"})
    assert links_in(page.text) == [] and not colleague.entry_links.exists()


def test_the_last_teacher_stays(place, teacher):
    own = place.course.staff.get()
    for data in ({"action": "remove"}, {"role": "assistant"}):
        assert "at least one teacher" in words(teacher.post(url("member", own), data))
    assert place.course.staff.get().role == "teacher"


def test_the_administrator_adds_a_teacher():
    page = fill(client_of(make_user(is_staff=True)), url("teachers"), {"name": "Нова Ніна"})
    choose_password(links_in(confirm(page).text)[0])
    user = User.objects.get(username="nova.n")
    assert user.may_teach and not user.is_staff and user.check_password(SECRET)


def test_a_courses_only_group_is_chosen_for_a_newcomer(place):
    join(place.course, "maryana")
    assert Arrival.objects.get().group == place.group
