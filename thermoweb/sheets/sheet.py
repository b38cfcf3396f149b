"""The sheet that a student prints and signs, and the papers that a teacher hands out or keeps."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from calc.numbers import format_number
from calc.problem import Problem
from thermoweb.language import page_language
from thermoweb.sheets.pdf import html_to_pdf, render_pdf
from thermoweb.sheets.presenting import ResultView, present_solution, present_task


class Written(NamedTuple):
    """A conclusion, or the answer to a control question, with the teacher's points and comment."""

    label: str
    text: str
    points: str = ""
    comment: str = ""


@dataclass(frozen=True)
class Heading:
    """Whose paper it is. All of it is text, ready to print; what is empty is left out.

    Without ``points``, a sheet shows the marking's own score.
    """

    student: str = ""
    variant: str = ""
    group: str = ""
    cipher: str = ""
    course: str = ""
    assignment: str = ""
    attempt: str = ""
    submitted: str = ""
    points: str = ""
    remarks: Sequence[str] = ()
    written: Sequence[Written] = ()
    deadline: str = ""
    instructions: str = ""

    @property
    def facts(self) -> list[tuple[str, str]]:
        named = (
            (_("Student"), self.student),
            (_("Group"), self.group),
            (_("Cipher"), self.cipher),
            (_("Variant"), self.variant),
            (_("Deadline"), self.deadline),
            (_("Attempt"), self.attempt),
            (_("Submitted"), self.submitted),
        )
        return [(name, value) for name, value in named if value]


def sheets_html(sheets: Iterable[tuple[ResultView, Heading]]) -> str:
    papers = [
        {"result": view, "task": view.task, "heading": heading, "points": _points(view, heading)}
        for view, heading in sheets
    ]
    return render_to_string("sheets/pdf/sheets.html", {"papers": papers})


def render_sheets_pdf(sheets: Iterable[tuple[ResultView, Heading]]) -> bytes:
    """Each sheet starts on a new page."""
    return html_to_pdf(sheets_html(sheets))


def render_sheet_pdf(result: ResultView, heading: Heading) -> bytes:
    return render_sheets_pdf([(result, heading)])


def render_statements_pdf(
    papers: Iterable[tuple[Heading, Problem]], *, method: bool = True
) -> bytes:
    """A paper for each student. With ``method``, it has the tables and the formulas too."""
    shown = [{"heading": heading, "task": present_task(problem)} for heading, problem in papers]
    return render_pdf("sheets/pdf/statements.html", {"papers": shown, "method": method})


def render_key_pdf(papers: Iterable[tuple[Heading, Problem]]) -> bytes:
    """The reference value of every step, one problem after another."""
    solved = [(heading, present_solution(problem)) for heading, problem in papers]
    shown = [{"heading": heading, "result": view, "task": view.task} for heading, view in solved]
    return render_pdf("sheets/pdf/key.html", {"papers": shown})


def _points(view: ResultView, heading: Heading) -> str:
    if heading.points or view.score is None:
        return heading.points
    return format_number(int(view.score * 1000 + 0.5 + 1e-9) / 10, page_language())
