"""Keeping sheets and jobs out of the way of a rush of submissions, where they share its cores.

The lowest priority would do that too, but it yields to every other program on the machine as well.
Beside one, a worker gets 1.5 % of a core: its tasks run out of time, and pages wait for the locks
that it holds. So the workers step aside between tasks instead, when they hold nothing.
"""

import time
from contextlib import suppress
from datetime import timedelta

from django.db import Error as DatabaseError
from django.utils import timezone

from thermoweb.courses.models import Submission

PER_SECOND = 3  # For each web process. With their pages, they take about a quarter of a core.
LONGEST_WAIT = 5  # seconds before each task, so that work goes on however long the rush lasts
_MEASURED_SECONDS = 3


def is_on(web_processes: int) -> bool:
    enough = PER_SECOND * web_processes * _MEASURED_SECONDS
    latest = Submission.objects.order_by("-pk").values_list("arrived_at", flat=True)
    since = timezone.now() - timedelta(seconds=_MEASURED_SECONDS)
    return any(arrived_at > since for arrived_at in latest[enough - 1 : enough])


def wait_out(web_processes: int) -> None:
    with suppress(DatabaseError):  # The task will meet it too, and knows what to do.
        for _second in range(LONGEST_WAIT):
            if not is_on(web_processes):
                return
            time.sleep(1)
