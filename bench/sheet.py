"""A sheet in a warm process, beside plain WeasyPrint given the same HTML."""

import random
from collections.abc import Callable, Iterator
from dataclasses import replace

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
_WARM_UP, _ROUNDS = 20, 15


def _view(variant: str) -> Callable[[], tuple[ResultView, Heading]]:
    problem = Problem.of(catalog.get(BOILER), variant)
    answers = typed(problem, slip=True)
    marking = mark(problem, answers, "uk", Policy())
    heading = replace(HEADING, student=f"{HEADING.student} {variant}", variant=variant)
    return lambda: (present_result(problem, marking, answers, revealed=True), heading)


def rows() -> Iterator[Row]:
    """Every sheet is of another variant, so that nothing is gained from seeing one twice."""
    variants = random.Random(0).sample(list(catalog.get(BOILER).variants), 100)
    views = [_view(variant) for variant in variants]
    styles = "".join(path.read_text("utf-8") for path in STYLESHEETS)
    styles = styles.replace('"Sheet Serif"', "serif").replace('"Sheet Marks"', "monospace")
    with translation.override("uk"):
        for view in views[:_WARM_UP]:
            render_sheet_pdf(*view())
        sheets, pages = iter(views[_WARM_UP:]), iter([sheets_html([v()]) for v in views[_WARM_UP:]])
        ours, plain = cpu_ms(
            lambda: render_sheet_pdf(*next(sheets)()),
            lambda: HTML(string=next(pages)).write_pdf(stylesheets=[CSS(string=styles)]),
            rounds=_ROUNDS,
        )
    yield Row("Make a PDF sheet with the worked solution", ours, plain, "ms", 0.4)
