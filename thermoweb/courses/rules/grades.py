"""The one way a grade changes."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field
from datetime import datetime
from decimal import Decimal
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from thermoweb.courses.models import (
    AssignmentGrade,
    AuditEntry,
    Cause,
    GradeChange,
    Ledger,
    Result,
    TaskGrade,
)
from thermoweb.courses.prepared import Prepared
from thermoweb.courses.rules import sheets
from thermoweb.courses.rules.records import TALLY_COLUMNS, Key, Records
from thermoweb.courses.rules.tally import Outcome, Tally, tally
from thermoweb.courses.rules.terms import reveal_state
from thermoweb.courses.scales import weighted_points
from thermoweb.courses.signals import grades_changed


@dataclass(frozen=True)
class AuditNote:
    """For the audit log. A decision about one ``item`` is logged even if no grade moves."""

    cause: str
    actor_id: int | None = None
    reason: str = ""
    details: Mapping[str, Any] = field(default_factory=dict)
    item_id: int | None = None
    submission_id: int | None = None


Why = AuditNote  # its released name


@dataclass(frozen=True, slots=True)
class Move:
    enrolment_id: int
    item_id: int | None  # None for the assignment's own grade
    before: Decimal | None
    after: Decimal | None
    submission_id: int | None = None


@contextmanager
def grading(course_id: int) -> Iterator[None]:
    """A transaction that holds the course's ledger. Enter it before writing what grades rest on.

    With one lock, taken first, grades can't be added up from stale rows or deadlock.
    """
    with transaction.atomic():
        while not _locked_ledger(course_id):
            Ledger.objects.bulk_create([Ledger(course_id=course_id)], ignore_conflicts=True)
        yield


@Prepared
def _locked_ledger(course_id: int) -> QuerySet[Ledger]:
    """On SQLite the transaction itself is the lock, since it begins as a writer."""
    return Ledger.objects.select_for_update().filter(pk=course_id)


def update_grades(assignment_id: int, enrolment_ids: Collection[int], why: AuditNote) -> list[Move]:
    """Add these students' grades up again from their results. Call it inside ``grading``.

    Whatever moves is stored, logged, put in the feed and announced, and sheets are refreshed.
    """
    update = _Update(Records(assignment_id, enrolment_ids), why)
    for student in update.records.terms:
        update.add_student(student)
    update.save_grades()
    update.save_history()
    return [move for move in update.moves if move.before != move.after]


class _Update:
    def __init__(self, records: Records, why: AuditNote) -> None:
        self.records, self.why, self.now = records, why, timezone.now()
        self.outcomes: dict[Outcome, list[int]] = defaultdict(list)
        self.sheets: dict[tuple[bool, datetime | None], list[int]] = defaultdict(list)
        self.grades: dict[Key, Tally | None] = {}
        self.totals: dict[int, Decimal | None] = {}
        self.moves: list[Move] = []

    def add_student(self, student: int) -> None:
        earlier = len(self.moves)
        weights = self.records.weights.items()
        total = weighted_points([(self._add_task(student, item), part) for item, part in weights])
        self.totals[student] = total
        before = self.records.totals.get(student)
        explained = any(move.before != move.after for move in self.moves[earlier:])
        if total != before and not explained:
            self.moves.append(Move(student, None, before, total))

    def _add_task(self, student: int, item: int) -> Decimal | None:
        records, key = self.records, (student, item)
        terms, attempts = records.terms[student], records.attempts.get(key, [])
        grade, outcomes = tally(records.assignment, terms, attempts, records.overrides.get(key))
        reveal = reveal_state(records.assignment, terms, len(attempts), self.now)
        for attempt in attempts:
            outcome, stored = outcomes[attempt.id], attempt.stored
            if outcome != stored:
                self.outcomes[outcome].append(attempt.id)
            if attempt.sheet != reveal or not stored or _printed(stored) != _printed(outcome):
                self.sheets[reveal].append(attempt.id)
        old = records.grades.get(key)
        if grade != old:
            self.grades[key] = grade
        before, after = (old.points if old else None), (grade.points if grade else None)
        if before != after or item == self.why.item_id:
            submission = self.why.submission_id or (grade.submission_id if grade else None)
            self.moves.append(Move(student, item, before, after, submission))
        return after

    def save_grades(self) -> None:
        for outcome, ids in self.outcomes.items():
            Result.objects.filter(pk__in=ids).update(**asdict(outcome))
        urgent = len(self.totals) == 1 or self.why.cause == Cause.SUBMISSION
        for (revealed, expires_at), ids in self.sheets.items():
            sheets.want(ids, urgent=urgent, revealed=revealed, expires_at=expires_at)
        self._save_task_grades()
        self._save_totals()

    def _save_task_grades(self) -> None:
        rows = []
        for (student, item), grade in self.grades.items():
            if grade is None:
                TaskGrade.objects.filter(enrolment=student, item=item).delete()
            else:
                rows.append(TaskGrade(enrolment_id=student, item_id=item, **asdict(grade)))
        TaskGrade.objects.bulk_create(
            rows,
            update_conflicts=True,
            unique_fields=["enrolment", "item"],
            update_fields=TALLY_COLUMNS,
        )

    def _save_totals(self) -> None:
        assignment, rows = self.records.assignment, []
        for student, total in self.totals.items():
            if total == self.records.totals.get(student):
                continue
            if total is None:
                assignment.grades.filter(enrolment=student).delete()
            else:
                rows.append(
                    AssignmentGrade(enrolment_id=student, assignment=assignment, points=total)
                )
        AssignmentGrade.objects.bulk_create(
            rows,
            update_conflicts=True,
            unique_fields=["enrolment", "assignment"],
            update_fields=["points"],
        )

    def save_history(self) -> None:
        AuditEntry.objects.bulk_create(map(self._audit_entry, self.moves))
        moves = [move for move in self.moves if move.before != move.after]
        if not moves:
            return
        (ledger,) = _locked_ledger(self.records.assignment.course_id)
        last = ledger.sequence
        ledger.sequence += len(moves)
        ledger.save(update_fields=["sequence"])
        changes = [self._change(move, number) for number, move in enumerate(moves, last + 1)]
        grades_changed.send(GradeChange, changes=GradeChange.objects.bulk_create(changes))

    def _audit_entry(self, move: Move) -> AuditEntry:
        return AuditEntry(
            course_id=self.records.assignment.course_id,
            assignment=self.records.assignment,
            actor_id=self.why.actor_id,
            cause=self.why.cause,
            reason=self.why.reason,
            details=dict(self.why.details),
            **asdict(move),
        )

    def _change(self, move: Move, sequence: int) -> GradeChange:
        return GradeChange(
            course_id=self.records.assignment.course_id,
            assignment=self.records.assignment,
            sequence=sequence,
            enrolment_id=move.enrolment_id,
            item_id=move.item_id,
            task_points=move.after if move.item_id else None,
            assignment_points=self.totals[move.enrolment_id],
            cause=self.why.cause,
        )


def _printed(outcome: Outcome) -> tuple[Decimal, int, int]:
    return outcome.points, outcome.days_late, outcome.penalty
