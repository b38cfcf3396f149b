"""The demo course: a teacher, a student, and two groups whose work is simulated."""

import tomllib
from datetime import datetime, timedelta
from random import Random
from typing import Any, NamedTuple

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from calc.problem import Problem
from thermoweb.accounts.models import User, random_code
from thermoweb.courses import simulation
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import (
    Assignment,
    AssignmentTask,
    Course,
    Enrolment,
    Sheet,
    Slip,
    Submission,
    TaskGrade,
)
from thermoweb.courses.rules import review
from thermoweb.courses.rules.extensions import extend
from thermoweb.courses.rules.givens import problem_for, variant_for
from thermoweb.courses.rules.marking import mark_pending
from thermoweb.courses.rules.people import create_course, enrol
from thermoweb.courses.rules.submitting import submit
from thermoweb.courses.rules.tasks import add_task, built_in
from thermoweb.courses.rules.work import Work

Plan = dict[str, Any]
_DOMAIN = "demo.invalid"  # An address here marks an account as the demo's own.


class Login(NamedTuple):
    role: str
    username: str
    password: str


@transaction.atomic
def load_demo() -> list[Login]:
    """Make the course unless it is there, and give its two accounts new passwords."""
    plan = tomllib.loads((settings.FIXTURES_DIR / "demo" / "course.toml").read_text("utf-8"))
    demo = User.objects.order_by("pk")
    teachers = demo.filter(staff_roles__course__is_demo=True, username__startswith="teacher")
    students = demo.filter(enrolments__course__is_demo=True, username__startswith="student")
    teacher, teacher_login = _account("teacher", plan["teacher"], teachers.first())
    student, student_login = _account("student", plan["student"], students.first())
    if not Course.objects.filter(is_demo=True).exists():
        fields = {name: plan[name] for name in ("title", "language", "time_zone")}
        course = create_course(teacher, is_demo=True, **fields)
        own = plan["student"]
        enrolment, _created = enrol(course, user=student, group=own["group"], cipher=own["cipher"])
        _populate(course, teacher, plan)
        for overdue in course.assignments.filter(due_at__lt=timezone.now()):
            due_at = (overdue.due_at or timezone.now()) + timedelta(days=30)
            extend(overdue, teacher, enrolment=enrolment, due_at=due_at)
    return [teacher_login, student_login]


def _account(role: str, person: Plan, user: User | None) -> tuple[User, Login]:
    email, password = f"{role}@{_DOMAIN}", random_code(12)
    if user is None:
        taken = User.objects.filter(username=role).exists()
        user = User.objects.build_user(
            f"{role}-{random_code(4)}" if taken else role,
            email=email,
            surname=person["surname"],
            given_name=person["given_name"],
            may_teach=role == "teacher",
            is_staff=role == "teacher",
        )
    user.set_password(password)
    user.save()
    return user, Login(role, user.username, password)


def _populate(course: Course, teacher: User, plan: Plan) -> None:
    chance = Random(plan["simulated"]["seed"])
    students = _simulated_students(course, plan["simulated"], chance)
    for position, entry in enumerate(plan["assignments"]):
        items = _assignment(course, entry, position)
        for place, student in enumerate(students):
            _Simulated(student, students[place ^ 1], entry, plan, chance).work_through(items)
    _contests_and_decisions(course, teacher, plan["texts"])
    # Nobody is waiting for these, and the demo student soon will be for theirs.
    Sheet.objects.filter(submission__enrolment__course=course).update(status=Sheet.Status.STALE)


def _contests_and_decisions(course: Course, teacher: User, texts: Plan) -> None:
    """Two contests that wait, and one decision of each kind for the gradebook and the audit log."""
    grades = TaskGrade.objects.filter(enrolment__course=course)
    slips = Slip.objects.filter(
        submission__in=grades.values("submission"), verdict=Slip.Verdict.WRONG
    )
    contests = []
    for slip in slips.filter(diagnosis="").order_by("pk")[:3]:
        cells = slip.submission.result.marking["marks"]
        cell = next(one["key"] for one in cells if one["verdict"] == "wrong")
        contests.append(review.contest(slip.submission, cell, texts["contest"]))
    review.reply(contests[-1], texts["reply"], teacher, accept=True)
    work = Submission.objects.filter(enrolment__course=course)
    written = work.exclude(conclusion="").earliest("pk")
    review.mark_written(written, {review.CONCLUSION: (90, texts["comment"])}, teacher)
    lowest = grades.earliest("points", "pk")
    review.override_total(lowest.enrolment, lowest.item, 60, teacher, texts["by_hand"])


