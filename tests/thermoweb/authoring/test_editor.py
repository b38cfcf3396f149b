"""The editor with scripts off."""

import pytest
from django.urls import reverse

from calc import catalog
from calc.authoring import document_of, dump_task, load_task, read_document
from calc.problem import Problem
from tests.factories import finish, make_course, make_item, make_student, submit_marked
from tests.support.forms import settle
from tests.thermoweb.authoring.samples import SMALLEST, TEN, Author, Page, set_formula, upload
from thermoweb.authoring.importing import draft_of
from thermoweb.authoring.review import Review
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Regrade, VariantTable
from thermoweb.courses.rules.regrading import apply_regrade, cancel_regrade, preview_again
from thermoweb.courses.rules.tasks import publish

pytestmark = pytest.mark.django_db


def test_a_task_is_written_from_nothing():
    author = Author(make_course(), "uk")
    page = author.begin("blank", title="Підігрівач води").press("go:givens")
    givens = (
        {"name": "G", "unit": "т/год"},
        {"name": "t", "unit": "°С"},
        {"name": "c", "unit": "кДж/(кг·К)", "value": "4,19"},
    )
    page = page.press("go:variants", page.filled("givens", *givens))
    page = page.press(
        "go:tables", {"variants:variants": "Варіант\tG\tt\r\n1\t3,6\t50\r\n2\t7,2\t75"}
    )
    page = page.press("add:tables")
    page = page.press("go:steps", page.filled("tables", {"name": "k", "grid": "100 1,2\n0 1"}))
    steps = (
        {"name": "N", "unit": "кВт", "formula": "Q * k(t)", "tolerance.percent": "2 %"},
        {"name": "Q", "unit": "кВт", "formula": "Q = с G t / 3,6"},
    )
    page = page.press("save", page.filled("steps", *steps))
    assert "209,5" in page.text and "230,45" in page.text
    author.post("publish")
    task = load_task(author.task.revisions.get().source)
    assert (task.slug, task.quantity("G").unit) == ("pidihrivach-vody", "t/h")
    assert task.quantity("N").tolerance.relative == 0.02
    assert Problem.of(task, "2").solve()["N"] == pytest.approx(4.19 * 2 * 75 * 1.15)


@pytest.mark.parametrize("slug", catalog.slugs())
def test_a_draft_gives_back_its_document(slug):
    language = ("uk", "ru", "en")[len(slug) % 3]
    source = dump_task(catalog.get(slug))
    review = Review(draft_of(read_document(source), language), slug)
    assert review.faults == []
    assert document_of(load_task(review.source)) == document_of(load_task(source))


@pytest.mark.parametrize("slug", [slug for slug in catalog.slugs() if slug.startswith(TEN)])
def test_a_copy_that_is_exported_and_imported_gives_the_same_values(slug):
    first, second = Author(make_course(), "uk"), Author(make_course(), "ru")
    first.begin("copy", original=slug)
    second.begin("file", file=upload(first.exported()))
    second.post("publish")
    original, twin = catalog.get(slug), load_task(second.task.revisions.get().source)
    assert (twin.slug, twin.title.render("en")) == (
        f"{slug}-copy",
        f"{original.title.render('uk')} (копія)",
    )
    for name in original.variants:
        assert Problem.of(twin, name).solve() == Problem.of(original, name).solve()


def test_saving_every_page_of_a_lab_unchanged_changes_nothing():
    author = Author(make_course(), "uk")
    page = author.begin("copy", original="supply-multilayer-wall", all_languages="on")
    before = author.exported()
    for stage in ("givens", "variants", "tables", "steps", "plots", "preview"):
        page = page.press(f"go:{stage}")
    assert 'id="journal"' in page.html
    assert author.exported() == before
    assert not author.task.earlier_drafts.exists()


