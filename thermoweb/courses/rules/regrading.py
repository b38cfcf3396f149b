"""Starting, deciding on and stopping a regrade. ``regrade_work`` does the work."""

from django.db import transaction
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from calc.authoring import unsolvable
from thermoweb.accounts.models import User
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import (
    Assignment,
    AssignmentTask,
    Cause,
    Enrolment,
    Regrade,
    Submission,
    TaskGrade,
    TaskRevision,
)
from thermoweb.courses.rules import previews, queueing
from thermoweb.courses.rules.givens import store_seen_variants
from thermoweb.courses.rules.grades import AuditNote, grading, update_grades
from thermoweb.courses.rules.own_tables import rows_for
from thermoweb.courses.rules.tasks import calc_task
from thermoweb.courses.rules.work import limited_text
from thermoweb.language import page_language

_IN_REQUEST = 100  # students whose grades are added up again without a worker
STALE_PREVIEW = "stale_preview"
Status = Regrade.Status


def start_regrade(
    assignment: Assignment,
    actor: User | None,
    item: AssignmentTask | None = None,
    reason: str = "",
    preview: bool = True,
    current_givens: bool = False,
    enrolment: Enrolment | None = None,
) -> Regrade:
    """Mark stored answers again, by today's settings and each task's current revision.

    With ``preview`` nothing changes until ``apply_regrade``. With ``current_givens`` each student
    is marked on the variant that they have now, not the one they had when they submitted.
    """
    if item and item.assignment_id != assignment.pk:
        raise Refused("invalid", _("This task is not in the assignment."), "item")
    return _start(
        Regrade(
            assignment=assignment,
            item=item,
            enrolment=enrolment,
            actor=actor,
            reason=limited_text(reason, "reason"),
            current_givens=current_givens,
            status=Status.PREVIEWING if preview else Status.RUNNING,
            applied=not preview,
        )
    )


def preview_move(
    item: AssignmentTask,
    revision: TaskRevision,
    actor: User | None,
    reason: str = "",
    current_givens: bool = False,
) -> Regrade:
    """Preview a regrade on another revision. Old and new work move to it in ``apply_regrade``."""
    check_own_table(item, revision)
    store_seen_variants(item)
    job = Regrade(assignment=item.assignment, item=item, revision=revision, actor=actor)
    job.reason, job.current_givens = limited_text(reason, "reason"), current_givens
    job.status = Status.PREVIEWING
    return _start(job)


def check_own_table(item: AssignmentTask, revision: TaskRevision) -> None:
    """Refuse a move to a version on which one of the course's own variants has no solution."""
    if table := item.variant_table:
        for fault in unsolvable(calc_task(revision), rows_for(table, revision)).values():
            message = _("The course's own variants don't fit this version. %(fault)s")
            raise Refused("variants", message % {"fault": fault.render(page_language())})


def preview_again(job: Regrade, actor: User | None) -> Regrade:
    """A new preview of the same regrade, in place of one that is stale or left work out."""
    again = Regrade(assignment=job.assignment, item=job.item, enrolment=job.enrolment, actor=actor)
    again.reason, again.current_givens = job.reason, job.current_givens
    again.status = Status.PREVIEWING
    with transaction.atomic():
        if not job.applied:
            if job.item and job.revision:
                check_own_table(job.item, job.revision)
            again.revision = job.revision
            cancel_regrade(job)
        return _start(again)


def apply_regrade(job: Regrade, actor: User | None = None) -> None:
    """Carry out a previewed regrade, if it would still do what it shows.

    Work that has arrived since is included, as long as that moves no other grade. The check needs
    no lock, since the worker too holds each grade to the preview as it stores it.
    """
    job.refresh_from_db()
    students = list(students_of(job).select_related("team"))
    if job.status == Status.PREVIEWED and not previews.is_true(job, items_to_mark(job), students):
        message = _(
            "Nothing was regraded: the work or the settings may have changed since this preview, "
            "so it can't be relied on. A new preview is needed."
        )
        raise Refused(STALE_PREVIEW, message)
    _run_previewed(job, actor, {previews.SETTINGS: job.stamps.get(previews.SETTINGS)})


@transaction.atomic
def apply_whatever_changed(job: Regrade, actor: User | None) -> None:
    """Carry out a previewed regrade by today's settings, whether or not it does what it showed."""
    _run_previewed(job, actor, {})
    job.rows.all().delete()


