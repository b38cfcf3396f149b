"""The same people, through every way into a course. Each way trusts what it is told differently."""

import pytest

from tests import factories as make
from tests.thermoweb.api.calls import Api
from thermoweb.courses.rules.matching import Claim
from thermoweb.lti import people, places
from thermoweb.lti.claims import Person, Role
from thermoweb.lti.models import Context, Platform
from thermoweb.rosters import Person as Row
from thermoweb.teaching.joining import find_place
from thermoweb.teaching.roster_import import make_plan

pytestmark = pytest.mark.django_db
OLENA, CIPHER, MAIL = "Перша Олена Іванівна", "21-ТЕ-0407", "o.p@example.invalid"


def by_code(course, name, cipher, email):
    return find_place(course, Claim(name, cipher=cipher))


def by_file(course, name, cipher, email):
    return make_plan(course, [Row("2", name, email, cipher=cipher)]).lines[0].student


def by_lms(course, name, cipher, email):
    platform = Platform.objects.create(name="LMS", issuer="https://lms.invalid", client_id="1")
    context = Context.objects.create(platform=platform, lms_id="1", course=course)
    person = Person("11", Role.STUDENT, name, email, cipher)
    return places.match(context, people.identity_of(platform, person), person).place


def by_api(course, name, cipher, email):
    """It names only places that an LMS has filled, so the list is made to look like that."""
    for place in course.enrolments.all():
        place.external_id, place.lms_ids = f"lti:{place.pk}", {"id_number": place.cipher}
        place.save()
    row = {"external_id": "u", "name": name, "cipher": cipher, "email": email}
    reply = Api.of(course).post(f"courses/{course.pk}/students/", {"students": [row]})
    return None if reply["created"] else course.enrolments.get(external_id="u")


WAYS = {"code": by_code, "file": by_file, "lms": by_lms, "api": by_api}
ALL, NONE = " ".join(WAYS), ""
ONE = [(OLENA, CIPHER, MAIL)]
TWO = [*ONE, (OLENA, "21-ТЕ-0412", "persha@example.invalid")]
# The list, the newcomer, and the ways that give them its first place. No way gives any other.
CASES = {
    "all the same": (ONE, (OLENA, CIPHER, MAIL), ALL),
    "case and Latin look-alikes": (ONE, ("ПЕРША OЛEHA", "21-te-0407", ""), ALL),
    "initials": (ONE, ("Перша О. І.", CIPHER, ""), ALL),
    "the cipher's digits": (ONE, (OLENA, "210407", ""), ALL),
    "a lost zero": ([(OLENA, "0407", "")], (OLENA, "407", ""), ALL),
    "name turned round": (ONE, ("Олена Перша", CIPHER, ""), ALL),
    "a new surname": (ONE, ("Нова Олена", CIPHER, ""), "file lms api"),
    "name and e-mail": (ONE, (OLENA, "", MAIL.upper()), "file lms api"),
    "name alone": (ONE, (OLENA, "", ""), "file lms"),
    "name, no cipher to know": ([(OLENA, "", "")], (OLENA, "37", ""), "code file lms"),
    "name, cipher 00 not known": ([(OLENA, "00", "")], (OLENA, "", ""), "file lms"),
    "name, another cipher": (ONE, (OLENA, "21-КН-0407", ""), "file lms"),
    "e-mail alone": (ONE, ("Persha Olena", "", MAIL), "file"),
    "a shared e-mail": (ONE, ("Другий Іван", "21-ТЕ-0412", MAIL), NONE),
    "a reissued cipher": (ONE, ("Другий Іван", CIPHER, ""), NONE),
    "a sister with her variant": ([(OLENA, "07", "")], ("Перша Ольга", "07", ""), NONE),
    "another patronymic": ([(OLENA, "", "")], ("Перша Олена Петрівна", "", ""), NONE),
    "namesakes, by cipher": (TWO, (OLENA, CIPHER, ""), ALL),
    "namesakes, by e-mail": (TWO, (OLENA, "", MAIL), "file lms api"),
    "namesakes, a like e-mail": (TWO, (OLENA, "", "op@example.invalid"), NONE),
    "namesakes, name alone": (TWO, (OLENA, "", ""), NONE),
    "cipher over spelling": ([*ONE, ("Перша Олена", "", "")], ("Перша Олена", CIPHER, ""), ALL),
    "twins": ([(OLENA, CIPHER, "")] * 2, (OLENA, CIPHER, ""), NONE),
}


@pytest.mark.parametrize("case", CASES)
def test_who_gets_the_place(case):
    listed, newcomer, accepting = CASES[case]
    teacher, given = make.make_user(may_teach=True), {}
    for way, find in WAYS.items():
        course = make.make_course(teacher)
        made = [
            make.make_student(course, cipher, name=name, email=email, user=None)
            for name, cipher, email in listed
        ]
        if place := find(course, *newcomer):
            given[way] = made.index(place)
    assert given == dict.fromkeys(accepting.split(), 0)
