import django
import pytest
from django.db import connection
from django.utils import timezone

from tests.factories import make_course, make_item, make_student, submit_marked
from thermoweb.celery import Job
from thermoweb.courses import prepared
from thermoweb.courses.models import Enrolment, Submission
from thermoweb.courses.prepared import Prepared

pytestmark = pytest.mark.parametrize("site", ["embedded", "postgres"], indirect=True)


@pytest.fixture
def course(site, monkeypatch):
    monkeypatch.setattr(Job, "send", lambda job, pk: None)
    return make_course()


@pytest.fixture(params=["known Django", "unknown Django"])
def keeps_sql(request, monkeypatch):
    if request.param == "unknown Django":
        monkeypatch.setattr(django, "VERSION", (99, 0, 0, "final", 0))
        monkeypatch.delattr(prepared, "_Compiled")  # All that touches Django's private parts.
    return request.param == "known Django"


def columns(row):
    return [repr(getattr(row, field.attname)) for field in row._meta.concrete_fields]


def test_it_gives_what_the_orm_gives(course, keeps_sql, django_assert_num_queries):
    item = make_item(course, due_at=timezone.now(), accept_late=True)
    pk = submit_marked(make_student(course), item).pk
    rows = Submission.objects.select_related("result", "item__assignment", "item__variant_table")
    find = Prepared(lambda pk: rows.filter(pk=pk).defer("conclusion"))
    (work,) = find(pk)
    with django_assert_num_queries(1) as logged:
        assert find(pk) == [work]
        loaded = [work, work.result, work.item, work.item.assignment]
        assert (work.item.variant_table, work.get_deferred_fields()) == (None, {"conclusion"})
    assert logged[0]["sql"].startswith("SELECT")
    for row in loaded:
        assert columns(row) == columns(type(row).objects.get(pk=row.pk))


def test_each_call_uses_its_own_ids(course, keeps_sql):
    @Prepared
    def find(users, course_id):
        rows = Enrolment.objects.filter(course=course_id, user__in=users)
        return rows.order_by("cipher").values_list("cipher")

    first, second = (make_student(course, cipher).user_id for cipher in ("01", "02"))
    asked = [[first], {second}, [second, first], []]
    assert [find(users, course.pk) for users in asked] == [
        [("01",)],
        [("02",)],
        [("01",), ("02",)],
        [],
    ]
    assert find.first([first], course.pk + 1) is find.first([first], 10**30) is None
    if keeps_sql and connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT statement FROM pg_prepared_statements")
            assert any('"cipher" AS "cipher"' in sql for (sql,) in cursor.fetchall())
