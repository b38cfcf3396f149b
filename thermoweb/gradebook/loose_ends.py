"""What could still change the grades that are about to be exported."""

from collections.abc import Sequence
from typing import NamedTuple

from django.db.models import F, Q

from thermoweb.courses.cohort import Cohort
from thermoweb.courses.models import (
    Assignment,
    AssignmentTask,
    Contest,
    Regrade,
    Result,
    Submission,
)

_STUDENT = "submission__enrolment"


class LooseEnds(NamedTuple):
    unmarked: int
    unreviewed: int  # written answers that carry points
    contests: int
    to_regrade: list[Assignment]


def loose_ends(cohort: Cohort, items: Sequence[AssignmentTask]) -> LooseEnds:
    waiting = (Submission.Status.PENDING, Submission.Status.FAILED)
    weighty = [item for item in items if item.assignment.written_weight]
    texts = Result.objects.filter(item__in=weighty, needs_review=True)
    contests = Contest.objects.filter(submission__item__in=items, replied_at=None)
    return LooseEnds(
        cohort.limit(Submission.objects.filter(item__in=items, status__in=waiting)).count(),
        cohort.limit(texts, _STUDENT).count(),
        cohort.limit(contests, _STUDENT).count(),
        _to_regrade(cohort, items),
    )


def _to_regrade(cohort: Cohort, items: Sequence[AssignmentTask]) -> list[Assignment]:
    """Those with work marked by other settings or another revision, or a regrade half done."""
    current = Q(pk__in=[])
    for item in items:
        current |= Q(item=item, policy_stamp=item.policy_stamp)
    results = cohort.limit(Result.objects.filter(item__in=items), _STUDENT)
    outdated = results.exclude(current & Q(submission__revision=F("item__revision")))
    assignments = list(dict.fromkeys(item.assignment for item in items))
    begun = Regrade.objects.filter(assignment__in=assignments, applied=True)
    ids = {
        *outdated.values_list("item__assignment", flat=True).distinct(),
        *begun.exclude(status=Regrade.Status.DONE).values_list("assignment", flat=True),
    }
    return [one for one in assignments if one.pk in ids]
