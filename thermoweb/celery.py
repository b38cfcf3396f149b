"""The Celery application, its three queues, and the way work is put on them."""

import logging
import os
from typing import Any

from celery import Celery, Task
from django.conf import settings
from django.db import transaction

MARKING = "marking"  # A student is waiting.
SHEETS = "sheets"  # PDFs.
JOBS = "jobs"  # Everything else: bulk jobs, the LMS, e-mail.
QUEUES = (MARKING, SHEETS, JOBS)

logger = logging.getLogger(__name__)
os.environ.setdefault("DJANGO_SETTINGS_MODULE", "thermoweb.settings.site")


def _broker() -> dict[str, Any]:
    if settings.REDIS_URL:
        return {"broker_url": settings.REDIS_URL}
    folder = settings.DATA_DIR / "broker"
    folder.mkdir(exist_ok=True)
    options = dict.fromkeys(["data_folder_in", "data_folder_out", "control_folder"], str(folder))
    return {
        "broker_url": "filesystem://",
        "broker_transport_options": {**options, "polling_interval": 0.05},
    }


app = Celery("thermoweb")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.add_defaults(_broker)
app.conf.update(
    task_default_queue=JOBS,
    task_ignore_result=True,
    task_soft_time_limit=300,
    task_time_limit=330,
    worker_enable_remote_control=False,
    worker_hijack_root_logger=False,
)
app.autodiscover_tasks()


def enqueue(task: "Task[..., Any]", *args: int | str, countdown: float | None = None) -> None:
    """Queue a task once the open transaction commits.

    A broker that is down is logged, not raised: the database records what is left to do, and a
    periodic sweep queues it again.
    """

    def send() -> None:
        try:
            task.apply_async(args, countdown=countdown, retry=False)
        except Exception as error:
            if app.conf.task_always_eager:
                raise
            logger.warning("Could not queue %s%r: %s", task.name, args, error)

    transaction.on_commit(send)


def every(seconds: float, task: "Task[[], Any]") -> None:
    """Have the scheduler run a task periodically. Call this in the app's ``tasks`` module."""
    app.add_periodic_task(seconds, task.s(), name=task.name, expires=seconds)
