import pytest

from tests.factories import make_course, make_student
from thermoweb.courses.models import Enrolment
from thermoweb.prepared import prepared

pytestmark = pytest.mark.django_db


def test_it_is_built_once_and_always_reads_afresh():
    built = []

    @prepared
    def active(course, user):
        built.append(course)
        return Enrolment.objects.filter(user=user, active=True, course=course).select_related(
            "course"
        )

    first, second = make_student(make_course()), make_student(make_course(title="Second"))
    assert active(first.course_id, first.user_id) == [first]
    assert active(second.course_id, second.user_id)[0].course.title == "Second"
    assert active(first.course_id, second.user_id) == active(first.course_id, 10**30) == []
    Enrolment.objects.update(active=False)
    assert active(first.course_id, first.user_id) == []
    assert len(built) == 1


def test_it_converts_values_as_a_queryset_does():
    student = make_student(make_course(), lms_ids={"canvas_id": "7"})
    columns = prepared(
        lambda pk: Enrolment.objects.filter(pk=pk).values_list("created_at", "lms_ids")
    )
    assert columns(student.pk) == columns(student.pk) == [(student.created_at, {"canvas_id": "7"})]
