from datetime import timedelta

import pytest
from django.core.cache import cache
from django.utils import timezone

from tests.factories import (
    make_item,
    make_student,
    make_user,
    right_answers,
    submit_marked,
    teacher_of,
)
from tests.support.forms import browser_for, forms_of, words
from thermoweb.celery import QUEUES
from thermoweb.courses.models import Submission
from thermoweb.courses.rules.submitting import submit
from thermoweb.courses.rules.work import Work

pytestmark = pytest.mark.django_db


def submission(item, **columns):
    student = make_student(item.assignment.course)
    stored, _ = submit(student, item, Work(right_answers(student, item), "uk"))
    Submission.objects.filter(pk=stored.pk).update(**columns)
    return stored


def test_the_page_is_for_site_staff_alone(client):
    assert client.get("/status/").status_code == 302
    client.force_login(teacher_of(make_item().assignment.course))
    assert client.get("/status/").status_code == client.post("/status/").status_code == 403


def test_it_counts_stuck_work_and_retries_what_failed(client, django_capture_on_commit_callbacks):
    item = make_item()
    submission(item, status="pending")
    submission(item, arrived_at=timezone.now() - timedelta(minutes=6))
    failed = submission(item, status="failed", tries=3, error="<b>ZeroDivisionError")
    client.force_login(make_user(is_staff=True))

    page = client.get("/status/")
    marking = page.context["backlogs"][0]
    assert (marking.waiting, marking.stuck, marking.failed) == (2, 1, 1)
    assert "&lt;b&gt;ZeroDivisionError" in page.text

    with django_capture_on_commit_callbacks(execute=True):
        client.post("/status/")
    assert Submission.objects.get(pk=failed.pk).result.points == 100


@pytest.mark.parametrize(("silent", "status", "strict"), [(10, "ok", 200), (600, "degraded", 503)])
def test_health_tells_a_silent_worker_from_a_site_that_is_down(client, silent, status, strict):
    cache.set_many({f"worked:{queue}": timezone.now() for queue in QUEUES})
    cache.set("worked:sheets", timezone.now() - timedelta(seconds=silent))
    response = client.get("/health/")
    assert (response.status_code, response.json()["status"]) == (200, status)
    assert client.get("/health/?strict").status_code == strict


def test_a_retry_says_what_it_could_not_queue_and_when_nothing_is_left():
    item, browser = make_item(attempts=1), browser_for(make_user(is_staff=True))
    failed, spent = submission(item, status="failed"), submission(item, status="failed")
    submit_marked(spent.enrolment, item)
    shown = (one for _tab in range(2) for one in forms_of(browser.get("/status/")))
    form, stale = (one for one in shown if one.action == "/status/")
    said = words(form.send())
    assert "Queued again: 1." in said and "no attempt left: 1." in said
    assert Submission.objects.get(pk=failed.pk).status == "pending"
    assert "only once" in words(form.send())
    spent.delete()
    assert "Nothing is left to retry" in words(stale.send())
