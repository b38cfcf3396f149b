import pytest

from tests.factories import make_course, make_item, make_student, make_user, teacher_of
from tests.support.forms import client_of, words
from tests.thermoweb.teaching.pages import import_roster, preview_roster, send
from thermoweb.courses.models import AuditEntry

pytestmark = pytest.mark.django_db
LIST = "№,ПІБ,Група,Шифр\n1,Перша Олена Іванівна,ТЕ-21,0407\n2,Другий Іван Ілліч,ТЕ-21,0437\n"
ROWS = [("Другий Іван Ілліч", "ТЕ-21", "0437", 2), ("Перша Олена Іванівна", "ТЕ-21", "0407", 1)]


@pytest.fixture
def course():
    return make_course()


def rows(course, *fields):
    fields = fields or ("name", "group__name", "cipher", "list_number")
    return list(course.enrolments.values_list(*fields))


@pytest.mark.parametrize(
    "data",
    [LIST.replace("\n", "\r\n").encode("utf-8-sig"), LIST.replace(",", ";").encode("cp1251")],
    ids=["bom-crlf", "cp1251-semicolons"],
)
def test_the_preview_changes_nothing_and_the_import_matches_the_clean_file(course, teacher, data):
    preview = preview_roster(teacher, course, data)
    assert "New 2 Updated 0" in words(preview)
    assert rows(course) == [] and not course.groups.exists()
    send(teacher, preview, {"left_out": []})
    assert rows(course) == ROWS
    assert "New 0 Updated 0 Unchanged 2" in words(preview_roster(teacher, course, LIST))


def test_importing_twice_changes_nothing(course, teacher):
    namesakes = "ПІБ,Група\nПерша Олена,ТЕ-22\nПерша Олена,ТЕ-23\nПерша Ольга,ТЕ-23\n"
    for content in (LIST, namesakes):
        import_roster(teacher, course, content)
        before = list(course.enrolments.values())
        import_roster(teacher, course, content)
        assert list(course.enrolments.values()) == before
    assert len(before) == 5 and AuditEntry.objects.count() == 2


def test_one_bad_row_stops_all_until_it_is_left_out(course, teacher):
    refused = import_roster(teacher, course, LIST + "3,,ТЕ-21,0500\n")
    assert "Nothing was imported" in words(refused) and "The name is missing" in words(refused)
    assert rows(course) == []
    send(teacher, refused, {"left_out": ["4"]})
    assert rows(course) == ROWS


def test_a_preview_of_a_course_that_has_since_changed_is_shown_again(course, teacher):
    preview = preview_roster(teacher, course, LIST)
    make_student(course)
    assert "changed meanwhile" in words(send(teacher, preview, {"left_out": []}))
    assert course.enrolments.count() == 1


def test_a_moodle_export_adds_addresses_to_the_deans_list_and_leaves_the_teacher_out():
    course = make_course(make_user(may_teach=True, email="t@example.invalid"))
    teacher = client_of(teacher_of(course))
    import_roster(teacher, course, LIST)
    moodle = (
        "Ім'я,Прізвище,Електронна пошта,Групи\n"
        "Олена,Перша,o@example.invalid,TE-21\nЗразок,Викладацький,t@example.invalid,\n"
    )
    send(teacher, preview_roster(teacher, course, moodle), {"deactivate": []})
    assert rows(course) == ROWS
    assert rows(course, "email") == [("",), ("o@example.invalid",)]


def test_a_new_surname_keeps_the_place_but_a_reissued_cipher_does_not(course, teacher):
    import_roster(teacher, course, LIST)
    olena = course.enrolments.get(cipher="0407")
    later = "ПІБ,Група,Шифр\nНова Олена Іванівна,ТЕ-21,0407\nІнший Лев,ТЕ-21,0437\n"
    import_roster(teacher, course, later, deactivate="on")
    assert course.enrolments.get(pk=olena.pk).name == "Нова Олена Іванівна"
    assert rows(course, "name", "active", "list_number") == [
        ("Другий Іван Ілліч", False, 2),
        ("Інший Лев", True, 3),
        ("Нова Олена Іванівна", True, 1),
    ]


def test_a_row_that_could_be_either_namesake_is_an_error(course, teacher):
    import_roster(teacher, course, "ПІБ,Група\nПерша Олена,ТЕ-21\nПерша Олена,ТЕ-22\n")
    assert "has a namesake" in words(import_roster(teacher, course, "ПІБ\nПерша Олена\n"))
    assert course.enrolments.count() == 2


def test_list_numbers_follow_the_ukrainian_alphabet(course, teacher):
    import_roster(teacher, course, "ПІБ\nЇжак Лев\nІрис Лев\nҐанок Лев\nЄнот Лев\nГриб Лев\n")
    assert [name[0] for (name,) in rows(course, "name")] == list("ГҐЄІЇ")
    assert rows(course, "list_number") == [(1,), (2,), (3,), (4,), (5,)]


MISLEADING = "ПІБ,Група,Шифр,Книжка\nПерша Олена,ТЕ-21,144,0407\nДругий Іван,ТЕ-21,144,0437\n"


def test_a_misread_column_is_corrected_and_previewed_before_the_import(course, teacher):
    preview = preview_roster(teacher, course, MISLEADING)
    assert "has the same cipher" in words(preview)
    preview = send(teacher, preview, {"column4": "cipher"})
    assert "New 2" in words(preview) and rows(course) == []
    preview = send(teacher, preview, {"column2": ""})
    send(teacher, preview, {"left_out": []})
    assert rows(course) == [("Другий Іван", None, "0437", 1), ("Перша Олена", None, "0407", 2)]


def test_a_list_cannot_be_left_without_names(course, teacher):
    refused = send(teacher, preview_roster(teacher, course, LIST), {"column2": "group"})
    assert "must hold the names" in words(refused)
    send(teacher, refused, {"left_out": []})
    assert rows(course) == ROWS


def test_columns_with_no_headings_can_be_named(course, teacher):
    preview = preview_roster(teacher, course, "Перша Олена Іванівна,7\nДругий Іван Ілліч,12\n")
    send(teacher, send(teacher, preview, {"column2": "variant"}), {"left_out": []})
    assert rows(course, "variant") == [("12",), ("7",)]


def test_an_import_points_out_shared_and_missing_variants(course, teacher):
    make_item(course)
    assert "Variants tab" not in words(import_roster(teacher, course, LIST))
    page = words(
        import_roster(teacher, course, LIST + "3,Третя Ганна,ТЕ-21,0537\n4,Четвертий Лев,ТЕ-21,\n")
    )
    assert "no variant: 1." in page and "share a variant within a group: 2." in page


def test_a_short_cipher_of_another_group_takes_nobodys_place(course, teacher):
    import_roster(teacher, course, "ПІБ,Група,Шифр\nПерша Олена,ТЕ-21,001\n")
    import_roster(teacher, course, "ПІБ,Група,Шифр\nДруга Олена,ТЕ-22,001\n")
    assert rows(course) == [("Друга Олена", "ТЕ-22", "001", 1), ("Перша Олена", "ТЕ-21", "001", 1)]
