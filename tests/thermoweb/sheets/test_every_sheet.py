"""What must hold of every built-in task's pages and sheet, with no exemptions."""

import copy
import re

import pytest
from django.template.loader import render_to_string
from django.utils import translation
from weasyprint.formatting_structure import boxes

from calc import catalog
from calc.marking import Policy, mark
from calc.problem import Problem
from calc.quantities import Role
from calc.typeset import value_text
from tests.thermoweb.sheets.papers import awkward, page_of, result_of, with_a_slip
from thermoweb.sheets.method import present_method
from thermoweb.sheets.pdf import html_to_pdf, laid_out
from thermoweb.sheets.presenting import present_result, present_solution, present_task
from thermoweb.sheets.sheet import Heading, Written, sheets_html


@pytest.fixture(params=catalog.slugs())
def problem(request):
    task = catalog.get(request.param)
    return Problem.of(task, list(task.variants)[len(task.variants) // 3])


def overflowing(document):
    """The text and pictures that stick out of the block that they are set in, or of the page."""

    def search(box, left, right, bottom):
        if isinstance(box, boxes.TextBox | boxes.ReplacedBox):
            outside = box.position_x < left - 1 or box.position_x + box.width > right + 1
            if outside or box.position_y + box.height / 2 > bottom:
                yield getattr(box, "text", box.element_tag)
        if isinstance(box, boxes.BlockBox | boxes.InlineBlockBox | boxes.TableCellBox):
            left = max(left, box.padding_box_x())
            right = min(right, box.padding_box_x() + box.padding_width())
        for child in getattr(box, "children", ()):
            yield from search(child, left, right, bottom)

    found = []
    for page in (page._page_box for page in document.pages):
        left, bottom = page.content_box_x(), page.content_box_y() + page.height
        found += search(page.children[0], left, left + page.width, bottom)
    return found


def formulas_printed(document):
    everything = (box for page in document.pages for box in page._page_box.descendants())
    return sum(
        isinstance(box, boxes.BlockContainerBox) and not box.element_tag.endswith("::after")
        for box in everything
        if box.element is not None and box.element.get("class") == "formula"
    )


def test_the_sheet_renders_and_nothing_overflows(problem, caplog):
    with translation.override("uk"):
        view = result_of(problem, with_a_slip(problem, 1.1), revealed=True)
        html = sheets_html([(view, Heading(student="Студент Перший", variant="1"))])
    with laid_out(html) as document:
        assert overflowing(document) == []
        assert formulas_printed(document) == html.count('class="formula"')
        assert document.write_pdf().startswith(b"%PDF")
        assert all(
            font.family.startswith(("Sheet", "Libertinus")) for font in document.fonts.values()
        )
    assert [record.message for record in caplog.records] == []


def test_no_handbook_table_overflows():
    tasks = catalog.tasks()
    with translation.override("uk"):
        views = [present_task(Problem.of(task, next(iter(task.variants)))) for task in tasks]
        tables = {
            render_to_string("sheets/parts/grid.html", {"grid": grid, "on_paper": True})
            for view in views
            for grid in view.tables
        }
    with laid_out("".join(sorted(tables))) as document:
        assert len(document.pages) > 1 and overflowing(document) == []


def test_long_words_and_formulas_wrap():
    problem, word = awkward("Довгий напис " * 6), "Ж" * 400
    view = result_of(problem, with_a_slip(problem) | {"m": word}, revealed=True)
    heading = Heading(
        student=word[:200], course=word[:200], written=[Written("Висновок", word * 9)]
    )
    with laid_out(sheets_html([(view, heading)])) as document:
        assert overflowing(document) == []


def test_an_overflow_would_be_found():
    with laid_out(f'<p style="white-space: nowrap">{"wide " * 80}</p>') as document:
        assert overflowing(document)
    assert html_to_pdf("<p>Next</p>")


def scrambled(marking):
    """The same verdicts, with another solution behind them."""

    def other(value):
        return (
            not value
            if isinstance(value, bool)
            else value * -7.3 + 1
            if type(value) is float
            else "?"
        )

    changed = copy.deepcopy(marking)
    changed.reference = {key: other(value) for key, value in marking.reference.items()}
    changed.own = {key: other(value) for key, value in marking.own.items()}
    for one in changed.marks.values():
        one.reference = other(one.reference)
    return changed


def test_nothing_depends_on_the_reference_before_the_reveal(problem):
    answers = dict(list(with_a_slip(problem).items())[::2])
    marking = mark(problem, answers, "uk", Policy(diagnose=False))
    for revealed in (False, True):
        views = [
            present_result(problem, m, answers, revealed=revealed)
            for m in (marking, scrambled(marking))
        ]
        first, second = (page_of(view) for view in views)
        assert (first == second) is not revealed


def test_no_reference_value_is_written_before_the_reveal(problem):
    """With a blank form, and with a slip and its hint. Short numbers may occur by chance."""
    right, steps = problem.solve(), problem.layout.by_role[Role.STEP]
    numbers = [right[cell.key] for cell in steps if type(right[cell.key]) is float]
    secrets = [value_text(None, value, "en") for value in numbers if float(f"{value:.6g}") != value]
    secrets = [
        text for text in secrets if len(re.sub(r"\D", "", text.split("·")[0]).strip("0")) > 4
    ]
    for answers in ({}, with_a_slip(problem)):
        view = result_of(problem, answers, revealed=False)
        shown = page_of(view) + sheets_html([(view, Heading())])
        assert [t for t in secrets if re.search(rf"(?<![\d.]){re.escape(t)}(?!\d)", shown)] == []
        assert not any(one.worked or one.apparent for step in view.steps for one in step.answers)


def test_the_teachers_page_has_every_step(problem):
    with translation.override("ru"):
        page = render_to_string(
            "sheets/parts/method.html", {"method": present_method(problem.task)}
        )
        solution = present_solution(problem)
    assert all(f"<code>{part.key}</code>" in page for part in problem.task.quantities)
    assert all(answer.reference for step in solution.steps for answer in step.answers)
    assert len(solution.figures) == len(problem.task.plots)
