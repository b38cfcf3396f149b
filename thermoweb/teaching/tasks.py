"""Letters and printouts, in the background."""

from thermoweb.celery import JOBS, app, every
from thermoweb.courses.rules import queueing
from thermoweb.teaching import invitations, printing
from thermoweb.teaching.models import Invitation, Printout, Progress

_SOFT, _HARD = queueing.TIME_LIMIT - 10, queueing.TIME_LIMIT


@app.task(queue=JOBS, soft_time_limit=_SOFT, time_limit=_HARD)
def send_invitation(invitation_id: int) -> None:
    invitations.send(invitation_id)


@app.task(queue=JOBS, soft_time_limit=_SOFT, time_limit=_HARD)
def print_part(printout_id: int) -> None:
    printing.work_on(printout_id)


@app.task(queue=JOBS)
def sweep() -> None:
    queueing.requeue(Invitation.objects.filter(status=Progress.PENDING), invitations.SEND)
    queueing.requeue(Printout.objects.filter(status=Progress.PENDING), printing.PRINT)


@app.task(queue=JOBS)
def tidy() -> None:
    printing.forget_old()


every(30, sweep)
every(3600, tidy)
