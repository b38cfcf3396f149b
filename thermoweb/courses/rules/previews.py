"""Whether a regrade's preview is still true.

A preview stamps what it rested on, student by student. Where a stamp has changed by the time it is
applied, that student's work is marked again, and must come out as it was shown.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from typing import Any

from thermoweb.courses.models import (
    AssignmentTask,
    Enrolment,
    Override,
    Regrade,
    RegradeRow,
    Submission,
)
from thermoweb.courses.rules.givens import givens_stamps, variants_of
from thermoweb.courses.rules.grades import Move
from thermoweb.courses.rules.records import Records
from thermoweb.courses.rules.remarking import Remarking
from thermoweb.courses.rules.tasks import revision_of
from thermoweb.courses.stamps import stamp_of

SETTINGS = "settings"
LEFT_OUT = "Something changed while the regrade ran, and this grade would not have moved as shown."
_MOST_CHECKED = 300  # submissions marked again within the request; past that, a new preview is due
_CHUNK = 500


def stamps_for(
    job: Regrade, items: Sequence[AssignmentTask], students: Sequence[Enrolment]
) -> dict[str, str]:
    """For ``Regrade.stamps``. Take them before the work is read, so that no change is missed."""
    ids = [student.pk for student in students]
    records = Records(job.assignment_id, ids)
    settings = _settings_stamp(records, items)
    facts: dict[int, list[Any]] = defaultdict(list)
    work = Submission.objects.filter(enrolment__in=ids, item__in=items).values_list(
        *("enrolment", "pk", "status", "revision"),
        *("result__generation", "result__earned", "result__written"),
    )
    overrides = Override.objects.filter(enrolment__in=ids, item__in=items).values_list(
        "enrolment", "item", "submission", "cell", "points"
    )
    for student, *fact in (*work.order_by("pk"), *overrides.order_by("pk")):
        facts[student].append(fact)
    for (student, item_id), grade in sorted(records.grades.items()):
        facts[student].append([item_id, grade.points])
    for item in items if job.current_givens else ():
        for student, givens in givens_stamps(item, students).items():
            facts[student].append(givens)
    own = {
        str(pk): stamp_of([settings, one.due_at, facts[pk]]) for pk, one in records.terms.items()
    }
    return {SETTINGS: settings, **own}


def _settings_stamp(records: Records, items: Sequence[AssignmentTask]) -> str:
    one = records.assignment
    adding_up = [one.counts, one.written_weight, one.late_penalty, one.max_late_penalty]
    tasks = [
        [
            item.pk,
            item.weight,
            item.policy_stamp,
            revision_of(item).pk,
            dict(variants_of(item).rows),
        ]
        for item in items
    ]
    return stamp_of([adding_up, one.course.time_zone, tasks])


def is_true(job: Regrade, items: Sequence[AssignmentTask], students: Sequence[Enrolment]) -> bool:
    """Whether applying it now would do what it shows. One stored without stamps can't tell."""
    if not job.stamps:
        return False
    # A move sets new work too, and the course's variants were tried on that version only once.
    if job.revision_id and stamps_for(job, items, [])[SETTINGS] != job.stamps[SETTINGS]:
        return False
    changed = []
    for start in range(0, len(students), _CHUNK):
        some = students[start : start + _CHUNK]
        now = stamps_for(job, items, some)
        changed += [one for one in some if now[str(one.pk)] != job.stamps.get(str(one.pk))]
        if len(changed) > _MOST_CHECKED:
            return False
    if Submission.objects.filter(enrolment__in=changed, item__in=items).count() > _MOST_CHECKED:
        return False
    return _comes_out_as_shown(Remarking(job, items, changed))


def _comes_out_as_shown(again: Remarking) -> bool:
    records = Records(again.job.assignment_id, again.students)
    moves, rows = again.moves(records), _rows(again.job, again.students)
    points = {key: grade.points for key, grade in records.grades.items()}
    points |= {
        (move.enrolment_id, move.item_id or 0): move.after
        for move in moves
        if move.after is not None
    }
    failed = {row.submission_id for row in rows if row.error}
    return (
        not _not_among(moves, rows)
        and all(
            row.error or points.get((row.enrolment_id, row.item_id)) == row.after for row in rows
        )
        and failed == {row.submission_id for row in again.failures}
    )


def never_shown(again: Remarking) -> list[Move]:
    """The moves that storing these markings would make, and that the job's preview did not show."""
    moves = again.moves(Records(again.job.assignment_id, again.students))
    return _not_among(moves, _rows(again.job, again.students))


def _rows(job: Regrade, students: Collection[int]) -> list[RegradeRow]:
    return list(job.rows.filter(enrolment__in=students))


def _not_among(moves: Iterable[Move], rows: Iterable[RegradeRow]) -> list[Move]:
    """A grade that has changed since may still rise to where it was shown to end, but not fall."""
    shown = {(row.enrolment_id, row.item_id): row for row in rows if not row.error}

    def was_shown(move: Move) -> bool:
        row = shown.get((move.enrolment_id, move.item_id or 0))
        rises = (move.after or 0) >= (move.before or 0)
        return row is not None and row.after == move.after and (rises or row.before == move.before)

    return [move for move in moves if not was_shown(move)]
