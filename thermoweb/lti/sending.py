"""Sending grades. One worker at a time holds a column, so scores never overtake each other."""

import logging
import time
from contextlib import closing
from datetime import timedelta

from django.db.models import QuerySet
from django.utils import timezone

from thermoweb.courses.rules.grades import grading
from thermoweb.courses.scales import MAX_POINTS
from thermoweb.lti import claims
from thermoweb.lti.adapter import RESOURCE_PREFIX, Services
from thermoweb.lti.errors import LmsError, Problem
from thermoweb.lti.models import Activity, Delivery

logger = logging.getLogger(__name__)
State = Delivery.State

FIRST_WAIT = timedelta(seconds=30)
LONGEST_WAIT = timedelta(hours=1)
MAX_TRIES = 175  # a week of them
TIME_LIMIT = 180  # seconds for which a worker that died keeps its column
_TURN_SECONDS = 20  # Then other jobs get the worker.
_RESTAMP_SECONDS = 1.1
_ONE_STUDENTS_PROBLEMS = (Problem.NOT_GRADABLE, Problem.STALE)


def due() -> QuerySet[Delivery]:
    return Delivery.objects.filter(
        state=State.PENDING,
        next_try_at__lte=timezone.now(),
        activity__context__platform__active=True,
    )


def send_due(activity_id: int) -> bool:
    """Take a turn at one column. Returns whether it needs another."""
    waiting, now = due().filter(activity=activity_id), timezone.now()
    row, until = Activity.objects.filter(pk=activity_id), now + timedelta(seconds=TIME_LIMIT)
    if not waiting.exists() or not row.filter(busy_until__lte=now).update(busy_until=until):
        return False
    try:
        _take_turn(row.select_related("context__platform").get(), waiting)
    finally:
        row.filter(busy_until=until).update(busy_until=timezone.now())
    return due().filter(activity=activity_id).exists()


def _take_turn(activity: Activity, waiting: QuerySet[Delivery]) -> None:
    end = time.monotonic() + _TURN_SECONDS
    queue = waiting.select_related("member__identity").order_by("next_try_at", "pk")
    with closing(Services(activity.context.platform)) as services:
        while time.monotonic() < end and (delivery := queue.first()):
            try:
                _send(services, activity, delivery)
            except LmsError as error:
                logger.warning("Delivery %s to the LMS failed: %s", delivery.pk, error)
                _record_failure(activity, delivery, error)
            else:
                Delivery.objects.filter(pk=delivery.pk).update(
                    state=State.SENT, sent_at=timezone.now(), problem="", detail=""
                )


def _send(services: Services, activity: Activity, delivery: Delivery) -> None:
    column = activity.column_url or _find_column(services, activity)
    try:
        _post_score(services, column, delivery)
    except LmsError as error:
        if error.problem != Problem.STALE:
            raise
        time.sleep(_RESTAMP_SECONDS)  # Moodle compares whole seconds.
        _post_score(services, column, delivery)


def _post_score(services: Services, column: str, delivery: Delivery) -> None:
    try:
        services.post_score(column, _score(delivery))
    except LmsError as error:
        if error.problem != Problem.REFUSED:
            raise
        # Moodle answers 409 to a time that is too early, and Canvas 400.
        stale = error.status == 409 or (error.status == 400 and "timestamp" in error.detail)
        problem = Problem.STALE if stale else Problem.NOT_GRADABLE
        raise LmsError(problem, error.detail, error.status) from error


def _score(delivery: Delivery) -> dict[str, object]:
    """Moodle erases the grade on any progress but FullyGraded, and when no score is given."""
    score: dict[str, object] = {
        "userId": delivery.member.identity.sub,
        "timestamp": timezone.now().isoformat(timespec="milliseconds"),
        "activityProgress": "Initialized" if delivery.points is None else "Completed",
        "gradingProgress": "FullyGraded",
        "https://canvas.instructure.com/lti/submission": {"new_submission": False},
    }
    if delivery.points is not None:
        score |= {"scoreGiven": float(delivery.points), "scoreMaximum": int(MAX_POINTS)}
    return score


def _find_column(services: Services, activity: Activity) -> str:
    """A launch names no column if the activity has none, or several. Ours is preferred."""
    address, ours = activity.context.columns_url, f"{RESOURCE_PREFIX}{activity.assignment_id}"
    columns = [
        column
        for column in (services.columns(address) if address else [])
        if claims.identifier(column, "resourceLinkId") == activity.lms_id
        and claims.url(column, "id")
    ]
    if not columns:
        raise LmsError(Problem.NO_COLUMN)
    best = min(columns, key=lambda column: column.get("resourceId") != ours)
    activity.column_url = claims.url(best, "id")
    activity.save(update_fields=["column_url"])
    return activity.column_url


def _record_failure(activity: Activity, delivery: Delivery, error: LmsError) -> None:
    """An LMS that is down is not waited for once for each student, so all are put off.

    The fault may still be this student's alone: next time the others go first.
    """
    waiting = due().filter(activity=activity)
    with grading(activity.context.course_id):
        if error.problem not in _ONE_STUDENTS_PROBLEMS:
            _schedule_retry(waiting.exclude(pk=delivery.pk), error)
        _schedule_retry(waiting.filter(pk=delivery.pk), error)


def _schedule_retry(failed: QuerySet[Delivery], error: LmsError) -> None:
    """A refusal is tried again too: the activity may yet be published, or the student return."""
    for tries in set(failed.values_list("tries", flat=True)):
        failed.filter(tries=tries).update(
            tries=tries + 1,
            state=State.PENDING if tries + 1 < MAX_TRIES else State.FAILED,
            next_try_at=timezone.now() + min(FIRST_WAIT * 2 ** min(tries, 10), LONGEST_WAIT),
            problem=error.problem,
            detail=error.detail,
        )
