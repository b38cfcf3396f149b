"""Giving variants out, editing their tables, and printing them."""

import io
from unittest import mock

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from pypdf import PdfReader

from calc import catalog
from tests import factories as make
from tests.thermoweb.teaching.pages import client_of, fill, text, url
from thermoweb.courses.models import Team, VariantTable
from thermoweb.courses.rules.givens import givens_for
from thermoweb.teaching import printing
from thermoweb.teaching.models import Printout

pytestmark = pytest.mark.django_db
KEYS = "fuel\tsteam_output\tgross_efficiency\tannual_heat\tblowdown\tboilers\tfeed_water_temp"
VALUES = "gas\t4\t92,3\t34 000\t5\t2\t50"
GIVENS = dict(zip(KEYS.split("\t"), ["gas", 4, 92.3, 34000, 5, 2, 50], strict=True))


@pytest.fixture
def item():
    return make.make_item()


@pytest.fixture
def course(item):
    return item.assignment.course


@pytest.fixture
def teacher(course):
    return client_of(make.teacher_of(course))


def givens(student, item):
    return givens_for(student, type(item).objects.get(pk=item.pk))


def test_a_shared_variant_is_pointed_out_until_one_is_changed(course, item, teacher):
    first = make.make_student(course, "0137", group="ТЕ-21", name="Перша Олена")
    make.make_student(course, "0237", group="ТЕ-21", name="Другий Іван")
    make.make_student(course, "0337", group="ТЕ-22", name="Третя Ганна")
    warning = "ТЕ-21, variant 37: Другий Іван, Перша Олена Set"
    assert warning in text(teacher.get(url("variants", course)))
    page = fill(teacher, url("variants", course), {f"{first.pk}-variant": "5"})
    first.refresh_from_db()
    assert "share a variant" not in text(page) and givens(first, item).variant == "05"


def test_a_team_with_one_journal_is_not_a_clash(course, item, teacher):
    team = Team.objects.create(course=course, name="A")
    for _member in range(2):
        make.make_student(course, team=team)
    course.assignments.update(team_journal=True)
    assert "share a variant" not in text(teacher.get(url("variants", course)))


def test_the_rule_and_variation(course, item, teacher):
    student = make.make_student(course, "", list_number=12)
    assert "who can't submit: 1" in text(teacher.get(url("course", course)))
    fill(teacher, url("variants", course), {"variant_rule": "number"})
    plain = givens(student, item)
    assert (plain.variant, plain.values["annual_heat"]) == ("12", 34000)
    fill(teacher, url("variants", course), {"vary_givens": "on"})
    assert givens(student, item).values != plain.values


@pytest.mark.parametrize("page", ["course", "students", "variants", "entry", "groups"])
def test_queries_do_not_grow_with_the_class(course, teacher, page):
    counts = []
    for _round in range(2):
        for _student in range(3):
            team = Team.objects.create(course=course, name=str(Team.objects.count()))
            make.make_student(course, group="ТЕ-21", team=team)
        with CaptureQueriesContext(connection) as queries:
            teacher.get(url(page, course))
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_the_editor_changes_one_cell_and_keeps_the_rest(course, item, teacher):
    fill(teacher, url("variant_table", item) + "?page=2", {"12-v_gross_efficiency": "80,5"})
    own = catalog.get(make.BOILER).variants
    assert VariantTable.objects.get().rows == {**own, "37": {**own["37"], "gross_efficiency": 80.5}}
    assert givens(make.make_student(course), item).values["gross_efficiency"] == 80.5
    teacher.post(url("restore_variants", item))
    assert givens(make.make_student(course), item).values["gross_efficiency"] == 79.43


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"3-v_gross_efficiency": "0"}, "Variant 03:"),
        ({"3-v_boilers": "2,5"}, "whole number"),
        ({"3-name": "77"}, "two variants named “77”"),
        ({"25-name": "extra"}, "Variant extra:"),
    ],
)
def test_the_editor_saves_nothing_unless_every_variant_solves(item, teacher, changes, cause):
    page = fill(teacher, url("variant_table", item), changes)
    assert cause in text(page) and not VariantTable.objects.exists()
    assert f'value="{next(iter(changes.values()))}"' in page.text


def test_import_then_delete_a_variant(item, teacher):
    pasted = f"Варіант\t{KEYS}\n1\t{VALUES}\n2\t{VALUES}\n"
    fill(teacher, url("import_variants", item), {"by_cipher": [], "pasted": pasted})
    fill(teacher, url("variant_table", item), {"0-delete": "on"})
    assert list(VariantTable.objects.values_list("rows", "by_cipher")) == [({"2": GIVENS}, False)]


def test_an_import_names_every_bad_row(item, teacher):
    pasted = f"№\t{KEYS}\n1\t{VALUES.replace('gas', 'peat')}\n2\t{VALUES}\n02\t{VALUES}\n"
    page = text(teacher.post(url("import_variants", item), {"pasted": pasted}))
    assert "Row 2:" in page and "Row 4: There are two" in page and "Row 3" not in page
    assert not VariantTable.objects.exists()


def test_the_downloaded_table_imports_as_itself(item, teacher):
    file = SimpleUploadedFile("a.xlsx", teacher.get(url("export_variants", item)).getvalue())
    teacher.post(url("import_variants", item), {"file": file})
    assert VariantTable.objects.get().rows == catalog.get(make.BOILER).variants


def test_a_labs_pages_save_unchanged(course, teacher):
    lab = next(
        task for task in catalog.tasks() if any(p.role == "measured" for p in task.quantities)
    )
    item = make.make_item(course, lab.slug)
    fill(teacher, url("variant_table", item), {"by_cipher": []})
    assert VariantTable.objects.get().rows == lab.variants


@pytest.mark.parametrize(("kind", "has_answers"), [("statements", False), ("key", True)])
def test_a_printout_is_made_in_parts_outside_the_request(course, item, teacher, kind, has_answers):
    for name, cipher in [("Перша Олена", "37"), ("Другий Іван", "12"), ("Безшифрова Ніна", "")]:
        group = make.make_student(course, cipher, name=name, group="ТЕ-21").group
    make.make_student(course, name="Чужий Лев", group="ТЕ-22")
    order = {"kind": kind, "group": group.pk}
    assert "0 of 3" in text(teacher.post(url("print", item.assignment), order, follow=True))
    printout = Printout.objects.get()
    with mock.patch.dict(printing._TASKS_PER_PART, {kind: 2}):
        for _message in range(4):  # Two parts, the joining, and one too many.
            printing.work_on(printout.pk)
    assert "Безшифрова Ніна" in text(teacher.get(url("printout", item.assignment, printout)))
    pdf = teacher.get(url("printout_pdf", item.assignment, printout)).getvalue()
    words = " ".join(page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages)
    assert words.index("Другий Іван") < words.index("Перша Олена") and "Чужий" not in words
    assert ("43,9" in words) == has_answers


def test_a_printout_names_each_student_whom_it_leaves_out_once(course, teacher):
    assignment = make.make_assignment(course, [make.BOILER, catalog.slugs()[1]])
    student = make.make_student(course, "", name="Безшифрова Ніна")
    printout = printing.order(assignment, "key", [student.pk], make.teacher_of(course))
    for _message in range(2):
        printing.work_on(printout.pk)
    assert text(teacher.get(url("printout", assignment, printout))).count("Безшифрова") == 1
