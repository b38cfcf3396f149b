"""The effects of an action: how the course after it differs from the course before."""

from typing import Any, NamedTuple

from thermoweb.courses.effects.snapshot import Key, Kind, Snapshot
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


def effects_between(before: Snapshot, after: Snapshot) -> list[Effect]:
    """A sum is left out where a grade below it moved and so explains it."""
    old, new = before.values, after.values
    moved = [
        key
        for key in old.keys() | new.keys()
        if old.get(key) != new.get(key) and _counts(key, before, after)
    ]
    explained = {(key.person, key.assignment) for key in moved if key.kind is Kind.TASK_GRADE}
    effects = [
        Effect(*key, old.get(key), new.get(key), *_names(key, after, before))
        for key in moved
        if key.kind is not Kind.ASSIGNMENT_GRADE or (key.person, key.assignment) not in explained
    ]
    order = list(Kind)
    places = {pk: place for place, pk in enumerate(before.students)}
    return sorted(
        effects,
        key=lambda one: (
            (order.index(one.kind), one.assignment or 0, one.item or 0),
            (places.get(one.person, 0), one.person),
        ),
    )


def _counts(key: Key, before: Snapshot, after: Snapshot) -> bool:
    """A new student or task takes nothing from anyone, and nor does a first variant."""
    if key.kind is Kind.ROLE:
        return True
    if key.person not in before.students:
        return False
    if key.kind is Kind.TOTAL:
        return before.adding_up != after.adding_up
    if key.kind is Kind.PLACE or key.kind in GRADES:
        return True
    if key not in before.values or key not in after.values:
        return False
    if key.kind is not Kind.GIVENS:
        return True
    return before.values[key] is not None and not _same_givens(key, before, after)


def _same_givens(key: Key, before: Snapshot, after: Snapshot) -> bool:
    """A new revision changes the stamp of all varied givens, though seldom the givens."""
    old, new = before.items[key.item or 0], after.items[key.item or 0]
    if old.revision_id == new.revision_id or not after.course.vary_givens:
        return False
    if after.values[key] is None or before.values[key][0] != after.values[key][0]:
        return False
    was = exact_stamp(before.students[key.person], old)
    return was == exact_stamp(after.students[key.person], new)


def _names(key: Key, after: Snapshot, before: Snapshot) -> tuple[str, str]:
    if key.kind is Kind.ROLE:
        return (after.staff.get(key.person) or before.staff[key.person]).user.full_name, ""
    who = (after.students.get(key.person) or before.students[key.person]).name
    if key.item:
        item = after.items.get(key.item) or before.items[key.item]
        return who, f"{item.assignment}: {item}"
    if key.assignment:
        return who, str(after.assignments.get(key.assignment) or before.assignments[key.assignment])
    return who, ""