def test_formulas_and_variants_follow_a_new_name_once_a_button_is_pressed(author):
    set_formula(author, "4,19 flow * max(rise; flow) + 0 * flоw")  # The last has a Cyrillic о.
    page = author.open("edit", "givens")
    passing = page.filled("givens", {"name": "rise"})
    saved = page.autosave(passing)
    names = page.filled("givens", {"name": "max"}, {"name": "Δt"})
    page.press("save", names | {"shown": page.stamps_after(saved)})
    page = author.open("edit", "givens")
    page.press("save", page.filled("givens", {"name": "G"}))
    assert '"4,19 G * max(Δt; G) + 0 * G"' in (source := author.exported())
    assert Problem.of(load_task(source), "1").solve()["power"] == pytest.approx(104.75)


@pytest.mark.parametrize(
    "names", [("rise", "flow"), ("rise", "Δt"), ("rise", "rise"), ("2x", "rise")]
)
def test_formulas_do_not_follow_a_name_that_is_in_doubt(author, names):
    page = author.open("edit", "givens")
    page.press("save", page.filled("givens", *({"name": name} for name in names)))
    assert "4.19 * flow * rise" in author.open("edit", "steps").fields.values()


def test_a_faulty_draft_is_kept_shown_and_not_published(author):
    page = set_formula(author, "4,19 * flow * rize")
    assert "4,19 * flow * <mark>rize</mark>" in page.html and "Did you mean “rise”?" in page.text
    page = set_formula(author, "flow / (rise - 50)")
    assert "Variant 1: power: The formula divides by zero." in page.text
    assert "Nothing was published" in author.post("publish").text
    assert not author.task.revisions.exists()
    assert "flow / (rise - 50)" in author.open("edit", "steps").fields.values()


def test_a_warning_does_not_stop_publishing(author):
    assert "“flow” and “rise” are in unlike units." in set_formula(author, "flow + rise").text
    assert "so 1,000 means 1.000" in set_formula(author, "flow / 1,000").text
    assert "Version 1 is published." in author.post("publish").text


def test_a_teachers_text_stays_text(author):
    words = "<script>x</script>{{ 7|add:35 }}{0}%s"
    author.open("edit", "statement").press("save", {"task:title": words, "task:statement": words})
    page = author.open("edit", "steps")
    page = page.press(
        "save", page.filled("steps", {"label": words, "symbol": words, "note": words})
    )
    for each in (page, author.post("preview", action="solve"), author.post("publish")):
        assert "<script>x" not in each.html and words in each.text


def test_what_is_removed_or_overwritten_can_be_had_back(author):
    stale = author.open("edit", "steps")
    set_formula(author, "flow * 2")
    page = stale.press("save", stale.filled("steps", {"formula": "flow * 3"}))
    page = Page(author.client, settle(page.response, "mine"))
    assert page.press(f"remove:{page.cards('steps')[0]}").cards("steps") == []
    for earlier, formula in zip(author.task.earlier_drafts.all(), ("* 3", "* 2"), strict=True):
        author.post("restore", draft=earlier.pk)
        assert f'formula = "flow {formula}"' in author.exported()


def test_text_survives_an_expired_login(author):
    page = author.open("edit", "steps")
    user = author.course.staff.get().user
    author.client.logout()
    data = page.fields | page.filled("steps", {"formula": "flow * 77"})
    rescued = author.client.post(page.path, data).context["rescued"]
    author.client.force_login(user)
    back = Page(author.client, author.client.post(page.path, {"rescued": rescued}, follow=True))
    back.press("save")
    assert "flow * 77" in author.exported()


def test_too_large_a_draft_is_refused_and_stays_on_the_page(author):
    page = author.open("edit", "statement").press("save", {"task:statement": "x" * 1_000_001})
    assert "too large to save" in page.text and len(page.fields["task:statement"]) == 1_000_001
    assert "statement" not in author.exported()


RANGES = {
    "variants:from.flow": "0.1",
    "variants:to.flow": "2",
    "variants:by.flow": "0.1",
    "variants:from.rise": "20",
    "variants:to.rise": "60",
    "variants:by.rise": "2",
}


@pytest.mark.parametrize(("mode", "count"), [("", 30), ("cipher", 100)])
def test_generated_variants_differ_and_have_solutions(author, mode, count):
    set_formula(author, "flow * sqrt(rise - 30)")
    author.open("edit", "variants").press("generate", RANGES | {"variants:mode": mode})
    task = load_task(author.exported())
    pairs = {(givens["flow"], givens["rise"]) for givens in task.variants.values()}
    assert (len(pairs), task.by_cipher) == (count, mode == "cipher")
    assert {flow for flow, _ in pairs} <= {n / 10 for n in range(1, 21)}
    assert {rise for _, rise in pairs} <= set(range(30, 61, 2))


