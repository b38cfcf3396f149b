"""Handing rows to workers so that each is done once, whatever the broker and the workers do.

A worker takes a lease on a row before it starts. A second copy of the message finds the lease
and does nothing; a worker that dies lets it run out, and the sweep queues the row again. A row
that has used up its tries is marked as failed, for a person to retry.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.db import transaction
from django.db.models import F, Q, QuerySet
from django.utils import timezone

from thermoweb.celery import JOBS, MARKING, SHEETS, Job

MAX_TRIES = 3
TIME_LIMIT = 60  # seconds; a lease lasts a little longer
_SWEEP_BATCH = 500
LOST = "The worker stopped or ran out of time on every try."

MARK = Job("thermoweb.courses.tasks.mark_submission", MARKING)
RENDER = Job("thermoweb.sheets.tasks.render_sheet", SHEETS)
REGRADE = Job("thermoweb.courses.tasks.regrade_batch", JOBS)


def afresh() -> dict[str, Any]:
    """The columns of a row that nobody has tried yet."""
    return {"queued_at": timezone.now(), "started_at": None, "tries": 0, "error": ""}


def claim(waiting: QuerySet[Any]) -> bool:
    """Take the lease on a row, unless another worker has it or its tries are spent."""
    free = waiting.filter(_not_leased(), tries__lt=MAX_TRIES)
    return bool(free.update(started_at=timezone.now(), tries=F("tries") + 1))


def claim_free(waiting: QuerySet[Any]) -> list[int]:
    """Take the lease on those of these rows that nobody has tried, and return their ids."""
    with lock_free_rows(waiting.filter(tries=0)) as ids:
        claim(waiting.filter(pk__in=ids))
    return ids


def release(waiting: QuerySet[Any], error: Exception) -> bool:
    """Give the lease back after an error. True if the row may be tried again."""
    waiting.update(started_at=None, error=describe(error))
    if waiting.filter(tries__gte=MAX_TRIES).update(status="failed"):
        return False
    return waiting.exists()


def requeue(waiting: QuerySet[Any], job: Job) -> int:
    """Queue again the rows that have waited too long, and fail those with no tries left."""
    now = timezone.now()
    idle = waiting.filter(_not_leased())
    with lock_free_rows(idle.filter(tries__gte=MAX_TRIES)) as spent:
        waiting.filter(pk__in=spent).update(status="failed", error=LOST)
    patience = timedelta(seconds=getattr(settings, "THERMOWEB_REQUEUE_SECONDS", 20))
    with lock_free_rows(idle.filter(queued_at__lt=now - patience).order_by("queued_at")) as ids:
        waiting.filter(pk__in=ids).update(queued_at=now)
    for pk in ids:
        job.send(pk)
    return len(ids)


@contextmanager
def lock_free_rows(rows: QuerySet[Any], most: int = _SWEEP_BATCH) -> Iterator[list[int]]:
    """Lock those of these rows that no transaction holds, and give their ids.

    Whoever waits for a row without holding the ledger could deadlock with one who holds it.
    """
    if not (most and rows.exists()):  # On SQLite even an empty transaction holds up the writers.
        yield []
        return
    with transaction.atomic():
        free = rows.select_for_update(skip_locked=True, no_key=True)
        yield list(free.values_list("pk", flat=True)[:most])


def describe(error: Exception) -> str:
    return f"{type(error).__name__}: {error}".replace("\0", "")[:1000]


def _not_leased() -> Q:
    lease = timedelta(seconds=getattr(settings, "THERMOWEB_LEASE_SECONDS", TIME_LIMIT + 10))
    return Q(started_at=None) | Q(started_at__lt=timezone.now() - lease)
