"""Messages that come twice or never, and workers that crash or die."""

from datetime import timedelta

import pytest
from django.core.files.storage import default_storage
from django.utils import timezone, translation

from tests.factories import finish, make_item, make_student, right_answers, submit_marked
from thermoweb.celery import Job
from thermoweb.courses import tasks
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Result, Sheet, Submission
from thermoweb.courses.rules import marking, queueing, review, sheets, submitting
from thermoweb.courses.rules.extensions import extend
from thermoweb.courses.rules.regrading import start_regrade
from thermoweb.courses.rules.submitting import submit
from thermoweb.courses.rules.terms import standing
from thermoweb.courses.rules.work import Work

WORK = Work({"gross_rate": "42,6"}, "uk")


@pytest.fixture
def sent(monkeypatch):
    messages = []
    monkeypatch.setattr(Job, "send", lambda job, pk: messages.append((job.queue, pk)))
    return messages


def wait(monkeypatch, **span):
    later = timezone.now() + timedelta(**span)
    monkeypatch.setattr(timezone, "now", lambda: later)


def render(submission, revealed):
    return f"{submission.result.points} {revealed}".encode()


def printed(submission):
    sheets.current_sheet(submission)
    sheets.produce(submission.pk, render)
    with sheets.current_sheet(submission).file.open() as file:
        return file.read().decode()


def die(*_):
    raise SystemExit


def test_a_message_delivered_twice_marks_once(course, student, item, sent):
    submission, _ = submit(student, item, WORK)
    tasks.mark_submission(submission.pk)
    tasks.mark_submission(submission.pk)
    assert (Result.objects.count(), course.grade_changes.count()) == (1, 1)
    assert sent == [("marking", submission.pk), ("sheets", submission.pk)]


def test_a_backlog_is_marked_together_and_each_gets_their_own_grade(course, student, item, sent):
    other, elsewhere = make_student(course, "12"), make_item(course)
    queue = [
        submit(who, where, Work(right_answers(who, where, **slips), "uk"))[0].pk
        for who, where, slips in [
            (student, item, {"net_rate": 4.393}),
            (other, item, {"net_rate": 4.393}),
            (student, elsewhere, {}),
            (other, item, {}),
        ]
    ]
    tasks.mark_submission(queue[0])
    points = {queue[0]: 87.5, queue[1]: 87.5, queue[3]: 100}
    assert dict(Result.objects.values_list("pk", "points")) == points
    assert dict(item.grades.values_list("enrolment", "points")) == {student.pk: 87.5, other.pk: 100}
    assert sorted(pk for name, pk in sent if name == "sheets") == list(points)
    for pk in queue:
        tasks.mark_submission(pk)
    assert (Result.objects.count(), course.grade_changes.count()) == (4, 3)


@pytest.mark.parametrize("fault", [lambda: 1 / 0, die], ids=["crash", "killed worker"])
def test_work_that_breaks_the_marker_takes_no_other_with_it(course, item, monkeypatch, fault):
    ciphers, real = ["01", "13", "02"], marking.mark_work
    queue = [submit(make_student(course, cipher), item, WORK)[0].pk for cipher in ciphers]
    monkeypatch.setattr(
        marking,
        "mark_work",
        lambda work, *rest: fault() if work.variant == "13" else real(work, *rest),
    )
    for pk in queue * queueing.MAX_TRIES:
        try:
            tasks.mark_submission(pk)
        except SystemExit:
            wait(monkeypatch, minutes=2)
    tasks.sweep()
    statuses = Submission.objects.values_list("status", flat=True)
    assert list(statuses) == ["marked", "failed", "marked"]


def test_the_sweep_sends_a_lost_message_again(student, item, sent, monkeypatch):
    submission, _ = submit(student, item, WORK)
    tasks.sweep()
    assert len(sent) == 1
    wait(monkeypatch, minutes=1)
    tasks.sweep()
    tasks.sweep()
    assert sent == [("marking", submission.pk)] * 2


@pytest.mark.parametrize("fault", [lambda *_: 1 / 0, die], ids=["crash", "killed worker"])
def test_marking_that_never_ends_fails_visibly_at_no_cost(course, student, monkeypatch, fault):
    item, real = make_item(course, attempts=1), marking.mark
    submission, _ = submit(student, item, WORK)
    monkeypatch.setattr(marking, "mark", fault)
    for _ in range(queueing.MAX_TRIES):
        assert Submission.objects.get().status == "pending"
        try:
            tasks.mark_submission(submission.pk)
        except SystemExit:
            wait(monkeypatch, minutes=2)
    tasks.sweep()
    submission.refresh_from_db()
    assert (submission.status, standing(student, item).left) == ("failed", 1)
    assert submission.error
    monkeypatch.setattr(marking, "mark", real)
    assert marking.retry(submission)
    tasks.mark_submission(submission.pk)
    assert Submission.objects.get().status == "marked"


