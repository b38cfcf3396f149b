"""Who has which variant, and a course's own variant tables."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import NamedTuple

from django.db.models import QuerySet

from calc.authoring import unsolvable
from calc.quantities import Givens
from calc.text import phrase
from thermoweb.courses.models import (
    AssignmentTask,
    Course,
    Enrolment,
    Group,
    StoredVariant,
    VariantTable,
)
from thermoweb.courses.rules import stored_variants
from thermoweb.courses.rules.drafts import shares_journal
from thermoweb.courses.rules.givens import store_seen_variants, variant_finder, variants_of
from thermoweb.courses.rules.grades import grading
from thermoweb.courses.rules.tasks import calc_task, revision_of
from thermoweb.variant_tables.reading import MAX_VARIANTS, TableFaults


class Clash(NamedTuple):
    group: Group | None
    variant: str
    students: tuple[Enrolment, ...]


@dataclass
class Allotment:
    """``given`` has each student's variants, without repeats, with None where a task has none."""

    given: dict[Enrolment, list[str | None]] = field(default_factory=dict)
    clashes: list[Clash] = field(default_factory=list)

    @property
    def without(self) -> list[Enrolment]:
        return [student for student, names in self.given.items() if None in names]


def items_of(course: Course) -> QuerySet[AssignmentTask]:
    items = AssignmentTask.objects.filter(assignment__course=course)
    related = items.select_related("assignment__course", "task", "revision", "variant_table")
    return related.order_by("assignment__position", "assignment_id", "position", "id")


def allot(students: Sequence[Enrolment], items: Sequence[AssignmentTask]) -> Allotment:
    """Load the students with their group and team. Team-mates with one journal don't clash."""
    allotment = Allotment({student: [] for student in students})
    stored_variants.preload(items, students)
    seen = set()
    for item in items:
        if len(variants_of(item).rows) == 1:
            continue
        names = tuple(map(variant_finder(item), students))
        if (names, item.assignment.team_journal) in seen:
            continue
        seen.add((names, item.assignment.team_journal))
        holders = defaultdict(list)
        for student, name in zip(students, names, strict=True):
            holders[student.group, name].append(student)
            if name not in allotment.given[student]:
                allotment.given[student].append(name)
        for (group, name), sharing in holders.items():
            owners = {one.team if shares_journal(one, item) else one for one in sharing}
            if name is not None and len(owners) > 1:
                allotment.clashes.append(Clash(group, name, tuple(sharing)))
    allotment.clashes = list({clash.students: clash for clash in allotment.clashes}.values())
    return allotment


def save_table(item: AssignmentTask, rows: Mapping[str, Givens], by_cipher: bool) -> None:
    """Replace the task's variants throughout the course, provided that every one solves."""
    if not 0 < len(rows) <= MAX_VARIANTS:
        message = phrase("A table needs from 1 to {limit} variants.")
        raise TableFaults([message.format(limit=MAX_VARIANTS)])
    if faults := unsolvable(calc_task(revision_of(item)), rows):
        raise TableFaults(list(faults.values()))
    with _changing_table(item):
        VariantTable.objects.update_or_create(
            course=item.assignment.course,
            task=item.task,
            defaults={"rows": dict(rows), "by_cipher": by_cipher, "revision": revision_of(item)},
        )


def discard_table(item: AssignmentTask) -> None:
    """Bring back the task's own variants throughout the course."""
    with _changing_table(item):
        item.assignment.course.variant_tables.filter(task=item.task).delete()


@contextmanager
def _changing_table(item: AssignmentTask) -> Iterator[None]:
    """Those who have seen their variant keep it, unless the table is to go by something else."""
    course = item.assignment.course
    with grading(course.pk):
        uses = items_of(course).filter(task=item.task)
        went_by_cipher = {}
        for one in uses.all():
            store_seen_variants(one)
            went_by_cipher[one.pk] = variants_of(one).by_cipher
        yield
        for one in uses.all():
            if (by_cipher := variants_of(one).by_cipher) != went_by_cipher[one.pk]:
                StoredVariant.objects.filter(item=one).update(by_cipher=by_cipher)
    item.stored_variants.clear()
