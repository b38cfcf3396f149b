"""A student's assignments, and the way to a teacher's courses."""

from dataclasses import dataclass, field
from datetime import timedelta
from decimal import Decimal

from django.db.models import Max, Model, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone

from thermoweb.accounts.access import current_user
from thermoweb.accounts.models import User
from thermoweb.courses.access import Scope, for_students, signed_in
from thermoweb.courses.models import Assignment, AssignmentTask, Contest, Enrolment
from thermoweb.courses.models.people import JoinStatus
from thermoweb.courses.rules.terms import Standing, Terms, standings

REFUSAL_SHOWN_FOR = timedelta(days=30)  # to a student who has other courses


@dataclass(frozen=True)
class TaskLine:
    item: AssignmentTask
    standing: Standing
    points: Decimal | None
    submission_id: int | None
    started: bool
    has_reply: bool


@dataclass
class AssignmentCard:
    assignment: Assignment
    terms: Terms
    points: Decimal | None
    tasks: list[TaskLine] = field(default_factory=list)

    @property
    def is_open(self) -> bool:
        return self.terms.opens_at is None or self.terms.opens_at <= timezone.now()


@signed_in
def home(request: HttpRequest) -> HttpResponse:
    user = current_user(request)
    enrolments = list(user.enrolments.filter(active=True).select_related("course", "group"))
    teaches = user.may_teach or user.staff_roles.exists()
    if teaches and not enrolments:
        return redirect("teaching:home")
    courses = [
        (enrolment, _cards(enrolment, enrolment.course.assignments.all()))
        for enrolment in sorted(enrolments, key=lambda one: -one.course_id)
    ]
    context = {"courses": courses, "teaches": teaches}
    return render(
        request, "student/home.html", context | {"join_requests": _join_requests(user, enrolments)}
    )


def _join_requests(user: User, enrolments: list[Enrolment]) -> list[Model]:
    """Each course's latest request, if it is waiting or was refused."""
    elsewhere = user.arrivals.exclude(course__in=[one.course_id for one in enrolments])
    latest = {one.course_id: one for one in elsewhere.select_related("course").order_by("pk")}
    recent = timezone.now() - REFUSAL_SHOWN_FOR
    return [
        one
        for one in latest.values()
        if one.status == JoinStatus.WAITING
        or (one.status == JoinStatus.REFUSED and (one.created_at > recent or not enrolments))
    ]


@for_students
def assignment(request: HttpRequest, scope: Scope) -> HttpResponse:
    cards = _cards(scope.enrolment, Assignment.objects.filter(pk=scope.assignment.pk))
    context = {"enrolment": scope.enrolment, "assignment": scope.assignment, "cards": cards}
    return render(request, "student/assignment.html", context)


def _cards(enrolment: Enrolment, assignments: QuerySet[Assignment]) -> list[AssignmentCard]:
    items = list(
        AssignmentTask.objects.filter(assignment__in=assignments.filter(published=True))
        .select_related("assignment__course", "task")
        .order_by("assignment__position", "assignment_id", "position", "id")
    )
    standing = standings(enrolment, items)
    totals = dict(enrolment.assignment_grades.values_list("assignment_id", "points"))
    grades = dict(enrolment.task_grades.values_list("item_id", "points"))
    counted = dict(enrolment.task_grades.values_list("item_id", "submission_id"))
    latest = dict(enrolment.submissions.order_by().values_list("item_id").annotate(Max("id")))
    drafted = set(enrolment.drafts.values_list("item_id", flat=True))
    answered = Contest.objects.filter(submission__enrolment=enrolment, replied_at__isnull=False)
    replied = set(answered.values_list("submission__item_id", flat=True))
    cards: dict[int, AssignmentCard] = {}
    for item in items:
        card = AssignmentCard(
            item.assignment, standing[item.pk].terms, totals.get(item.assignment_id)
        )
        shown = counted.get(item.pk) or latest.get(item.pk)
        line = TaskLine(
            item,
            standing[item.pk],
            grades.get(item.pk),
            shown,
            item.pk in drafted,
            item.pk in replied,
        )
        cards.setdefault(item.assignment_id, card).tasks.append(line)
    return list(cards.values())
