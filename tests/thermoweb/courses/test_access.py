"""The guards and the scope by themselves. tests/site/access tries every URL."""

from datetime import UTC, datetime, timedelta

import pytest
from django.contrib.auth.decorators import login_not_required, login_required
from django.contrib.auth.models import AnonymousUser
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpResponse
from django.template import engines
from django.template.response import SimpleTemplateResponse
from django.test import RequestFactory
from django.utils import timezone

from tests.factories import make_assistant, make_course, make_item, make_student, make_user
from thermoweb.courses import access
from thermoweb.courses.models import Enrolment, Staff
from thermoweb.courses.rules.submitting import submit
from thermoweb.courses.rules.work import Work
from thermoweb.courses.scope import scope_for

NOW = datetime(2026, 3, 2, 12, tzinfo=UTC)
GUARDS = (access.for_teachers, access.for_staff, access.for_members, access.for_students)


def call(guard, user, view, **objects):
    request = RequestFactory().get("/page/")
    request.user = user
    return guard(view)(request, **{f"{name}_id": one.pk for name, one in objects.items()})


def status(guard, user, **objects):
    try:
        return call(guard, user, lambda request, scope: HttpResponse(), **objects).status_code
    except (Http404, PermissionDenied) as error:
        return 404 if isinstance(error, Http404) else 403


def user_who_is(role, course, teacher, student):
    return {
        "teacher": lambda: teacher,
        "assistant": lambda: make_assistant(course, "A"),
        "other assistant": lambda: make_assistant(course, "B"),
        "student": lambda: student.user,
        "classmate": lambda: make_student(course, group="A").user,
        "outsider": make_user,
        "stranger": AnonymousUser,
    }[role]()


@pytest.fixture
def student(course):
    return make_student(course, group="A")


@pytest.mark.parametrize(
    ("role", "statuses"),
    [
        ("teacher", [200, 200, 200, 403]),
        ("assistant", [403, 200, 200, 403]),
        ("other assistant", [403, 404, 404, 403]),
        ("student", [403, 403, 200, 200]),
        ("classmate", [403, 403, 404, 404]),
        ("outsider", [404, 404, 404, 404]),
        ("stranger", [302, 302, 302, 302]),
    ],
)
def test_who_passes_each_guard_to_a_students_page(course, teacher, student, role, statuses):
    user = user_who_is(role, course, teacher, student)
    assert [status(guard, user, enrolment=student) for guard in GUARDS] == statuses


@pytest.mark.parametrize(
    ("role", "expected"),
    [("teacher", 200), ("assistant", 200), ("other assistant", 404), ("student", 404)],
)
def test_a_group_is_seen_by_teachers_and_its_assistants(course, teacher, student, role, expected):
    user = user_who_is(role, course, teacher, student)
    assert status(access.for_members, user, group=student.group) == expected


@pytest.mark.parametrize(
    ("role", "students", "groups"),
    [("teacher", 3, ["A", "C"]), ("assistant", 2, ["A"]), ("student", 1, [])],
)
def test_whom_each_role_sees(course, teacher, student, item, role, students, groups):
    for each in (student, *(make_student(course, group=name) for name in "AC")):
        item.grades.create(enrolment=each, points=50)
    scope = scope_for(user_who_is(role, course, teacher, student), course)
    assert scope.students().count() == scope.limit(item.grades.all()).count() == students
    assert [group.name for group in scope.groups()] == groups


def test_a_teacher_does_not_see_a_student_of_another_course(course, teacher):
    assert not scope_for(teacher, course).sees(make_student(make_course(teacher)))


def test_a_student_who_has_left_is_an_outsider(course, student):
    Enrolment.objects.update(active=False)
    assert status(access.for_members, student.user, course=course) == 404


def test_one_who_both_teaches_and_studies_is_a_student_only_on_students_pages(course, student):
    Staff.objects.create(course=course, user=student.user, role=Staff.Role.TEACHER)
    assert [status(guard, student.user, course=course) for guard in GUARDS] == [200] * 4


def test_a_students_scope_has_their_own_enrolment_and_what_the_url_names(course, student, item):
    scope = call(access.for_students, student.user, lambda request, scope: scope, item=item)
    assert (scope.enrolment, scope.item, scope.assignment) == (student, item, item.assignment)
    with pytest.raises(AttributeError, match="names no submission"):
        _ = scope.submission


def test_ids_that_do_not_belong_together_are_not_found(course, teacher, item):
    assert status(access.for_staff, teacher, item=item, course=make_course(teacher)) == 404
    assert (
        status(access.for_staff, teacher, item=item, assignment=make_item(course).assignment) == 404
    )


def test_what_is_missing_or_has_no_course_is_not_found(course, teacher, item):
    assert status(access.for_staff, teacher, course=course, enrolment=Enrolment(pk=10**9)) == 404
    assert status(access.for_staff, teacher, task=item.task) == 404


def test_an_unpublished_assignment_is_for_the_staff_alone(course, student):
    item, users = make_item(course, published=False), (make_assistant(course), student.user)
    assert [status(access.for_members, user, item=item) for user in users] == [200, 404]


@pytest.mark.parametrize(("early", "expected"), [(0, 200), (1, 403)])
def test_a_task_is_seen_from_the_instant_that_it_opens(
    course, student, monkeypatch, early, expected
):
    item = make_item(course, opens_at=NOW + timedelta(microseconds=early))
    monkeypatch.setattr(timezone, "now", lambda: NOW)
    assert status(access.for_students, student.user, item=item) == expected


def test_a_later_opening_hides_neither_the_assignment_nor_work_already_sent(course, student, item):
    work, _created = submit(student, item, Work({"net_rate": "1"}, "uk"))
    course.assignments.update(opens_at=timezone.now() + timedelta(days=1))
    assert status(access.for_students, student.user, assignment=item.assignment) == 200
    assert status(access.for_students, student.user, submission=work) == 200


def test_a_page_shows_times_in_the_courses_zone(db):
    course = make_course(time_zone="Asia/Tokyo")
    template = engines["django"].from_string('{{ now|date:"H:i" }}')

    def view(request, scope):
        return SimpleTemplateResponse(template, {"now": NOW})

    teacher = course.staff.get().user
    assert call(access.for_staff, teacher, view, course=course).content == b"21:00"


@pytest.mark.parametrize(
    "declare",
    [access.public, access.signed_in, access.checks_itself, login_required, login_not_required],
)
def test_a_view_is_served_only_once_it_says_who_may_see_it(declare, caplog):
    def view(request):
        return HttpResponse()

    middleware, request = access.DeclaredAccessMiddleware(view), RequestFactory().get("/page/")
    with pytest.raises(PermissionDenied):
        middleware.process_view(request, view)
    assert "/page/ does not say who may see it" in caplog.text
    assert middleware.process_view(request, declare(view)) is None


def test_a_student_of_another_course_is_not_found_under_this_one(course, teacher):
    stranger = make_student(make_course())
    assert status(access.for_staff, teacher, course=course, enrolment=stranger) == 404


def test_other_parts_of_the_url_reach_the_view(course, teacher, rf):
    request, view = rf.get("/"), access.for_staff(lambda request, scope, page: page)
    request.user = teacher
    assert view(request, course_id=course.pk, page="2") == "2"
