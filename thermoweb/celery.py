"""The Celery application, its three queues, and the way work is put on them."""

import atexit
import logging
import os
import queue
import threading
import uuid
import warnings
from collections.abc import Callable
from contextlib import suppress
from functools import cache, partial
from typing import Any, NamedTuple

from celery import Celery, Task
from celery.signals import task_prerun
from django.conf import settings
from django.db import close_old_connections, transaction

MARKING = "marking"  # A student is waiting.
SHEETS = "sheets"  # PDFs.
JOBS = "jobs"  # Everything else: bulk jobs, the LMS, e-mail.
QUEUES = (MARKING, SHEETS, JOBS)

logger = logging.getLogger(__name__)
_serving = threading.Event()
os.environ.setdefault("DJANGO_SETTINGS_MODULE", "thermoweb.settings.site")


def _broker() -> dict[str, Any]:
    if settings.REDIS_URL:
        # Fail at once: a request must not wait for a broker that is down.
        options = {"socket_connect_timeout": 1, "socket_timeout": 3, "max_retries": 0}
        return {"broker_url": settings.REDIS_URL, "broker_transport_options": options}
    return {
        "broker_url": "filesystem://localhost//",
        "broker_transport": "thermoweb.ops.broker:Transport",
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
    worker_proc_alive_timeout=60,  # On a busy machine a new process can miss the default 4 s.
    broker_connection_max_retries=None,
    CELERY_DB_REUSE_MAX=10_000,
)
app.autodiscover_tasks()
# A task names its queue where it is defined. That works until Celery 6, which we don't yet allow.
warnings.filterwarnings("ignore", r"\s*The 'queue' task attribute")


@task_prerun.connect
def _check_database(task: "Task[..., Any]", **_: object) -> None:
    """Workers keep their connection between tasks; replace one that has been dropped."""
    if not task.request.is_eager:
        close_old_connections()


class Job(NamedTuple):
    """A task by name, for an app that must not import the one that defines it."""

    name: str
    queue: str

    def send(self, pk: int) -> None:
        enqueue(self, pk)


def enqueue(task: "Task[..., Any] | Job", *args: int | str) -> None:
    """Queue a task once the open transaction commits.

    A broker that is down fails no caller and delays no request: the database records what is left
    to do, and a periodic sweep queues it again.
    """
    send = partial(_publish, task.name, getattr(task, "queue", JOBS), args)
    if getattr(settings, "CELERY_TASK_ALWAYS_EAGER", False):
        transaction.on_commit(lambda: app.signature(task.name).apply_async(args))
    elif _serving.is_set():
        transaction.on_commit(lambda: _outbox(os.getpid()).put(send))
    else:
        transaction.on_commit(lambda: _try(send))


def _publish(name: str, queue: str, args: tuple[int | str, ...]) -> None:
    """At half the cost of ``apply_async``, which weighs options that we never give."""
    amqp: Any = app.amqp
    message = amqp.create_task_message(str(uuid.uuid4()), name, args, {}, ignore_result=True)
    with app.producer_pool.acquire(block=True) as producer:
        amqp.send_task_message(producer, name, message, queue=queue, declare=[], retry=False)


def publish_in_background() -> None:
    """For a web server, whose requests must not wait for a broker that hangs.

    Not for a process that queues work and then forks: its children could inherit a held lock.
    """
    _serving.set()


def _try(send: Callable[[], object]) -> None:
    try:
        send()
    except Exception as error:
        logger.warning("Could not queue a task; the sweep will: %r", error)


class _Outbox:
    """Publishes from a thread of its own, and drops what it has no room for."""

    def __init__(self) -> None:
        self._waiting: queue.Queue[Callable[[], object] | None] = queue.Queue(maxsize=1000)
        self._thread = threading.Thread(target=self._publish, daemon=True)
        self._thread.start()
        atexit.register(self._finish)

    def put(self, send: Callable[[], object] | None) -> None:
        with suppress(queue.Full):
            self._waiting.put_nowait(send)

    def _publish(self) -> None:
        while send := self._waiting.get():
            _try(send)

    def _finish(self) -> None:
        self.put(None)
        self._thread.join(timeout=3)


@cache
def _outbox(process: int) -> _Outbox:
    """One for each process, since a thread does not survive a fork."""
    return _Outbox()


def every(seconds: float, task: "Task[[], Any]", **options: Any) -> None:
    """Have the scheduler run a task periodically. Call this in the app's ``tasks`` module."""
    name = " ".join([task.name, *options.values()])
    app.add_periodic_task(seconds, task.s(), name=name, expires=max(seconds, 60), **options)
