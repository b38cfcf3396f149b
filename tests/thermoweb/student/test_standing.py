"""The pages tell a student where they stand: with a deadline, a request to join, an objection."""

from datetime import UTC, datetime, timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from tests.factories import make_item, make_user, submit_marked, teacher_of
from tests.support.forms import browser_for, words
from thermoweb.courses.models import Extension
from thermoweb.courses.rules import review
from thermoweb.teaching.models import Arrival

DUE = datetime(2099, 1, 15, 21, 59, tzinfo=UTC)
LATE = {"accept_late": True, "late_penalty": 10, "max_late_penalty": 30}


def page(user, name, *objects):
    return browser_for(user).get(reverse(f"courses:{name}", args=[one.pk for one in objects]))


@pytest.mark.parametrize(
    ("settings", "extra_days", "said"),
    [
        ({}, 0, "15 January 2099, 23:59 (Europe/Kyiv) After the deadline work is not accepted"),
        ({"accept_late": True}, 0, "After the deadline work is accepted with no penalty"),
        (LATE, 2, "17 January 2099, 23:59 (Europe/Kyiv) After the deadline −10 % of the points"),
        (
            LATE | {"closes_at": DUE + timedelta(5)},
            2,
            "at most −30 % Late work is accepted until 20 January",
        ),
        (LATE | {"closes_at": DUE + timedelta(5)}, 7, "After the deadline work is not accepted"),
    ],
)
def test_the_terms_of_late_work_are_told_beforehand(course, student, settings, extra_days, said):
    item = make_item(course, due_at=DUE, **settings)
    if extra_days:
        Extension.objects.create(
            assignment=item.assignment, enrolment=student, due_at=DUE + timedelta(extra_days)
        )
    for where in (["home"], ["assignment", item.assignment], ["task", item]):
        assert said in words(page(student.user, *where))


def test_overdue_work_is_called_so_unless_there_is_an_extension(course, student):
    item = make_item(course, due_at=timezone.now() - timedelta(1), **LATE)
    assert "Overdue" in page(student.user, "home").text
    Extension.objects.create(assignment=item.assignment, enrolment=student, due_at=DUE)
    assert "Not started" in page(student.user, "home").text


def test_a_request_to_join_is_mentioned_until_the_student_is_in(course, student):
    user = make_user()
    Arrival.objects.create(course=course, user=user, status="refused")
    assert "“Test course” was refused" in page(user, "home").text
    Arrival.objects.create(course=course, user=user, status="waiting")
    text = page(user, "home").text
    assert "“Test course” is waiting" in text and "refused" not in text
    Arrival.objects.update(user=student.user)
    assert "Your request" not in page(student.user, "home").text


def test_an_accepted_contest_clears_the_step_while_its_credit_stands(course, student, item):
    sent = submit_marked(student, item, net_rate=4.393)
    signs = ['"verdict wrong"', "work-hint", "?cell=net_rate", "Steps to look at again"]

    def shown():
        return [sign in page(student.user, "submission", sent).text for sign in signs]

    objection = review.contest(sent, "net_rate", "My manual differs")
    assert shown() == [True, True, False, True]
    review.reply(objection, "So it does", teacher_of(course), accept=True)
    assert shown() == [False] * 4
    assert '"verdict correct">credited' in page(student.user, "submission", sent).text
    review.override_step(sent, "net_rate", 50, teacher_of(course), "On second thoughts")
    assert shown() == [True] * 4
    text = words(page(student.user, "submission", sent))
    assert "withdrew the full credit" in text and "the verdict stands" not in text


def test_a_reply_is_found_from_home_the_task_and_a_later_attempt(course, student, item):
    objection = review.contest(submit_marked(student, item, net_rate=4.393), "net_rate", "Why?")
    later = submit_marked(student, item)
    assert "#contests" not in page(student.user, "home").text
    review.reply(objection, "Mind the point", teacher_of(course))
    assert "#contests" in page(student.user, "home").text
    for where in (["task", item], ["submission", later]):
        assert "Attempt 1 the verdict stands Why? The teacher's reply Mind the point" in words(
            page(student.user, *where)
        )


def test_a_retry_from_a_stale_page_says_that_it_did_nothing(student, item, client):
    client.force_login(student.user)
    address = reverse("courses:retry", args=[submit_marked(student, item).pk])
    reply = client.post(address, follow=True, headers={"accept-language": "en"})
    assert "already been tried again" in reply.text
