"""Marking a few students' work again, and seeing how their grades would move. Nothing is stored."""

import logging
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from typing import Any

from celery.exceptions import SoftTimeLimitExceeded
from django.db import InterfaceError, OperationalError

from thermoweb.courses.models import AssignmentTask, Enrolment, Regrade, RegradeRow, Submission
from thermoweb.courses.rules import marking, queueing
from thermoweb.courses.rules.givens import givens_for, variants_of
from thermoweb.courses.rules.grades import Move
from thermoweb.courses.rules.new_version import move_work
from thermoweb.courses.rules.records import Key, Records
from thermoweb.courses.rules.results import Marked, has_text, step_overrides, with_overrides
from thermoweb.courses.rules.stored_variants import preload
from thermoweb.courses.rules.tally import Attempt, tally
from thermoweb.courses.rules.tasks import revision_of

logger = logging.getLogger(__name__)
_MOVED_COLUMNS = ("revision_id", "variant", "givens", "as_seen")


class Remarking:
    """``rebased`` pairs each submission that moves with the columns that it had instead.

    ``failures`` are rows for work that can't be marked, and ``notes`` are for ``Regrade.notes``.
    """

    def __init__(
        self, job: Regrade, items: Sequence[AssignmentTask], students: Iterable[Enrolment]
    ) -> None:
        self.job, self.students = job, {student.pk: student for student in students}
        self.marked: list[Marked] = []
        self.rebased: list[tuple[Submission, dict[str, object]]] = []
        self.failures: list[RegradeRow] = []
        self.notes: list[list[Any]] = []
        for item in items:
            self._mark_all(item)

    def _mark_all(self, item: AssignmentTask) -> None:
        work = Submission.objects.filter(enrolment__in=self.students, item=item)
        policy = marking.policy_for(item)
        preload([item], self.students.values())
        for submission in work:
            submission.item, submission.enrolment = item, self.students[submission.enrolment_id]
            try:
                old = self._rebase(submission)
                if submission.status != Submission.Status.FAILED:  # That waits for ``retry``.
                    self.marked.append(Marked(submission, marking.mark_work(submission, policy)))
            except (OperationalError, InterfaceError, SoftTimeLimitExceeded):
                raise
            except Exception as error:
                logger.warning("Regrading submission %s failed", submission.pk, exc_info=error)
                move = Move(submission.enrolment_id, item.pk, None, None, submission.pk)
                self.failures.append(self.row(move, queueing.describe(error)))
            else:
                self.rebased += [(submission, old)] if old else []

    def _rebase(self, submission: Submission) -> dict[str, object]:
        """Move the submission to the current revision and givens. Returns what it had instead."""
        item, new_givens = submission.item, None
        old = {name: getattr(submission, name) for name in _MOVED_COLUMNS}
        revision, row = revision_of(item), variants_of(item).rows.get(submission.variant, {})
        if self.job.current_givens:
            submission.variant, new_givens = givens_for(submission.enrolment, item)
        for note, label in move_work(submission, revision, row, new_givens):
            if (entry := [item.pk, note.value, label.to_json()]) not in self.notes:
                self.notes.append(entry)
        return {name: value for name, value in old.items() if value != getattr(submission, name)}

    def moves(self, records: Records) -> list[Move]:
        """What storing the new markings would do, by the same arithmetic."""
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

    def leave_out(self, keys: Collection[tuple[int, int | None]]) -> None:
        """Forget the work of these students at these tasks."""

        def stays(work: Submission) -> bool:
            return (work.enrolment_id, work.item_id) not in keys

        self.marked = [one for one in self.marked if stays(one.submission)]
        self.rebased = [one for one in self.rebased if stays(one[0])]

    def row(self, move: Move, error: str = "") -> RegradeRow:
        return RegradeRow(
            regrade=self.job,
            enrolment_id=move.enrolment_id,
            item_id=move.item_id or 0,
            submission_id=move.submission_id,
            before=move.before,
            after=move.after,
            error=error,
        )
