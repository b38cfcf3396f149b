"""A student's launch: their place, name and cipher."""

import pytest

from tests import factories as make
from tests.thermoweb.api.calls import Api
from tests.thermoweb.lti.lms import CLAIM
from tests.thermoweb.lti.visitor import Visitor
from thermoweb.courses.errors import Refused
from thermoweb.courses.rules.givens import givens_for
from thermoweb.courses.rules.logins import account_for
from thermoweb.courses.rules.people import enrol
from thermoweb.teaching.joining import is_free


def test_the_id_number_is_the_cipher_and_only_a_teacher_changes_it(linked):
    place = linked.enter(linked.student)
    assert (place.cipher, givens_for(place, linked.item).variant) == ("21-ТЕ-0437", "37")
    assert place.lms_ids == {"id_number": "21-ТЕ-0437"}
    linked.student.id_number = "21-ТЕ-0400"
    assert linked.enter(linked.student).cipher == "21-ТЕ-0437"
    enrol(linked.course, enrolment=place, cipher="12", name="Зразок Олена Петрівна")
    place = linked.enter(linked.student)
    assert (place.cipher, place.name) == ("12", "Зразок Олена Петрівна")


@pytest.mark.parametrize("id_number", ["", "$Person.sourcedId", "zrazok", "st12@example.com"])
def test_without_one_the_cipher_is_asked_once(lms, linked, id_number):
    linked.student.id_number = id_number
    visitor = Visitor(lms).open(linked.student, linked.link)
    assert list(visitor.page.context["form"].fields) == ["cipher"]
    page = visitor.press("introduce", cipher="немає").page
    assert "A cipher has digits" in visitor.text
    assert visitor.press("introduce", cipher="0412").page.context["assignment"] == linked.assignment
    visitor.page = page
    visitor.press("introduce", cipher="0499")
    assert linked.enter(linked.student).cipher == "0412"


def test_a_course_that_goes_by_list_number_asks_for_no_cipher(linked):
    linked.course.variant_rule, linked.student.id_number = "number", ""
    linked.course.save()
    assert linked.enter(linked.student).list_number == 1


def test_with_privacy_on_the_name_is_asked_too(lms, linked):
    lms.private, linked.student.id_number = True, ""
    visitor = Visitor(lms).open(linked.student, linked.link)
    visitor.press("introduce", name="Зразок Олена", cipher="37")
    assert visitor.user.full_name == linked.enter(linked.student).name == "Зразок Олена"


def test_names_are_read_as_lmss_write_them(lms, linked):
    assert linked.enter(linked.student, given_name="Мар&#039;яна\0").name == "Зразок Мар'яна"
    whole = {"family_name": None, "name": "Іван Приклад", "email": "not an address"}
    place = linked.enter(lms.add_user("12", id_number="5"), **whole)
    assert (place.name, place.email) == ("Приклад Іван", "")


def test_the_lms_language_is_taken(lms, linked):
    linked.student.id_number = ""
    locale = {CLAIM + "launch_presentation": {"locale": "uk-UA"}}
    visitor = Visitor(lms).open(linked.student, linked.link, **locale)
    assert 'lang="uk"' in visitor.page.text
    assert visitor.press("introduce", cipher="37").user.language == "uk"


@pytest.mark.parametrize(
    ("listed", "taken"),
    [
        ({"name": "Зразок Олена Петрівна", "cipher": ""}, True),
        ({"name": "Зразок О. П.", "cipher": "37"}, True),
        ({"name": "Дівоча Олена", "cipher": "21-TE-0437"}, True),
        ({"name": "Приклад Іван", "cipher": "21-ТЕ-0437"}, False),
        ({"name": "Приклад Іван", "email": "zrazok@example.com"}, False),
        ({"name": "Зразок Олена", "lms_ids": {"id_number": "20-ТЕ-0101"}}, False),
    ],
)
def test_a_place_on_the_imported_list_is_taken_only_if_it_fits(linked, listed, taken):
    linked.student.email = "zrazok@example.com"
    place = make.make_student(linked.course, user=None, **listed)
    assert (linked.enter(linked.student) == place) is taken


