"""A worker's side of a regrade: a few students at a time, each batch in one transaction."""

import logging
import time
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from celery.exceptions import SoftTimeLimitExceeded
from django.db import InterfaceError, OperationalError
from django.db.models import F, QuerySet
from django.utils import timezone

from thermoweb.courses.models import AuditEntry, Cause, Regrade, RegradeRow, Result, Submission
from thermoweb.courses.rules import marking, queueing, sheets
from thermoweb.courses.rules.givens import givens_for, variants_of
from thermoweb.courses.rules.grades import AuditNote, Move, grading, update_grades
from thermoweb.courses.rules.records import Key, Records
from thermoweb.courses.rules.regrading import items_of, students_of
from thermoweb.courses.rules.results import (
    Marked,
    has_text,
    step_overrides,
    store_again,
    with_overrides,
)
from thermoweb.courses.rules.stored_variants import preload
from thermoweb.courses.rules.tally import Attempt, tally
from thermoweb.courses.rules.tasks import revision_of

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
        following = students_of(job).filter(pk__gt=job.cursor)
        self.students = {student.pk: student for student in following[:BATCH]}
        self.marked: list[Marked] = []
        self.rebased: list[tuple[Submission, dict[str, object]]] = []
        self.rows: list[RegradeRow] = []

    def run(self) -> None:
        job = self.job
        if job.cause == Cause.REGRADE:
            self._mark_all()
        moves = [] if job.applied else self._foresee()
        with grading(job.assignment.course_id):
            if not self._advance():
                return
            if job.applied:
                moves = self._apply()
            RegradeRow.objects.bulk_create([*self.rows, *map(self._row, moves)])

    def _mark_all(self) -> None:
        related = ("assignment__course", "task", "revision", "variant_table")
        for item in items_of(self.job).select_related(*related):
            if self.job.revision and not self.job.applied:
                item.revision = self.job.revision
            work = Submission.objects.filter(enrolment__in=self.students, item=item)
            policy = marking.policy_for(item)
            preload([item], self.students.values())
            for submission in work:
                submission.item, submission.enrolment = item, self.students[submission.enrolment_id]
                try:
                    old = self._rebase(submission)
                    if submission.status != Submission.Status.FAILED:  # That waits for ``retry``.
                        self.marked.append(
                            Marked(submission, marking.mark_work(submission, policy))
                        )
                except (OperationalError, InterfaceError, SoftTimeLimitExceeded):
                    raise
                except Exception as error:
                    self._note_failure(submission, error)
                else:
                    self.rebased += [(submission, old)] if old else []

    def _rebase(self, submission: Submission) -> dict[str, object]:
        """Move the submission to the current revision and givens. Returns what it had instead."""
        item, columns = submission.item, ("revision_id", "variant", "givens")
        old = {name: getattr(submission, name) for name in columns}
        submission.revision = revision_of(item)
        if self.job.current_givens:
            submission.variant, values = givens_for(submission.enrolment, item)
            submission.givens = dict(values)
        elif submission.revision_id != old["revision_id"]:  # It may need a given that is new.
            added = variants_of(item).rows.get(submission.variant, {})
            submission.givens = {**added, **submission.givens}
        return {name: value for name, value in old.items() if value != getattr(submission, name)}

    def _note_failure(self, submission: Submission, error: Exception) -> None:
        logger.warning("Regrading submission %s failed", submission.pk, exc_info=error)
        row = self._row(
            Move(submission.enrolment_id, submission.item_id, None, None, submission.pk)
        )
        row.error = queueing.describe(error)
        self.rows.append(row)

    def _advance(self) -> bool:
        """False if the job was cancelled meanwhile, or another worker has done this batch."""
        job, columns = self.job, queueing.afresh()
        if len(self.students) < BATCH:
            status = Status.DONE if job.applied else Status.PREVIEWED
            columns |= {"status": status, "finished_at": timezone.now()}
        untouched = Regrade.objects.filter(pk=job.pk, status=job.status, cursor=job.cursor)
        cursor = max(self.students, default=job.cursor)
        return bool(untouched.update(cursor=cursor, done=F("done") + len(self.students), **columns))

    def _apply(self) -> list[Move]:
        job = self.job
        self._save_rebased()
        if self.marked:
            work = Submission.objects.filter(pk__in=[one.submission.pk for one in self.marked])
            failed = set(work.filter(status=Submission.Status.FAILED).values_list("pk", flat=True))
            store_again([one for one in self.marked if one.submission.pk not in failed], job.pk)
        why = AuditNote(job.cause, job.actor_id, job.reason, {"regrade": job.pk})
        moves = update_grades(job.assignment_id, self.students, why)
        return [move for move in moves if move.item_id]

    def _save_rebased(self) -> None:
        job = self.job
        newer = Result.objects.filter(
            pk__in=[submission.pk for submission, _old in self.rebased], generation__gt=job.pk
        )
        overtaken = set(newer.values_list("pk", flat=True))
        rebased = []
        for submission, old in self.rebased:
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
                details={"regrade": job.pk, "replaced": old},
            )
            for submission, old in rebased
            if "givens" in old
        )
        sheets.refresh([submission.pk for submission, _old in rebased], urgent=False)

    def _foresee(self) -> list[Move]:
        """The moves that ``_apply`` would make, by the same arithmetic."""
        records = Records(self.job.assignment_id, self.students)
        moves = []
        for key, attempts in self._as_remarked(records).items():
            terms, override = records.terms[key[0]], records.overrides.get(key)
            grade, _outcomes = tally(records.assignment, terms, attempts, override)
            before = records.grades[key].points if key in records.grades else None
            if grade and grade.points != before:
                moves.append(Move(*key, before, grade.points, grade.submission_id))
        return moves

    def _as_remarked(self, records: Records) -> dict[Key, list[Attempt]]:
        overrides = step_overrides([marked.submission.pk for marked in self.marked])
        found: dict[Key, dict[int, Attempt]] = defaultdict(dict)
        for key, attempts in records.attempts.items():
            found[key] = {attempt.id: attempt for attempt in attempts}
        for work, new in self.marked:
            known = found[work.enrolment_id, work.item_id]
            first = Attempt(work.pk, work.number, work.arrived_at, 0, None, has_text(work))
            earned = with_overrides(new, overrides[work.pk]).score
            known[work.pk] = replace(known.get(work.pk, first), earned=earned)
        return {key: list(attempts.values()) for key, attempts in found.items()}

    def _row(self, move: Move) -> RegradeRow:
        return RegradeRow(
            regrade=self.job,
            enrolment_id=move.enrolment_id,
            item_id=move.item_id or 0,
            submission_id=move.submission_id,
            before=move.before,
            after=move.after,
        )


def _save(submission: Submission, columns: Iterable[str]) -> bool:
    """Failed work that was retried meanwhile is left alone: it is being marked on what it had."""
    row = Submission.objects.filter(pk=submission.pk)
    if submission.status == Submission.Status.FAILED:
        row = row.filter(status=Submission.Status.FAILED)
    return bool(row.update(**{name: getattr(submission, name) for name in columns}))
