"""Doing an action with its effects found and written in the audit log."""

from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import groupby

from thermoweb.accounts.models import User
from thermoweb.courses.effects.comparing import TERMS, Effect, effects_between
from thermoweb.courses.effects.snapshot import Kind, Snapshot
from thermoweb.courses.models import AuditEntry, Cause, Course
from thermoweb.courses.rules.grades import grading

# As the `assignment` of an action that changes none, but changes how they add up.
TOTALS_ONLY = 0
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
    check: Callable[[Action], None] = lambda action: None,
) -> Iterator[Action]:
    """A transaction under the course's lock, which leaves an audit row for every effect.

    Name the ``students`` or the ``assignment`` where the action can reach no others: in a large
    course that is much quicker. ``already_logged`` are effects for which the rule writes a row.
    ``source`` is the rows' reason where the action gives none, and makes no row by itself.
    ``check`` sees the effects before they are logged, and may raise to undo it all.
    """
    action = Action()
    with grading(course.pk):
        before = Snapshot(course.pk, students, assignment)
        yield action
        after = Snapshot(course.pk, students, assignment)
        action.effects = effects_between(before, after)
        check(action)
        left_out = {*_LOGGED_WITH_THE_GRADE, *already_logged}
        entries = _entries([one for one in action.effects if one.kind not in left_out], after)
        if action.reason and not entries:
            entries = [AuditEntry(assignment=after.assignments.get(assignment or 0))]
        for entry in entries:
            entry.course, entry.actor, entry.cause = course, actor, cause
            entry.reason = action.reason or source
        AuditEntry.objects.bulk_create(entries, batch_size=500)


def _entries(effects: list[Effect], after: Snapshot) -> list[AuditEntry]:
    """A row for each, but one for terms or givens that moved alike for the whole class."""
    everyone, entries = after.course.enrolments.filter(active=True).count(), []
    for _subject, group in groupby(effects, lambda one: (one.kind, one.assignment, one.item)):
        same = list(group)
        if 1 < len(same) == everyone and (common := _common_effect(same)):
            entries.append(_entry(common, after))
            entries[-1].details["everyone"] = True
        else:
            entries += [_personal_entry(one, after) for one in same]
    return entries


def _common_effect(effects: list[Effect]) -> Effect | None:
    first = effects[0]
    if first.kind is Kind.GIVENS:  # Each keeps their variant, with other numbers in it.
        kept = all(one.after and one.before[0] == one.after[0] for one in effects)
        return first._replace(before=["", ""], after=["", ""]) if kept else None
    alike = all((one.before, one.after) == (first.before, first.after) for one in effects)
    return first if alike and first.kind in TERMS else None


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
