"""From a student's attempts at a task to their grade. Arithmetic only: nothing is stored here."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from decimal import Decimal

from thermoweb.courses.models import Assignment
from thermoweb.courses.rules.terms import Terms, days_late, late_penalty
from thermoweb.courses.scales import MAX_POINTS, round_points


@dataclass(frozen=True, slots=True)
class Outcome:
    """The columns of a result that depend on the terms and on the other attempts."""

    points: Decimal
    days_late: int
    penalty: int
    needs_review: bool


@dataclass(frozen=True, slots=True)
class Attempt:
    """A marked submission, with what is now stored about it."""

    id: int
    number: int
    arrived_at: datetime
    earned: float
    written: float | None
    has_text: bool
    stored: Outcome | None = None
    sheet: tuple[bool | None, datetime | None] = (None, None)  # revealed, expires_at


@dataclass(frozen=True, slots=True)
class Tally:
    """The columns of a task grade."""

    points: Decimal
    submission_id: int | None
    attempts: int
    days_late: int
    overridden: bool
    needs_review: bool


def tally(
    assignment: Assignment, terms: Terms, attempts: Sequence[Attempt], override: Decimal | None
) -> tuple[Tally | None, dict[int, Outcome]]:
    """The task's grade, if there is one, and each attempt's outcome by submission id."""
    if not attempts:
        return (None if override is None else Tally(override, None, 0, 0, True, False)), {}
    outcomes = {attempt.id: _outcome(assignment, terms, attempt) for attempt in attempts}
    counted = _counted(assignment, attempts, outcomes)
    best = outcomes[counted.id]
    for attempt in attempts:
        if not attempt.has_text or attempt.written is not None:
            continue
        utmost = _outcome(assignment, terms, replace(attempt, written=1.0)).points
        could_count = assignment.counts == Assignment.Counts.BEST and utmost > best.points
        if attempt is counted or could_count:
            outcomes[attempt.id] = replace(outcomes[attempt.id], needs_review=True)
    grade = Tally(
        points=best.points if override is None else override,
        submission_id=counted.id,
        attempts=len(attempts),
        days_late=best.days_late,
        overridden=override is not None,
        needs_review=any(outcome.needs_review for outcome in outcomes.values()),
    )
    return grade, outcomes


def _outcome(assignment: Assignment, terms: Terms, attempt: Attempt) -> Outcome:
    """Written answers earn nothing until marked, so marking them never lowers a grade."""
    days = days_late(attempt.arrived_at, terms.due_at, assignment.course.zone)
    penalty = late_penalty(assignment, days)
    share = assignment.written_weight / 100
    score = attempt.earned * (1 - share) + (attempt.written or 0) * share
    return Outcome(round_points(MAX_POINTS * score * (100 - penalty) / 100), days, penalty, False)


def _counted(
    assignment: Assignment, attempts: Sequence[Attempt], outcomes: dict[int, Outcome]
) -> Attempt:
    if assignment.counts == Assignment.Counts.LAST:
        return max(attempts, key=lambda attempt: attempt.number)

    def merit(attempt: Attempt) -> tuple[Decimal, int, int]:
        return outcomes[attempt.id].points, -outcomes[attempt.id].days_late, attempt.number

    return max(attempts, key=merit)
