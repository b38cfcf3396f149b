"""What importing a list would change in a course, and doing it: all of it or none."""

import hashlib
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from django.utils.translation import gettext

from calc.text import Text, phrase
from thermoweb.accounts.models import User
from thermoweb.courses.collation import sort_key
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Course, Enrolment
from thermoweb.courses.rules.grades import grading
from thermoweb.courses.rules.matching import FROM_FILE, Matcher, listed
from thermoweb.courses.rules.people import enrol
from thermoweb.courses.rules.traits import Traits, id_numbers_in, traits
from thermoweb.rosters.names import may_be_same, name_words
from thermoweb.rosters.people import Person
from thermoweb.rosters.reading import find_repeats
from thermoweb.tabular import fold

_FIELDS = ("name", "group", "cipher", "email", "list_number", "variant")


@dataclass
class Line:
    """``changes`` has the new value of each detail that differs, and ``before`` all the old."""

    person: Person
    left_out: bool = False
    student: Enrolment | None = None
    before: dict[str, Any] = field(default_factory=dict)
    changes: dict[str, Any] = field(default_factory=dict)
    faults: list[Text] = field(default_factory=list)

    @property
    def outcome(self) -> str:
        if self.left_out or self.faults:
            return "left_out" if self.left_out else "faulty"
        return "new" if self.student is None else "changed" if self.changes else "same"


@dataclass
class Plan:
    """``absent`` are in the list's groups but not on it. ``state`` fingerprints the course."""

    lines: list[Line]
    absent: list[Enrolment]
    state: str

    @property
    def counts(self) -> dict[str, int]:
        return dict(Counter(line.outcome for line in self.lines))


def make_plan(course: Course, people: Sequence[Person], left_out: Collection[str] = ()) -> Plan:
    students = list(course.enrolments.select_related("group").order_by("pk"))
    groups = {fold(name): name for name in course.groups.values_list("name", flat=True)}
    people = [replace(one, group=groups.setdefault(fold(one.group), one.group)) for one in people]
    repeats = find_repeats(one for one in people if one.place not in left_out)
    ignored = {*left_out, *repeats}
    rows = {one.place: _traits(one) for one in people if one.place not in ignored}
    matches = Matcher(FROM_FILE, listed(students)).match_all(rows)
    matched = matches.places
    lines = [Line(one, one.place in left_out, matched.get(one.place)) for one in people]
    for line in lines:
        line.faults = [*line.person.faults, *filter(None, [repeats.get(line.person.place)])]
        if line.person.place in matches.unclear:
            line.faults.append(phrase("The course has a namesake. Add the cipher or the group."))
        _note_changes(line)
    _number_newcomers(lines, students)
    state = hashlib.sha256(repr([(one.pk, _details(one)) for one in students]).encode())
    return Plan(lines, _absent(people, students, matched.values()), state.hexdigest())


def staff_places(course: Course, people: Sequence[Person]) -> set[str]:
    """Moodle lists the teachers among the students."""
    staff = [member.user for member in course.staff.select_related("user")]
    emails = {user.email for user in staff if user.email}
    names = {name_words(user.full_name)[:2] for user in staff}
    return {
        one.place
        for one in people
        if one.email in emails or (not one.cipher and name_words(one.name) in names)
    }


def apply_plan(
    course: Course,
    people: Sequence[Person],
    actor: User,
    *,
    state: str,
    left_out: Collection[str] = (),
    deactivate: bool = False,
) -> Plan:
    """``state`` is the previewed plan's: nothing is done to a course that has changed since."""
    with grading(course.pk):
        plan = make_plan(course, people, left_out)
        if plan.counts.get("faulty"):
            message = gettext(
                "Nothing was imported. Correct the rows with errors, or leave them out."
            )
            raise Refused("faults", message)
        if plan.state != state:
            message = gettext(
                "The list of students has changed meanwhile. Check the preview again."
            )
            raise Refused("stale", message)
        for line in plan.lines:
            if line.outcome in ("new", "changed"):
                enrol(course, enrolment=line.student, actor=actor, **line.changes)
            if line.student and line.student.added_by_hand:
                enrol(course, enrolment=line.student, added_by_hand=False)
        for student in plan.absent if deactivate else ():
            enrol(course, enrolment=student, actor=actor, active=False)
    return plan


def _traits(row: Person) -> Traits:
    return traits(
        row.name,
        group=row.group,
        cipher=row.cipher,
        email=row.email,
        id_numbers=id_numbers_in(row.lms_ids),
        lms_users=[row.lms_ids.get("canvas_id", "")],
    )


def _details(student: Enrolment) -> dict[str, Any]:
    details = {name: getattr(student, name) for name in (*_FIELDS, "active", "lms_ids")}
    return details | {"group": student.group.name if student.group else ""}


def _note_changes(line: Line) -> None:
    """An empty cell erases nothing, and a name without its patronymic replaces no fuller one."""
    person = line.person
    line.before = old = _details(line.student) if line.student else {}
    new = {name: value for name in _FIELDS if (value := getattr(person, name)) not in ("", None)}
    if old:
        words, known = name_words(person.name), name_words(old["name"])
        if may_be_same(words, known) and len("".join(words)) <= len("".join(known)):
            new.pop("name", None)
        if person.email == old["email"].lower():
            new.pop("email", None)
        if old["cipher"] and person.cipher == person.lms_ids.get("sis_user_id"):
            new.pop("cipher", None)
        new["active"] = True
    if person.lms_ids:
        new["lms_ids"] = {**old.get("lms_ids", {}), **person.lms_ids}
    line.changes = {name: value for name, value in new.items() if value != old.get(name)}


def _number_newcomers(lines: list[Line], students: list[Enrolment]) -> None:
    """Newcomers with no list number follow on in their group, in alphabetical order."""
    last: Counter[str] = Counter()
    kept = [line for line in lines if not line.left_out]
    for details in (*map(_details, students), *(line.before | line.changes for line in kept)):
        group = details.get("group", "")
        last[group] = max(last[group], details.get("list_number") or 0)
    for line in sorted(kept, key=lambda line: sort_key(line.person.name)):
        if line.outcome == "new" and line.person.list_number is None:
            last[line.person.group] += 1
            line.changes["list_number"] = last[line.person.group]


def _absent(
    people: Sequence[Person], students: list[Enrolment], matched: Collection[Enrolment]
) -> list[Enrolment]:
    """A row that is left out still shows that its student is on the list."""
    groups, present = {one.group for one in people}, set(matched)
    names = {(name_words(one.name), one.group) for one in people}
    return [
        student
        for student in students
        if student.active
        and student not in present
        and (group := _details(student)["group"]) in groups
        and (name_words(student.name), group) not in names
    ]
