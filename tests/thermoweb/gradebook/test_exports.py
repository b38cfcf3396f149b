import csv
import io
import zipfile

from django.urls import reverse
from openpyxl import load_workbook
from pypdf import PdfReader

from tests.factories import finish, make_assistant, make_item, make_student, submit_marked
from tests.support.forms import confirm
from thermoweb.courses.models import Sheet
from thermoweb.courses.rules import review, sheets
from thermoweb.courses.rules.people import enrol
from thermoweb.courses.rules.regrading import start_regrade
from thermoweb.courses.rules.submitting import submit
from thermoweb.courses.rules.work import Work
from thermoweb.sheets.tasks import render


def fetch(client, term, name="export_grades", **query):
    response = client.get(reverse(f"gradebook:{name}", args=[term.course.pk]), query)
    assert response.status_code == 200
    return response.getvalue()


def table(client, term, delimiter=",", **query):
    text = fetch(client, term, **query).decode("utf-8-sig")
    return list(csv.reader(io.StringIO(text), delimiter=delimiter))


def text_of(pdf):
    return " ".join(
        " ".join(page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages).split()
    )


def test_one_number_on_the_page_the_sheets_and_in_every_file(client, term):
    review.override_step(term.work, "net_rate", 50, term.teacher, "Typo")  # 93.75 before rounding
    sheets.produce(term.work.pk, render)
    client.cookies["django_language"] = "uk"
    assert ">93,8<" in fetch(client, term, "gradebook").decode()
    assert table(client, term, ";", format="csv")[-1][4:] == ["93,8", "93,8", "A", "відмінно"]
    assert table(client, term, format="moodle_email")[-1][-1] == "93.8"
    book = load_workbook(io.BytesIO(fetch(client, term, format="xlsx")))
    assert [cell.value for cell in book.active[4]][4:6] == [93.8, 93.8]
    assert "Ґава Тест 37 93,8 A відмінно" in text_of(fetch(client, term, format="pdf"))
    archive = zipfile.ZipFile(io.BytesIO(fetch(client, term, "export_archive")))
    (name,) = (name for name in archive.namelist() if name.startswith("B/Ґава Тест"))
    assert "93,8" in text_of(archive.read(name))
    assert "Їжак" in archive.read("missing.txt").decode()


def test_a_name_that_starts_with_an_equals_sign_stays_text(client, term):
    cell = load_workbook(io.BytesIO(fetch(client, term, format="xlsx"))).active["A2"]
    assert (cell.value, cell.data_type) == ("=Дяк Тест", "s")
    assert table(client, term, format="csv")[1][0] == "'=Дяк Тест"


def test_the_total_weighs_published_assignments(client, term):
    submit_marked(term.slipped, make_item(term.course, weight=3))
    make_item(term.course, published=False)
    assert table(client, term, format="csv")[-1][-3] == "96.9"  # (87.5 + 3 × 100) / 4
    assert table(client, term, format="csv", assignment=term.item.assignment_id)[-1][-3] == "87.5"


def test_moodle_gets_no_blank_grade_and_no_unknown_student(client, term):
    enrol(term.course, enrolment=term.right, email="")
    assert table(client, term, format="moodle_email") == [
        ["Full name", "Email address", "Coursework"],
        ["Ґава Тест", "slip@example.invalid", "87.5"],
    ]


def test_canvas_gets_its_columns_in_its_order(client, term):
    enrol(term.course, enrolment=term.slipped, lms_ids={"canvas_id": "7", "section": "S"})
    assert table(client, term, format="canvas", assignment=term.item.assignment_id) == [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Coursework"],
        ["    Points Possible", "", "", "", "", "100"],
        ["Ґава Тест", "7", "", "", "S", "87.5"],
    ]


def test_the_teacher_chooses_the_columns_for_an_lms(client, term):
    lab = make_item(term.course, title="Lab", weight=3)
    make_item(term.course, title="Hidden", published=False)
    submit_marked(term.slipped, lab)
    assert table(client, term, format="moodle_cipher") == [
        ["Full name", "ID number", "Coursework", "Lab"],
        ["Їжак Тест", "11", "100.0", ""],
        ["Ґава Тест", "37", "87.5", "100.0"],
    ]
    enrol(term.course, enrolment=term.slipped, lms_ids={"canvas_id": "7"})
    assert table(client, term, format="canvas", column=["total", lab.assignment_id]) == [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Lab", "Test course"],
        ["    Points Possible", "", "", "", "", "100", "100"],
        ["Ґава Тест", "7", "", "", "", "100.0", "96.9"],  # (87.5 + 3 × 100) / 4
    ]
    address = reverse("gradebook:export_grades", args=[term.course.pk])
    for choice in ({"choosing": 1}, {"column": make_item().assignment_id}):
        assert (
            "Tick at least" in client.get(address, {"format": "canvas", **choice}, follow=True).text
        )


def test_an_assistant_exports_only_their_groups(client, term):
    client.force_login(make_assistant(term.course, "B"))
    assert [row[0] for row in table(client, term, format="csv")[1:]] == ["Ґава Тест"]
    assert "Їжак" not in str(
        zipfile.ZipFile(io.BytesIO(fetch(client, term, "export_archive"))).read("missing.txt"),
        "utf-8",
    )


def test_thresholds_are_checked_and_used(client, term):
    address = reverse("gradebook:scales", args=[term.course.pk])
    data = {field.name: field.value() for field in client.get(address).context["form"]}
    assert "below the one before" in client.post(address, {**data, "ects.A": "80"}).text
    confirm(client.post(address, {**data, "ects.A": "87,5"}))
    assert table(client, term, format="csv")[-1][-2:] == ["A", "good"]


def test_the_archive_waits_for_stale_sheets(client, term):
    Sheet.objects.update(status="stale")
    address = reverse("gradebook:export_sheets", args=[term.course.pk])
    assert client.get(address)["Refresh"]
    for sheet in Sheet.objects.all():
        sheets.produce(sheet.pk, lambda *_: b"%PDF")
    assert "Download the ZIP" in client.get(address).text


def test_the_export_says_what_could_still_change_a_grade(client, term):
    def page():
        return fetch(client, term, "export").decode()

    assert "may still change" not in page()
    term.item.tolerances = {"annual_fuel": {"relative": 0.02, "absolute": 0}}  # moves nobody
    term.item.save()
    assert "Not all regraded" in page()
    finish(start_regrade(term.item.assignment, term.teacher, preview=False))
    assert "may still change" not in page()
    review.contest(term.work, "net_rate", "Why?")
    submit(term.idle, term.item, Work({"net_rate": "4"}, "uk"))
    term.course.assignments.update(written_weight=20)
    shown = page()
    for line in ("not marked yet: 1", "until you mark them: 1", "with no reply: 1"):
        assert line in shown
    client.force_login(make_assistant(term.course, "C"))
    make_student(term.course, group="C")
    assert "may still change" not in page()
