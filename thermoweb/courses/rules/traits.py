"""What is known of a person, and how it compares with what is known of another."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from thermoweb.courses.models import Enrolment
from thermoweb.folding import as_login, fold
from thermoweb.rosters.ciphers import digits_of, is_per_group, is_personal, same_cipher
from thermoweb.rosters.names import may_be_same, name_words

NAMELESS = "LMS #"  # begins the name of a place whose LMS keeps names to itself


@dataclass(frozen=True)
class Traits:
    """Each is in the form that is compared, and empty if it isn't known."""

    name: tuple[str, ...]
    group: str
    cipher: str
    email: str
    id_numbers: frozenset[str]  # what an LMS or a script files the person under
    lms_users: frozenset[str]  # the ids of their accounts in an LMS

    @property
    def numbers(self) -> frozenset[str]:
        return (self.id_numbers | {self.cipher}) - {""}


def traits(
    name: str,
    *,
    group: object = None,
    cipher: str = "",
    email: str = "",
    id_numbers: Iterable[str] = (),
    lms_users: Iterable[str] = (),
) -> Traits:
    """``group`` is a ``Group`` or its name."""
    return Traits(
        () if name.startswith(NAMELESS) else name_words(name),
        fold(str(group or "")),
        fold(cipher),
        as_login(email),
        frozenset(map(fold, id_numbers)) - {""},
        frozenset(lms_users) - {""},
    )


def id_numbers_in(lms_ids: Mapping[str, object]) -> list[str]:
    return [str(lms_ids.get(key, "")) for key in ("id_number", "sis_user_id")]


def traits_of(place: Enrolment) -> Traits:
    return traits(
        place.name,
        group=place.group,
        cipher=place.cipher,
        email=place.email,
        id_numbers=id_numbers_in(place.lms_ids),
        lms_users=[str(place.lms_ids.get("canvas_id", ""))],
    )


# What two people may have in common. Each gives a person's values, to look places up by.


def lms_user(one: Traits) -> Iterable[str]:
    return one.lms_users


def email(one: Traits) -> Iterable[str]:
    return {one.email} - {""}


def personal_number(one: Traits) -> Iterable[str]:
    """A cipher or an ID number, letter for letter."""
    return filter(is_personal, one.numbers)


def whole_name(one: Traits) -> Iterable[str]:
    return {" ".join(one.name)} - {""}


def surname(one: Traits) -> Iterable[str]:
    return one.name[:1]


def surname_or_given_name(one: Traits) -> Iterable[str]:
    return one.name[:2]


# What may be asked of a person and a place.


def name_fits(person: Traits, place: Traits) -> bool:
    """``Перша О.`` and ``Перша Олена`` both fit ``Перша Олена Іванівна``."""
    return bool(person.name) and may_be_same(person.name, place.name)


def name_fits_either_way(person: Traits, place: Traits) -> bool:
    return name_fits(person, place) or may_be_same(person.name[1::-1], place.name)


def name_fits_in_part(person: Traits, place: Traits) -> bool:
    """True after a marriage or a corrected misprint, and false for a reissued cipher."""
    return not (person.name and place.name) or bool({*person.name[:2]} & {*place.name[:2]})


def same_number(person: Traits, place: Traits) -> bool:
    """A cipher is also known without its letters or leading zeros. An ID number is not."""
    return bool(person.id_numbers & place.id_numbers) or any(
        same_cipher(one.cipher, number)
        for one, other in ((person, place), (place, person))
        for number in other.numbers
    )


def same_group(person: Traits, place: Traits) -> bool:
    return person.group == place.group


def no_other_group(person: Traits, place: Traits) -> bool:
    return not (person.group and place.group) or same_group(person, place)


def no_other_cipher(person: Traits, place: Traits) -> bool:
    return not (person.cipher and place.cipher) or same_number(person, place)


def no_other_email(person: Traits, place: Traits) -> bool:
    return not (person.email and place.email) or person.email == place.email


def no_other_id_number(person: Traits, place: Traits) -> bool:
    return not (person.id_numbers and place.id_numbers) or same_number(person, place)


def no_cipher_to_know(_person: Traits, place: Traits) -> bool:
    return not digits_of(place.cipher)


def not_another_groups_cipher(person: Traits, place: Traits) -> bool:
    return no_other_group(person, place) or not is_per_group(place.cipher)
