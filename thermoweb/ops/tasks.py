"""Housekeeping, and the pulse by which we know that each queue has a worker."""

from typing import Any

from celery import Task
from celery.signals import task_success, worker_ready
from django.core.management import call_command

from thermoweb.accounts import throttle
from thermoweb.celery import QUEUES, app, every
from thermoweb.ops import health


@app.task
def pulse() -> None:
    """Does nothing. That it ran is noted, as for any task."""


@task_success.connect
def _note_work(sender: "Task[..., Any]", **_: object) -> None:
    if not sender.request.is_eager:
        health.note_work(str((sender.request.delivery_info or {}).get("routing_key")))


@worker_ready.connect
def _first_pulse(sender: Any, **_: object) -> None:
    for queue in sender.task_consumer.queues:
        pulse.apply_async(queue=queue.name)


@app.task
def tidy() -> None:
    throttle.forget_old_tries()
    call_command("clearsessions")


every(3600, tidy)
for _queue in QUEUES:
    every(health.PULSE_SECONDS, pulse, queue=_queue)
