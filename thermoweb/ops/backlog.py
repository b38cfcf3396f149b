"""Work that the database says is unfinished: waiting, stuck or failed."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from django.db.models import Count, Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from thermoweb.courses.models import Regrade, Sheet, Submission
from thermoweb.courses.rules.marking import retry

STUCK_AFTER = timedelta(minutes=5)
SHOWN = 20


@dataclass(frozen=True)
class Backlog:
    title: str
    waiting: int
    stuck: int
    failed: int
    troubled: list[dict[str, Any]]  # The first few rows that are stuck or failed.


# An app with background work of its own adds a function of the time before which work is overdue.
OTHER_BACKLOGS: list[Callable[[datetime], Backlog]] = []


def backlogs() -> list[Backlog]:
    long_ago = timezone.now() - STUCK_AFTER
    first_sheet_late = Q(rendered_at=None, submission__result__marked_at__lt=long_ago)
    return [
        count_backlog(
            _("Marking"), Submission.objects.all(), ["pending"], Q(arrived_at__lt=long_ago)
        ),
        count_backlog(_("Sheets"), Sheet.objects.all(), ["pending"], first_sheet_late),
        count_backlog(
            _("Regrades"),
            Regrade.objects.all(),
            [Regrade.Status.PREVIEWING, Regrade.Status.RUNNING],
            Q(done=0, applied=False, created_at__lt=long_ago),
        ),
        *(count(long_ago) for count in OTHER_BACKLOGS),
    ]


def count_backlog(title: str, rows: QuerySet[Any], busy: list[str], overdue: Q) -> Backlog:
    rows = rows.filter(status__in=[*busy, "failed"])
    waiting, failed = Q(status__in=busy), Q(status="failed")
    stuck = waiting & (overdue | Q(tries__gt=1) | ~Q(error=""))
    totals = rows.aggregate(
        waiting=Count("pk", filter=waiting),
        stuck=Count("pk", filter=stuck),
        failed=Count("pk", filter=failed),
    )
    troubled = rows.filter(stuck | failed).order_by("-pk").values("pk", "status", "tries", "error")
    return Backlog(title, troubled=list(troubled[:SHOWN]), **totals)


def retry_failed() -> tuple[int, int]:
    """How many were queued, and how many could not be for want of an attempt."""
    failed = Submission.objects.filter(Q(status="failed") | Q(sheet__status="failed"))
    queued = {submission.pk: retry(submission) for submission in failed.only("pk")}
    # Someone else may have retried the rest meanwhile.
    still_failed = Submission.objects.filter(status="failed").values_list("pk", flat=True)
    return sum(queued.values()), sum(queued.get(pk) is False for pk in still_failed)
