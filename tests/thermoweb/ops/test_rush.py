from datetime import timedelta
from unittest import mock

import pytest
from celery import signals
from django.db import OperationalError
from django.utils import timezone

from tests.factories import make_item, make_student
from thermoweb.celery import SHEETS
from thermoweb.courses.models import Submission
from thermoweb.courses.rules.submitting import submit
from thermoweb.courses.rules.work import Work
from thermoweb.ops import processes, rush, tasks


@pytest.fixture
def pauses(db, monkeypatch):
    """Nine students have just submitted, and time stands still."""
    item, now, taken = make_item(), timezone.now(), []
    for _ in range(9):
        submit(make_student(item.assignment.course), item, Work({"net_rate": "4"}, "uk"))
    Submission.objects.update(arrived_at=now)
    monkeypatch.setattr(timezone, "now", lambda: now)
    monkeypatch.setattr(rush, "time", mock.Mock(sleep=taken.append))
    return taken


def test_a_rush_is_three_submissions_a_second_for_each_web_process(pauses):
    assert rush.is_on(1) and not rush.is_on(2)
    first = Submission.objects.filter(pk=Submission.objects.earliest("pk").pk)
    first.update(arrived_at=timezone.now() - timedelta(seconds=3))
    assert not rush.is_on(1)


@pytest.mark.parametrize(("web_processes", "seconds"), [(1, 5), (2, 0)])
def test_a_task_waits_only_in_a_rush_and_not_for_ever(pauses, monkeypatch, web_processes, seconds):
    monkeypatch.setattr(signals.task_prerun, "receivers", [*signals.task_prerun.receivers])
    monkeypatch.setattr(processes, "run_worker", lambda *_: tasks.pulse.apply())
    processes.run_background_worker(SHEETS, 1, web_processes)
    assert sum(pauses) == seconds


@pytest.mark.parametrize("then", [False, OperationalError()])
def test_the_wait_ends_with_the_rush_or_the_database(pauses, then):
    with mock.patch.object(rush, "is_on", side_effect=[True, True, then]):
        rush.wait_out(1)
    assert sum(pauses) == 2
