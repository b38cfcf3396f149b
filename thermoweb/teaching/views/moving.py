"""What the pages that can move a student's givens share."""

from collections.abc import Collection, Sequence
from contextlib import AbstractContextManager

from django.contrib import messages
from django.http import HttpRequest
from django.utils.translation import gettext as _

from thermoweb.courses.access import Scope
from thermoweb.courses.effects.expecting import unseen_givens
from thermoweb.courses.effects.recording import Action
from thermoweb.courses.effects.snapshot import Kind
from thermoweb.courses.models import AssignmentTask, Cause, Enrolment, Submission
from thermoweb.courses.rules.variants_by_hand import notes_on
from thermoweb.web.confirming import confirmed


def changing_students(
    request: HttpRequest,
    scope: Scope,
    students: Collection[int] | None,
    typed: Collection[Kind] = (),
) -> AbstractContextManager[Action]:
    """``confirmed``, with no question about givens that nobody saw or about what was ``typed``."""
    unseen = unseen_givens()
    return confirmed(
        request,
        scope,
        students=students,
        cause=Cause.ENROLMENT,
        expected=lambda effect: effect.kind in typed or unseen(effect),
    )


def mention_earlier_work(request: HttpRequest, action: Action) -> None:
    moved = {(one.person, one.item) for one in action.effects if one.kind is Kind.GIVENS}
    work = Submission.objects.filter(item__in={item for _student, item in moved})
    if not moved.isdisjoint(work.values_list("enrolment", "item")):
        messages.warning(request, _("Work already submitted keeps its givens until you regrade."))


def mention_notes(
    request: HttpRequest, student: Enrolment, items: Sequence[AssignmentTask]
) -> None:
    for note in notes_on(student, items):
        messages.warning(request, f"{student}. {note}")
