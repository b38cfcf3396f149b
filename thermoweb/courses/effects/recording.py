"""Doing an action with its effects found and written in the audit log."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from decimal import Decimal

from thermoweb.accounts.models import User
from thermoweb.courses.effects.comparing import Effect, effects_between
from thermoweb.courses.effects.snapshot import Kind, Snapshot
from thermoweb.courses.models import AuditEntry, Cause, Course
from thermoweb.courses.rules.grades import grading
from thermoweb.courses.stamps import stamp_of

_LOGGED_WITH_THE_GRADE = (Kind.TASK_GRADE, Kind.ASSIGNMENT_GRADE)  # by `update_grades`


@dataclass
class Action:
    """Set ``reason`` to say what was done: it is logged even if nobody is affected.

    ``warnings`` say what else a person should agree to first, such as drafts that would be lost.
    ``effects`` are known once the block has ended.
    """

    reason: str = ""
    warnings: list[str] = field(default_factory=list)
    effects: list[Effect] = field(default_factory=list)


@contextmanager
def recorded(
    course: Course,
    actor: User | None,
    *,
    students: Collection[int] | None = None,
    assignment: int | None = None,
    cause: str = Cause.SETTINGS,
    already_logged: Collection[Kind] = (),
    source: str = "",
) -> Iterator[Action]:
    """A transaction under the course's lock, which leaves an audit row for every effect.

    Name the ``students`` or the ``assignment`` where the action can reach no others: in a large
    course that is much quicker. ``already_logged`` are effects for which the rule writes a row.
    ``source`` is the rows' reason where the action gives none, and makes no row by itself.
    """
    action = Action()
    with grading(course.pk):
        before = Snapshot(course.pk, students, assignment)
        yield action
        after = Snapshot(course.pk, students, assignment)
        action.effects = effects_between(before, after)
        left_out = {*_LOGGED_WITH_THE_GRADE, *already_logged}
        entries = _entries([one for one in action.effects if one.kind not in left_out], after)
        if action.reason and not entries:
            entries = [AuditEntry(assignment=after.assignments.get(assignment or 0))]
        for entry in entries:
            entry.course, entry.actor, entry.cause = course, actor, cause
            entry.reason = action.reason or source
        AuditEntry.objects.bulk_create(entries, batch_size=500)


def _entries(effects: list[Effect], after: Snapshot) -> list[AuditEntry]:
    """A row for each, but one for terms that moved alike for the whole class."""
    alike = defaultdict(list)
    for one in effects:
        alike[one.kind, one.assignment, one.item, stamp_of([one.before, one.after])].append(one)
    everyone = after.course.enrolments.filter(active=True).count()
    entries = []
    for same in alike.values():
        if 1 < len(same) == everyone and same[0].assignment and not same[0].item:
            entries.append(_entry(same[0], after))
            entries[-1].details["everyone"] = True
        else:
            entries += [_personal_entry(one, after) for one in same]
    return entries


def _entry(effect: Effect, after: Snapshot) -> AuditEntry:
    return AuditEntry(
        assignment=after.assignments.get(effect.assignment or 0),
        item=after.items.get(effect.item or 0),
        details={"effect": effect.kind, "before": effect.before, "after": effect.after},
    )


def _personal_entry(effect: Effect, after: Snapshot) -> AuditEntry:
    entry = _entry(effect, after)
    if effect.kind is Kind.ROLE or effect.person not in after.students:
        entry.details["who"] = effect.who
    else:
        entry.enrolment_id = effect.person
    if effect.kind is Kind.TOTAL:
        entry.before = effect.before and Decimal(effect.before[0])
        entry.after = effect.after and Decimal(effect.after[0])
    return entry
