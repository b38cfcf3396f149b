"""Placeholder people, courses and work for tests. Marking here is real, and needs no worker."""

from itertools import count

from django.utils.module_loading import autodiscover_modules

from calc.quantities import Role
from thermoweb.accounts.models import User
from thermoweb.courses.models import Assignment, Staff
from thermoweb.courses.rules.givens import problem_for
from thermoweb.courses.rules.marking import mark_pending
from thermoweb.courses.rules.people import create_course, enrol
from thermoweb.courses.rules.regrade_work import work_on
from thermoweb.courses.rules.submitting import submit
from thermoweb.courses.rules.tasks import add_task, find_task
from thermoweb.courses.rules.work import Work
from thermoweb.courses.simulation import as_typed

BOILER = "rail-boiler-fuel"
PASSWORD = "placeholder-password"
_serial = count(1)

autodiscover_modules("tasks")  # Tasks queued by name run in this process only once imported.


def make_user(username="", **fields):
    number = next(_serial)
    fields = {"surname": f"Тест-{number}", "given_name": "Особа", **fields}
    return User.objects.create_user(username or f"user{number}", PASSWORD, **fields)


def make_course(teacher=None, **fields):
    return create_course(teacher or make_user(may_teach=True), **{"title": "Test course", **fields})


def teacher_of(course):
    return course.staff.filter(role=Staff.Role.TEACHER).earliest("pk").user


def make_assistant(course, *groups):
    """Returns the user. Groups may be given by name."""
    staff = Staff.objects.create(course=course, user=make_user(), role=Staff.Role.ASSISTANT)
    staff.groups.set(course.groups.get_or_create(name=str(group))[0] for group in groups)
    return staff.user


def make_student(course, cipher="37", **details):
    """Returns the enrolment. Its ``user`` can log in with PASSWORD."""
    if "user" not in details:
        details["user"] = make_user()
    return enrol(course, cipher=cipher, **details)[0]


def make_assignment(course, slugs=(BOILER,), **settings):
    assignment = Assignment.objects.create(course=course, **{"title": "Coursework", **settings})
    for slug in slugs:
        add_task(assignment, find_task(course, slug))
    return assignment


def make_item(course=None, slug=BOILER, **settings):
    """One task in an assignment of its own, with the assignment's ``settings``."""
    assignment = make_assignment(course or make_course(), [], **settings)
    return add_task(assignment, find_task(assignment.course, slug))


def right_answers(enrolment, item, **slips):
    """Text for every step. ``net_rate=4.393`` puts that number in, and carries it on."""
    problem = problem_for(enrolment, item)
    values = problem.compute({cell: float(value) for cell, value in slips.items()}).values
    steps = [cell.key for cell in problem.layout.by_role[Role.STEP]]
    return {cell: as_typed(values[cell], "uk", 6) for cell in steps if cell in values}


def submit_marked(enrolment, item, *, arrived_at=None, conclusion="", **answers):
    """Submit the right answers and mark them. A number is a slip carried on; text is as typed."""
    typed = {cell: text for cell, text in answers.items() if isinstance(text, str)}
    slips = {cell: value for cell, value in answers.items() if cell not in typed}
    work = Work({**right_answers(enrolment, item, **slips), **typed}, "uk", conclusion)
    submission, _created = submit(enrolment, item, work, arrived_at=arrived_at)
    mark_pending(submission.pk)
    submission.refresh_from_db()
    return submission


def finish(regrade):
    """Do a worker's part of a regrade, up to its preview or its end."""
    while regrade.refresh_from_db() or regrade.busy:
        work_on(regrade.pk)
    return regrade
