"""Things break while submissions keep arriving, on both set-ups, and nothing is lost."""

import os
import shutil
import signal
import sqlite3
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from datetime import timedelta
from http.client import HTTPConnection

import psycopg
import pytest
from django.db import connection
from django.urls import reverse
from django.utils import timezone
from requests import Request

from tests.factories import make_item, make_user
from tests.support.process import wait_until
from tests.support.site import Site
from tests.support.students import Arrivals, Student, acknowledged, form_data
from thermoweb.courses.models import Assignment, GradeChange, Result, Sheet, Submission
from thermoweb.courses.rules.queueing import MARK, RENDER


@pytest.fixture(scope="module", params=["embedded", "postgres"])
def site(request, tmp_path_factory, django_db_blocker):
    postgres = request.getfixturevalue("postgres") if request.param == "postgres" else None
    folder = tmp_path_factory.mktemp("faults")
    site = Site(folder, postgres, DJANGO_SETTINGS_MODULE="tests.support.faulty")
    with site, django_db_blocker.unblock(), site.start().attached():
        yield site


@pytest.fixture
def item(site):
    """One attempt each, so that counting any twice would refuse a student's repeated press."""
    earlier = len(site.log())
    yield make_item(attempts=1, late_penalty=10)
    print(site.log()[earlier:])


@contextmanager
def switched_on(site, fault):
    switch = site.data / fault
    switch.touch()
    try:
        yield switch
    finally:
        switch.unlink(missing_ok=True)


@contextmanager
def blocked(folder):
    """Put a plain file where a folder should be: not even root can write under that."""
    folder.mkdir(parents=True, exist_ok=True)
    aside = folder.rename(folder.with_name("aside"))
    while not folder.is_file():
        shutil.rmtree(folder, ignore_errors=True)  # A process may just have made it again.
        folder.touch()
    try:
        yield aside
    finally:
        folder.unlink()


def retry_from_the_staff_page(site):
    staff, url = site.http(make_user(is_staff=True)), site.url + reverse("ops:status")
    shown = staff.get(url).text
    assert staff.post(url).ok
    return shown


def assert_nothing_lost(site, item, accepted):
    # The deadline falls now, with whatever is still unmarked.
    Assignment.objects.filter(pk=item.assignment_id).update(due_at=timezone.now())
    sheets = Sheet.objects.filter(submission__item=item, status="ready")
    wait_until(lambda: sheets.count() >= len(accepted), "every sheet")

    assert sorted(item.submissions.values_list("pk", flat=True)) == sorted(accepted)
    assert set(item.submissions.values_list("number", "status")) == {(1, "marked")}
    results = Result.objects.filter(item=item).values_list("points", "days_late")
    assert list(results) == [(100, 0)] * len(accepted)
    assert GradeChange.objects.filter(course=item.assignment.course).count() == len(accepted)
    for sheet in sheets:
        with sheet.file.open("rb") as file:
            assert file.read(5) == b"%PDF-"


@pytest.mark.parametrize(("stage", "whole"), [("marking", True), ("sheets", False)])
def test_a_worker_is_killed_mid_task(site, item, stage, whole):
    victim = Student(site, item)
    with Arrivals(site, item) as arrivals, switched_on(site, f"hang-{stage}") as switch:
        cursed = victim.submit(conclusion="cursed")
        working = int(wait_until(switch.read_text, "the task to start"))
        arrivals.wait_for_more(1)
        if whole:  # With the messages that it had fetched ahead.
            os.killpg(site.pid(stage), signal.SIGKILL)
        else:
            os.kill(working, signal.SIGKILL)
    assert_nothing_lost(site, item, [cursed, *arrivals.accepted])


def test_the_broker_stops_and_comes_back_empty(site, item):
    def while_down():
        arrivals.wait_for_more()
        health = site.http().get(site.url + "/health/")
        assert (health.status_code, health.json()["checks"]["broker"]) == (200, False)
        assert Submission.objects.get(pk=arrivals.accepted[-1]).status == "pending"

    with Arrivals(site, item) as arrivals:
        if site.redis:
            site.redis.stop()
            try:
                while_down()
            finally:
                site.redis.start()
        else:
            with blocked(site.data / "broker") as messages:
                shutil.rmtree(messages)
                while_down()
    assert_nothing_lost(site, item, arrivals.accepted)