def test_variants_by_cipher_are_pasted_and_uploaded(author):
    last = "flow\n" + "\n".join(str(n) for n in range(1, 11))
    previous = "Цифра;rise\r\n" + "".join(f"{n};{n}0,5\r\n" for n in range(10))
    changes = {"variants:mode": "cipher", "variants:last_digit": last}
    changes["previous_digit"] = upload(previous, "a.csv", "cp1251")
    author.open("edit", "variants").press("upload", changes)
    variants = load_task(author.exported()).variants
    assert (variants["37"], variants["40"]) == (
        {"flow": 7, "rise": 30.5},
        {"flow": 10, "rise": 40.5},
    )


def test_a_bad_upload_changes_nothing(author):
    before = author.exported()
    page = author.open("edit", "variants")
    assert "Row 2" in page.press("upload", {"variants": upload("flow;rise\n1;x", "a.csv")}).text
    assert "Line 10" in author.post("restore", file=upload(SMALLEST.replace("* rise", "*"))).text
    assert author.exported() == before


def test_the_preview_marks_the_draft(author):
    page = author.post("preview", action="check", **{"a.power": "104.8"})
    assert 'id="points">100' in page.html
    assert "104.75" in author.post("preview", action="solve").text


def test_old_work_keeps_its_version_until_a_regrade_is_applied(author):
    author.post("publish")
    item = make_item(author.course, "water-heater")
    submission = submit_marked(make_student(author.course, variant="1"), item, power="125")
    set_formula(author, "5 * flow * rise")
    assert "Version 2 is published." in author.post("publish").text

    def state():
        item.refresh_from_db()
        submission.refresh_from_db()
        return item.revision.number, submission.revision.number, submission.result.points

    assert state() == (1, 1, 0)
    page = author.post("move", item=item.pk, version=2)
    job = finish(Regrade.objects.get())
    assert page.path == reverse("gradebook:regrade", args=[job.pk])
    assert [(row.before, row.after) for row in job.rows.all()] == [(0, 100)]
    assert state() == (1, 1, 0)
    cancel_regrade(job)
    assert state() == (1, 1, 0)
    author.post("move", item=item.pk, version=2)
    job = finish(Regrade.objects.first())
    meanwhile = submit_marked(make_student(author.course, variant="1"), item, power="125")
    assert meanwhile.revision.number == 1
    with pytest.raises(Refused):  # It would move a grade that it did not show.
        apply_regrade(job)
    job = finish(preview_again(job, None))
    apply_regrade(job)
    assert state() == (2, 1, 0)
    assert "Submissions on another version: 2" in author.open("versions").text
    finish(job)
    assert state() == (2, 2, 100)
    assert meanwhile.enrolment.task_grades.get().points == 100
    assert "4.19 * flow" in author.client.get(author.url("export_version", 1)).text
    assert "can't be deleted" in author.post("delete", sure="on").text


def test_an_assignment_is_not_moved_to_a_version_that_its_variants_break(author):
    author.post("publish")
    item = make_item(author.course, "water-heater")
    rows = {"1": {"flow": 1, "rise": 0}}
    VariantTable.objects.create(course=author.course, task=author.task, rows=rows)
    set_formula(author, "flow / rise")
    author.post("publish")
    assert "divides by zero" in author.post("move", item=item.pk, version=2).text
    item.refresh_from_db()
    assert item.revision.number == 1


def test_a_task_published_without_the_editor_opens_in_it(author):
    author.task = author.course.tasks.create(slug="other")
    publish(author.task, SMALLEST, None)
    assert len(set_formula(author, "flow * 2").cards("steps")) == 1


