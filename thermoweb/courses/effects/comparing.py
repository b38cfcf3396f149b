"""The effects of an action: how the course after it differs from the course before."""

from typing import Any, NamedTuple

from thermoweb.courses.effects.snapshot import Kind, Snapshot, Subject
from thermoweb.courses.rules.givens import exact_stamp

GRADES = frozenset({Kind.TASK_GRADE, Kind.ASSIGNMENT_GRADE, Kind.TOTAL})
TERMS = frozenset({Kind.DEADLINE, Kind.CLOSING, Kind.ATTEMPTS})
RIGHTS = frozenset({Kind.PLACE, Kind.ROLE})


class Effect(NamedTuple):
    """One thing that changed for one person. ``who`` and ``subject`` are names, for a page."""

    kind: Kind
    person: int
    assignment: int | None
    item: int | None
    before: Any
    after: Any
    who: str
    subject: str
    task: str = ""  # the subject without its assignment


def effects_between(before: Snapshot, after: Snapshot) -> list[Effect]:
    """By subject, in the order of the list of students. A sum is left out where a grade below it
    moved and so explains it."""
    order, effects = list(Kind), []
    explained: set[tuple[int, int | None]] = set()
    subjects = before.values.keys() | after.values.keys()
    for subject in sorted(subjects, key=lambda s: (order.index(s.kind), s[1] or 0, s[2] or 0)):
        kind, assignment, item = subject
        old, new, title = before.values[subject], after.values[subject], None
        for person, name in _moved(subject, before, after):
            if kind is Kind.TASK_GRADE:
                explained.add((person, assignment))
            if kind is not Kind.ASSIGNMENT_GRADE or (person, assignment) not in explained:
                title = title or _title(subject, before, after)
                change = old.get(person), new.get(person)
                effects.append(Effect(kind, person, assignment, item, *change, name, *title))
    return effects


def _moved(subject: Subject, before: Snapshot, after: Snapshot) -> list[tuple[int, str]]:
    """Ids and names. A new student or task takes nothing from anyone, nor does a first variant."""
    kind, old, new = subject.kind, before.values[subject], after.values[subject]
    if old == new or (kind is Kind.TOTAL and before.adding_up == after.adding_up):
        return []
    if kind is Kind.ROLE:
        staff = sorted((before.staff | after.staff).items())
        return [(pk, one.user.full_name) for pk, one in staff if old.get(pk) != new.get(pk)]
    moved = [pk for pk in before.students if old.get(pk) != new.get(pk)]
    if kind is Kind.GIVENS or kind in TERMS:
        moved = [pk for pk in moved if pk in old and pk in new]
    if kind is Kind.GIVENS:
        moved = [pk for pk in moved if old[pk] and not _same_givens(subject, pk, before, after)]
    return [(pk, after.students.get(pk, before.students[pk]).name) for pk in moved]


def _same_givens(subject: Subject, student: int, before: Snapshot, after: Snapshot) -> bool:
    """A new revision changes the stamp of all varied givens, though seldom the givens."""
    old, new = before.items[subject.item or 0], after.items[subject.item or 0]
    if old.revision_id == new.revision_id or not after.course.vary_givens:
        return False
    was, now = before.values[subject][student], after.values[subject][student]
    if now is None or was[0] != now[0]:
        return False
    return exact_stamp(before.students[student], old) == exact_stamp(after.students[student], new)


def _title(subject: Subject, before: Snapshot, after: Snapshot) -> tuple[str, str]:
    """An effect's ``subject`` and ``task``."""
    if subject.item:
        item = after.items.get(subject.item) or before.items[subject.item]
        return f"{item.assignment}: {item}", item.title
    assignments = before.assignments | after.assignments
    return str(assignments[subject.assignment]) if subject.assignment else "", ""
