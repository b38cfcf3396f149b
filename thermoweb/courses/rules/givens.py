"""The numbers that a student works from."""

import hashlib
import json
from collections.abc import Callable, Iterable, Mapping
from functools import cache, lru_cache
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from calc.ciphers import in_order, named_variant, numbered_variant, pick_variant
from calc.errors import CalcError
from calc.problem import Problem
from calc.task import Task as CalcTask
from calc.variation import movable_givens, vary
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import AssignmentTask, Enrolment, Submission
from thermoweb.courses.rules import stored_variants
from thermoweb.courses.rules.as_seen import task_of
from thermoweb.courses.rules.drafts import shares_journal
from thermoweb.courses.rules.own_tables import rows_for
from thermoweb.courses.rules.stored_variants import Stored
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
        return Variants(rows_for(table, revision_of(item)), table.by_cipher)
    task = calc_task(revision_of(item))
    return Variants(task.variants, task.by_cipher)


def variant_for(enrolment: Enrolment, item: AssignmentTask) -> str | None:
    """The name of the student's variant. A team with one journal has one variant.

    It stores nothing. For many students, call ``stored_variants.preload`` first.
    """
    return variant_finder(item)(enrolment)


def variant_finder(item: AssignmentTask) -> Callable[[Enrolment], str | None]:
    """``variant_for``, made quick for a whole class."""
    variants = variants_of(item)
    picked: dict[str, str | None] = {}

    def find(student: Enrolment) -> str | None:
        stored = stored_variants.in_force(student, item)
        if stored and (name := named_variant(variants.rows, stored.variant)):
            return name
        basis = stored_variants.basis_of(student, item, variants.by_cipher)
        if basis not in picked:
            picked[basis] = _picked(student, item, variants)
        return picked[basis]

    return find


def _picked(enrolment: Enrolment, item: AssignmentTask, variants: Variants) -> str | None:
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


def store_variants(item: AssignmentTask, students: Iterable[Enrolment]) -> None:
    """Call it as the students are shown their givens: a table that changes then moves none."""
    find, by_cipher, given = variant_finder(item), variants_of(item).by_cipher, {}
    for student in students:
        if (name := find(student)) is not None:
            basis = stored_variants.basis_of(student, item, by_cipher)
            stored = stored_variants.in_force(student, item) or Stored(name, basis, by_cipher)
            given[student.pk] = stored._replace(variant=name)
    stored_variants.write(item, given)


def store_seen_variants(item: AssignmentTask) -> None:
    """Call it before the task's table or revision changes.

    It reaches those who have work but no stored variant, since submitting stores none, and those
    who have been given another variant since they last looked.
    """
    seen = stored_variants.who_has_seen(item.pk)
    enrolled = Enrolment.objects.filter(course=item.assignment.course_id).select_related("team")
    students = [one for one in enrolled if one.pk in seen]
    stored_variants.preload([item], students)
    store_variants(item, [one for one in students if not stored_variants.in_force(one, item)])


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
    """By student's id, their variant and a stamp that changes whenever their givens do.

    Varied givens must have a solution, so any new revision may change them, and changes their
    stamp. Whether it really does is known only by comparing ``exact_stamp``, which is slow.
    """
    students, task, rows = list(students), calc_task(revision_of(item)), variants_of(item).rows
    stored_variants.preload([item], students)
    find, course = variant_finder(item), item.assignment.course
    describe = cache(lambda variant: _described(task, json.dumps(rows[variant], sort_keys=True)))
    varied_by = stamp_of([course.seed, task.revision]) if course.vary_givens else ""
    found: dict[int, tuple[str, str] | None] = dict.fromkeys(one.pk for one in students)
    for student in students:
        if (variant := find(student)) is not None:
            stamp, can_vary = describe(variant)
            if varied_by and can_vary:
                stamp = f"{stamp} {varied_by} {_owner(student, item)}"
            found[student.pk] = variant, stamp
    return found


def exact_stamp(enrolment: Enrolment, item: AssignmentTask) -> str:
    """A stamp of the very givens that the student is shown, with their units."""
    values = json.dumps(givens_for(enrolment, item).values, sort_keys=True)
    return _described.__wrapped__(calc_task(revision_of(item)), values)[0]


@lru_cache(maxsize=4096)
def _described(task: CalcTask, row: str) -> tuple[str, bool]:
    """A stamp of the givens that a row makes, constants included, and whether any can vary."""
    try:
        problem = Problem(task, json.loads(row))
    except CalcError:
        return stamp_of(row), False
    shown = {
        key: [float(value) if type(value) is int else value, problem.cells[key].quantity.unit]
        for key, value in (problem.data | problem.presets).items()
    }
    return stamp_of(shown), bool(movable_givens(problem))


def _own_seed(enrolment: Enrolment, item: AssignmentTask) -> int | None:
    """What varies this student's givens, where the course has them varied."""
    course = item.assignment.course
    if not course.vary_givens:
        return None
    return _seed(course.seed, item.task.slug, _owner(enrolment, item))


def _owner(enrolment: Enrolment, item: AssignmentTask) -> str | int:
    return f"team {enrolment.team_id}" if shares_journal(enrolment, item) else enrolment.pk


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
    return Problem(task_of(submission), submission.givens)


def _varied(item: AssignmentTask, values: Mapping[str, Any], seed: int) -> Mapping[str, Any]:
    try:
        return vary(calc_task(revision_of(item)), values, seed)
    except CalcError:  # Nothing in this variant can be moved.
        return values


def _seed(*parts: object) -> int:
    return int.from_bytes(hashlib.sha256(repr(parts).encode()).digest()[:6])
