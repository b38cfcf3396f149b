"""Whether the database, the broker and the workers are there."""

import logging
import time
from datetime import datetime, timedelta
from typing import Any

from django.core.cache import cache
from django.db import Error as DatabaseError
from django.utils import timezone

from thermoweb.celery import QUEUES, app

logger = logging.getLogger(__name__)
PULSE_SECONDS = 30  # The scheduler gives every queue something to do at least this often.
_SILENCE = timedelta(seconds=4 * PULSE_SECONDS)
_noted: dict[str, float] = {}


def note_work(queue: str) -> None:
    """Record, not too often, that a worker is taking tasks from this queue."""
    now = time.monotonic()
    if now - _noted.get(queue, -PULSE_SECONDS) > PULSE_SECONDS / 2:
        _noted[queue] = now
        cache.set(f"worked:{queue}", timezone.now(), timeout=None)


def last_worked() -> dict[str, datetime | None]:
    found = cache.get_many([f"worked:{queue}" for queue in QUEUES])
    return {queue: found.get(f"worked:{queue}") for queue in QUEUES}


def is_recent(moment: datetime | None) -> bool:
    return moment is not None and timezone.now() - moment < _SILENCE


def queue_depths() -> dict[str, int] | None:
    """How many messages wait in each queue, or None if the broker does not answer."""
    try:
        with app.connection_for_write() as connection:
            channel: Any = connection.default_channel
            return {queue: channel.queue_declare(queue).message_count for queue in QUEUES}
    except Exception as error:  # Each transport has errors of its own.
        logger.warning("The broker does not answer: %r", error)
        return None


def checks() -> dict[str, bool]:
    try:
        workers = {queue: is_recent(moment) for queue, moment in last_worked().items()}
    except DatabaseError as error:
        logger.error("The database does not answer: %r", error)
        return {"database": False}
    return {"database": True, "broker": queue_depths() is not None, **workers}
