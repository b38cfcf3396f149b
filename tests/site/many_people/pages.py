"""The course that the people share, and the pages on which they edit it."""

from collections.abc import Callable
from datetime import UTC, datetime
from typing import NamedTuple
from zoneinfo import ZoneInfo

from django.urls import reverse

from calc.catalog import get
from tests import factories as make
from thermoweb.courses.models import Assignment, AssignmentTask, Draft, Enrolment, Override, Staff
from thermoweb.courses.rules.givens import variants_of

KYIV = ZoneInfo("Europe/Kyiv")
SENT_AT = datetime(2020, 1, 10, 12, tzinfo=UTC)


class Field(NamedTuple):
    """``key`` names the stored value, which two pages may share. ``read`` gives it as typed."""

    key: tuple
    read: Callable
    values: list


class Page(NamedTuple):
    """``fields`` are by their names in the form. ``student`` is None for the teachers' pages."""

    address: str
    fields: dict
    student: Enrolment | None = None
    item: AssignmentTask | None = None


class Course:
    """Two teachers, two assignments, and three students, of whom two have handed work in.

    The first assignment has a short table of its own, so ciphers count round it, and a change
    of its length would move them.
    """

    def __init__(self):
        late = {"due_at": datetime(2020, 1, 12, 10, tzinfo=UTC), "accept_late": True}
        first = make.make_item(title="First", attempts=None, **late)
        self.course = course = first.assignment.course
        rows = {str(name): dict(get(make.BOILER).variants[f"{name}{name}"]) for name in range(1, 5)}
        course.variant_tables.create(task=first.task, rows=rows)
        first.refresh_from_db()
        self.items = [first, make.make_item(course, "rail-tank-washing", title="Second", **late)]
        colleague = Staff.objects.create(course=course, user=make.make_user())
        self.teachers = [make.teacher_of(course), colleague.user]
        self.students = [
            make.make_student(course, cipher, name=f"Приклад {name}")
            for cipher, name in [("37", "Перша"), ("14", "Друга"), ("59", "Третя")]
        ]
        make.submit_marked(self.students[0], first, arrived_at=SENT_AT, net_rate=4.4)
        make.submit_marked(self.students[1], self.items[1], arrived_at=SENT_AT)

    def pages(self):
        first = self.items[0]
        return [
            *(_settings(item.assignment) for item in self.items),
            _steps(first),
            _table(first),
            _variants(self.course, self.students),
            *(_details(student) for student in self.students[:2]),
            _grade(self.students[0], first),
            *(_answers(student, first) for student in self.students[::2]),
        ]


def _text(value):
    if isinstance(value, bool):
        return "on" * value
    if isinstance(value, datetime):
        return f"{value.astimezone(KYIV):%Y-%m-%dT%H:%M}"
    if value is None or isinstance(value, str):
        return value or ""
    return f"{float(value):g}"


def _column(row, name, values):
    stored = type(row).objects.filter(pk=row.pk).values_list(name, flat=True)
    return Field((type(row).__name__, row.pk, name), lambda: _text(stored.get()), values)


def _settings(assignment: Assignment):
    offered = {
        "weight": ["1", "2", "5"],
        "published": ["on", "on", ""],
        "late_penalty": ["0", "10", "25"],
        "due_at": ["2020-01-08T12:00", "2020-01-09T20:00", "2020-01-12T12:00"],
        "description": ["", "Read it", "Read it twice"],
    }
    fields = {name: _column(assignment, name, values) for name, values in offered.items()}
    return Page(reverse("teaching:assignment_settings", args=[assignment.pk]), fields)


def _steps(item):
    weights = AssignmentTask.objects.filter(pk=item.pk).values_list("step_weights", flat=True)

    def field(step):
        return Field(("weight", step), lambda: _text(weights.get().get(step)), ["", "2", "7"])

    fields = {f"{step}-weight": field(step) for step in ("net_rate", "annual_fuel")}
    return Page(reverse("teaching:steps", args=[item.pk]), fields)


def _table(item):
    def field(name):
        def read():
            rows = variants_of(AssignmentTask.objects.get(pk=item.pk)).rows
            return _text(rows[name]["gross_efficiency"])

        return Field(("variant", name), read, ["78", "80", "82"])

    fields = {f"{row}-v_gross_efficiency": field(str(row + 1)) for row in range(3)}
    return Page(reverse("teaching:variant_table", args=[item.pk]), fields)


def _cipher(student):
    return _column(student, "cipher", [f"{student.pk}{end}" for end in ("21", "22", "47")])


def _variants(course, students):
    fields = {f"{student.pk}-cipher": _cipher(student) for student in students}
    return Page(reverse("teaching:variants", args=[course.pk]), fields)


def _details(student):
    addresses = [f"{letter}{student.pk}@example.org" for letter in "ab"]
    fields = {"cipher": _cipher(student), "email": _column(student, "email", addresses)}
    return Page(reverse("teaching:student", args=[student.pk]), fields)


def _grade(student, item):
    stored = Override.objects.filter(enrolment=student, item=item).values_list("points", flat=True)
    field = Field(("override",), lambda: _text(stored.first()), ["40", "75", "90"])
    return Page(reverse("gradebook:grade", args=[student.pk, item.pk]), {"points": field})


def _answers(student, item):
    drafts = Draft.objects.filter(enrolment=student, item=item).values_list("answers", flat=True)

    def field(step):
        def read():
            return (drafts.first() or {}).get(step, "")

        return Field(("answer", student.pk, step), read, ["42.6", "43.7", "41.6"])

    fields = {f"a.{step}": field(step) for step in ("gross_rate", "net_rate")}
    return Page(reverse("courses:task", args=[item.pk]), fields, student, item)
