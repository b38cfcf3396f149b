"""Grades as tables: ours, Moodle's and Canvas's. Rows are made as they are written."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from thermoweb.courses.grade_grid import Grid, Row
from thermoweb.courses.models import Assignment, Course, Enrolment
from thermoweb.courses.rules.totals import on_scales
from thermoweb.courses.scales import MAX_POINTS
from thermoweb.tabular import Sheet

Line = list[Any]
_CANVAS_IDS = ("canvas_id", "sis_user_id", "sis_login_id")


class Match(NamedTuple):
    """How an LMS knows a student: the headings of the columns, and their values."""

    headings: tuple[str, ...]
    values: Callable[[Enrolment], list[str]]


MATCHES = {
    "moodle_email": Match(("Email address",), lambda student: [student.email]),
    "moodle_id": Match(("ID number",), lambda student: [student.lms_ids.get("id_number", "")]),
    "moodle_cipher": Match(("ID number",), lambda student: [student.cipher]),
    "canvas": Match(
        ("ID", "SIS User ID", "SIS Login ID"),
        lambda student: [student.lms_ids.get(name, "") for name in _CANVAS_IDS],
    ),
}


def grade_table(course: Course, grid: Grid, students: QuerySet[Enrolment]) -> Sheet:
    several = len(grid.blocks) > 1
    headings = [_("Student"), _("Group"), _("Cipher"), _("E-mail")]
    for assignment, items, subtotal in grid.blocks:
        headings += [f"{assignment}: {item}" if several else item.title for item in items]
        headings += [assignment.title] * subtotal
    headings += [_("Total"), "ECTS", _("National scale")]

    def lines() -> Iterator[Line]:
        yield headings
        for row in grid.stream(students):
            student = row.student
            line: Line = [student.name, str(student.group or ""), student.cipher, student.email]
            for assignment, items, subtotal in grid.blocks:
                line += [_task_points(row, item.pk) for item in items]
                line += [row.assignments.get(assignment.pk)] * subtotal
            yield [*line, row.total, *on_scales(course, row.total)]

    return Sheet(_("Gradebook"), lines(), [32, 10, 14, 28, *[18] * (len(headings) - 4)])


def lms_table(
    kind: str, columns: Sequence[Assignment | Course], grid: Grid, students: QuerySet[Enrolment]
) -> Sheet:
    """A column for each assignment, or the course's total, and the students whom the LMS can find.

    In Moodle an empty cell erases a grade, and one unknown student fails the whole file. So a
    student with no grade in any of the columns is left out.
    """
    match, canvas = MATCHES[kind], kind == "canvas"
    titles = [column.title for column in columns]

    def lines() -> Iterator[Line]:
        if canvas:
            yield ["Student", *match.headings, "Section", *titles]
            yield ["    Points Possible", "", "", "", "", *[MAX_POINTS] * len(columns)]
        else:
            yield ["Full name", *match.headings, *titles]
        for row in grid.stream(students):
            student, ids = row.student, match.values(row.student)
            points = [
                row.total if isinstance(column, Course) else row.assignments.get(column.pk)
                for column in columns
            ]
            if any(one is not None for one in points) and any(ids):
                section = [student.lms_ids.get("section", "")] * canvas
                yield [student.name, *ids, *section, *points]

    return Sheet(titles[0], lines())


def unknown_to(students: QuerySet[Enrolment]) -> Counter[str]:
    """By kind of file, how many of the students it must leave out."""
    missing: Counter[str] = Counter()
    for student in students.only("course", "email", "cipher", "lms_ids").iterator():
        missing.update(kind for kind, match in MATCHES.items() if not any(match.values(student)))
    return missing


def _task_points(row: Row, item_id: int) -> Decimal | None:
    return row.tasks[item_id].points if item_id in row.tasks else None
