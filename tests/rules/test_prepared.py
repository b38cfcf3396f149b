from django.utils import timezone

from tests.factories import make_item, make_student, submit_marked
from thermoweb.courses.models import Enrolment, Submission
from thermoweb.courses.prepared import PreparedGet


def columns(row):
    return [repr(getattr(row, field.attname)) for field in row._meta.concrete_fields]


def test_it_gives_what_the_orm_gives(course, student, django_assert_num_queries):
    pk = submit_marked(student, make_item(course, due_at=timezone.now(), accept_late=True)).pk
    related = ["item", "item__assignment", "item__assignment__course"]
    with django_assert_num_queries(1):
        work = PreparedGet(Submission, ["pk"], related)(pk)
        loaded = [work, work.item, work.item.assignment, work.item.assignment.course]
    for row in loaded:
        assert columns(row) == columns(type(row).objects.get(pk=row.pk))


def test_each_call_uses_its_own_ids(course, student):
    other, find = make_student(course), PreparedGet(Enrolment, ["user", "course"])
    assert [find(one.user_id, course.pk) for one in (student, other)] == [student, other]
    assert find(student.user_id, course.pk + 1) is find(10**30, course.pk) is None