@transaction.atomic
def _run_previewed(job: Regrade, actor: User | None, stamps: dict[str, str | None]) -> None:
    """With ``stamps``, the worker compares each grade with the preview's row, and replaces that."""
    started = Regrade.objects.filter(pk=job.pk, status=Status.PREVIEWED).update(
        status=Status.RUNNING,
        applied=True,
        stamps=stamps,
        actor=actor or job.actor,
        total=students_of(job).count(),
        done=0,
        cursor=0,
        finished_at=None,
        **queueing.afresh(),
    )
    if not started:
        raise Refused("not_previewed", _("This regrade is not waiting for a decision."))
    job.refresh_from_db()
    if job.revision_id:
        store_seen_variants(items_of(job).get())
        items_of(job).update(revision=job.revision_id)
    _supersede_previews(job)
    queueing.REGRADE.send(job.pk)


def cancel_regrade(job: Regrade) -> None:
    undecided = Regrade.objects.filter(pk=job.pk, applied=False)
    going = undecided.exclude(status=Status.CANCELLED)
    cancelled = going.update(status=Status.CANCELLED, finished_at=timezone.now())
    if not cancelled and not undecided.exists():
        raise Refused("applied", _("This regrade has already been applied."))


def resume_regrade(job: Regrade) -> None:
    """Go on from where an error stopped the job."""
    status = Status.RUNNING if job.applied else Status.PREVIEWING
    stopped = Regrade.objects.filter(pk=job.pk, status=Status.FAILED)
    if stopped.update(status=status, **queueing.afresh()):
        queueing.REGRADE.send(job.pk)


def settings_changed(assignment: Assignment, actor: User | None, reason: str = "") -> None:
    """Apply new dates, penalties, weights or reveal rule to the grades and sheets that exist."""
    why = AuditNote(Cause.SETTINGS, actor.pk if actor else None, reason)
    recount(assignment, why, assignment.course.enrolments.all())


def recount(assignment: Assignment, why: AuditNote, students: QuerySet[Enrolment]) -> None:
    """Add grades up again without marking anything: at once for a few, by a worker for many."""
    with grading(assignment.course_id):
        ids = list(_graded(assignment, students).values_list("pk", flat=True)[: _IN_REQUEST + 1])
        if len(ids) <= _IN_REQUEST:
            update_grades(assignment.pk, ids, why)
            return
        job = Regrade(assignment=assignment, status=Status.RUNNING, applied=True)
        job.cause, job.actor_id, job.reason = why.cause, why.actor_id, why.reason
        _start(job)


def students_of(job: Regrade) -> QuerySet[Enrolment]:
    """Those whose grades the job could move, by id."""
    students = Enrolment.objects.filter(course=job.assignment.course_id).order_by("pk")
    if job.enrolment_id:
        students = students.filter(pk=job.enrolment_id)
    if job.cause != Cause.REGRADE:
        return _graded(job.assignment, students)
    items = list(items_of(job).values_list("pk", flat=True))
    work = Submission.objects.filter(enrolment=OuterRef("pk"), item__in=items)
    return students.filter(Exists(work))


def items_of(job: Regrade) -> QuerySet[AssignmentTask]:
    items = AssignmentTask.objects.filter(assignment=job.assignment_id)
    return items.filter(pk=job.item_id) if job.item_id else items


def items_to_mark(job: Regrade) -> list[AssignmentTask]:
    """As they are now, or in the preview of a move, as they would be."""
    related = ("assignment__course", "task", "revision", "variant_table")
    items = list(items_of(job).select_related(*related))
    if job.revision and not job.applied:
        for item in items:
            item.revision = job.revision
    return items


def _graded(assignment: Assignment, students: QuerySet[Enrolment]) -> QuerySet[Enrolment]:
    tasks = TaskGrade.objects.filter(enrolment=OuterRef("pk"), item__assignment=assignment)
    total = assignment.grades.filter(enrolment=OuterRef("pk"))
    return students.filter(Exists(total) | Exists(tasks))


def _start(job: Regrade) -> Regrade:
    job.total = students_of(job).count()
    job.save()
    if job.applied and job.cause == Cause.REGRADE:
        _supersede_previews(job)
    queueing.REGRADE.send(job.pk)
    return job


def _supersede_previews(job: Regrade) -> None:
    """An older job's results never replace a newer one's, so its preview is no longer true."""
    older = job.assignment.regrades.filter(pk__lt=job.pk, applied=False)
    if job.item_id:
        older = older.filter(Q(item=None) | Q(item=job.item_id))
    older.exclude(status=Status.CANCELLED).update(
        status=Status.CANCELLED, finished_at=timezone.now()
    )
