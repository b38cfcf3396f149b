"""Editing, importing and discarding a course's variant table."""

from unittest import mock

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from calc import catalog
from tests import factories as make
from tests.support.forms import asks_to_confirm, confirm, form_with, settle, words
from tests.thermoweb.teaching.giving import givens, see
from tests.thermoweb.teaching.pages import fill, url
from thermoweb.courses.models import AuditEntry, VariantTable
from thermoweb.courses.rules.variants import save_table
from thermoweb.teaching.forms import tables as table_forms

KEYS = "fuel\tsteam_output\tgross_efficiency\tannual_heat\tblowdown\tboilers\tfeed_water_temp"
VALUES = "gas\t4\t92,3\t34 000\t5\t2\t50"
GIVENS = dict(zip(KEYS.split("\t"), ["gas", 4, 92.3, 34000, 5, 2, 50], strict=True))


def test_the_editor_changes_one_cell_and_keeps_the_rest(course, item, teacher):
    fill(teacher, url("variant_table", item) + "?page=2", {"12-v_gross_efficiency": "80,5"})
    own = catalog.get(make.BOILER).variants
    assert VariantTable.objects.get().rows == {**own, "37": {**own["37"], "gross_efficiency": 80.5}}
    assert givens(make.make_student(course), item).values["gross_efficiency"] == 80.5
    confirm(teacher.post(url("restore_variants", item)))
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
    assert cause in words(page) and not VariantTable.objects.exists()
    assert f'value="{next(iter(changes.values()))}"' in page.text


def test_import_then_delete_a_variant(item, teacher):
    pasted = f"Варіант\t{KEYS}\n1\t{VALUES}\n2\t{VALUES}\n"
    fill(teacher, url("import_variants", item), {"by_cipher": [], "pasted": pasted})
    fill(teacher, url("variant_table", item), {"0-delete": "on"})
    assert list(VariantTable.objects.values_list("rows", "by_cipher")) == [({"2": GIVENS}, False)]


def test_an_import_names_every_bad_row(item, teacher):
    pasted = f"№\t{KEYS}\n1\t{VALUES.replace('gas', 'peat')}\n2\t{VALUES}\n02\t{VALUES}\n"
    page = words(teacher.post(url("import_variants", item), {"pasted": pasted}))
    assert "Row 2:" in page and "Row 4: There are two" in page and "Row 3" not in page
    assert not VariantTable.objects.exists()


def test_the_downloaded_table_imports_as_itself(item, teacher):
    file = SimpleUploadedFile("a.xlsx", teacher.get(url("export_variants", item)).getvalue())
    teacher.post(url("import_variants", item), {"file": file})
    assert VariantTable.objects.get().rows == catalog.get(make.BOILER).variants


def test_a_labs_cells_save_unchanged(course, teacher):
    lab = next(
        task for task in catalog.tasks() if any(p.role == "measured" for p in task.quantities)
    )
    item = make.make_item(course, lab.slug)
    fill(teacher, url("variant_table", item), {"by_cipher": []})
    assert not VariantTable.objects.exists()
    fill(teacher, url("variant_table", item), {"by_cipher": "on"})
    assert VariantTable.objects.get().rows == lab.variants


@pytest.fixture
def three(item):
    save_table(item, {name: GIVENS | {"boilers": int(name)} for name in "123"}, False)
    return item


def editor(teacher, item):
    return form_with(teacher.get(url("variant_table", item)), "row")


def new_row(name, index=3):
    cells = {f"{index}-v_{key}": str(value) for key, value in GIVENS.items()}
    return cells | {f"{index}-name": name}


def column(key):
    return {name: row.get(key) for name, row in VariantTable.objects.get().rows.items()}


def test_a_new_variant_lists_those_who_would_move_and_keeps_the_others(course, three, teacher):
    saw = see(make.make_student(course, name="Перша Олена", list_number=4), three)
    absent = make.make_student(course, name="Другий Іван", list_number=5)
    form = editor(teacher, three)
    page = form.send(new_row("4") | {"3-v_fuel": form.fields["0-v_fuel"]})
    assert "Другий Іван variant 2 → variant 1" in words(page) and "Перша" not in words(page)
    assert len(column("boilers")) == 3
    confirm(page)
    assert [givens(one, three).variant for one in (saw, absent)] == ["1", "1"]


@pytest.mark.parametrize(
    ("change", "effect"),
    [({"1-delete": "on"}, "variant 2 → variant 3"), ({"1-v_boilers": "4"}, "other numbers")],
)
def test_changing_a_variant_that_someone_holds_is_shown(course, three, teacher, change, effect):
    see(make.make_student(course, name="Перша Олена", list_number=2), three)
    assert f"Перша Олена {effect}" in words(editor(teacher, three).send(change))
    assert column("boilers") == {"1": 1, "2": 2, "3": 3}


