"""A worker's side of a regrade: a few students at a time, each batch in one transaction."""

import logging
import time
from collections.abc import Iterable
from dataclasses import replace

from django.db import InterfaceError, OperationalError
from django.db.models import F, QuerySet
from django.utils import timezone

from thermoweb.courses.models import AuditEntry, Cause, Regrade, RegradeRow, Result, Submission
from thermoweb.courses.rules import previews, queueing, sheets
from thermoweb.courses.rules.grades import AuditNote, Move, grading, update_grades
from thermoweb.courses.rules.records import Records
from thermoweb.courses.rules.regrading import items_to_mark, students_of
from thermoweb.courses.rules.remarking import Remarking
from thermoweb.courses.rules.results import store_again

logger = logging.getLogger(__name__)
BATCH = 10  # students; the ledger is held while they are stored, and new marks wait for it
_TURN_SECONDS = 5  # before the worker is given back to other jobs
Status = Regrade.Status


def busy_regrades() -> QuerySet[Regrade]:
    return Regrade.objects.filter(status__in=(Status.PREVIEWING, Status.RUNNING))


def work_on(job_id: int) -> None:
    """Take the job further. Safe to call twice, late, or for no reason."""
    waiting, started = busy_regrades().filter(pk=job_id), time.monotonic()
    while queueing.claim(waiting):
        try:
            _Batch(Regrade.objects.select_related("assignment").get(pk=job_id)).run()
        except (OperationalError, InterfaceError):
            raise  # The database is away. The lease runs out, and the sweep tries again.
        except Exception as error:
            logger.exception("Regrade %s failed", job_id)
            if queueing.release(waiting, error):
                queueing.REGRADE.send(job_id)
            return
        if time.monotonic() - started > _TURN_SECONDS:
            queueing.REGRADE.send(job_id)
            return


class _Batch:
    def __init__(self, job: Regrade) -> None:
        self.job = job
        self.students = list(students_of(job).filter(pk__gt=job.cursor)[:BATCH])
        items = items_to_mark(job) if job.cause == Cause.REGRADE else []
        self.stamps = {} if job.applied else previews.stamps_for(job, items, self.students)
        self.again = Remarking(job, items, self.students)

    def run(self) -> None:
        job, again = self.job, self.again
        moves = [] if job.applied else again.moves(Records(job.assignment_id, again.students))
        with grading(job.assignment.course_id):
            if not self._advance():
                return
            left_out = self._keep_to_preview() if job.applied and job.stamps else []
            if job.applied:
                moves = self._apply()
            RegradeRow.objects.bulk_create([*again.failures, *left_out, *map(again.row, moves)])

    def _keep_to_preview(self) -> list[RegradeRow]:
        """Leave alone any grade that would now move otherwise than was shown, and list it."""
        again = self.again
        unseen = previews.never_shown(again)
        again.leave_out({(move.enrolment_id, move.item_id) for move in unseen})
        self.job.rows.filter(enrolment__in=again.students).delete()
        unmoved = (replace(move, before=None, after=None) for move in unseen)
        return [again.row(move, previews.LEFT_OUT) for move in unmoved]

    def _advance(self) -> bool:
        """False if the job was cancelled meanwhile, or another worker has done this batch."""
        job, columns = self.job, queueing.afresh()
        if len(self.students) < BATCH:
            status = Status.DONE if job.applied else Status.PREVIEWED
            columns |= {"status": status, "finished_at": timezone.now()}
        untouched = Regrade.objects.filter(pk=job.pk, status=job.status, cursor=job.cursor)
        cursor = max(self.again.students, default=job.cursor)
        if self.stamps:
            columns["stamps"] = self.stamps | job.stamps
        if notes := [note for note in self.again.notes if note not in job.notes]:
            columns["notes"] = [*job.notes, *notes]
        return bool(untouched.update(cursor=cursor, done=F("done") + len(self.students), **columns))

    def _apply(self) -> list[Move]:
        job = self.job
        self._save_rebased()
        if self.again.marked:
            work = Submission.objects.filter(
                pk__in=[one.submission.pk for one in self.again.marked]
            )
            failed = set(work.filter(status=Submission.Status.FAILED).values_list("pk", flat=True))
            store_again(
                [one for one in self.again.marked if one.submission.pk not in failed], job.pk
            )
        why = AuditNote(job.cause, job.actor_id, job.reason, {"regrade": job.pk})
        moves = update_grades(job.assignment_id, self.again.students, why)
        return [move for move in moves if move.item_id]

    def _save_rebased(self) -> None:
        job = self.job
        newer = Result.objects.filter(
            pk__in=[submission.pk for submission, _old in self.again.rebased], generation__gt=job.pk
        )
        overtaken = set(newer.values_list("pk", flat=True))
        rebased = []
        for submission, old in self.again.rebased:
            if submission.pk not in overtaken and _save(submission, old):
                rebased.append((submission, old))
        AuditEntry.objects.bulk_create(
            AuditEntry(
                course_id=job.assignment.course_id,
                assignment_id=job.assignment_id,
                enrolment_id=submission.enrolment_id,
                item_id=submission.item_id,
                submission=submission,
                actor_id=job.actor_id,
                cause=Cause.REGRADE,
                reason=job.reason,
                details={"regrade": job.pk, "replaced" if job.current_givens else "restated": old},
            )
            for submission, old in rebased
            if "givens" in old
        )
        sheets.refresh([submission.pk for submission, _old in rebased], urgent=False)


def _save(submission: Submission, columns: Iterable[str]) -> bool:
    """Failed work that was retried meanwhile is left alone: it is being marked on what it had."""
    row = Submission.objects.filter(pk=submission.pk)
    if submission.status == Submission.Status.FAILED:
        row = row.filter(status=Submission.Status.FAILED)
    return bool(row.update(**{name: getattr(submission, name) for name in columns}))
