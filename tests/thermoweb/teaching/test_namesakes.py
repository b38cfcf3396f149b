"""Students added by hand or by themselves: nobody twice, and namesakes by the staff's word."""

import pytest

from tests.factories import make_course, make_student
from tests.support.forms import client_of, words
from tests.thermoweb.teaching.pages import fill, import_roster, send, url

pytestmark = pytest.mark.django_db


@pytest.fixture
def course():
    return make_course()


def add(teacher, course, name, cipher):
    return words(fill(teacher, url("add_student", course), {"name": name, "cipher": cipher}))


def join(course, login, name, cipher, **more):
    client = client_of()
    data = {"name": name, "cipher": cipher, "login": login, "password": "placeholder-secret"}
    return send(client, client.get(url("join_course", course.join_code)), data | more)


def holders(course):
    return dict(course.enrolments.values_list("cipher", "user__username"))


@pytest.mark.parametrize(("first", "second"), [("21-ТЕ-0407", "210407"), ("07", "7"), ("", "")])
def test_a_student_is_not_added_twice_and_can_join(course, teacher, first, second):
    add(teacher, course, "Перша Олена Іванівна", first)
    assert "Іванівна is already in the course" in add(teacher, course, "перша олена", second)
    join(course, "olena", "Перша Олена", first)
    assert holders(course) == {first: "olena"}


def test_a_namesake_is_added_with_another_cipher_but_not_edited_into_a_twin(course, teacher):
    add(teacher, course, "Перша Олена", "0407")
    add(teacher, course, "Перша Олена", "0412")
    page = fill(teacher, url("student", course.enrolments.last()), {"cipher": "0407"})
    assert "already in the course" in words(page)
    join(course, "second", "Перша Олена", "0412")
    assert holders(course) == {"0407": None, "0412": "second"}


def test_a_twin_that_is_already_there_can_be_withdrawn(course, teacher):
    twins = [make_student(course, "0407", name="Перша Олена", user=None) for _ in range(2)]
    fill(teacher, url("student", twins[1]), {"active": []})
    assert list(course.enrolments.filter(active=True)) == twins[:1]


def test_one_name_joins_twice_only_by_the_staffs_word(course, teacher):
    join(course, "first", "Перша Олена", "0407")
    assert "already has a student with this name" in words(join(course, "x", "Олена Перша", "0412"))
    assert "is with the teacher" in words(join(course, "second", "Перша Олена", "0412", ask=""))
    assert holders(course) == {"0407": "first"}
    fill(teacher, url("entry", course), {"place": "", "action": "admit"})
    assert holders(course) == {"0407": "first", "0412": "second"}


def test_a_request_is_not_admitted_as_a_twin(course, teacher):
    join(course, "first", "Перша Олена", "0407")
    join(course, "second", "Перша Олена", "0407", ask="")
    page = fill(teacher, url("entry", course), {"place": "", "action": "admit"})
    assert "already in the course" in words(page) and course.enrolments.count() == 1


def test_adding_by_hand_keeps_a_course_open_and_importing_a_list_closes_it(course, teacher):
    add(teacher, course, "Перша Олена", "0407")
    join(course, "ivan", "Другий Іван", "0437")
    assert holders(course) == {"0407": None, "0437": "ivan"}
    import_roster(teacher, course, "ПІБ,Шифр\nПерша Олена,0407\nДругий Іван,0437\n")
    assert "Nobody on the list" in words(join(course, "lev", "Зайвий Лев", "0412"))
