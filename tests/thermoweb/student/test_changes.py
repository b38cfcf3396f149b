"""Something changes while the answer form is open: the givens, the journal, or another tab."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.factories import make_item, make_student, teacher_of
from tests.support.forms import form_with, settle, words
from tests.thermoweb.courses.samples import MISPRINTED
from tests.thermoweb.student.pages import BOILER_37, form_of, open_task
from tests.thermoweb.student.test_any_task import LAB, named, two_runs
from thermoweb.courses.models import Draft, EarlierJournal, Journal, Submission, Task, Team
from thermoweb.courses.rules.drafts import MAX_EARLIER_JOURNALS, save_journal
from thermoweb.courses.rules.tasks import publish
from thermoweb.web.answer_form.names import form_digest

OUTDATED = "have changed since you typed these answers"
TEAMMATE = '<p class="notice warning">A teammate has changed the journal'


def is_warned(page):
    return f'<p class="notice warning">The task or your givens {OUTDATED}' in page.text


def change_cipher(student):
    student.cipher = "38"
    student.save()


@pytest.mark.parametrize("saved_first", [False, True])
def test_new_givens_are_shown_and_cost_no_attempt(student, item, saved_first):
    tab = open_task(student, item, "en")
    if saved_first:
        tab.script("save", BOILER_37)
    change_cipher(student)
    page = tab.press("submit", BOILER_37)
    assert is_warned(page) and "No attempt was used" in page.text and "Variant 38" in words(page)
    assert BOILER_37.items() <= tab.fields.items()
    assert not Submission.objects.exists()
    tab.press("submit", {"a.own_needs_share": "2.269"})
    assert Submission.objects.get().variant == "38"
    assert not is_warned(open_task(student, item, "en").page)


def test_a_draft_filled_from_a_file_knows_its_givens(student, item):
    answers = SimpleUploadedFile("answers.csv", b"net_rate;43,93\n")
    assert not is_warned(open_task(student, item, "en").press("upload", answer_file=answers))
    change_cipher(student)
    assert is_warned(open_task(student, item, "en").page)


def test_autosave_tells_of_new_givens_and_does_not_vouch_for_them(student, item):
    tab = open_task(student, item, "en")
    change_cipher(student)
    for _ in range(2):
        reply = tab.script("save", BOILER_37)
        assert (reply["saved"], reply["outdated"]) == (True, True)
    assert tab.script("submit")["location"] == tab.url
    assert not Submission.objects.exists()
    assert is_warned(tab.client.get(tab.url))


def test_a_draft_opened_after_a_new_version_says_so_and_keeps_every_answer(course):
    student, task = (
        make_student(course, list_number=1),
        Task.objects.create(course=course, slug="water-heater"),
    )
    publish(task, MISPRINTED, teacher_of(course))
    item = make_item(course, task.slug)
    assert not is_warned(open_task(student, item, "en").press("save", {"a.power": "122.75"}))
    item.revision = publish(task, MISPRINTED.replace("power", "heat"), teacher_of(course))
    item.save()
    tab = open_task(student, item, "en")
    assert is_warned(tab.page) and "power: 122.75" in tab.page.text
    tab.press("submit", {"a.heat": "5"})
    assert Submission.objects.get().answers == {"heat": "5"}
    assert Draft.objects.get().answers == {"power": "122.75", "heat": "5"}


def test_a_student_who_loses_the_variant_keeps_the_text(student, item):
    tab = open_task(student, item, "en")
    student.cipher = ""
    student.save()
    assert "no variant" in tab.script("save", {"a.net_rate": "43.9"})["message"]
    assert "43.93" in tab.press("submit", {"a.net_rate": "43.93"}).text


def test_two_tabs_change_only_their_own_fields(student, item):
    open_task(student, item).press("save", {"a.gross_rate": "1", "a.net_rate": "2"})
    one, other = open_task(student, item), open_task(student, item)
    one.press("save", {"a.gross_rate": "", "a.other_rate": "3"})
    other.press("save", {"a.net_rate": "4"})
    assert Draft.objects.get().answers == {"other_rate": "3", "net_rate": "4"}


@pytest.mark.parametrize(("keep", "stays"), [("mine", "222"), ("theirs", "111")])
def test_a_clash_of_two_tabs_is_the_students_to_settle(student, item, keep, stays):
    one, other = open_task(student, item), open_task(student, item, "en")
    one.press("save", {"a.net_rate": "111"})
    scan = SimpleUploadedFile("scan.pdf", b"%PDF-")
    page = other.press("save", {"a.net_rate": "222", "a.gross_rate": "5"}, scans=scan)
    assert "Yours: 222 Saved meanwhile: 111" in words(page)
    assert "Pick these again: scan.pdf" in page.text
    assert Draft.objects.get().answers == {"net_rate": "111"}
    settle(page, keep)
    assert Draft.objects.get().answers == {"net_rate": stays, "gross_rate": "5"}


def test_autosave_never_settles_a_clash(student, item):
    one, other = open_task(student, item), open_task(student, item)
    one.script("save", {"a.net_rate": "111"})
    for _ in range(2):
        reply = other.script("save", {"a.net_rate": "222", "a.gross_rate": "5"})
        assert reply["clashes"]["a.net_rate"]["text"] == "111"
    assert Draft.objects.get().answers == {"net_rate": "111", "gross_rate": "5"}


def test_a_tab_submits_what_it_shows_and_names_what_the_draft_keeps(student, item):
    one, other = open_task(student, item), open_task(student, item, "en")
    one.press("save", {"a.net_rate": "111"})
    page = other.press("submit", {"a.net_rate": "222", "a.gross_rate": "5"})
    assert "from another tab" in page.text and ": 111" in page.text
    assert Submission.objects.get().answers == {"net_rate": "222", "gross_rate": "5"}
    assert Draft.objects.get().answers == {"net_rate": "111", "gross_rate": "5"}


def test_a_page_of_the_first_release_still_saves_and_merges(student, item):
    open_task(student, item).press("save", {"a.net_rate": "1"})
    old = open_task(student, item)
    del old.fields["shown"], old.fields["givens"]
    old.fields["saved"] = form_digest({"a.net_rate": "1"})
    old.fields |= old.script("save", {"a.net_rate": "2"})["stamps"]
    del old.fields["shown"]
    open_task(student, item).press("save", {"a.gross_rate": "3"})
    assert old.script("save")["theirs"] == {"a.net_rate": "2", "a.gross_rate": "3"}


def test_looking_at_the_form_starts_no_draft(student, item):
    assert open_task(student, item).script("save")["saved"]
    assert not Draft.objects.exists()


@pytest.fixture
def lab(course):
    return make_item(course, LAB, team_journal=True)


@pytest.fixture
def mates(course):
    team = Team.objects.create(course=course)
    students = make_student(course, "1"), make_student(course, "2")
    team.members.add(*students)
    return students


@pytest.fixture
def readings(lab, mates):
    return two_runs(mates[0], lab)


def journal():
    return named(Journal.objects.get().readings)


def test_teammates_fill_one_journal_at_once(lab, mates, readings):
    one, other = (open_task(student, lab, "en") for student in mates)
    cells = list(readings.items())
    one.press("save", cells[:3])
    page = other.press("save", cells[3:])
    assert journal() == readings
    assert TEAMMATE in page.text


def test_a_clash_in_the_journal_stops_the_submission(lab, mates, readings):
    one, other = (open_task(student, lab, "en") for student in mates)
    cell = next(iter(readings))
    one.press("save", readings)
    page = other.press("submit", readings | {cell: "51.5"})
    assert journal() == readings
    assert TEAMMATE in settle(page, "theirs").text
    assert not Submission.objects.exists()


def test_the_script_submits_only_readings_that_it_has_shown(lab, mates, readings):
    tab = open_task(mates[1], lab, "en")
    open_task(mates[0], lab).press("save", readings)
    reply = tab.script("submit")
    assert reply["incoming"] == readings and "location" not in reply
    assert "location" in tab.script("submit")
    assert named(Submission.objects.get().answers) == readings


def test_a_draft_opened_later_shows_the_readings_that_it_was_worked_from(lab, mates, readings):
    cell = next(iter(readings))
    assert TEAMMATE not in open_task(mates[1], lab, "en").press("save", readings).text
    open_task(mates[0], lab).press("save", {cell: "51.5"})
    page = open_task(mates[1], lab, "en").page
    assert TEAMMATE in page.text and f"Before: {readings[cell]}" in page.text


def test_a_journal_cleared_cell_by_cell_can_be_restored_by_a_teammate(lab, mates, readings):
    tab = open_task(mates[0], lab)
    tab.script("save", readings)
    for cell, text in readings.items():
        tab.script("save", {cell: text[:1]})
        tab.script("save", {cell: ""})
    assert (journal(), EarlierJournal.objects.count()) == ({}, 1)
    mate = open_task(mates[1], lab, "en")
    assert "; ".join(readings[name] for name in mate.fields if name in readings) in mate.page.text
    form = form_with(mate.page, "restore")
    page = form.send({"restore": dict(form.buttons)["restore"]})
    assert journal() == readings
    assert readings.items() <= form_of(page).items()
    assert "no longer kept" in form.send({"restore": "0"}).text


def test_only_so_many_earlier_journals_are_kept(lab, mates):
    for turn in range(MAX_EARLIER_JOURNALS + 3):
        save_journal(mates[turn % 2], lab, {"voltage.1": str(100 + turn)}, "uk")
    kept = [int(one.readings["voltage.1"]) for one in EarlierJournal.objects.all()]
    assert kept == list(range(121, 101, -1))
