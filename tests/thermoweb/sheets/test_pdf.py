"""The PDFs: what they say, and that the renderer keeps to itself."""

import io
from datetime import UTC, datetime

import pytest
import weasyprint
from django.template.loader import render_to_string
from PIL import Image
from pypdf import PdfReader

from calc import catalog
from calc.authoring import load_task
from calc.problem import Problem
from tests.factories import BOILER, make_item, make_student, submit_marked, teacher_of
from tests.thermoweb.sheets.papers import awkward, pdf_text, plain, result_of, with_a_slip
from thermoweb.courses.models import Sheet
from thermoweb.courses.rules import review
from thermoweb.sheets import renderer
from thermoweb.sheets.pdf import html_to_pdf
from thermoweb.sheets.presenting import present_task
from thermoweb.sheets.sheet import Heading, render_key_pdf, render_statements_pdf, sheets_html
from thermoweb.sheets.tasks import render, render_sheet


def boiler(variant):
    return Problem.of(catalog.get(BOILER), variant)


@pytest.fixture
def submission(db):
    item = make_item()
    student = make_student(item.assignment.course, name="Ґедзь Їжак Євгенович")
    arrived = datetime(2030, 1, 15, 10, 0, tzinfo=UTC)
    return submit_marked(
        student, item, arrived_at=arrived, conclusion="Норму знайдено.", net_rate=4.393
    )


def test_the_task_stores_a_sheet_that_says_what_the_page_says(submission):
    teacher = teacher_of(submission.enrolment.course)
    review.comment(submission, "net_rate", "Перевірте кому", teacher)
    review.override_total(submission.enrolment, submission.item, 90, teacher, "Захист усно")
    render_sheet(submission.pk)
    pdf = Sheet.objects.get(pk=submission.pk, status="ready").file.read()
    text, pages = pdf_text(pdf), PdfReader(io.BytesIO(pdf)).pages
    for words in (
        "Ґедзь Їжак Євгенович",
        "Варіант: 37",
        "Спроба: 1",
        "15.01.2030",
        "87,5",
        "4,393",
    ):
        assert words in text
    for words in ("Норму знайдено.", "Перевірте кому", "90 зі 100: Захист усно", "Підпис студента"):
        assert words in text
    assert [text.count(word) for word in ("✓ правильно", "✗ помилка", "↳ перенесено")] == [6, 1, 1]
    assert f"1 / {len(pages)}" in text and round(pages[0].mediabox.height) == 842


def test_the_reference_waits_for_the_reveal(submission):
    assert "43,9" not in pdf_text(render(submission, False))
    assert "43,9" in pdf_text(render(submission, True))  # The manual's method gives 43.93.


def test_a_plots_points_are_printed_as_numbers():
    problem = Problem.of(catalog.get("soil-buried-pipe"), "1")
    [series] = problem.task.plots[0].series
    key = next(key for key, part in problem.quantities.items() if part.unit == "W/m")
    view = result_of(problem, {f"{key}.1": "41,5", f"{key}.2": "60"}, revealed=False)
    text = plain(sheets_html([(view, Heading())]))
    assert f"{series.label.render('en')}: (0; 41.5) (8; 60)" in text


def test_statements_have_no_answers_and_the_key_has_them():
    papers = [(Heading(student=f"Student {n}", variant=n), boiler(n)) for n in ("37", "38")]
    statements = render_statements_pdf(papers, method=False)
    pages = [page.extract_text() for page in PdfReader(io.BytesIO(statements)).pages]
    assert len(pages) == 2 and "Student 38" in pages[1] and "Student 37" not in pages[1]
    assert "43.9" not in pdf_text(render_statements_pdf(papers[:1]))
    assert "43.9" in pdf_text(render_key_pdf(papers))


def test_the_key_names_its_course():
    heading = Heading(course="Heat supply", assignment="Coursework 2")
    key = pdf_text(render_key_pdf([(heading, boiler("37"))]))
    assert "Heat supply · Coursework 2" in key


def test_a_table_with_no_names_shows_each_symbol_once():
    task = load_task(
        """format = 1
        slug = "bare"
        title = "Bare"
        givens.speed.unit = "1"
        tables.k = { rows.points = [1, 2], columns.points = [3, 4], values = [[5, 6], [7, 8]] }
        steps.factor = { unit = "1", formula = "k(speed; 3)" }
        variants.1.speed = 1.5"""
    )
    (grid,) = present_task(Problem.of(task, "1")).tables
    shown = plain(render_to_string("sheets/parts/grid.html", {"grid": grid}))
    assert [shown.count(letter) for letter in "kxy"] == [1, 1, 1]


def test_pasted_text_prints_whatever_is_in_it():
    odd = "\x00\x0b\x0c\x1c\x85\u2028\u2029\ud800\r"
    text = "".join(f"word {mark} " for mark in odd) + "\n" * 5000
    pdf = html_to_pdf(f'<p>{text}</p><p class="typed">{text}end</p>')
    assert pdf_text(pdf).split()[: 2 * len(odd) + 1] == ["word"] * 2 * len(odd) + ["end"]
    assert len(PdfReader(io.BytesIO(pdf)).pages) == 1


def test_nothing_is_fetched(tmp_path):
    Image.new("RGB", (4, 4)).save(tmp_path / "dot.png")
    (tmp_path / "more.css").write_text('p::after { content: "loaded" }')
    folder = tmp_path.as_uri()
    html = (
        f'<link rel="stylesheet" href="{folder}/more.css"><img src="{folder}/dot.png"><p>Text</p>'
        f'<link rel="attachment" href="{folder}/more.css">'
    )
    for pdf, fetched in (
        (weasyprint.HTML(string=html).write_pdf(), True),
        (html_to_pdf(html), False),
    ):
        reader = PdfReader(io.BytesIO(pdf))
        found = ("loaded" in pdf_text(pdf), bool(reader.pages[0].images), bool(reader.attachments))
        assert found == (fetched,) * 3


def test_what_is_kept_between_sheets_changes_no_byte(monkeypatch):
    assert weasyprint.__version__ in renderer.KNOWN_VERSIONS, (
        "Add it there, if this test then passes."
    )
    problems = (awkward(runs=2), boiler("37"))
    views = [result_of(problem, with_a_slip(problem), revealed=True) for problem in problems]
    pages = [sheets_html([(view, Heading(student=str(n)))]) for n, view in enumerate(views)]
    pages.append('<body class="unnumbered"><ol><li>One<li>Two</ol><table class="ruled"><td>Cell')
    kept = [html_to_pdf(page) for page in pages]
    monkeypatch.setattr(renderer, "KNOWN_VERSIONS", ())
    assert [html_to_pdf(page) == pdf for page, pdf in zip(pages, kept, strict=True)] == [True] * 3
