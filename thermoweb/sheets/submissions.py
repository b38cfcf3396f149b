"""A stored submission as a result to show, and as the heading of its sheet."""

from collections import defaultdict

from django.utils.translation import gettext as _

from thermoweb.courses import models
from thermoweb.courses.models import Submission
from thermoweb.courses.rules import remarks
from thermoweb.courses.rules.as_seen import answers_of
from thermoweb.courses.rules.givens import problem_of
from thermoweb.courses.rules.results import marking_of
from thermoweb.courses.scales import format_points
from thermoweb.sheets.presenting import Override, ResultView, Review, present_result
from thermoweb.sheets.sheet import Heading, Written

_CONCLUSION = "conclusion"


def present_submission(
    submission: Submission, revealed: bool, hints: bool | None = None
) -> ResultView:
    """A marked submission. Unless ``hints`` is given, its assignment decides."""
    comments = defaultdict(list)
    for comment in remarks.comments(submission.pk):
        comments[comment.cell].append(comment.text)
    steps = remarks.overridden_steps(submission.pk)
    overrides = {one.cell: Override(one.points, one.reason) for one in steps}
    return present_result(
        problem_of(submission),
        marking_of(submission, steps),
        answers_of(submission),
        revealed=revealed,
        hints=submission.item.assignment.hints if hints is None else hints,
        review=Review(overrides, dict(comments)),
    )


def heading_of(submission: Submission, result: ResultView) -> Heading:
    student, assignment = submission.enrolment, submission.item.assignment
    course = assignment.course
    by_hand = remarks.overridden_grade.first(submission.enrolment_id, submission.item_id)
    return Heading(
        student=student.name,
        group=student.group.name if student.group else "",
        cipher=student.cipher,
        course=course.title,
        assignment=assignment.title,
        variant=submission.variant,
        attempt=str(submission.number),
        submitted=f"{submission.arrived_at.astimezone(course.zone):%d.%m.%Y\xa0%H:%M}",
        points=format_points((by_hand or submission.result).points),
        remarks=_why_points_differ(submission, by_hand),
        written=written_answers(submission, result),
    )


def _why_points_differ(submission: Submission, by_hand: models.Override | None) -> list[str]:
    """Why the points may differ from what the verdicts add up to."""
    result, reasons = submission.result, []
    if by_hand:
        message = _("The teacher set the grade for this task to {points} out of 100: {reason}")
        reasons.append(message.format(points=format_points(by_hand.points), reason=by_hand.reason))
        message = _("This attempt by itself earned {points}.")
        reasons.append(message.format(points=format_points(result.points)))
    if result.penalty:
        reasons.append(_("Late penalty: {percent} %.").format(percent=result.penalty))
    if result.needs_review and submission.item.assignment.written_weight and not by_hand:
        reasons.append(_("The written answers are not marked yet, so the points may change."))
    return reasons


def written_answers(submission: Submission, result: ResultView) -> list[Written]:
    marks = {mark.key: mark for mark in remarks.written_marks(submission.pk)}
    asked = [(key, text, submission.responses.get(key, "")) for key, text in result.task.questions]
    written = []
    for key, label, text in [(_CONCLUSION, _("Conclusion"), submission.conclusion), *asked]:
        verdict = (format_points(marks[key].points), marks[key].comment) if key in marks else ()
        written.append(Written(label, text.strip(), *verdict))
    return written
