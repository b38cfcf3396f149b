import pytest
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpResponse

from calc.ciphers import cipher_variant, pick_variant
from tests.factories import make_assistant, make_course, make_item, make_student, make_user
from thermoweb.courses import access
from thermoweb.courses.errors import Refused
from thermoweb.courses.rules.people import enrol

CIPHERS = [f"{number:02}" for number in range(100)]
THIRTY = ["example", *map(str, range(1, 31))]


@pytest.mark.parametrize(
    ("cipher", "variant"),
    [
        ("21-ТЕ-0407", "07"),
        ("7", "07"),
        ("1100", "00"),
        (" 2137з ", "37"),
        ("ТЕ", None),
        ("", None),
    ],
)
def test_cipher(cipher, variant):
    assert cipher_variant(cipher) == variant


@pytest.mark.parametrize(
    ("names", "student", "variant"),
    [
        (CIPHERS, {"cipher": "0437", "list_number": 5}, "37"),
        (CIPHERS, {"list_number": 5}, None),
        (CIPHERS, {"cipher": "0437", "list_number": 5, "rule": "number"}, "05"),
        (CIPHERS, {"cipher": "0437", "by_hand": "7"}, "07"),
        (CIPHERS, {"cipher": "0437", "rule": "hand"}, None),
        (THIRTY, {"cipher": "0437", "list_number": 5}, "5"),
        (THIRTY, {"list_number": 31}, "1"),
        (THIRTY, {"cipher": "0437"}, "7"),
        (THIRTY, {"cipher": "0400"}, "30"),
        (THIRTY, {"by_hand": "example"}, "example"),
        (THIRTY, {"by_hand": "unknown", "list_number": 5}, None),
    ],
)
def test_variant(names, student, variant):
    assert pick_variant(names, by_cipher=names is CIPHERS, **student) == variant


def test_students_come_in_ukrainian_order(course):
    names = [
        "Гук",
        "Ґава",
        "Дяк",
        "Еней",
        "Євтух",
        "Зуб",
        "Ільч",
        "Їжак",
        "Йорж",
        "Мар’ян",
        "яр",
        "Abe",
    ]
    for name in reversed(names):
        enrol(course, name=name)
    assert [student.name for student in course.enrolments.all()] == names


def test_enrolling_again_updates_only_what_is_given(course):
    first, created = enrol(course, name="Тест Один", external_id="7", cipher="11", group="А")
    again, made_again = enrol(course, external_id="7", cipher="12")
    assert (created, made_again, again) == (True, False, first)
    assert (again.name, again.group.name, again.cipher) == ("Тест Один", "А", "12")
    assert course.audit.get().details == {"changed": {"cipher": ["11", "12"]}}


@pytest.mark.parametrize(
    "bad", [{"name": ""}, {"name": "я" * 201}, {"email": "x"}, {"list_number": -1}]
)
def test_bad_details_name_their_field(course, bad):
    with pytest.raises(Refused) as caught:
        enrol(course, **{"name": "Тест", **bad})
    assert [caught.value.field] == list(bad)


def status(rf, guard, user, **ids):
    request = rf.get("/")
    request.user = user
    try:
        return guard(lambda request, scope: HttpResponse())(request, **ids).status_code
    except (Http404, PermissionDenied) as error:
        return 404 if isinstance(error, Http404) else 403


def test_who_sees_a_student(rf, course, teacher):
    student = make_student(course, group="A")
    users = [
        teacher,
        make_assistant(course, "A"),
        make_assistant(course, "B"),
        student.user,
        make_student(course, group="A").user,
        make_user(is_staff=True),
    ]
    for guard, expected in {
        access.for_teachers: [200, 403, 403, 403, 403, 404],
        access.for_staff: [200, 200, 404, 403, 403, 404],
        access.for_members: [200, 200, 404, 200, 404, 404],
        access.for_students: [403, 403, 403, 200, 404, 404],
    }.items():
        assert [status(rf, guard, user, enrolment_id=student.pk) for user in users] == expected


def test_ids_from_two_courses_are_not_found(rf, course, teacher, item):
    stranger = make_student(make_course(teacher))
    for ids in ({"item_id": item.pk}, {"course_id": course.pk}):
        assert status(rf, access.for_staff, teacher, enrolment_id=stranger.pk, **ids) == 404
    assert status(rf, access.for_staff, teacher, item_id=10**30) == 404
    assert status(rf, access.for_staff, teacher, task_id=item.task_id) == 404


def test_students_see_no_task_before_it_opens(rf, course, student):
    hidden = make_item(course, published=False)
    early = make_item(course, opens_at="2999-01-01T00:00Z")
    assert status(rf, access.for_students, student.user, item_id=hidden.pk) == 404
    assert status(rf, access.for_students, student.user, item_id=early.pk) == 403


def test_a_view_that_declares_nothing_is_refused(rf):
    middleware = access.DeclaredAccessMiddleware(HttpResponse)
    with pytest.raises(PermissionDenied):
        middleware.process_view(rf.get("/"), lambda request: HttpResponse(), (), {})
