"""Joining a course by its code.

The code is known to the whole class, so it proves little. A free place on the list is given at
once, but only once, and the staff see who took it. Whoever finds their place taken, isn't on
the list, or would be a second student of one name, waits for the staff to decide.
"""

import re
from datetime import timedelta

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from calc.characters import as_latin
from thermoweb.accounts import throttle
from thermoweb.accounts.models import EntryLink, Try, User
from thermoweb.courses.effects.recording import recorded
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Cause, Course, Enrolment
from thermoweb.courses.rules import logins
from thermoweb.courses.rules.grades import grading
from thermoweb.courses.rules.matching import TYPED, Claim, Matcher, namesakes, refuse_twin
from thermoweb.courses.rules.people import enrol
from thermoweb.courses.rules.students import next_number
from thermoweb.courses.scope import Scope
from thermoweb.teaching.models import Arrival

WINDOW = timedelta(minutes=15)
# Per address and window. A whole lecture hall may share one address.
ALLOWANCES = {"code": 100, "name": 100, "join": 300}
MAX_WAITING = 200
Status = Arrival.Status


def spend(allowance: str, address: str) -> Try:
    """Count a try before it is made. Delete it to refund."""
    if this := throttle.spend(allowance, ALLOWANCES[allowance], WINDOW, source=address):
        return this
    message = _("Too many tries from your network. Wait {minutes} minutes.")
    raise Refused("throttled", message.format(minutes=WINDOW.seconds // 60))


def course_by_code(code: str, address: str) -> Course | None:
    this = spend("code", address)
    typed = re.sub("[^0-9A-Z]", "", as_latin(code.upper()))
    course = Course.objects.filter(join_code=typed, join_open=True).first()
    if course:
        this.delete()
    return course


def has_list(course: Course) -> bool:
    """Whether students came from a file, an LMS or the API. If not, newcomers add themselves."""
    return course.enrolments.filter(added_by_hand=False).exclude(arrivals__listed=False).exists()


def find_place(course: Course, claim: Claim) -> Enrolment | None:
    """The one place with this name, and with this cipher and group if it has them."""
    return Matcher(TYPED, namesakes(course, claim)).match(claim.traits)


def is_free(place: Enrolment) -> bool:
    """A place that an LMS fills is entered from there."""
    return place.active and not place.external_id and not logins.has_entered(place.user)


def refuse_member(course: Course, user: User) -> None:
    place = course.enrolments.filter(user=user).first()
    if place and not place.active:
        message = _("You have been taken off this course's list. Ask your teacher to restore you.")
        raise Refused("removed", message)
    if place or course.staff.filter(user=user).exists():
        raise Refused("member", _("You are already in this course."))


def join(course: Course, user: User, claim: Claim) -> Arrival:
    with grading(course.pk):
        refuse_member(course, user)
        course.arrivals.filter(user=user, status=Status.WAITING).delete()
        place = find_place(course, claim)
        arrival = Arrival(course=course, user=user, enrolment=place, **vars(claim))
        if is_free(place) if place else not (has_list(course) or namesakes(course, claim)):
            _let_in(arrival, None, Status.ENTERED)
        elif course.arrivals.filter(status=Status.WAITING).count() >= MAX_WAITING:
            raise Refused("full", _("Too many requests are waiting. Speak to your teacher."))
        else:
            arrival.status = Status.WAITING
            arrival.save()
        return arrival


@transaction.atomic
def take_place(link: EntryLink, user: User) -> None:
    """Give ``user`` the place for which the link's own account was made, and spend the link."""
    unused = link.user
    places = list(unused.enrolments.select_related("course").order_by("course"))
    if unused.has_entered or not places:
        raise Refused("entered", _("This link is for an account that is already in use."))
    for place in places:
        with recorded(place.course, user, students=[place.pk], cause=Cause.ENROLMENT):
            refuse_member(place.course, user)
            if not unused.entry_links.filter(pk=link.pk).exists():
                raise Refused("spent", _("This link does not work"))
            logins.seat(place, user, user)
            user.arrivals.filter(course=place.course, status=Status.WAITING).delete()


def open_arrivals(scope: Scope) -> QuerySet[Arrival]:
    """Those that this member of staff has yet to look at."""
    arrivals = scope.course.arrivals.filter(
        Q(status=Status.WAITING) | Q(status=Status.ENTERED, enrolment__isnull=False)
    )
    if scope.is_teacher:
        return arrivals
    groups = scope.group_ids
    return arrivals.filter(Q(enrolment__group__in=groups) | Q(enrolment=None, group__in=groups))


def admit(arrival: Arrival, place: Enrolment | None, actor: User) -> None:
    """Give a waiting person this place, whoever holds it, or else a new one."""
    with grading(arrival.course_id):
        arrival.refresh_from_db()
        if arrival.status != Status.WAITING:
            return
        if arrival.course.enrolments.filter(user=arrival.user).exists():
            raise Refused("member", _("This person already has a place in the course."))
        if place is None:
            refuse_twin(arrival.course, Claim(arrival.name, arrival.group, arrival.cipher))
        arrival.enrolment = place
        _let_in(arrival, actor, Status.CONFIRMED)


def turn_away(arrival: Arrival, actor: User) -> None:
    """Refuse a request, or take back a place that was taken with the code."""
    with grading(arrival.course_id):
        place = arrival.enrolment
        if place and place.user_id == arrival.user_id:
            logins.seat(place, None, actor)
            if not arrival.listed:
                enrol(arrival.course, enrolment=place, actor=actor, active=False)
        arrival.status = Status.REFUSED
        arrival.save()


def _let_in(arrival: Arrival, actor: User | None, status: str) -> None:
    course, user = arrival.course, arrival.user
    if (place := arrival.enrolment) is None:
        arrival.listed = False
        place, _created = enrol(
            course,
            name=arrival.name,
            group=arrival.group,
            list_number=next_number(course, arrival.group),
        )
    # A cipher changes the variant, so a newcomer's word is taken only where there is none.
    cipher = place.cipher or arrival.cipher
    enrol(course, enrolment=place, actor=actor, cipher=cipher, active=True)
    logins.seat(place, user, actor)
    arrival.enrolment, arrival.status = place, status
    arrival.save()
