"""Keeping each submission's PDF true to its grade and to the reveal rule."""

import hashlib
import logging
import uuid
from collections.abc import Callable, Collection
from contextlib import suppress
from typing import Any

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import InterfaceError, OperationalError
from django.db.models import F, QuerySet
from django.utils import timezone

from thermoweb.courses.models import Sheet, Submission
from thermoweb.courses.prepared import Prepared
from thermoweb.courses.rules import queueing
from thermoweb.courses.rules.terms import standing

logger = logging.getLogger(__name__)
Render = Callable[[Submission, bool], bytes]

_SHORT_QUEUE = 10  # Stale sheets are queued only behind fewer than this many.
_sheet = Prepared(lambda pk: Sheet.objects.filter(pk=pk))


def want(submission_ids: Collection[int], **columns: Any) -> None:
    """Like ``refresh``, for submissions that may have no sheet yet."""
    Sheet.objects.bulk_create(
        (Sheet(submission_id=pk, version=0) for pk in submission_ids), ignore_conflicts=True
    )
    refresh(submission_ids, **columns)


def refresh(submission_ids: Collection[int], *, urgent: bool = True, **columns: Any) -> None:
    """Say that what these sheets show has changed. Call it in the transaction that changed it.

    A change to a whole class isn't ``urgent``: it mustn't hold up those who wait for a sheet.
    """
    status = Sheet.Status.PENDING if urgent else Sheet.Status.STALE
    found = Sheet.objects.filter(pk__in=submission_ids).update(
        status=status, version=F("version") + 1, **queueing.afresh(), **columns
    )
    if found and urgent:
        for pk in submission_ids:
            queueing.RENDER.send(pk)


def current_sheet(submission: Submission) -> Sheet | None:
    """The sheet, or None before marking. Its file may be handed out only if it is ``ready``."""
    sheet = _sheet.first(submission.pk)
    if sheet is None or sheet.status in (Sheet.Status.PENDING, Sheet.Status.FAILED):
        return sheet
    now = standing(submission.enrolment, submission.item)
    true = (sheet.revealed, sheet.stamp) == (now.revealed, _stamp(submission))
    if sheet.status == Sheet.Status.STALE or not true:
        refresh([sheet.pk], revealed=now.revealed, expires_at=now.reveals_at)
        sheet.refresh_from_db()
    return sheet


def produce(submission_id: int, render: Render) -> None:
    """Render and store a sheet that is waiting. Safe to call twice, late, or for no reason."""
    waiting = Sheet.objects.filter(pk=submission_id, status=Sheet.Status.PENDING)
    if not queueing.claim(waiting):
        return
    # Read before the content, so that any later change to the content also changes the version.
    version, old_file = Sheet.objects.values_list("version", "file").get(pk=submission_id)
    waiting = waiting.filter(version=version)
    try:
        _store(submission_id, render, waiting, old_file)
    except (OperationalError, InterfaceError):
        raise  # The database is away. The lease runs out, and the sweep tries again.
    except Exception as error:
        logger.exception("The sheet of submission %s failed", submission_id)
        queueing.release(waiting, error)


def _load(submission_id: int) -> Submission:
    return Submission.objects.select_related(
        "enrolment__group", "item__assignment__course", "item__task", "revision__task", "result"
    ).get(pk=submission_id)


def _store(submission_id: int, render: Render, waiting: QuerySet[Sheet], old_file: str) -> None:
    submission = _load(submission_id)
    now = standing(submission.enrolment, submission.item)
    name = default_storage.save(
        f"sheets/{submission_id // 1000}/{submission_id}-{uuid.uuid4().hex}.pdf",
        ContentFile(render(submission, now.revealed)),
    )
    stored = waiting.update(
        status=Sheet.Status.READY,
        file=name,
        revealed=now.revealed,
        expires_at=now.reveals_at,
        stamp=_stamp(submission),
        rendered_at=timezone.now(),
        error="",
    )
    if spare := (old_file if stored else name):
        with suppress(OSError):
            default_storage.delete(spare)


def _stamp(submission: Submission) -> str:
    """What a sheet shows that can change with no effect on any grade."""
    assignment, student = submission.item.assignment, submission.enrolment
    course = assignment.course
    shown = (assignment.hints, assignment.title, course.title, course.time_zone, str(student.group))
    return hashlib.sha256(repr(shown).encode()).hexdigest()[:16]


def catch_up() -> None:
    """Retire the sheets whose solution has fallen due, and give idle workers some stale ones."""
    expired = Sheet.objects.filter(status=Sheet.Status.READY, expires_at__lt=timezone.now())
    with queueing.lock_free_rows(expired) as ids:
        refresh(ids, urgent=False)
    room = _SHORT_QUEUE - Sheet.objects.filter(status=Sheet.Status.PENDING)[:_SHORT_QUEUE].count()
    stale = Sheet.objects.filter(status=Sheet.Status.STALE).order_by("-queued_at")
    with queueing.lock_free_rows(stale, room) as ids:
        refresh(ids)
