"""Giving an LMS's student a place in the course: one already on its list, or a new one."""

from collections.abc import Mapping
from dataclasses import dataclass

from django.db.models import Q
from django.utils import timezone

from thermoweb.accounts.models import User
from thermoweb.courses.models import Course, Enrolment
from thermoweb.courses.rules import logins
from thermoweb.courses.rules.grades import grading
from thermoweb.courses.rules.matching import FROM_LMS, LMS_PLACE, NAME_ALONE, Matcher, listed
from thermoweb.courses.rules.people import Details, enrol
from thermoweb.courses.rules.students import next_number
from thermoweb.courses.rules.traits import NAMELESS, traits
from thermoweb.lti import deliveries
from thermoweb.lti.audit import recorded_from_lms
from thermoweb.lti.claims import Person
from thermoweb.lti.models import Context, Identity, Member


@dataclass(frozen=True)
class Match:
    """It is ``doubtful`` if only the name fits, and someone already works in that place."""

    place: Enrolment | None = None
    doubtful: bool = False


def match(context: Context, identity: Identity, person: Person) -> Match:
    return match_all(context, {identity: person})[identity]


def match_all(context: Context, people: Mapping[Identity, Person]) -> dict[Identity, Match]:
    """Each person's own place, or else the one on the list that nobody else of the LMS has."""
    own = {identity: _own_place(context, identity) for identity in people}
    found = {identity: Match(place) for identity, place in own.items()}
    newcomers = {
        identity: traits(person.name, email=person.email, id_numbers=[person.id_number])
        for identity, person in people.items()
        if own[identity] is None
    }
    if newcomers:
        issuer, taken = context.platform.issuer, set(own.values())
        unlinked = context.course.enrolments.exclude(lti_members__identity__issuer=issuer)
        free = (place for place in unlinked.select_related("group") if place not in taken)
        matches = Matcher(FROM_LMS, listed(free)).match_all(newcomers)
        for identity, place in matches.places.items():
            by_name = matches.proofs[identity] is NAME_ALONE
            found[identity] = _by_name_alone(place) if by_name else Match(place)
        for identity in matches.unclear if len(people) > 1 else ():
            # Of two namesakes, the owner of a place in use can still show it by their password.
            if (alone := match(context, identity, people[identity])).doubtful:
                found[identity] = alone
    return found


def _own_place(context: Context, identity: Identity) -> Enrolment | None:
    enrolments = context.course.enrolments
    theirs = Q(external_id=_external_id(identity)) | Q(user=identity.user_id or 0)
    return (
        enrolments.filter(lti_members__identity=identity).first()
        or enrolments.exclude(lti_members__context=context).filter(theirs).first()
    )


def _by_name_alone(place: Enrolment) -> Match:
    if logins.has_entered(place.user):
        return Match(place, doubtful=True)
    # Work sent through the API has no password behind it, and a name alone mustn't open it.
    return Match() if place.submissions.exists() else Match(place)


def settle(context: Context, identity: Identity, person: Person, place: Enrolment | None) -> Member:
    """Fill in what the place lacks. What a teacher has typed, or switched off, stays so."""
    with grading(context.course_id):
        member = context.members.filter(identity=identity).select_related("enrolment").first()
        if member:
            place = member.enrolment
        elif place and context.members.filter(enrolment=place).exists():
            place = None
        elif place:
            place.refresh_from_db()
        details = _missing_details(place or Enrolment(), identity, person)
        if place is None:
            details["list_number"] = next_number(context.course, None)
        if returned := member is not None and not member.active:
            details["active"] = True
        if place and returned:
            with recorded_from_lms(context.course, place):
                enrol(context.course, enrolment=place, **details)
        elif place is None or details:  # `enrol` logs a first cipher, and that moves no givens.
            place, _created = enrol(context.course, enrolment=place, **details)
        member, created = context.members.update_or_create(
            identity=identity,
            defaults={"enrolment": place, "active": True, "seen_at": timezone.now()},
        )
        if created or returned:
            deliveries.catch_up(context.activities.all(), [place.pk])
        return member


def _missing_details(place: Enrolment, identity: Identity, person: Person) -> Details:
    details = Details()
    if not place.name or (is_nameless(place) and person.name):
        details["name"] = person.name or f"{NAMELESS}{identity.pk}"
    if person.email and not place.email:
        details["email"] = person.email
    if person.cipher and not place.cipher:
        details["cipher"] = person.cipher
    if person.id_number and not place.lms_ids.get("id_number"):
        details["lms_ids"] = {"id_number": person.id_number}
    if not place.external_id:  # This keeps the place from being taken with the join code.
        details["external_id"] = _external_id(identity)
    return details


def _external_id(identity: Identity) -> str:
    return f"{LMS_PLACE}{identity.pk}"


def is_nameless(place: Enrolment) -> bool:
    return place.name.startswith(NAMELESS)


def needs_cipher(place: Enrolment) -> bool:
    by_cipher = place.course.variant_rule in (Course.VariantRule.AUTO, Course.VariantRule.CIPHER)
    return by_cipher and not (place.cipher or place.variant)


def introduce(place: Enrolment, name: str, cipher: str) -> None:
    """Take the student's word, but only for what is still unknown."""
    with grading(place.course_id):
        place.refresh_from_db()
        details = Details()
        if name and is_nameless(place):
            details["name"] = name
        if cipher and needs_cipher(place):
            details["cipher"] = cipher
        enrol(place.course, enrolment=place, **details)


def seat(place: Enrolment, user: User) -> None:
    with recorded_from_lms(place.course, place):
        logins.seat(place, user, None)


def leave(member: Member) -> None:
    """The LMS no longer lists the student. Their work and grades are kept."""
    with grading(member.context.course_id):
        Member.objects.filter(pk=member.pk).update(active=False)
        place = member.enrolment
        if not place.lti_members.filter(active=True).exists():
            with recorded_from_lms(place.course, place):
                enrol(place.course, enrolment=place, active=False)
