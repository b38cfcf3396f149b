"""Statements and the answer key for a group."""

import io
from datetime import UTC, datetime
from unittest import mock

import pytest
from pypdf import PdfReader

from calc import catalog
from tests import factories as make
from tests.support.forms import words
from tests.thermoweb.teaching.pages import url
from thermoweb.courses.models import (
    Extension,
)
from thermoweb.teaching import printing
from thermoweb.teaching.models import Printout


@pytest.mark.parametrize(("kind", "has_answers"), [("statements", False), ("key", True)])
def test_a_printout_is_made_in_parts_outside_the_request(course, item, teacher, kind, has_answers):
    for name, cipher in [("Перша Олена", "37"), ("Другий Іван", "12"), ("Безшифрова Ніна", "")]:
        group = make.make_student(course, cipher, name=name, group="ТЕ-21").group
    make.make_student(course, name="Чужий Лев", group="ТЕ-22")
    order = {"kind": kind, "group": group.pk}
    assert "0 of 3" in words(teacher.post(url("print", item.assignment), order, follow=True))
    printout = Printout.objects.get()
    with mock.patch.dict(printing._TASKS_PER_PART, {kind: 2}):
        for _message in range(4):  # Two parts, the joining, and one too many.
            printing.work_on(printout.pk)
    assert "Безшифрова Ніна" in words(teacher.get(url("printout", item.assignment, printout)))
    pdf = teacher.get(url("printout_pdf", item.assignment, printout)).getvalue()
    printed = " ".join(page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages)
    assert printed.index("Другий Іван") < printed.index("Перша Олена") and "Чужий" not in printed
    assert ("43,9" in printed) == has_answers


def test_a_printout_names_each_student_whom_it_leaves_out_once(course, teacher):
    assignment = make.make_assignment(course, [make.BOILER, catalog.slugs()[1]])
    student = make.make_student(course, "", name="Безшифрова Ніна")
    printout = printing.order(assignment, "key", [student.pk], make.teacher_of(course))
    for _message in range(2):
        printing.work_on(printout.pk)
    assert words(teacher.get(url("printout", assignment, printout))).count("Безшифрова") == 1


def printed(assignment, kind, students):
    actor = make.teacher_of(assignment.course)
    printout = printing.order(assignment, kind, [one.pk for one in students], actor)
    with mock.patch.dict(printing._TASKS_PER_PART, {kind: 1}):
        for _message in range(len(students) + 1):
            printing.work_on(printout.pk)
    printout.refresh_from_db()
    with printout.file.open("rb") as file:
        return PdfReader(io.BytesIO(file.read()))


def words_on(page):
    return " ".join(page.extract_text().split())


def test_statements_have_the_instructions_each_deadline_a_title_and_a_language(course):
    due, later = (datetime(2031, 1, day, 10, tzinfo=UTC) for day in (15, 20))
    terms = {"title": "РГР", "description": "Здати <b>особисто</b>", "due_at": due}
    assignment = make.make_assignment(course, **terms)
    students = [make.make_student(course, group=group) for group in ("ТЕ-21", "ТЕ-22")]
    Extension.objects.create(assignment=assignment, group=students[1].group, due_at=later)
    pdf = printed(assignment, "statements", students)
    first, second = map(words_on, pdf.pages)
    assert "15.01.2031 12:00" in first and "20.01.2031 12:00" in second  # Kyiv is at UTC+2.
    assert "Здати <b>особисто</b>" in first and "Здати <b>особисто</b>" in second
    assert (pdf.metadata.title, pdf.root_object["/Lang"]) == ("РГР", "uk")


def test_the_key_names_the_rows_of_a_table(course):
    assignment = make.make_assignment(course, ["supply-load-curves"])
    key = printed(assignment, "key", [make.make_student(course)])
    assert "січень: " in " ".join(map(words_on, key.pages)).lower()
