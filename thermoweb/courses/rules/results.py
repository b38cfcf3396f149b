"""Storing markings, and reading them back with the teacher's overrides."""

import hashlib
import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from decimal import Decimal
from typing import NamedTuple

from calc.marking import Mark, Marking, Verdict
from calc.quantities import Role
from thermoweb.courses.models import Override, Result, Slip, Submission
from thermoweb.courses.rules import remarks, sheets
from thermoweb.courses.rules.givens import problem_of
from thermoweb.courses.rules.tasks import calc_task

_REMARKED = (
    *("score", "earned", "has_text", "fits_variant", "journal_digest"),
    *("generation", "marked_at", "marking"),
)
_SLIPS = (  # the worst first
    (Verdict.WRONG, Slip.Verdict.WRONG),
    (Verdict.INVALID, Slip.Verdict.WRONG),
    (Verdict.MISSING, Slip.Verdict.BLANK),
    (Verdict.CARRIED, Slip.Verdict.CARRIED),
)


class Marked(NamedTuple):
    submission: Submission
    marking: Marking


def marking_of(submission: Submission, steps: Iterable[Override] | None = None) -> Marking:
    """The stored marking, with an overridden step's ``credit`` replaced and its verdict kept."""
    marking = Marking.from_json(submission.result.marking)
    steps = remarks.overridden_steps(submission.pk) if steps is None else steps
    return with_overrides(marking, {one.cell: one.points for one in steps})


def with_overrides(marking: Marking, overrides: Mapping[str, Decimal]) -> Marking:
    if not overrides:
        return marking
    copy = Marking.from_json(marking.to_json())
    for cell, points in overrides.items():
        if cell in copy.marks:
            copy.marks[cell].credit = float(points) / 100
    return copy


def step_overrides(submission_ids: Collection[int]) -> dict[int, dict[str, Decimal]]:
    found: dict[int, dict[str, Decimal]] = defaultdict(dict)
    rows = Override.objects.filter(submission__in=submission_ids)
    for submission, cell, points in rows.values_list("submission", "cell", "points"):
        found[submission][cell] = points
    return found


def has_text(submission: Submission) -> bool:
    answered = submission.responses.keys() & calc_task(submission.revision).questions.keys()
    return bool(submission.conclusion.strip() or answered)


def store_first(batch: Collection[Marked]) -> None:
    """Store submissions' first results. Call it inside ``grading``, then update the grades."""
    Result.objects.bulk_create(_result(marked, {}, 0) for marked in batch)
    Slip.objects.bulk_create(slip for marked in batch for slip in _slips(marked))


def store_again(batch: Collection[Marked], generation: int) -> None:
    """Store a regrade's results, except where a later regrade has stored its own."""
    ids = [marked.submission.pk for marked in batch]
    stored = Result.objects.filter(pk__in=ids)
    old = {pk: rest for pk, *rest in stored.values_list("pk", "generation", "marking")}
    overrides = step_overrides(ids)
    changed, rows = [], []
    for marked in batch:
        row = _result(marked, overrides[marked.submission.pk], generation)
        if row.pk not in old or (old[row.pk][0] <= generation and old[row.pk][1] != row.marking):
            changed.append(marked)
            rows.append(row)
    for item in {marked.submission.item for marked in batch}:
        older = stored.filter(item=item, generation__lt=generation)
        older.update(generation=generation, policy_stamp=item.policy_stamp)
    Result.objects.bulk_create(
        rows, update_conflicts=True, unique_fields=["submission"], update_fields=_REMARKED
    )
    changed_ids = [row.pk for row in rows]
    Slip.objects.filter(submission__in=changed_ids).delete()
    Slip.objects.bulk_create(slip for marked in changed for slip in _slips(marked))
    first = [pk for pk in changed_ids if pk not in old]
    Submission.objects.filter(pk__in=first).update(status=Submission.Status.MARKED, error="")
    sheets.refresh(changed_ids, urgent=False)


def _result(marked: Marked, overrides: Mapping[str, Decimal], generation: int) -> Result:
    submission, marking = marked
    return Result(
        submission_id=submission.pk,
        item_id=submission.item_id,
        score=marking.score,
        earned=with_overrides(marking, overrides).score,
        has_text=has_text(submission),
        points=Decimal(0),
        fits_variant=(marking.fits_variant or "")[:32],
        journal_digest=_journal_digest(marked),
        generation=generation,
        policy_stamp=submission.item.policy_stamp,
        marking=marking.to_json(),
    )


def _slips(marked: Marked) -> Iterator[Slip]:
    """One for each step that is not right. A step with rows counts as the worst of them."""
    submission, marking = marked
    seen: set[str] = set()
    for verdict, counted_as in _SLIPS if submission.number == 1 else _SLIPS[:1]:
        for cell, mark in marking.marks.items():
            step = cell.partition(".")[0]
            if mark.verdict is not verdict or not mark.weight or step in seen:
                continue
            slip = Slip(
                submission_id=submission.pk,
                item_id=submission.item_id,
                enrolment_id=submission.enrolment_id,
                attempt=submission.number,
                step=step[:100],
                verdict=counted_as,
                earliest=False,
            )
            if verdict is Verdict.WRONG:
                slip.earliest, slip.ratio = not seen, _ratio(mark)
                slip.diagnosis = mark.diagnosis.code if mark.diagnosis else ""
            seen.add(step)
            yield slip


def _ratio(mark: Mark) -> str:
    if not (isinstance(mark.read, float) and isinstance(mark.reference, float) and mark.reference):
        return ""
    ratio = mark.read / mark.reference
    return f"{ratio:.3g}" if ratio and math.isfinite(ratio) else ""


def _journal_digest(marked: Marked) -> str:
    """The same for the same readings, however typed. The simulated journal has none."""
    submission, marking = marked
    if marking.runs is None:
        return ""
    task = calc_task(submission.revision)
    measured = {part.key for part in task.quantities if part.role is Role.MEASURED}
    cells = (cell for cell in marking.marks if cell.partition(".")[0] in measured)
    readings = {cell: marking.marks[cell].read for cell in sorted(cells)}
    if readings.items() <= problem_of(submission).data.items():
        return ""
    return hashlib.sha256(repr(readings).encode()).hexdigest()[:32]
