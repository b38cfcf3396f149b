"""Marking a stored submission."""

import logging

from django.db import InterfaceError, OperationalError
from django.utils.translation import gettext as _

from calc.marking import Marking, Policy, mark
from calc.tolerance import Tolerance
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import AssignmentTask, Cause, Sheet, Submission
from thermoweb.courses.rules import queueing, sheets
from thermoweb.courses.rules.givens import problem_of
from thermoweb.courses.rules.grades import Why, grading, update_grades
from thermoweb.courses.rules.results import Marked, marking_of, store_first
from thermoweb.courses.rules.submitting import readmit
from thermoweb.courses.rules.terms import standing

__all__ = ["mark_pending", "mark_work", "marking_of", "policy_for", "retry", "retry_refusal"]
logger = logging.getLogger(__name__)


def policy_for(item: AssignmentTask) -> Policy:
    """Mistakes are always diagnosed, for the dashboards; ``hints`` says if students see them."""
    return Policy(
        carried_credit=item.assignment.carried_credit / 100,
        tolerances={step: Tolerance(**limits) for step, limits in item.tolerances.items()},
        weights={step: float(weight) for step, weight in item.step_weights.items()},
        variants=item.variant_table.rows if item.variant_table else None,
    )


def mark_work(submission: Submission, policy: Policy) -> Marking:
    return mark(problem_of(submission), submission.answers, submission.language, policy)


def mark_pending(submission_id: int) -> None:
    """Mark a submission that is waiting. Safe to call twice, late, or for no reason."""
    waiting = Submission.objects.filter(pk=submission_id, status=Submission.Status.PENDING)
    if not queueing.claim(waiting):
        return
    try:
        _mark(submission_id)
    except (OperationalError, InterfaceError):
        raise  # The database is away. The lease runs out, and the sweep tries again.
    except Exception as error:
        logger.exception("Marking submission %s failed", submission_id)
        if queueing.release(waiting, error):
            queueing.MARK.send(submission_id)


def _mark(submission_id: int) -> None:
    rows = Submission.objects.filter(pk=submission_id)
    submission = rows.select_related("item__assignment", "revision__task").get()
    assignment = submission.item.assignment
    marking = mark_work(submission, policy_for(submission.item))
    with grading(assignment.course_id):
        # Work given up as failed meanwhile stays so: its attempt may have been used again.
        waiting = rows.filter(status=Submission.Status.PENDING)
        if waiting.update(status=Submission.Status.MARKED, error=""):
            store_first(Marked(submission, marking))
            update_grades(assignment.pk, [submission.enrolment_id], Why(Cause.SUBMISSION))


def retry_refusal(submission: Submission) -> Refused | None:
    """Marking failed work takes back the attempt that was refunded, so one must be left."""
    if submission.status != Submission.Status.FAILED:
        return None
    if standing(submission.enrolment, submission.item).left != 0:
        return None
    message = _(
        "The attempt that was given back has been used since. "
        "This work can be marked only if the teacher grants another."
    )
    return Refused("no_attempts", message)


def retry(submission: Submission) -> bool:
    """Try a failed marking or sheet again. False if neither has failed, or on a refusal."""
    failed = Submission.objects.filter(pk=submission.pk, status=Submission.Status.FAILED)
    if work := failed.select_related("enrolment", "item__assignment__course").first():
        return readmit(work)
    if Sheet.objects.filter(pk=submission.pk, status=Sheet.Status.FAILED).exists():
        sheets.refresh([submission.pk])
        return True
    return False
