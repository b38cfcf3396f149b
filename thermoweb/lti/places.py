"""Giving an LMS's student a place in the course: one already on its list, or a new one."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

from django.db.models import Q
from django.utils import timezone

from thermoweb.courses.models import Course, Enrolment
from thermoweb.courses.rules.grades import grading
from thermoweb.courses.rules.logins import has_entered
from thermoweb.courses.rules.people import Details, enrol
from thermoweb.courses.rules.students import next_number
from thermoweb.lti import deliveries
from thermoweb.lti.claims import Person, Role
from thermoweb.lti.models import Context, Identity, Member
from thermoweb.rosters.names import may_be_same, name_words
from thermoweb.tabular import fold

_NAMELESS = "LMS #"
_STAND_IN = "lti:"  # begins the external id of a place that the API has not named


@dataclass(frozen=True)
class Match:
    """It is ``doubtful`` if only the name fits, and someone already works in that place."""

    place: Enrolment | None = None
    doubtful: bool = False


class Places:
    """The course's list. An e-mail address can confirm a match, and never makes one."""

    def __init__(self, context: Context) -> None:
        self.context = context

    def match(self, identity: Identity, person: Person) -> Match:
        enrolments = self.context.course.enrolments
        unlinked = enrolments.exclude(lti_members__context=self.context)
        theirs = Q(external_id=_external_id(identity)) | Q(user=identity.user_id or 0)
        for own in enrolments.filter(lti_members__identity=identity), unlinked.filter(theirs):
            if place := own.first():
                return Match(place)
        words = name_words(person.name)
        numbered = self._free(f"number {fold(person.id_number)}") if person.id_number else []
        numbered = [one for one in numbered if _fits_number(one, words, person)]
        if len(numbered) == 1:
            return Match(numbered[0])
        named = self._free(f"name {words[0]}") if words else []
        named = [one for one in named if _fits_name(one, words, person)]
        mailed = [one for one in named if person.email and fold(one.email) == fold(person.email)]
        if len(mailed) == 1:
            return Match(mailed[0])
        if len(named) != 1:
            return Match()
        if has_entered(named[0].user):
            return Match(named[0], doubtful=True)
        # Work sent through the API has no password behind it, and a name alone mustn't open it.
        return Match() if named[0].submissions.exists() else Match(named[0])

    def _free(self, key: str) -> list[Enrolment]:
        """Those under this key that no other person of the LMS has."""
        issuer = self.context.platform.issuer
        return [
            place
            for place in self._index.get(key, [])
            if not place.lti_members.filter(identity__issuer=issuer).exists()
        ]

    @cached_property
    def _index(self) -> dict[str, list[Enrolment]]:
        index = defaultdict(list)
        others = self.context.course.enrolments.exclude(lti_members__context=self.context)
        for place in others.select_related("user"):
            numbers = {fold(place.cipher), *_lms_numbers(place)} - {""}
            keys = [f"number {number}" for number in numbers]
            for key in keys + [f"name {word}" for word in name_words(place.name)[:1]]:
                index[key].append(place)
        return index


def _lms_numbers(place: Enrolment) -> set[str]:
    return {fold(str(place.lms_ids.get(name, ""))) for name in ("id_number", "sis_user_id")} - {""}


def _fits_number(place: Enrolment, words: tuple[str, ...], person: Person) -> bool:
    """Two digits are a variant that several students share. A full number survives a marriage."""
    listed = name_words(place.name)
    if sum(map(str.isdigit, person.id_number)) <= 2:
        return may_be_same(listed, words)
    return not words or bool(set(words[:2]) & set(listed[:2]))


def _fits_name(place: Enrolment, words: tuple[str, ...], person: Person) -> bool:
    numbers = _lms_numbers(place)
    differs = numbers and person.id_number and fold(person.id_number) not in numbers
    return not differs and may_be_same(name_words(place.name), words)


class Launched:
    """The places that an LMS filled before the API enrolled their students.

    A student may have typed their own name and cipher, so those never make a match alone.
    """

    def __init__(self, course: Course) -> None:
        self.course = course

    def claim(self, external_id: str, name: str, cipher: str, email: str) -> Enrolment | None:
        """The one place that is this student's. It is not offered again."""
        words, found = name_words(name), set()
        for number in filter(None, (external_id, cipher)):
            person = Person("", Role.STUDENT, id_number=number)
            found |= {
                place
                for place in self._under(f"number {fold(number)}")
                if _fits_number(place, () if is_nameless(place) else words, person)
            }
        confirmed = self._under(f"sub {external_id}") + self._under(f"email {email.lower()}")
        found |= {place for place in confirmed if may_be_same(name_words(place.name), words)}
        if len(found) != 1:
            return None
        place = found.pop()
        place.external_id = external_id
        return place

    def _under(self, key: str) -> list[Enrolment]:
        return [one for one in self._index.get(key, []) if one.external_id.startswith(_STAND_IN)]

    @cached_property
    def _index(self) -> dict[str, list[Enrolment]]:
        index = defaultdict(list)
        places = self.course.enrolments.filter(external_id__startswith=_STAND_IN)
        for place in places.prefetch_related("lti_members__identity"):
            keys = [f"number {number}" for number in _lms_numbers(place)]
            keys += [f"sub {member.identity.sub}" for member in place.lti_members.all()]
            for key in keys + ([f"email {place.email.lower()}"] if place.email else []):
                index[key].append(place)
        return index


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
        details = _lacking(place or Enrolment(), identity, person)
        if place is None:
            details["list_number"] = next_number(context.course, None)
        if returned := member is not None and not member.active:
            details["active"] = True
        if place is None or details:
            place, _created = enrol(context.course, enrolment=place, **details)
        member, created = context.members.update_or_create(
            identity=identity,
            defaults={"enrolment": place, "active": True, "seen_at": timezone.now()},
        )
        if created or returned:
            deliveries.catch_up(context.activities.all(), [place.pk])
        return member


def _lacking(place: Enrolment, identity: Identity, person: Person) -> Details:
    details = Details()
    if not place.name or (is_nameless(place) and person.name):
        details["name"] = person.name or f"{_NAMELESS}{identity.pk}"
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
    return f"{_STAND_IN}{identity.pk}"


def is_nameless(place: Enrolment) -> bool:
    return place.name.startswith(_NAMELESS)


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


def leave(member: Member) -> None:
    """The LMS no longer lists the student. Their work and grades are kept."""
    with grading(member.context.course_id):
        Member.objects.filter(pk=member.pk).update(active=False)
        place = member.enrolment
        if not place.lti_members.filter(active=True).exists():
            enrol(place.course, enrolment=place, active=False)
