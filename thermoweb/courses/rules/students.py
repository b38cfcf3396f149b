"""Keeping the list of students: numbers, teams, and removal."""

from collections.abc import Mapping, Sequence
from math import ceil
from typing import Any

from django.db.models import Max
from django.utils.translation import gettext as _

from thermoweb.accounts.models import User
from thermoweb.courses.models import Course, Enrolment, Group, Team
from thermoweb.courses.rules import stored_variants
from thermoweb.courses.rules.givens import store_variants
from thermoweb.courses.rules.grades import grading
from thermoweb.courses.rules.matching import Claim, refuse_twin
from thermoweb.courses.rules.people import enrol
from thermoweb.courses.rules.variants import items_of


def next_number(course: Course, group: Group | None) -> int:
    last = course.enrolments.filter(group=group).aggregate(last=Max("list_number"))["last"]
    return int(last or 0) + 1


def save_by_hand(
    course: Course, actor: User, typed: Mapping[str, Any], student: Enrolment | None = None
) -> Enrolment:
    """Add a student, or change this one, with the details that a teacher has typed.

    For a change, ``typed`` need hold only what changes.
    """
    details = dict(typed)
    with grading(course.pk):
        claimed = (
            details[name] if name in details else getattr(student, name)
            for name in ("name", "group", "cipher")
        )
        refuse_twin(course, Claim(*claimed), student)
        if student is None:
            details["added_by_hand"] = True
            if details["list_number"] is None:
                details["list_number"] = next_number(course, details["group"])
        elif "group" in details and "list_number" not in details:
            move_to_group(course, [student], details.pop("group"), actor)
        return enrol(course, enrolment=student, actor=actor, **details)[0]


def move_to_group(
    course: Course, students: Sequence[Enrolment], group: Group | None, actor: User
) -> None:
    """One whose list number is taken there gets the next, and keeps the variants they have seen."""
    with grading(course.pk):
        taken = set(course.enrolments.filter(group=group).values_list("list_number", flat=True))
        clashing = []
        for student in (one for one in students if one.group != group):
            if student.list_number is not None and student.list_number in taken:
                clashing.append(student)
            else:
                taken.add(student.list_number)
                enrol(course, enrolment=student, actor=actor, group=group)
        for item in items_of(course) if clashing else ():
            seen = stored_variants.who_has_seen(item.pk)
            stored_variants.preload([item], clashing)
            store_variants(item, [one for one in clashing if one.pk in seen])
        for student in clashing:
            number = next_number(course, group)
            stored_variants.follow_list_number(student, number)
            enrol(course, enrolment=student, actor=actor, group=group, list_number=number)


def remove(student: Enrolment, actor: User) -> None:
    """Delete a student who has no work or grade. Any other is only made inactive."""
    with grading(student.course_id):
        traces = (student.submissions, student.task_grades, student.drafts, student.attachments)
        if any(rows.exists() for rows in traces):
            enrol(student.course, enrolment=student, actor=actor, active=False)
        else:
            student.delete()


def form_team(course: Course, members: Sequence[Enrolment], actor: User) -> Team:
    """The team of just these members: a new one, unless they are one already."""
    with grading(course.pk):
        if (team := members[0].team) and set(team.members.all()) == set(members):
            return team
        taken = set(course.teams.values_list("name", flat=True))
        number = (course.teams.aggregate(last=Max("number"))["last"] or 0) + 1
        while (name := _("Team {number}").format(number=number)) in taken:
            number += 1
        team = Team.objects.create(course=course, name=name, number=number)
        for member in members:
            enrol(course, enrolment=member, actor=actor, team=team)
        return team


def split_into_teams(course: Course, students: Sequence[Enrolment], size: int, actor: User) -> int:
    """Even teams of at most ``size``, none of which spans two groups. Returns how many."""
    made = 0
    with grading(course.pk):
        for group_id in dict.fromkeys(student.group_id for student in students):
            left = [student for student in students if student.group_id == group_id]
            for teams_left in range(ceil(len(left) / size), 0, -1):
                take = ceil(len(left) / teams_left)
                form_team(course, left[:take], actor)
                left, made = left[take:], made + 1
    return made