def test_a_refunded_attempt_cannot_be_used_twice(course, teacher, student):
    item = make_item(course, attempts=1)
    failed, _ = submit(student, item, WORK)
    Submission.objects.update(status="failed")
    submit_marked(student, item)
    finish(start_regrade(item.assignment, teacher, preview=False))
    failed.refresh_from_db()
    assert (marking.retry(failed), marking.retry_refusal(failed).code) == (False, "no_attempts")
    extend(item.assignment, teacher, enrolment=student, extra_attempts=1)
    assert marking.retry(failed)
    assert standing(student, item).used == 2


@pytest.mark.parametrize("first", ["retry", "submit"])
def test_a_retry_and_new_work_at_one_instant_take_one_attempt(course, student, monkeypatch, first):
    item, real = make_item(course, attempts=1), submitting._free_slot
    failed, _ = submit(student, item, WORK)
    Submission.objects.update(status="failed")

    def overtaken(earlier):
        """The other request gets in after this one has counted the attempts."""
        monkeypatch.setattr(submitting, "_free_slot", real)
        assert marking.retry(failed) if first == "retry" else submit(student, item, WORK)[1]
        return real(earlier)

    monkeypatch.setattr(submitting, "_free_slot", overtaken)
    if first == "retry":
        with pytest.raises(Refused, match="all your attempts"), translation.override("en"):
            submit(student, item, WORK)
    else:
        assert not marking.retry(failed)
    assert standing(student, item).used == 1


@pytest.mark.parametrize("regrading", [False, True])
def test_a_slow_worker_does_not_revive_refunded_work(course, student, monkeypatch, regrading):
    item, real = make_item(course, attempts=1), marking.mark
    given_up, _ = submit(student, item, WORK)

    def slow(*arguments):
        Submission.objects.update(status="failed")
        submit(student, item, WORK)
        return real(*arguments)

    monkeypatch.setattr(marking, "mark", slow)
    if regrading:
        assert finish(start_regrade(item.assignment, None, preview=False)).status == "done"
    else:
        tasks.mark_submission(given_up.pk)
    assert list(Submission.objects.values_list("status", flat=True)) == ["failed", "pending"]


def test_the_sheet_follows_the_grade_and_leaves_no_old_file(teacher, student, item):
    submission = submit_marked(student, item, net_rate=4.393)
    assert printed(submission) == "87.5 False"
    old = Sheet.objects.get().file.name
    review.override_step(submission, "net_rate", 100, teacher, "Typo")
    assert Sheet.objects.get().status == "pending"
    assert printed(submission) == "100.0 False"
    assert not default_storage.exists(old)


def test_a_sheet_overtaken_while_rendering_is_thrown_away(teacher, student, item):
    submission = submit_marked(student, item, net_rate=4.393)

    def slow(loaded, revealed):
        review.override_step(submission, "net_rate", 100, teacher, "Typo")
        assert printed(submission) == "100.0 False"
        return render(loaded, revealed)

    sheets.produce(submission.pk, slow)
    assert printed(submission) == "100.0 False"


def test_sheets_follow_the_last_attempt_and_the_deadline(course, student, monkeypatch):
    by_attempts = make_item(course, attempts=2, reveal="after_attempts")
    first = submit_marked(student, by_attempts)
    assert printed(first) == "100.0 False"
    submit_marked(student, by_attempts)
    assert (Sheet.objects.get(pk=first.pk).status, printed(first)) == ("pending", "100.0 True")
    by_date = submit_marked(student, make_item(course, due_at=timezone.now() + timedelta(hours=1)))
    assert printed(by_date) == "100.0 False"
    wait(monkeypatch, hours=2)
    tasks.sweep()
    assert (Sheet.objects.get(pk=by_date.pk).status, printed(by_date)) == ("pending", "100.0 True")


def test_a_sheet_that_cannot_be_made_fails_visibly_and_can_be_retried(student, item):
    submission = submit_marked(student, item)
    for _ in range(queueing.MAX_TRIES):
        sheets.produce(submission.pk, lambda *_: 1 / 0)
    assert sheets.current_sheet(submission).status == "failed"
    assert marking.retry(submission)
    assert printed(submission) == "100.0 False"


def test_turning_hints_off_reprints_the_sheet(student, item):
    submission = submit_marked(student, item, net_rate=4.393)
    printed(submission)
    assert sheets.current_sheet(submission).status == "ready"
    submission.item.assignment.hints = False
    submission.item.assignment.save()
    assert sheets.current_sheet(submission).status == "pending"
