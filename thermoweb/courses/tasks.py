"""The background tasks. Each takes an id, and finds out from the database what is left to do."""

from django.conf import settings

from thermoweb.celery import JOBS, MARKING, app, every
from thermoweb.courses.models import Sheet, Submission
from thermoweb.courses.rules import marking, queueing, regrade_work, sheets

_SOFT, _HARD = queueing.TIME_LIMIT - 10, queueing.TIME_LIMIT


@app.task(queue=MARKING, soft_time_limit=_SOFT, time_limit=_HARD)
def mark_submission(submission_id: int) -> None:
    marking.mark_pending(submission_id)


@app.task(queue=JOBS, soft_time_limit=_SOFT, time_limit=_HARD)
def regrade_batch(job_id: int) -> None:
    regrade_work.work_on(job_id)


@app.task(queue=MARKING, soft_time_limit=_SOFT, time_limit=_HARD)
def sweep() -> None:
    """Queue again whatever the broker or a worker has lost."""
    queueing.requeue(Submission.objects.filter(status=Submission.Status.PENDING), queueing.MARK)
    queueing.requeue(regrade_work.busy_regrades(), queueing.REGRADE)
    queueing.requeue(Sheet.objects.filter(status=Sheet.Status.PENDING), queueing.RENDER)
    sheets.catch_up()


every(getattr(settings, "THERMOWEB_SWEEP_SECONDS", 10), sweep)
