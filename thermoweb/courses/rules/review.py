"""A teacher's decisions and comments, and a student's objections."""

from collections.abc import Mapping
from decimal import Decimal

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from calc.marking import Marking
from thermoweb.accounts.models import User
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import (
    AssignmentTask,
    Cause,
    Comment,
    Contest,
    Enrolment,
    Override,
    Result,
    Submission,
)
from thermoweb.courses.rules import sheets
from thermoweb.courses.rules.grades import AuditNote, grading, update_grades
from thermoweb.courses.rules.results import step_overrides, with_overrides
from thermoweb.courses.rules.tasks import calc_task
from thermoweb.courses.rules.work import limited_text
from thermoweb.courses.scales import MAX_POINTS, round_points

CONCLUSION = "conclusion"
MAX_CONTESTS = 20  # of one submission
Number = Decimal | float


def override_step(
    submission: Submission, cell: str, points: Number, actor: User | None, reason: str
) -> Override:
    """Give one step ``points`` percent of its credit."""
    return _override(_step_of(submission, cell), points, actor, reason)


def _step_of(submission: Submission, cell: str) -> Override:
    mark = _marking(submission).marks.get(cell)
    if mark is None or not mark.weight:
        raise Refused("no_step", _("This step carries no points in this submission."), "cell")
    place = Override(enrolment=submission.enrolment, item=submission.item, submission=submission)
    place.cell = cell
    return place


def override_total(
    enrolment: Enrolment, item: AssignmentTask, points: Number, actor: User | None, reason: str
) -> Override:
    """Set the grade for a task. No penalty, later attempt or regrade changes it."""
    return _override(Override(enrolment=enrolment, item=item), points, actor, reason)


def remove_override(override: Override, actor: User | None, reason: str = "") -> None:
    override.reason = limited_text(reason, "reason")
    with grading(override.enrolment.course_id):
        if Override.objects.filter(pk=override.pk).delete()[0]:
            _settle(override, actor, {"removed": True})


def _override(
    override: Override, points: Number, actor: User | None, reason: str, **details: object
) -> Override:
    override.points, override.author = _checked(points), actor
    override.reason = limited_text(reason, "reason", required=True)
    with grading(override.enrolment.course_id):
        Override.objects.filter(
            enrolment=override.enrolment,
            item=override.item,
            submission=override.submission,
            cell=override.cell,
        ).delete()
        override.save()
        _settle(override, actor, {"points": float(override.points), **details})
    return override


def _settle(override: Override, actor: User | None, details: dict[str, object]) -> None:
    item, submission = override.item, override.submission
    if submission:
        marking = with_overrides(
            _marking(submission), step_overrides([submission.pk])[submission.pk]
        )
        Result.objects.filter(pk=submission.pk).update(earned=marking.score)
        details["cell"] = override.cell
        contests = submission.contests.filter(cell=override.cell)
        if "removed" in details or override.points < MAX_POINTS:  # Accepting meant full credit.
            if contests.filter(accepted=True).update(accepted=False, credit_withdrawn=True):
                details["contest"] = "reversed"
        else:
            contests.filter(credit_withdrawn=True).update(accepted=True, credit_withdrawn=False)
    actor_id = actor.pk if actor else None
    why = AuditNote(
        Cause.OVERRIDE, actor_id, override.reason, details, item.pk, override.submission_id
    )
    update_grades(item.assignment_id, [override.enrolment_id], why)
    work = item.submissions.filter(enrolment=override.enrolment)
    sheets.refresh([submission.pk] if submission else list(work.values_list("pk", flat=True)))


def written_keys(submission: Submission) -> list[str]:
    """The conclusion and every control question, each with an equal share."""
    return list(dict.fromkeys([CONCLUSION, *calc_task(submission.revision).questions]))


def mark_written(
    submission: Submission, marks: Mapping[str, tuple[Number, str]], actor: User | None
) -> None:
    """Store (points, comment) by key. A text that has no mark earns nothing."""
    _marking(submission)
    keys, item = written_keys(submission), submission.item
    if not marks or marks.keys() - set(keys):
        raise Refused("no_question", _("This task has no such question."), "key")
    with grading(submission.enrolment.course_id):
        logged = []
        for key, (points, note) in marks.items():
            columns = {"points": _checked(points), "comment": limited_text(note, "comment")}
            logged.append({**columns, "key": key, "points": float(_checked(points))})
            submission.written_marks.update_or_create(
                key=key, defaults={**columns, "author": actor}
            )
        given = submission.written_marks.filter(key__in=keys).values_list("points", flat=True)
        written = float(sum(given)) / (MAX_POINTS * len(keys))
        Result.objects.filter(pk=submission.pk).update(written=written)
        details = {"written": float(round_points(written * MAX_POINTS)), "marks": logged}
        why = AuditNote(
            Cause.REVIEW, actor.pk if actor else None, "", details, item.pk, submission.pk
        )
        update_grades(item.assignment_id, [submission.enrolment_id], why)
        sheets.refresh([submission.pk])


@transaction.atomic
def comment(submission: Submission, cell: str, text: str, actor: User | None) -> Comment:
    """Comment on a step, or with no ``cell`` on the whole submission."""
    if cell and cell not in _marking(submission).marks:
        raise Refused("no_step", _("This submission has no such step."), "cell")
    text = limited_text(text, "text", required=True)
    sheets.refresh([submission.pk])
    return submission.comments.create(cell=cell, text=text, author=actor)


@transaction.atomic
def remove_comment(note: Comment) -> None:
    note.delete()
    sheets.refresh([note.submission_id])


def contest(submission: Submission, cell: str, text: str) -> Contest:
    """Object to a verdict. Sending the same objection twice makes one."""
    if cell not in _marking(submission).marks:
        raise Refused("no_step", _("This submission has no such step."), "cell")
    text = limited_text(text, "text", required=True)
    if submission.contests.count() >= MAX_CONTESTS:
        raise Refused("too_many", _("No more steps of this submission can be contested."), "cell")
    found, _created = submission.contests.get_or_create(
        cell=cell, replied_at=None, defaults={"text": text}
    )
    if found.text != text:
        raise Refused("contested", _("You have contested this step already. Wait for the reply."))
    return found


def reply(objection: Contest, text: str, actor: User | None, accept: bool = False) -> None:
    """Answer a contest. Accepting it gives the step full credit."""
    text, submission = limited_text(text, "text", required=True), objection.submission
    with grading(submission.enrolment.course_id):
        unanswered = Contest.objects.filter(pk=objection.pk, replied_at=None)
        now = timezone.now()
        if not unanswered.update(reply=text, accepted=accept, replied_by=actor, replied_at=now):
            raise Refused("replied", _("This contest has already been answered."))
        if accept:
            step = _step_of(submission, objection.cell)
            _override(step, MAX_POINTS, actor, text, contest="accepted")
        else:
            details = {"contest": "refused", "cell": objection.cell}
            item, actor_id = submission.item, actor.pk if actor else None
            why = AuditNote(Cause.OVERRIDE, actor_id, text, details, item.pk, submission.pk)
            update_grades(item.assignment_id, [submission.enrolment_id], why)


def _marking(submission: Submission) -> Marking:
    stored = Result.objects.filter(pk=submission.pk).values_list("marking", flat=True).first()
    if stored is None:
        raise Refused("not_marked", _("This submission has not been marked yet."))
    return Marking.from_json(stored)


def _checked(points: Number) -> Decimal:
    if not 0 <= float(points) <= MAX_POINTS:
        raise Refused("range", _("Points must be from 0 to 100."), "points")
    return round_points(points)