@pytest.mark.parametrize(
    ("row", "kept"),
    [
        ({"cipher": "21-TE-0437"}, True),
        ({"external_id": "21-ТЕ-0437"}, True),
        ({"external_id": "11"}, True),
        ({"email": "Zrazok@example.com"}, True),
        ({}, False),
        ({"external_id": "11", "name": "Приклад Іван"}, False),
        ({"email": "zrazok@example.com", "name": "Приклад Іван"}, False),
        ({"cipher": "21-ТЕ-0437", "name": "Приклад Іван"}, False),
    ],
)
def test_the_api_finds_a_student_who_launched_first(linked, row, kept):
    linked.student.email = "zrazok@example.com"
    place, api = linked.enter(linked.student), Api.of(linked.course)
    row = {"external_id": "u-1", "name": "Зразок Олена Петрівна"} | row
    twin = row | {"external_id": "u-2"}
    reply = api.post(f"courses/{linked.course.pk}/students/", {"students": [row, twin]})
    assert [one["id"] == place.pk for one in reply["students"]] == [kept, False]
    assert reply["students"][0]["external_id"] == row["external_id"]
    assert linked.enter(linked.student) == place


def test_the_api_does_not_go_by_what_a_student_typed(lms, linked):
    lms.private, linked.student.id_number = True, ""
    row = {"name": "Приклад Іван", "cipher": "21-ТЕ-0412"}
    Visitor(lms).open(linked.student, linked.link).press("introduce", **row)
    body = {"students": [row | {"external_id": "u-1"}]}
    assert Api.of(linked.course).post(f"courses/{linked.course.pk}/students/", body)["created"] == 1


def test_namesakes_get_places_of_their_own(lms, linked):
    make.make_student(linked.course, "", user=None, name="Зразок Олена")
    first = linked.enter(linked.student)
    second = linked.enter(lms.add_user("12", "Зразок", "Олена", id_number="21-ТЕ-0437"))
    assert first != second
    assert first.user != second.user
    assert not is_free(first)


def test_a_name_alone_does_not_open_work_that_was_sent_for_someone(linked):
    place = make.make_student(linked.course, "12", user=None, name="Зразок Олена")
    make.submit_marked(place, linked.item)
    assert linked.enter(linked.student) != place


def test_an_account_in_use_is_joined_only_by_its_password(lms, linked, work):
    place = make.make_student(linked.course, "21-ТЕ-0437", name="Зразок Олена")
    make.submit_marked(place, linked.item)
    visitor = Visitor(lms).open(linked.student, linked.link)
    assert "I am new here" not in visitor.text
    assert visitor.press("login", username=place.user.username, password="no").user is None
    visitor.press("login", username=place.user.username, password=make.PASSWORD)
    assert visitor.user == linked.enter(linked.student).user == place.user
    work()
    assert lms.grade(linked.student, linked.link) == 100


def test_a_namesake_of_an_account_in_use_says_so(lms, linked):
    place = make.make_student(linked.course, "12", name="Зразок Олена")
    visitor = Visitor(lms).open(linked.student, linked.link).press("namesake")
    assert visitor.user not in (None, place.user)
    assert linked.enter(linked.student) != place


def test_a_launch_replaces_whoever_was_logged_in(lms, linked):
    visitor = Visitor(lms).open(linked.teacher, linked.link)
    assert visitor.open(linked.student, linked.link).user.surname == "Зразок"


def test_a_teacher_gets_no_link_into_an_account_that_the_lms_opens(linked):
    with pytest.raises(Refused, match="LMS"):
        account_for(linked.enter(linked.student), linked.owner)


def test_what_is_switched_off_here_stays_off(lms, linked):
    place = linked.enter(linked.student)
    linked.assignment.published = False
    linked.assignment.save()
    assert "Not ready yet" in Visitor(lms).open(linked.student, linked.link).text
    place.user.is_active = False
    place.user.save()
    assert Visitor(lms).open(linked.student, linked.link).refusal == "disabled"
    enrol(linked.course, enrolment=place, active=False)
    assert Visitor(lms).open(linked.student, linked.link).refusal == "inactive"