@contextmanager
def database_away(site):
    """SQLite has no connection to drop; there another process holds the write lock."""
    name = connection.settings_dict["NAME"]
    if not site.postgres:
        with closing(sqlite3.connect(name, timeout=60)) as other:
            other.execute("BEGIN IMMEDIATE")
            yield
        return
    connection.close()
    with psycopg.connect(site.postgres.url(), autocommit=True) as admin:
        admin.execute(f"ALTER DATABASE {name} ALLOW_CONNECTIONS false")
        drop = "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = %s"
        try:
            admin.execute(drop, [name])
            assert site.http().get(site.url + "/health/").status_code == 503
            yield
        finally:
            admin.execute(f"ALTER DATABASE {name} ALLOW_CONNECTIONS true")


def test_the_database_connection_drops_mid_task(site, item):
    victim = Student(site, item)
    with Arrivals(site, item) as arrivals, switched_on(site, "hang-marking") as switch:
        cursed = victim.submit(conclusion="cursed")
        wait_until(switch.read_text, "the task to start")
        with database_away(site):
            switch.unlink()
            time.sleep(1.5)
        arrivals.wait_for_more()
    assert_nothing_lost(site, item, [cursed, *arrivals.accepted])


def test_messages_are_delivered_twice(site, item):
    victim = Student(site, item)
    with Arrivals(site, item) as arrivals, switched_on(site, "hang-marking"):
        cursed = victim.submit(conclusion="cursed")
        arrivals.wait_for_more()
        for job in (MARK, RENDER):
            site.send(job, [cursed, *arrivals.accepted] * 2)
    assert_nothing_lost(site, item, [cursed, *arrivals.accepted])
    assert set(Sheet.objects.filter(submission__item=item).values_list("version")) == {(1,)}


def test_the_sheets_cannot_be_stored(site, item):
    failed = Sheet.objects.filter(submission__item=item, status="failed")
    with blocked(site.data / "files" / "sheets"):
        with Arrivals(site, item) as arrivals:
            arrivals.wait_for_more(1)
        wait_until(lambda: failed.count() == len(arrivals.accepted), "the sheets to fail")
        assert Result.objects.filter(item=item).count() == len(arrivals.accepted)
    assert "NotADirectoryError" in retry_from_the_staff_page(site)
    assert_nothing_lost(site, item, arrivals.accepted)


def test_a_task_always_crashes(site, item):
    victim = Student(site, item)
    with Arrivals(site, item) as arrivals, switched_on(site, "crash-marking"):
        cursed = victim.submit(conclusion="cursed")
        wait_until(Submission.objects.filter(pk=cursed, status="failed", tries=3).exists)
    assert "RuntimeError: cursed" in retry_from_the_staff_page(site)
    assert_nothing_lost(site, item, [cursed, *arrivals.accepted])


@pytest.mark.parametrize("same_request", [False, True])
def test_twenty_requests_race_for_the_last_attempt(site, item, same_request):
    student = Student(site, item)
    fields = [{"key": "k"} if same_request else {"conclusion": str(n)} for n in range(20)]
    forms = [form_data(student.answers, **own) for own in fields]
    with Arrivals(site, item, most=2) as arrivals, ThreadPoolExecutor(20) as pool:
        responses = list(pool.map(student.post, forms))
    assert max(response.status_code for response in responses) < 500
    winners = [pk for pk in map(acknowledged, responses) if pk]
    assert len(winners) == (20 if same_request else 1)
    assert_nothing_lost(site, item, [*set(winners), *arrivals.accepted])


@pytest.mark.skipif(os.uname().sysname != "Linux", reason="Only Linux says when data arrived")
def test_a_stalled_web_server_makes_nobody_late(site, item):
    student = Student(site, item)
    post = student.http.prepare_request(
        Request("POST", student.url, data=form_data(student.answers))
    )
    with closing(HTTPConnection(site.url.removeprefix("http://"), timeout=90)) as browser:
        os.killpg(site.pid("web"), signal.SIGSTOP)
        try:
            browser.request("POST", post.path_url, post.body, post.headers)
            due = timezone.now() + timedelta(seconds=0.2)  # The kernel's clock is coarse.
            Assignment.objects.filter(pk=item.assignment_id).update(due_at=due)
            wait_until(lambda: timezone.now() > due + timedelta(seconds=0.2))
            assert not item.submissions.exists()
        finally:
            os.killpg(site.pid("web"), signal.SIGCONT)
        pk = acknowledged(browser.getresponse())
    assert pk
    result = wait_until(Result.objects.filter(pk=pk).first, "the result")
    assert (result.days_late, result.points) == (0, 100)
