"""The one form serves every task: tables, picks, lab journals and a team's shared readings."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from calc import catalog
from calc.quantities import Role
from tests.factories import make_item, make_student, right_answers
from tests.thermoweb.sheets.papers import plain
from tests.thermoweb.student.pages import Tab, browser_of, open_task
from thermoweb.courses.models import Journal, Submission, Team
from thermoweb.courses.rules.givens import problem_for
from thermoweb.courses.rules.marking import mark_pending

LAB = "supply-cylinder-conductivity"


def named(answers):
    return {f"a.{key}": text for key, text in answers.items()}


def marked():
    mark_pending(Submission.objects.get().pk)
    return Submission.objects.get()


def two_runs(student, item):
    """Readings that are known to be possible: the first two runs of the simulated journal."""
    problem = problem_for(student, item)
    cells = [cell for cell in problem.layout.by_role[Role.MEASURED] if (cell.row or 0) < 2]
    return named({cell.key: str(problem.data[cell.key]) for cell in cells})


@pytest.fixture
def student(course):
    return make_student(course, list_number=7)


@pytest.mark.parametrize("task", catalog.tasks(), ids=lambda task: task.slug)
def test_the_form_has_every_field_and_right_answers_earn_full_marks(course, student, task):
    item = make_item(course, task.slug)
    tab, answers = open_task(student, item), named(right_answers(student, item))
    assert {*named(problem_for(student, item).fields), *answers} <= tab.fields.keys()
    responses = {f"q.{key}": "Відповідь" for key in task.questions}
    tab.script("submit", answers | responses)
    sent = marked()
    assert sent.result.score == 1
    assert sent.responses.keys() == task.questions.keys()


def test_tables_picks_and_texts_come_back_through_the_form(course, student):
    item = make_item(course, "supply-network-hydraulics")
    tab = open_task(student, item)
    tab.press("save", named(right_answers(student, item)) | {"conclusion": "Висновок"})
    tab.press("submit")
    sent = marked()
    assert (sent.result.score, sent.conclusion) == (1, "Висновок")


def test_a_journal_grows_to_ten_runs_without_scripts(course, student):
    tab = open_task(student, make_item(course, LAB))
    assert 'data-run="10" hidden' in tab.press("add_run", {"runs": "8"}).text
    page = tab.press("add_run")
    assert 'data-run="10">' in page.text
    assert 'value="add_run"' not in page.text


def test_own_readings_replace_the_simulated_journal(course, student):
    item = make_item(course, LAB)
    tab, readings = open_task(student, item, "en"), two_runs(student, item)
    assert "marked on the simulated journal" in tab.page.text
    first = next(iter(readings))
    assert tab.script("submit", readings | {first: "-5"})["feedback"][first]["state"] == "error"
    assert first not in tab.script("save", {first: ""})["feedback"]
    assert "This reading is missing" in tab.script("submit")["feedback"][first]["text"]
    assert not Submission.objects.exists()
    tab.script("submit", {name: text + "0" for name, text in readings.items()})
    assert marked().result.marking["runs"] == 2


def test_practice_does_not_solve_the_students_own_journal(course, student):
    item = make_item(course, LAB, allow_practice=True)
    tab = Tab(browser_of(student.user), reverse("courses:practice", args=[item.pk, 1]))
    readings = two_runs(student, item)
    assert not readings.keys() & tab.fields.keys()
    plain, with_readings = (tab.press("check", typed).text for typed in ({}, readings))
    assert '"verdict missing"' in plain
    assert plain.partition('<form id="work"')[0].partition("<main")[2] in with_readings


def test_a_team_shares_readings_but_not_answers_and_a_stale_page_erases_nothing(course):
    item, team = make_item(course, LAB, team_journal=True), Team.objects.create(course=course)
    one, other = make_student(course, "1"), make_student(course, "2")
    team.members.add(one, other)
    readings, step = two_runs(one, item), next(iter(named(right_answers(one, item))))
    stale = open_task(other, item, "en")
    open_task(one, item).press("save", readings | {step: "12345"})

    assert "A teammate has changed the journal" in stale.press("submit", {step: "777"}).text
    assert not Submission.objects.exists()
    assert named(Journal.objects.get().readings) == readings
    assert readings.items() <= stale.fields.items()
    stale.press("submit")
    assert named(Submission.objects.get().answers) == readings | {step: "777"}
    assert open_task(one, item).fields[step] == "12345"


def test_a_choice_shows_the_symbol_that_later_formulas_use(course, student):
    page = open_task(student, make_item(course, "saving-wall-insulation"), "en").page
    assert "Uniformity factor, r your choice" in plain(page.text)


@pytest.mark.parametrize(("language", "mark"), [("uk", ","), ("en", ".")])
def test_a_files_numbers_get_the_pages_decimal_mark(course, language, mark):
    tab = open_task(make_student(course), make_item(course), language)
    rows = b"gross_rate;42.931\nother_rate;4.293e-01\nnet_rate;34.1/0.7763\n"
    tab.press("upload", answer_file=SimpleUploadedFile("answers.csv", rows))
    filled = [tab.fields[f"a.{key}"] for key in ("gross_rate", "other_rate", "net_rate")]
    assert filled == [f"42{mark}931", f"4{mark}293e-01", "34.1/0.7763"]
