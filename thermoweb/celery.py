"""The Celery application, its three queues, and the way work is put on them."""

import logging
import os
from typing import Any

from celery import Celery, Task
from celery.signals import task_prerun
from django.conf import settings
from django.db import close_old_connections, transaction

MARKING = "marking"  # A student is waiting.
SHEETS = "sheets"  # PDFs.
JOBS = "jobs"  # Everything else: bulk jobs, the LMS, e-mail.
QUEUES = (MARKING, SHEETS, JOBS)

logger = logging.getLogger(__name__)
os.environ.setdefault("DJANGO_SETTINGS_MODULE", "thermoweb.settings.site")


def _broker() -> dict[str, Any]:
    if settings.REDIS_URL:
        # Fail at once: a request must not wait for a broker that is down.
        options = {"socket_connect_timeout": 1, "socket_timeout": 3, "max_retries": 0}
        return {"broker_url": settings.REDIS_URL, "broker_transport_options": options}
    return {
        "broker_url": "filesystem://localhost//",
        "broker_transport": "thermoweb.broker:Transport",
        "broker_transport_options": {"folder": str(settings.DATA_DIR / "broker")},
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
    broker_connection_max_retries=None,
    CELERY_DB_REUSE_MAX=10_000,
)
app.autodiscover_tasks()


@task_prerun.connect
def _check_database(task: "Task[..., Any]", **_: object) -> None:
    """Workers keep their connection between tasks; replace one that has been dropped."""
    if not task.request.is_eager:
        close_old_connections()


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
