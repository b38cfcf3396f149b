"""Marking a stored submission."""

import logging

from django.db import InterfaceError, OperationalError
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from calc.marking import Marking, Policy, mark
from calc.tolerance import Tolerance
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import AssignmentTask, Cause, Sheet, Submission
from thermoweb.courses.prepared import Ids, Prepared
from thermoweb.courses.rules import queueing, sheets
from thermoweb.courses.rules.as_seen import answers_of
from thermoweb.courses.rules.givens import problem_of, variants_of
from thermoweb.courses.rules.grades import AuditNote, grading, update_grades
from thermoweb.courses.rules.results import Marked, marking_of, store_first
from thermoweb.courses.rules.submitting import readmit
from thermoweb.courses.rules.terms import standing

__all__ = ["mark_pending", "mark_work", "marking_of", "policy_for", "retry", "retry_refusal"]
logger = logging.getLogger(__name__)
BATCH = 16


def policy_for(item: AssignmentTask) -> Policy:
    """Mistakes are always diagnosed, for the dashboards; ``hints`` says if students see them."""
    return Policy(
        carried_credit=item.assignment.carried_credit / 100,
        tolerances={step: Tolerance(**limits) for step, limits in item.tolerances.items()},
        weights={step: float(weight) for step, weight in item.step_weights.items()},
        variants=variants_of(item).rows if item.variant_table else None,
    )


def mark_work(submission: Submission, policy: Policy) -> Marking:
    return mark(problem_of(submission), answers_of(submission), submission.language, policy)


def mark_pending(submission_id: int) -> None:
    """Mark a submission that is waiting. Safe to call twice, late, or for no reason."""
    ids = [submission_id]
    if not queueing.claim(_waiting(ids)):
        return
    try:
        (first,) = _work(ids)
        others = _claim_others(first)
        ids += others
        _mark([first, *_work(others)] if others else [first])
    except (OperationalError, InterfaceError):
        raise  # The database is away. The lease runs out, and the sweep tries again.
    except Exception as error:
        logger.exception("Marking failed, of submissions %s", ids)
        for pk in ids:
            if queueing.release(_waiting([pk]), error):
                queueing.MARK.send(pk)


def _waiting(ids: Ids) -> QuerySet[Submission]:
    return Submission.objects.filter(pk__in=ids, status=Submission.Status.PENDING)


@Prepared
def _work(ids: Ids) -> QuerySet[Submission]:
    related = "item__assignment", "item__variant_table", "revision__task"
    return Submission.objects.filter(pk__in=ids).select_related(*related).defer("revision__source")


@Prepared
def _untried(assignment_id: int) -> QuerySet[Submission, tuple[int]]:
    rows = Submission.objects.filter(status=Submission.Status.PENDING, tries=0)
    oldest_first = rows.filter(item__assignment=assignment_id).order_by("queued_at")
    return oldest_first.values_list("pk")[: BATCH - 1]


def _claim_others(first: Submission) -> list[int]:
    """Take up the work that is queued for the same assignment.

    Storing grades costs about as much for many as for one, so a backlog makes the worker quicker.
    Only first tries go together: work that crashes the marker then fails alone.
    """
    untried = _untried(first.item.assignment_id) if first.tries == 1 else []
    return queueing.claim_free(_waiting([pk for (pk,) in untried])) if untried else []


def _mark(batch: list[Submission]) -> None:
    assignment = batch[0].item.assignment
    marked = [Marked(work, mark_work(work, policy_for(work.item))) for work in batch]
    with grading(assignment.course_id):
        # Work given up as failed meanwhile stays so: its attempt may have been used again.
        done = {"status": Submission.Status.MARKED, "error": ""}
        if marked := [one for one in marked if _waiting([one.submission.pk]).update(**done)]:
            store_first(marked)
            students = {one.submission.enrolment_id for one in marked}
            update_grades(assignment.pk, students, AuditNote(Cause.SUBMISSION))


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
