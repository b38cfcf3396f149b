"""A sheet in a warm process, beside plain WeasyPrint given the same HTML."""

from collections.abc import Iterator

from django.utils import translation
from weasyprint import CSS, HTML

from bench.marking import typed
from bench.measure import Row, cpu_ms
from calc import catalog
from calc.marking import Policy, mark
from calc.problem import Problem
from tests.factories import BOILER
from thermoweb.sheets.pdf import STYLESHEETS
from thermoweb.sheets.presenting import ResultView, present_result
from thermoweb.sheets.sheet import Heading, render_sheet_pdf, sheets_html

HEADING = Heading(student="Приклад Студент", variant="37", attempt="1", course="Теплотехніка")


def rows() -> Iterator[Row]:
    task = catalog.get(BOILER)
    problem = Problem(task, task.variants["37"])
    answers = typed(problem, slip=True)
    marking = mark(problem, answers, "uk", Policy())

    def view() -> ResultView:
        return present_result(problem, marking, answers, revealed=True)

    with translation.override("uk"):
        html = sheets_html([(view(), HEADING)])
        styles = "".join(path.read_text("utf-8") for path in STYLESHEETS)
        styles = styles.replace('"Sheet Serif"', "serif").replace('"Sheet Marks"', "monospace")
        ours, plain = cpu_ms(
            lambda: render_sheet_pdf(view(), HEADING),
            lambda: HTML(string=html).write_pdf(stylesheets=[CSS(string=styles)]),
            rounds=11,
        )
    yield Row("Its sheet, with the worked solution", ours, plain, "ms", 0.4)
