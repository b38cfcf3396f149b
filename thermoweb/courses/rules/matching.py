"""Which rows of a list are students that the course already has."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from thermoweb.courses.models import Enrolment, Group
from thermoweb.rosters.names import may_be_same, name_words
from thermoweb.rosters.people import Person
from thermoweb.tabular import fold


class _Traits(NamedTuple):
    words: tuple[str, ...]
    group: str
    cipher: str
    email: str
    canvas_id: str


def _agree(one: str, other: str) -> bool:
    return one == other or not one or not other


def _may_be_one(a: _Traits, b: _Traits) -> bool:
    """A student may get a new cipher or a new group. One who differs in both is a namesake."""
    return may_be_same(a.words, b.words) and (
        _agree(a.cipher, b.cipher) or (a.group == b.group and _agree(a.email, b.email))
    )


def _share_a_name(a: _Traits, b: _Traits) -> bool:
    """True after a marriage or a corrected misprint, and false for a reissued cipher."""
    return bool(set(a.words[:2]) & set(b.words[:2]))


def _always(a: _Traits, b: _Traits) -> bool:
    return True


# From the surest evidence to the weakest: a key that both must have, and a test for the pair.
_PASSES: list[tuple[Callable[[_Traits], Hashable], Callable[[_Traits, _Traits], bool]]] = [
    (lambda t: t.canvas_id, _always),
    (lambda t: t.email, _share_a_name),
    (lambda t: t.cipher and (t.cipher, t.words, t.group), _always),
    (lambda t: len(re.findall(r"\d", t.cipher)) > 2 and t.cipher, _share_a_name),
    (lambda t: t.email, _always),
    (lambda t: (t.words, t.group), _may_be_one),
    (lambda t: (t.words[:1], t.group), _may_be_one),
    (lambda t: t.words, lambda a, b: _may_be_one(a, b) and _agree(a.email, b.email)),
    (lambda t: t.words[:1], lambda a, b: _may_be_one(a, b) and _agree(a.group, b.group)),
]


def match(
    people: Sequence[Person], students: Sequence[Enrolment]
) -> tuple[dict[str, Enrolment], set[str]]:
    """By place, the student that each row is; and the places that could be several students."""
    rows = {person.place: _traits(person, person.group) for person in people}
    free = {one: _traits(one, one.group.name if one.group else "") for one in students}
    matched: dict[str, Enrolment] = {}
    unclear: set[str] = set()
    for key, test in _PASSES:
        index = defaultdict(list)
        for student, traits in free.items():
            index[key(traits)].append(student)
        suitors = defaultdict(list)
        for place, traits in rows.items():
            found = [one for one in index[key(traits)] if key(traits) and test(traits, free[one])]
            if len(found) > 1:
                unclear.add(place)
            elif found:
                suitors[found[0]].append(place)
        for student, places in suitors.items():
            if len(places) > 1:
                unclear.update(places)
            else:
                matched[places[0]] = student
                del rows[places[0]], free[student]
    surnames = {traits.words[:1] for traits in free.values()}
    return matched, {place for place in unclear & rows.keys() if rows[place].words[:1] in surnames}


def _traits(who: Person | Enrolment, group: str) -> _Traits:
    canvas_id = str(who.lms_ids.get("canvas_id", ""))
    return _Traits(
        name_words(who.name), fold(group), fold(who.cipher), who.email.lower(), canvas_id
    )


@dataclass(frozen=True)
class Claim:
    """Who the newcomer says they are."""

    name: str
    group: Group | None = None
    cipher: str = ""