def _simulated_students(course: Course, plan: Plan, chance: Random) -> list[Enrolment]:
    endings = iter(chance.sample([number for number in range(100) if number != 37], 99))
    students: list[Enrolment] = []
    for group, given_names in plan["groups"].items():
        for number, surname in enumerate(plan["surnames"], 1):
            team = plan["team"].format(group=group, number=(number + 3) // 4)
            student, _created = enrol(
                course,
                name=f"{surname} {given_names[number % len(given_names)]}",
                email=f"student{len(students) + 1}@{_DOMAIN}",
                group=group,
                cipher=f"21-ТЕ-04{next(endings):02}",
                list_number=number,
                team=course.teams.get_or_create(name=team)[0],
            )
            students.append(student)
    return students


def _assignment(course: Course, entry: Plan, position: int) -> list[AssignmentTask]:
    tonight = timezone.localtime(timezone=course.zone).replace(
        hour=23, minute=59, second=0, microsecond=0
    )
    assignment = Assignment.objects.create(
        course=course,
        position=position,
        title=entry["title"],
        description=entry["description"],
        opens_at=tonight - timedelta(days=entry["opened_days_ago"], hours=15, minutes=59),
        due_at=tonight + timedelta(days=entry["due_in_days"]),
        **entry["settings"],
    )
    return [add_task(assignment, built_in(slug)) for slug in entry["tasks"]]


class _Simulated:
    """One student, as able and as diligent as chance makes them."""

    def __init__(
        self, student: Enrolment, neighbour: Enrolment, entry: Plan, plan: Plan, chance: Random
    ) -> None:
        self.student, self.neighbour, self.chance = student, neighbour, chance
        self.entry, self.texts, self.habits = entry, plan["texts"], plan["simulated"]
        self.ability, self.diligence = chance.random(), chance.random()

    def work_through(self, items: list[AssignmentTask]) -> None:
        if self.diligence < 0.1:
            return
        span = self.entry["opened_days_ago"] - 1
        days_ago = self.chance.triangular(1, span, 3)
        for item in items[: round(len(items) * (0.5 + self.diligence))]:
            for attempt in range(3):
                days_ago *= self.chance.uniform(0.75, 0.98)
                points = self._attempt(item, attempt, timezone.now() - timedelta(days=days_ago))
                if points > 95 or self.chance.random() > self.diligence * 0.6:
                    break

    def _attempt(self, item: AssignmentTask, attempt: int, when: datetime) -> float:
        language, chance = self.student.course.language, self.chance
        problem = self._problem(item, attempt)
        count = max(0, round(chance.gauss(2 * (1 - self.ability) - attempt, 0.7)))
        slips = simulation.random_slips(problem, count, chance)
        common = self.entry.get("common_mistake", {})
        if common.get("task") == item.task.slug and not attempt and chance.random() < 0.8:
            slips[common["step"]] = problem.solve()[common["step"]] * common["factor"]
        answers = simulation.worked(problem, language, slips)
        if self.ability < 0.25 and not attempt:  # Gives up two thirds of the way through.
            answers = dict(list(answers.items())[: len(answers) * 2 // 3])
        conclusion = chance.choice(self.texts["conclusions"]) if chance.random() < 0.3 else ""
        work = Work({**simulation.journal(problem, language), **answers}, language, conclusion)
        try:
            submission, _created = submit(self.student, item, work, arrived_at=when)
        except Refused:  # The slips went so far that the form would not take the answers.
            return 0
        mark_pending(submission.pk)
        return float(submission.result.points)

    def _problem(self, item: AssignmentTask, attempt: int) -> Problem:
        problem = problem_for(self.student, item)
        if problem.journal and self.student.team:  # The second team copies the first's journal.
            rig = 1 if self.student.team.number == 2 else self.student.team.number
            return simulation.with_own_readings(problem, Problem.of(problem.task, str(rig)))
        if not attempt and item.position == 2:
            if self.student.list_number == self.habits["copies"]:
                return problem_for(self.neighbour, item)
            if self.student.list_number == self.habits["misreads"]:
                return Problem.of(problem.task, (variant_for(self.student, item) or "")[::-1])
        return problem
