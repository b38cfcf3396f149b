"""Which place in a course is a person's, whichever way they come.

``traits`` says how names, ciphers, e-mails and groups compare. The ways in differ only in how far
each is trusted, which the tables below state. A wrong match gives away someone's grades, so a
person whom two places fit gets neither, and neither do two people who fit one place.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Generic, TypeVar

from django.utils.translation import gettext as _

from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Course, Enrolment, Group
from thermoweb.courses.rules import traits as t
from thermoweb.courses.rules.traits import Traits, traits, traits_of

LMS_PLACE = "lti:"  # begins the external id of a place that an LMS filled and the API has not named
Key = TypeVar("Key", bound=Hashable)
SharedTrait = Callable[[Traits], Iterable[str]]


class Proof:
    """Enough to take a place: a trait that it shares with the person, and checks on the pair."""

    def __init__(self, shared: SharedTrait, *checks: Callable[[Traits, Traits], bool]) -> None:
        self.shared, self.checks = shared, checks


# Ranks of proofs, the surest first. Those of one rank count alike.
Trust = Sequence[Sequence[Proof]]

_PERSONAL_NUMBER = Proof(t.personal_number, t.name_fits_in_part, t.not_another_groups_cipher)
_NAME_AND_NUMBER = Proof(t.surname, t.name_fits, t.same_number)
_NAME_AND_EMAIL = Proof(t.email, t.name_fits, t.no_other_id_number)
NAME_ALONE = Proof(t.surname, t.name_fits, t.no_other_id_number)

# Typed by a student, who may know a classmate's cipher. Nothing may differ from the list.
TYPED: Trust = [
    [Proof(t.surname_or_given_name, t.name_fits_either_way, t.no_other_group, cipher_check)]
    for cipher_check in (t.same_number, t.no_cipher_to_know)
]

# From a teacher's file, which they preview. It may bring a new name, cipher or group, but one
# who differs in both cipher and group is a namesake.
FROM_FILE: Trust = [
    [Proof(t.lms_user)],
    [Proof(t.email, t.name_fits_in_part)],
    [Proof(t.whole_name, t.same_number, t.same_group)],
    [_PERSONAL_NUMBER],
    [Proof(t.email, t.no_other_cipher)],
    *(
        [
            Proof(name, t.name_fits, t.same_group, check)
            for check in (t.no_other_cipher, t.no_other_email)
        ]
        for name in (t.whole_name, t.surname)
    ),
    [Proof(t.whole_name, t.no_other_cipher, t.no_other_email)],
    [Proof(t.surname, t.name_fits, t.no_other_cipher, t.no_other_group)],
]

# Vouched for by an LMS. Its ID number need not be our cipher, so another cipher rules nobody out.
# People can often edit their address there, so it only confirms a name.
FROM_LMS: Trust = [[_PERSONAL_NUMBER, _NAME_AND_NUMBER], [_NAME_AND_EMAIL], [NAME_ALONE]]

# Sent through the API. Nobody previews it or is asked for a password, so a name alone won't do.
FROM_API: Trust = [
    [
        _PERSONAL_NUMBER,
        _NAME_AND_NUMBER,
        Proof(t.lms_user, t.name_fits),
        Proof(t.email, t.name_fits),
    ]
]


@dataclass
class Matches(Generic[Key]):
    """By person: their place, and what proved it. The ``unclear`` have none, but a namesake."""

    places: dict[Key, Enrolment] = field(default_factory=dict)
    proofs: dict[Key, Proof] = field(default_factory=dict)
    unclear: set[Key] = field(default_factory=set)


class Matcher:
    """Gives out each of these places once."""

    def __init__(self, trust: Trust, places: Mapping[Enrolment, Traits]) -> None:
        self._trust, self._free = trust, dict(places)
        self._index: dict[tuple[SharedTrait, str], list[Enrolment]] = defaultdict(list)
        for shared in {proof.shared for rank in trust for proof in rank}:
            for place, known in places.items():
                for value in shared(known):
                    self._index[shared, value].append(place)

    def match(self, person: Traits) -> Enrolment | None:
        return self.match_all({0: person}).places.get(0)

    def match_all(self, people: Mapping[Key, Traits]) -> Matches[Key]:
        """Where a rank leaves a doubt, a later one may settle it, but only among those places."""
        matches, left = Matches[Key](), dict(people)
        doubts: dict[Key, set[Enrolment]] = defaultdict(set)
        for rank in self._trust:
            claimants = defaultdict(list)
            for key, person in left.items():
                fitting = dict(self._fitting(person, rank))
                if earlier := {place for place in doubts[key] if place in self._free}:
                    fitting = {place: fitting[place] for place in earlier & fitting.keys()}
                doubts[key] = set(fitting) or earlier
                if len(fitting) == 1:
                    place, proof = fitting.popitem()
                    claimants[place].append((key, proof))
            for place, ((key, proof), *rivals) in claimants.items():
                if not rivals:
                    matches.places[key], matches.proofs[key] = place, proof
                    del left[key], self._free[place]
        for key, person in left.items():
            free = filter(None, map(self._free.get, doubts[key]))
            if any(t.name_fits_in_part(person, known) for known in free):
                matches.unclear.add(key)
        return matches

    def _fitting(self, person: Traits, rank: Sequence[Proof]) -> Iterator[tuple[Enrolment, Proof]]:
        for proof in rank:
            for value in proof.shared(person):
                for place in self._index.get((proof.shared, value), ()):
                    known = self._free.get(place)
                    if known and all(check(person, known) for check in proof.checks):
                        yield place, proof


def listed(places: Iterable[Enrolment]) -> dict[Enrolment, Traits]:
    return {place: traits_of(place) for place in places}


def filled_by_lms(course: Course) -> dict[Enrolment, Traits]:
    """The places that the API may name. A student may have typed the cipher, so it is left out."""
    places = course.enrolments.filter(external_id__startswith=LMS_PLACE).select_related("group")
    return {
        place: replace(
            traits_of(place),
            cipher="",
            lms_users=frozenset(member.identity.sub for member in place.lti_members.all()),
        )
        for place in places.prefetch_related("lti_members__identity")
    }


@dataclass(frozen=True)
class Claim:
    """Who someone is said to be, on a form."""

    name: str
    group: Group | None = None
    cipher: str = ""

    @property
    def traits(self) -> Traits:
        return traits(self.name, group=self.group, cipher=self.cipher)


def namesakes(course: Course, claim: Claim) -> dict[Enrolment, Traits]:
    person, places = claim.traits, listed(course.enrolments.select_related("group"))
    return {one: known for one, known in places.items() if t.name_fits_either_way(person, known)}


def refuse_twin(course: Course, claim: Claim, edited: Enrolment | None = None) -> None:
    """Neither of two places with one name and one cipher, or none, could be taken by code."""
    person = claim.traits
    if edited and person == Claim(edited.name, edited.group, edited.cipher).traits:
        return  # A twin that the API or an LMS made can still be edited, or withdrawn.
    for place, known in namesakes(course, claim).items():
        alike = t.same_number(person, known) or not (person.cipher or known.cipher)
        if alike and place != edited and t.not_another_groups_cipher(person, known):
            message = _("{name} is already in the course. A namesake needs another cipher.")
            raise Refused("taken", message.format(name=place.name), "cipher")
