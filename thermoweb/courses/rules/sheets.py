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
from django.db.models import Exists, F, OuterRef, QuerySet
from django.utils import timezone

from thermoweb.courses.models import Assignment, Override, Sheet, Submission
from thermoweb.courses.prepared import Prepared
from thermoweb.courses.rules import queueing, remarks
from thermoweb.courses.rules.terms import standing

logger = logging.getLogger(__name__)
Render = Callable[[Submission, bool], bytes]

_SHORT_QUEUE = 10  # Stale sheets are queued only behind fewer than this many.
_CHUNK = 500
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
    by_hand = remarks.overridden_grade.first(submission.enrolment_id, submission.item_id)
    return _stamp_of(submission.item.assignment, submission.enrolment.group, by_hand is not None)


def _stamp_of(assignment: Assignment, group: object, set_by_hand: bool) -> str:
    """What a sheet shows that can change with no effect on any grade.

    Version 0.1 printed the computed points in the box whatever was set by hand. Those sheets lack
    the stamp's last part, and so are made again.
    """
    course = assignment.course
    shown = (assignment.hints, assignment.title, course.title, course.time_zone, str(group))
    return hashlib.sha256(repr(shown + ("by hand",) * set_by_hand).encode()).hexdigest()[:16]


def retire_outdated(sheets: QuerySet[Sheet]) -> None:
    """What ``current_sheet`` finds out about one, for many: those that are untrue become stale."""
    theirs = {"enrolment": OuterRef("submission__enrolment"), "item": OuterRef("submission__item")}
    by_hand = Exists(Override.objects.filter(submission=None, **theirs))
    ready = sheets.filter(status=Sheet.Status.READY).annotate(by_hand=by_hand)
    columns = ("submission__item__assignment", "submission__enrolment__group__name", "by_hand")
    kinds = list(ready.values_list("stamp", *columns).distinct())
    assignments = Assignment.objects.select_related("course").in_bulk({kind[1] for kind in kinds})
    outdated = set(ready.filter(expires_at__lt=timezone.now()).values_list("pk", flat=True))
    untrue = {kind for kind in kinds if kind[0] != _stamp_of(assignments[kind[1]], *kind[2:])}
    if untrue:
        outdated |= {
            row[0] for row in ready.values_list("pk", "stamp", *columns) if row[1:] in untrue
        }
    ids = sorted(outdated)
    for start in range(0, len(ids), _CHUNK):
        some = Sheet.objects.filter(pk__in=ids[start : start + _CHUNK], status=Sheet.Status.READY)
        with queueing.lock_free_rows(some, _CHUNK) as free:
            refresh(free, urgent=False)


def catch_up() -> None:
    """Retire the sheets whose solution has fallen due, and give idle workers some stale ones."""
    expired = Sheet.objects.filter(status=Sheet.Status.READY, expires_at__lt=timezone.now())
    with queueing.lock_free_rows(expired) as ids:
        refresh(ids, urgent=False)
    room = _SHORT_QUEUE - Sheet.objects.filter(status=Sheet.Status.PENDING)[:_SHORT_QUEUE].count()
    stale = Sheet.objects.filter(status=Sheet.Status.STALE).order_by("-queued_at")
    with queueing.lock_free_rows(stale, room) as ids:
        refresh(ids)
