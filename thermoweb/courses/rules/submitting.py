"""Accepting a submission: two reads and one insert, with no lock held."""

from collections.abc import Callable
from contextlib import nullcontext, suppress
from datetime import datetime
from functools import partial
from itertools import count
from typing import Any, NamedTuple

from django.db import IntegrityError, connection, transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from calc.errors import CalcError
from calc.marking import check
from calc.problem import Problem
from thermoweb.courses.errors import Refused, Unreadable
from thermoweb.courses.models import AssignmentTask, Enrolment, Submission
from thermoweb.courses.prepared import Prepared
from thermoweb.courses.rules import attachments, queueing
from thermoweb.courses.rules.drafts import journal_of
from thermoweb.courses.rules.givens import givens_for
from thermoweb.courses.rules.task_stamps import problem_stamp, require_same_task
from thermoweb.courses.rules.tasks import calc_task, revision_of
from thermoweb.courses.rules.terms import extended_terms, refusal, terms_for
from thermoweb.courses.rules.work import Work, limited_text, storable
from thermoweb.courses.stamps import stamp_of

MAX_KEY = 255
MAX_STORED = 500  # of one student's submissions to one task, counting those that we failed to mark


class _Earlier(NamedTuple):
    pk: int
    number: int
    slot: int | None
    idempotency_key: str
    status: str
    text_stamp: str


History = set[_Earlier]


def submit(
    enrolment: Enrolment,
    item: AssignmentTask,
    work: Work,
    key: str = "",
    arrived_at: datetime | None = None,
    *,
    stamp: str | None = None,
    unless_unchanged: bool = False,
) -> tuple[Submission, bool]:
    """Store the work and queue its marking. Returns the submission and whether it is new.

    The same ``key`` with the same work gives the first submission back, even past the deadline.
    ``stamp`` is the ``task_stamp`` that the work was typed against: if it is no longer true, the
    refusal's code is ``task_changed``. With ``unless_unchanged``, work that only repeats the last
    attempt gives that attempt back.
    Raises ``Refused``, and then nothing has been stored and no attempt used.
    """
    arrived_at = arrived_at or timezone.now()
    if len(key) > MAX_KEY or key != storable(key):
        raise Refused("key", _("The idempotency key is too long or is not plain text."), "key")
    columns = work.columns()
    text_stamp = stamp_of(columns)
    build = partial(_build, enrolment, item, columns, arrived_at, stamp)
    earlier = _history(enrolment.pk, item.pk)
    while True:
        if repeated := _repeated(earlier, key, columns):
            return repeated, False
        if unless_unchanged and (last := _unchanged(earlier, text_stamp, build)):
            return last, False
        _require_attempt(enrolment, item, earlier, arrived_at)
        submission = build()
        submission.text_stamp = text_stamp
        submission.number = max((one.number for one in earlier), default=0) + 1
        submission.slot, submission.idempotency_key = _free_slot(earlier), key
        try:
            _insert(submission)
        except IntegrityError:  # Another request took this number or slot: decide again.
            seen, earlier = earlier, _history(enrolment.pk, item.pk)
            if earlier == seen:
                raise
        else:
            queueing.MARK.send(submission.pk)
            return submission, True


def readmit(failed: Submission) -> bool:
    """Put failed work back in the queue, if an attempt is left for it to take up."""
    allowed = terms_for(failed.enrolment, failed.item.assignment).attempts
    row = Submission.objects.filter(pk=failed.pk, status=Submission.Status.FAILED)
    while True:
        earlier = _history(failed.enrolment_id, failed.item_id)
        if allowed is not None and len(_counting(earlier)) >= allowed:
            return False
        columns = {"status": Submission.Status.PENDING, "slot": _free_slot(earlier)}
        with suppress(IntegrityError), transaction.atomic():  # Or new work took the slot first.
            if queued := row.update(**columns, **queueing.afresh()):
                queueing.MARK.send(failed.pk)
            return bool(queued)


@Prepared
def _rows(enrolment_id: int, item_id: int) -> QuerySet[Submission, Any]:
    work = Submission.objects.filter(enrolment=enrolment_id, item=item_id)
    return work.order_by().values_list(*_Earlier._fields)


def _history(enrolment_id: int, item_id: int) -> History:
    return {_Earlier(*row) for row in _rows(enrolment_id, item_id)}


def _counting(earlier: History) -> History:
    return {one for one in earlier if one.status != Submission.Status.FAILED}


def _free_slot(earlier: History) -> int:
    taken = {one.slot for one in _counting(earlier)}
    return next(slot for slot in count(1) if slot not in taken)


def _repeated(earlier: History, key: str, columns: dict[str, Any]) -> Submission | None:
    pk = next((one.pk for one in earlier if key and one.idempotency_key == key), None)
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


def _unchanged(
    earlier: History, text_stamp: str, build: Callable[[], Submission]
) -> Submission | None:
    """The last attempt, if it has this text, version and givens, and no new scan is waiting."""
    latest = max(_counting(earlier), key=lambda one: one.number, default=None)
    if latest is None or latest.text_stamp not in ("", text_stamp):
        return None
    last, new = Submission.objects.get(pk=latest.pk), build()
    compared = "answers", "conclusion", "responses", "language", "revision_id", "givens"
    # Work that a regrade moved may be read in units or with tables that new work would not be.
    if last.as_seen or any(getattr(last, name) != getattr(new, name) for name in compared):
        return None
    takes_scans = new.item.assignment.allow_attachments
    return None if takes_scans and attachments.waiting(new.enrolment, new.item).exists() else last


def _require_attempt(
    enrolment: Enrolment, item: AssignmentTask, earlier: History, now: datetime
) -> None:
    assignment = item.assignment
    used = len(_counting(earlier))
    # An extension only ever gives more, so it is looked for only where the usual terms say no.
    if refusal(enrolment, assignment, extended_terms(assignment), used, now) and (
        refused := refusal(enrolment, assignment, terms_for(enrolment, assignment), used, now)
    ):
        raise refused
    if len(earlier) >= MAX_STORED:
        raise Refused("no_attempts", _("You have used all your attempts at this task."))


def _build(
    enrolment: Enrolment,
    item: AssignmentTask,
    columns: dict[str, Any],
    arrived_at: datetime,
    stamp: str | None,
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
    journal = journal_of(enrolment, item)
    readings = journal.readings if journal else {}
    if stamp is not None:
        require_same_task(stamp, problem_stamp(revision, givens.values), readings)
    submission.answers = _with_readings(submission.answers, readings)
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