def test_only_ones_own_tasks_are_copied_or_deleted(author):
    stranger = Author(make_course())
    assert "valid choice" in stranger.begin("copy", original=author.task.pk).text
    author.begin("copy", original=author.task.pk)
    assert author.task.slug == "water-heater-2"
    author.post("delete", sure="on")
    assert [task.slug for task in author.course.tasks.all()] == ["water-heater"]


@pytest.mark.parametrize(
    ("name", "unit", "warned"), [("Δt", "°С", True), ("Δt", "К", False), ("t", "°C", False)]
)
def test_a_difference_of_temperatures_in_celsius_is_questioned(author, name, unit, warned):
    page = author.open("edit", "steps")
    step = {"name": name, "unit": unit, "formula": "rise"}
    assert ("give it the unit K" in page.press("save", page.filled("steps", step)).text) == warned
    assert "Version 1 is published" in author.post("publish").text


def test_one_temperature_less_another_is_questioned_whatever_its_name(author):
    page = author.open("edit", "steps").press("add:steps").press("add:steps")
    formulas = {"hot": "rise + 20", "cold": "rise - 20", "drop": "hot - cold"}
    steps = [{"name": name, "unit": "°C", "formula": text} for name, text in formulas.items()]
    page = page.press("save", page.filled("steps", *steps))
    assert page.text.count("give it the unit K") == 1


def test_a_table_whose_sides_have_no_names_is_questioned(author):
    page = author.open("edit", "tables").press("add:tables")
    table = {"name": "k", "grid": "\t16\t20\n1\t5\t6\n2\t7\t8", "rows.label": "Speed"}
    page = page.press("save", page.filled("tables", table))
    assert "only x and y" in page.text
    page = page.press("save", page.filled("tables", {"columns.label": "Diameter"}))
    assert "only x and y" not in page.text


def test_publishing_leads_to_a_new_assignment_with_the_task_ticked(author):
    address = reverse(
        "teaching:add_assignment", args=[author.course.pk], query={"task": author.task.slug}
    )
    assert f'href="{address}"' in author.post("publish").html
    assert author.client.get(address).context["form"]["tasks"].value() == [author.task.slug]


def test_variants_that_repeat_are_counted(author):
    narrow = RANGES | {"variants:to.flow": "0.2", "variants:to.rise": "24"}  # 2 flows, 3 rises
    assert (
        "Different variants: 6 of 30."
        in author.open("edit", "variants").press("generate", narrow).text
    )
    assert "Different variants: 6 of 30." in author.open("versions").text
    assert (
        "Different variants" not in author.open("edit", "variants").press("generate", RANGES).text
    )


def test_the_ranges_outlive_a_version_being_made_the_draft(author):
    author.post("publish")
    author.open("edit", "variants").press("generate", RANGES)
    author.post("restore", version=1)
    assert RANGES.items() <= author.open("edit", "variants").fields.items()


def test_variants_may_be_pasted_with_a_tab_after_each_line(author):
    author.open("edit", "variants").press("save", {"variants:variants": "flow\trise\t\n2\t3\t\n"})
    assert load_task(author.exported()).variants == {"1": {"flow": 2, "rise": 3}}


def test_a_range_is_not_taken_for_a_value(author):
    page = author.open("edit", "givens")
    page = page.press("save", page.filled("givens", {"value": "33000-36000"}))
    assert "looks like a range" in page.text
    assert "Nothing was published" in author.post("publish").text


def test_each_copy_has_a_title_of_its_own(author):
    first = author.task.pk
    author.begin("copy", original=first)
    author.begin("copy", original=author.task.pk)
    titles = [task.titles["en"] for task in author.course.tasks.all()]
    assert titles == ["Water heater", "Water heater (copy)", "Water heater (copy 2)"]


def test_a_labs_worked_solution_uses_the_readings_that_were_typed(author):
    lab = SMALLEST.replace("[givens.rise]", "[measurements.rise]")
    author.post("restore", file=upload(lab))
    page = author.post("preview", action="solve", **{"a.rise": "20", "a.power": "?"})
    assert "= 41.9 kW" in page.text and "own readings" in page.text  # 4.19 · 0.5 · 20
    page = author.post("preview", action="solve", **{"a.rise": "2o0"})
    assert "could not be read" in page.text and "104.75" not in page.text
