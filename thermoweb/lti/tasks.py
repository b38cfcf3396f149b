"""The background tasks. Each takes an id, and finds out from the database what is left to do."""

from django.conf import settings
from django.core.cache import cache

from thermoweb.celery import app, enqueue, every
from thermoweb.lti import handshake, keys, sending, syncing

_REQUEUE_SECONDS = 60


@app.task(soft_time_limit=sending.TIME_LIMIT - 20, time_limit=sending.TIME_LIMIT - 10)
def send_grades(activity_id: int) -> None:
    cache.delete(f"lti-queued-send-{activity_id}")
    if sending.send_due(activity_id):
        enqueue(send_grades, activity_id)


@app.task()
def sync_context(context_id: int) -> None:
    cache.delete(f"lti-queued-sync-{context_id}")
    syncing.sync(context_id)


@app.task()
def sweep() -> None:
    """Queue the retries whose time has come, and whatever the broker or a worker has lost."""
    for pk in sending.due().order_by().values_list("activity", flat=True).distinct():
        if cache.add(f"lti-queued-send-{pk}", 1, _REQUEUE_SECONDS):
            enqueue(send_grades, pk)
    for pk in syncing.due().values_list("pk", flat=True):
        if cache.add(f"lti-queued-sync-{pk}", 1, _REQUEUE_SECONDS):
            enqueue(sync_context, pk)


@app.task()
def tidy() -> None:
    handshake.forget_old_launches()
    keys.drop_retired()


every(getattr(settings, "THERMOWEB_SWEEP_SECONDS", 15), sweep)
every(3600, tidy)