def test_new_numbers_that_nobody_has_seen_are_only_logged(course, three, teacher):
    student = make.make_student(course, list_number=2)
    assert not asks_to_confirm(editor(teacher, three).send({"1-v_boilers": "4"}))
    assert AuditEntry.objects.get(enrolment=student).reason.endswith("changed 2")


def test_two_editors_keep_each_others_cells_rows_and_deletions(three, teacher):
    mine, theirs = editor(teacher, three), editor(teacher, three)
    added = new_row("4") | {"3-v_fuel": theirs.fields["0-v_fuel"]}
    theirs.send({"0-v_boilers": "5", "1-delete": "on", "by_cipher": "on"} | added)
    mine.send({"0-v_annual_heat": "30000"})
    assert column("boilers") == {"1": 5, "3": 3, "4": 2} and column("annual_heat")["1"] == 30000
    assert VariantTable.objects.get().by_cipher


def test_a_column_that_came_meanwhile_is_kept(three, teacher):
    mine = editor(teacher, three)
    parts = catalog.get(make.BOILER).quantities
    extra = next(
        one for one in parts if one.role == "given" and one.key not in GIVENS and one.value
    )
    save_table(three, {name: GIVENS | {extra.key: extra.value} for name in "123"}, False)
    mine.send({"0-v_annual_heat": "30000"})
    assert (
        column(extra.key) == dict.fromkeys("123", extra.value)
        and column("annual_heat")["1"] == 30000
    )


EDIT, DELETE = {"1-v_boilers": "4"}, {"1-delete": "on"}


@pytest.mark.parametrize("keep", ["mine", "theirs"])
@pytest.mark.parametrize(
    ("first", "second", "left"),
    [
        (EDIT, {"1-v_boilers": "5"}, {"theirs": 4, "mine": 5}),
        (EDIT, DELETE, {"theirs": 4, "mine": None}),
        (DELETE, EDIT, {"theirs": None, "mine": 4}),
    ],
)
def test_a_clash_in_one_row_is_asked_about(three, teacher, first, second, left, keep):
    mine = editor(teacher, three)
    editor(teacher, three).send(first)
    settle(mine.send(second | {"2-v_boilers": "6"}), keep)
    assert (column("boilers").get("2"), column("boilers")["3"]) == (left[keep], 6)


@pytest.mark.parametrize(
    ("key", "typed", "is_asked"),
    [
        ("gross_efficiency", "0,92", True),
        ("annual_heat", "3400", True),
        ("gross_efficiency", "55", False),
    ],
)
def test_a_value_far_from_the_tasks_own_is_questioned_once(three, teacher, key, typed, is_asked):
    page = editor(teacher, three).send({f"0-v_{key}": typed})
    assert ("Check the number and its unit" in words(page)) == is_asked
    if is_asked:
        assert column(key)["1"] == GIVENS[key]
        confirm(page)
    assert column(key)["1"] == float(typed.replace(",", "."))
    assert not asks_to_confirm(editor(teacher, three).send({"2-v_boilers": "4"}))


def import_file(form, names):
    lines = [f"№\t{KEYS}", *(f"{name}\t{VALUES}" for name in names)]
    return form.send({"file": SimpleUploadedFile("a.csv", "\n".join(lines).encode())})


def test_a_file_outlives_the_question_and_is_imported_once(course, three, teacher):
    student = make.make_student(course, name="Другий Іван", list_number=5)
    form = form_with(teacher.get(url("import_variants", three)), "pasted")
    editor(teacher, three).send({"0-v_boilers": "4"})
    page = import_file(form, "1234")
    assert "variant 2 → variant 1" in words(page) and "Yours replaces it all" in words(page)
    confirm(page)
    assert "only once" in words(confirm(page))
    assert VariantTable.objects.get().rows == dict.fromkeys("1234", GIVENS)
    assert givens(student, three).variant == "1"


def test_a_table_too_large_to_carry_says_so(item, teacher):
    with mock.patch.object(table_forms, "_MOST_CARRIED", 100):
        page = import_file(form_with(teacher.get(url("import_variants", item)), "pasted"), "1234")
    assert "too large" in words(page) and not VariantTable.objects.exists()


def test_a_stale_page_does_not_discard_a_table_that_it_never_showed(three, teacher):
    discard = form_with(teacher.get(url("variant_table", three)), "shown_state")
    editor(teacher, three).send({"0-v_boilers": "4"})
    assert "nothing was done" in words(discard.send()) and VariantTable.objects.exists()
