"""The numbers that a student works from."""

import hashlib
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from calc.ciphers import in_order, numbered_variant, pick_variant
from calc.errors import CalcError
from calc.problem import Problem
from calc.variation import vary
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import AssignmentTask, Enrolment, Submission
from thermoweb.courses.rules.drafts import shares_journal
from thermoweb.courses.rules.tasks import calc_task, revision_of
from thermoweb.courses.stamps import stamp_of


class Variants(NamedTuple):
    rows: Mapping[str, Mapping[str, Any]]
    by_cipher: bool


class Givens(NamedTuple):
    variant: str
    values: Mapping[str, Any]


def variants_of(item: AssignmentTask) -> Variants:
    """The course's own table for the task, or else the task's."""
    if table := item.variant_table:
        return Variants(table.rows, table.by_cipher)
    task = calc_task(revision_of(item))
    return Variants(task.variants, task.by_cipher)


def variant_for(enrolment: Enrolment, item: AssignmentTask) -> str | None:
    """The name of the student's variant. A team with one journal has one variant."""
    variants = variants_of(item)
    if shares_journal(enrolment, item) and enrolment.team:
        return numbered_variant(variants.rows, enrolment.team.number)
    return pick_variant(
        variants.rows,
        by_cipher=variants.by_cipher,
        rule=item.assignment.course.variant_rule,
        cipher=enrolment.cipher,
        list_number=enrolment.list_number,
        by_hand=enrolment.variant,
    )


def givens_for(enrolment: Enrolment, item: AssignmentTask) -> Givens:
    variant = variant_for(enrolment, item)
    if variant is None:
        message = _("You have no variant yet. Ask your teacher to enter your cipher or number.")
        raise Refused("no_variant", message)
    values, seed = variants_of(item).rows[variant], _own_seed(enrolment, item)
    return Givens(variant, values if seed is None else _varied(item, values, seed))


def givens_stamps(
    item: AssignmentTask, students: Iterable[Enrolment]
) -> dict[int, tuple[str, str] | None]:
    """By student's id, their variant and a stamp that changes whenever their numbers do."""
    rows = variants_of(item).rows
    numbers = cache(lambda variant: stamp_of(dict(rows[variant])))
    found: dict[int, tuple[str, str] | None] = {}
    for student in students:
        variant, seed = variant_for(student, item), _own_seed(student, item)
        found[student.pk] = None if variant is None else (variant, f"{numbers(variant)} {seed}")
    return found


def _own_seed(enrolment: Enrolment, item: AssignmentTask) -> int | None:
    """What varies this student's givens, where the course has them varied."""
    course = item.assignment.course
    if not course.vary_givens:
        return None
    owner = f"team {enrolment.team_id}" if shares_journal(enrolment, item) else enrolment.pk
    return _seed(course.seed, item.task.slug, owner)


def practice_givens(enrolment: Enrolment, item: AssignmentTask, seed: int) -> Givens:
    """Generated givens that are nobody's variant. Their solution may be shown."""
    if not item.assignment.allow_practice:
        raise Refused("no_practice", _("This assignment has no practice."))
    rows, own = variants_of(item).rows, variant_for(enrolment, item)
    names = [name for name in in_order(rows) if name != own] or list(rows)
    for turn in range(10 if names else 0):
        mixed = _seed(item.assignment.course.seed, "practice", enrolment.pk, seed, turn)
        values = _varied(item, rows[names[mixed % len(names)]], mixed)
        if values not in rows.values():
            return Givens("", values)
    raise Refused("no_practice", _("This task has no numbers that can be varied for practice."))


def problem_for(enrolment: Enrolment, item: AssignmentTask) -> Problem:
    """The task as it is set to this student now."""
    return Problem(calc_task(revision_of(item)), givens_for(enrolment, item).values)


def problem_of(submission: Submission) -> Problem:
    """The task as this submission was marked against it."""
    return Problem(calc_task(submission.revision), submission.givens)


def _varied(item: AssignmentTask, values: Mapping[str, Any], seed: int) -> Mapping[str, Any]:
    try:
        return vary(calc_task(revision_of(item)), values, seed)
    except CalcError:  # Nothing in this variant can be moved.
        return values


def _seed(*parts: object) -> int:
    return int.from_bytes(hashlib.sha256(repr(parts).encode()).digest()[:6])
