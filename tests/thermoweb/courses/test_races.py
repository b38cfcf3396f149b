"""Real threads against real databases."""

import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from django.db import connection, transaction
from django.utils import timezone

from tests.factories import BOILER, make_assignment, make_course, make_item, make_student
from tests.support.process import wait_until
from thermoweb.celery import Job
from thermoweb.courses import tasks
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import AssignmentGrade, Ledger, Sheet, Submission
from thermoweb.courses.rules import review
from thermoweb.courses.rules.submitting import submit
from thermoweb.courses.rules.work import Work


def wait_until_done_or_blocked(job):
    def is_blocked():
        with connection.cursor() as cursor:
            cursor.execute(
                "SELECT 1 FROM pg_locks "
                "WHERE NOT granted AND pg_backend_pid() = ANY(pg_blocking_pids(pid))"
            )
            return cursor.fetchone()

    wait_until(lambda: job.done() or is_blocked(), "the job to end or to wait for our lock")


@pytest.fixture
def pool(site, monkeypatch):
    monkeypatch.setattr(Job, "send", lambda job, pk: None)

    def closing(function, *arguments):
        try:
            return function(*arguments)
        finally:
            connection.close()

    with ThreadPoolExecutor(8) as executor:
        yield lambda *call: executor.submit(closing, *call)


@pytest.mark.parametrize("site", ["embedded", "postgres"], indirect=True)
@pytest.mark.parametrize(
    ("keys", "outcomes"),
    [("aaaaaaaa", ["new", *["same"] * 7]), ("abcdefgh", ["new", "new", *["no_attempts"] * 6])],
)
def test_simultaneous_requests(pool, keys, outcomes):
    item = make_item(attempts=2)
    student, start = make_student(item.assignment.course), threading.Barrier(len(keys))

    def request(key):
        start.wait()
        try:
            return "new" if submit(student, item, Work({"net_rate": "4"}, "uk"), key)[1] else "same"
        except Refused as refused:
            return refused.code

    assert sorted(job.result() for job in [pool(request, key) for key in keys]) == outcomes
    assert Submission.objects.count() == outcomes.count("new")


@pytest.mark.parametrize("site", ["postgres"], indirect=True)
@pytest.mark.parametrize(("locked", "total"), [(True, 100), (False, 50)], ids=["lock", "control"])
def test_a_slow_commit_hides_no_change_and_spoils_no_total(pool, monkeypatch, locked, total):
    course = make_course()
    student = make_student(course)
    first, second = make_assignment(course, [BOILER, "rail-sand-drying"]).items.all()
    assert Ledger.objects.exists()
    if not locked:
        monkeypatch.setattr(review, "grading", lambda course_id: transaction.atomic())
    with transaction.atomic():
        review.override_total(student, first, 100, None, "On paper")
        rival = pool(review.override_total, student, second, 100, None, "On paper")
        wait_until_done_or_blocked(rival)
        assert pool(course.grade_changes.count).result() == 0
    rival.result()
    assert list(course.grade_changes.values_list("sequence", "item")) == [
        (1, first.pk),
        (2, second.pk),
    ]
    assert AssignmentGrade.objects.get().points == total


@pytest.mark.parametrize("site", ["postgres"], indirect=True)
@pytest.mark.parametrize(
    ("model", "status"), [(Submission, "pending"), (Sheet, "pending"), (Sheet, "ready")]
)
def test_the_sweep_does_not_deadlock_with_a_regrade(pool, model, status):
    """A regrade writes rows in an order of its own, and keeps them until it commits."""
    item, long_ago = make_item(), timezone.now() - timedelta(hours=1)
    student = make_student(item.assignment.course)
    ids = [submit(student, item, Work({"net_rate": "4"}, "uk"))[0].pk for _ in range(2)]
    if model is Sheet:
        Sheet.objects.bulk_create(Sheet(pk=pk, expires_at=long_ago) for pk in ids)
    model.objects.update(status=status, queued_at=long_ago)
    with transaction.atomic():
        model.objects.filter(pk=ids[1]).update(error="")
        sweeping = pool(tasks.sweep)
        wait_until_done_or_blocked(sweeping)
        model.objects.filter(pk=ids[0]).update(error="")
    sweeping.result()
