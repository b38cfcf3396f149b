"""Reading and writing the variants that students have been given.

What was read is kept on the task's object, as a prefetched relation is. So a request asks once, and
a list calls ``preload`` and then asks nothing for each student.
"""

from collections.abc import Collection, Iterable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from django.db.models import Q, QuerySet

from calc.ciphers import variant_basis
from thermoweb.courses.models import AssignmentTask, Draft, Enrolment, StoredVariant, Submission
from thermoweb.courses.prepared import Prepared
from thermoweb.courses.rules.drafts import shares_journal

_MOST_NAMED = 500  # students in one query; for more, the whole task is read


class Stored(NamedTuple):
    variant: str
    basis: str
    by_cipher: bool


def basis_of(student: Enrolment, item: AssignmentTask, by_cipher: bool) -> str:
    """The one detail that decides the student's variant, such as ``cipher 37``."""
    if shares_journal(student, item):
        return f"team {student.team_id}"
    rule = item.assignment.course.variant_rule
    return _own_basis(by_cipher, rule, student.cipher, student.list_number, student.variant)


@lru_cache(maxsize=8192)
def _own_basis(by_cipher: bool, rule: str, cipher: str, number: int | None, by_hand: str) -> str:
    details = variant_basis(
        by_cipher=by_cipher, rule=rule, cipher=cipher, list_number=number, by_hand=by_hand
    )
    return " ".join(details)


def in_force(student: Enrolment, item: AssignmentTask) -> Stored | None:
    """The stored variant, unless what decides it has changed. A team has its members' latest."""
    in_team = shares_journal(student, item)
    owner = basis_of(student, item, False) if in_team else student.pk
    if owner not in item.stored_variants:
        if in_team:
            preload([item], [student])
        else:
            row = _own_row.first(student.pk, item.pk)
            item.stored_variants[owner] = row and Stored(*row)
    stored: Stored | None = item.stored_variants[owner]
    if stored and stored.variant and stored.basis == basis_of(student, item, stored.by_cipher):
        return stored
    return None


@Prepared
def _own_row(student_id: int, item_id: int) -> QuerySet[StoredVariant, Any]:
    rows = StoredVariant.objects.filter(enrolment=student_id, item=item_id)
    return rows.values_list(*Stored._fields)


def preload(items: Iterable[AssignmentTask], students: Collection[Enrolment]) -> None:
    """Read these students' variants, and their teams', in one query."""
    known = {item.pk: item.stored_variants for item in items}
    ids = [one.pk for one in students]
    teams = {f"team {one.team_id}" for one in students if one.team_id}
    rows = StoredVariant.objects.filter(item__in=known)
    if len(ids) <= _MOST_NAMED:
        rows = rows.filter(Q(enrolment__in=ids) | Q(basis__in=teams))
    for of_item in known.values():
        of_item.update(dict.fromkeys([*ids, *teams]))
    for item, student, *columns in rows.order_by("stored_at", "pk").values_list(
        "item", "enrolment", *Stored._fields
    ):
        known[item][student] = stored = Stored(*columns)
        if stored.basis in teams:
            known[item][stored.basis] = stored


def write(item: AssignmentTask, variants: Mapping[int, Stored]) -> None:
    """``variants`` are by student's id. Those that are stored already cost nothing."""
    known = item.stored_variants
    new = {student: one for student, one in variants.items() if known.get(student) != one}
    StoredVariant.objects.bulk_create(
        [StoredVariant(item=item, enrolment_id=pk, **new[pk]._asdict()) for pk in sorted(new)],
        update_conflicts=True,
        unique_fields=("enrolment", "item"),
        update_fields=(*Stored._fields, "stored_at"),
        batch_size=500,
    )
    known.update(new.items())
    known.update({one.basis: one for one in new.values() if one.basis in known})


def follow_list_number(student: Enrolment, number: int) -> None:
    """Let the variants that the student's list number gave stay theirs under a new ``number``."""
    rows = StoredVariant.objects.filter(enrolment=student, basis=f"number {student.list_number}")
    rows.update(basis=f"number {number}")


def who_has_seen(item_id: int) -> set[int]:
    """The ids of the students who have opened the task, worked on it, or had it printed."""
    stored, *work = (
        model.objects.filter(item=item_id).order_by().values_list("enrolment", flat=True)
        for model in (StoredVariant, Draft, Submission)
    )
    return set(stored.union(*work))
