"""Accepting a submission: one read and one insert, with no lock held."""

from contextlib import nullcontext
from datetime import datetime
from typing import Any

from django.db import IntegrityError, connection, transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from calc.errors import CalcError
from calc.marking import check
from calc.problem import Problem
from thermoweb.courses.errors import Refused, Unreadable
from thermoweb.courses.models import AssignmentTask, Enrolment, Submission
from thermoweb.courses.prepared import PreparedRows
from thermoweb.courses.rules import attachments, queueing
from thermoweb.courses.rules.drafts import journal_of
from thermoweb.courses.rules.givens import givens_for
from thermoweb.courses.rules.tasks import calc_task, revision_of
from thermoweb.courses.rules.terms import extended_terms, refusal, terms_for
from thermoweb.courses.rules.work import Work, limited_text, storable

MAX_KEY = 255
MAX_STORED = 500  # of one student's submissions to one task, counting those that we failed to mark
History = list[tuple[int, int, str, str]]  # id, number, idempotency key, status
_history = PreparedRows(
    Submission.objects.filter(practice=False)
    .order_by()
    .values_list("pk", "number", "idempotency_key", "status"),
    "enrolment",
    "item",
)


def submit(
    enrolment: Enrolment,
    item: AssignmentTask,
    work: Work,
    key: str = "",
    arrived_at: datetime | None = None,
) -> tuple[Submission, bool]:
    """Store the work and queue its marking. Returns the submission and whether it is new.

    The same ``key`` with the same work gives the first submission back, even past the deadline.
    Raises ``Refused``, and then nothing has been stored and no attempt used.
    """
    arrived_at = arrived_at or timezone.now()
    if len(key) > MAX_KEY or key != storable(key):
        raise Refused("key", _("The idempotency key is too long or is not plain text."), "key")
    columns = work.columns()
    earlier = _history(enrolment.pk, item.pk)
    while True:
        if repeated := _repeated(earlier, key, columns):
            return repeated, False
        _require_attempt(enrolment, item, earlier, arrived_at)
        submission = _build(enrolment, item, columns, arrived_at)
        submission.number = max((number for _pk, number, *_others in earlier), default=0) + 1
        submission.idempotency_key = key
        try:
            _insert(submission)
        except IntegrityError:  # Another request took this number: decide again.
            seen, earlier = len(earlier), _history(enrolment.pk, item.pk)
            if len(earlier) == seen:
                raise
        else:
            queueing.MARK.send(submission.pk)
            return submission, True


def _repeated(earlier: History, key: str, columns: dict[str, Any]) -> Submission | None:
    pk = next((pk for pk, _number, used_key, _status in earlier if key and used_key == key), None)
    if pk is None:
        return None
    first = Submission.objects.get(pk=pk)
    sent = {name: getattr(first, name) for name in columns}
    if first.item.assignment.team_journal:  # It may also hold readings from the team's journal.
        sent["answers"] = {cell: first.answers.get(cell) for cell in columns["answers"]}
    if sent != columns:
        message = _("This form was already sent with other answers. Check them and send it again.")
        raise Refused("key_reused", message, "key")
    return first


def _require_attempt(
    enrolment: Enrolment, item: AssignmentTask, earlier: History, now: datetime
) -> None:
    assignment = item.assignment
    used = sum(status != Submission.Status.FAILED for *_others, status in earlier)
    # An extension only ever gives more, so it is looked for only where the usual terms say no.
    if refusal(enrolment, assignment, extended_terms(assignment), used, now) and (
        refused := refusal(enrolment, assignment, terms_for(enrolment, assignment), used, now)
    ):
        raise refused
    if len(earlier) >= MAX_STORED:
        raise Refused("no_attempts", _("You have used all your attempts at this task."))


def _build(
    enrolment: Enrolment, item: AssignmentTask, columns: dict[str, Any], arrived_at: datetime
) -> Submission:
    revision, givens = revision_of(item), givens_for(enrolment, item)
    submission = Submission(
        enrolment=enrolment,
        item=item,
        revision=revision,
        variant=givens.variant,
        givens=dict(givens.values),
        arrived_at=arrived_at,
        day=arrived_at.astimezone(item.assignment.course.zone).date(),
        **columns,
    )
    if journal := journal_of(enrolment, item):
        submission.answers = _with_readings(submission.answers, journal.readings)
    _require_readable(submission)
    return submission


def _with_readings(answers: dict[str, str], readings: dict[str, str]) -> dict[str, str]:
    """The team's readings, unless the student sent those that they worked from."""
    return answers if answers.keys() & readings.keys() else {**readings, **answers}


def _require_readable(submission: Submission) -> None:
    task, language = calc_task(submission.revision), submission.language
    limited_text(submission.conclusion, "conclusion")
    for text in submission.responses.values():
        limited_text(text, "responses")
    try:
        entries = check(Problem(task, submission.givens), submission.answers, language)
    except CalcError as error:
        message = _("Your variant doesn't fit this task. Please tell your teacher: %(why)s")
        raise Refused("bad_variant", message % {"why": error.text.render(language)}) from error
    if entries.errors:
        raise Unreadable({cell: text.render(language) for cell, text in entries.errors.items()})
    if not entries.values:
        raise Refused("empty", _("Fill in at least one answer. No attempt was used."), "answers")


def _insert(submission: Submission) -> None:
    scans = submission.item.assignment.allow_attachments
    with transaction.atomic() if scans or connection.in_atomic_block else nullcontext():
        submission.save(force_insert=True)
        if scans:
            attachments.waiting(submission.enrolment, submission.item).update(submission=submission)
