import hashlib

import pytest
from django.urls import reverse

from calc import catalog
from calc.authoring import document_of, dump_document, dump_task, load_task
from calc.expr import tables_in
from tests.factories import BOILER, finish, make_item, make_student, right_answers, submit_marked
from tests.support.forms import client_of, words
from tests.thermoweb.api.calls import Api
from tests.thermoweb.courses.samples import CORRECTED, MISPRINTED
from thermoweb.courses.models import Submission
from thermoweb.courses.rules.givens import problem_of
from thermoweb.courses.rules.marking import mark_pending, retry
from thermoweb.courses.rules.regrading import apply_regrade, preview_move, start_regrade
from thermoweb.courses.rules.submitting import submit
from thermoweb.courses.rules.tasks import built_in, calc_task, latest_revision, publish
from thermoweb.courses.rules.work import Work
from thermoweb.sheets.sheet import sheets_html
from thermoweb.sheets.submissions import heading_of, present_submission


def test_old_work_keeps_its_revision_until_a_regrade(course, teacher, student):
    task = course.tasks.create(slug="water-heater")
    first = publish(task, MISPRINTED, teacher)
    item = make_item(course, task.slug)
    work = submit_marked(student, item, power="104,75")  # 4.19 × 0.5 × 50
    item.revision = publish(task, CORRECTED, teacher)
    item.save()
    work.refresh_from_db()
    assert (work.revision, work.result.points) == (first, 0)
    finish(start_regrade(item.assignment, teacher, preview=False))
    work.refresh_from_db()
    assert (work.revision.number, work.result.points) == (2, 100)
    assert publish(task, CORRECTED, teacher) == work.revision
    with pytest.raises(ValueError, match="never changes"):
        first.save()


def test_failed_work_is_retried_on_the_key_that_a_regrade_corrected(course, teacher, student):
    task = course.tasks.create(slug="water-heater")
    publish(task, MISPRINTED, teacher)
    item = make_item(course, task.slug)
    work, _new = submit(student, item, Work({"power": "104,75"}, "uk"))
    Submission.objects.update(status="failed")
    job = finish(preview_move(item, publish(task, CORRECTED, teacher), teacher))
    assert not job.rows.exists()
    apply_regrade(job)
    assert (finish(job).status, item.grades.count()) == ("done", 0)
    assert retry(work)
    mark_pending(work.pk)
    assert item.grades.get().points == 100


def release(monkeypatch, change, slug=BOILER):
    """Install a task whose document has been through ``change``."""
    document, real = document_of(catalog.get(slug)), catalog.get
    change(document)
    later = load_task(dump_document(document))
    monkeypatch.setattr(catalog, "get", lambda asked: later if asked == slug else real(asked))


def add_step(document):
    document["givens"]["margin"] = {"value": 1.1}
    document["steps"]["with_margin"] = {"formula": "margin * 2"}


def remove_step(document):
    document["steps"].popitem()


def correct_tables(document):
    def scaled(value):
        if isinstance(value, list):
            return [scaled(one) for one in value]
        return value if isinstance(value, str) else value * 0.9

    for table in document["tables"].values():
        table["values"] = scaled(table["values"])


def swap_headings(document):
    document["tables"]["blowdown_rates"]["columns"]["points"] = [50, 30, 100]


def relabel(document):
    document["title"] = document["steps"]["net_rate"]["label"] = "Another wording"


def replace_questions(document):
    document["questions"] = {"another": "Why?"}


def as_shown(submission, teacher):
    """The staff's page, the student's page, the API's reply and the sheet's HTML.

    As sorted words, since a task's copy lists its choices before its steps.
    """
    work, api = Submission.objects.get(pk=submission.pk), Api.of(submission.enrolment.course)
    view = present_submission(work, revealed=True)
    shown = [
        words(client_of(teacher).get(reverse("gradebook:submission", args=[work.pk]))),
        words(client_of(work.enrolment.user).get(reverse("courses:submission", args=[work.pk]))),
        api.get(f"submissions/{work.pk}/"),
        sheets_html([(view, heading_of(work, view))]).replace("<", " <"),
    ]
    return [sorted(str(one).split()) for one in shown]


def stored_by_first_release(slug):
    """Its digests had 64 figures, and its copies did not mark yearly totals."""
    source = dump_task(catalog.get(slug)).replace("yearly = true\n", "")
    digest = hashlib.sha256(slug.encode()).hexdigest()
    return built_in(slug).revisions.create(number=1, digest=digest, source=source)


@pytest.fixture(params=["now", "by the first release"])
def boiler_stored(request, db):
    if request.param != "now":
        stored_by_first_release(BOILER)


@pytest.mark.usefixtures("boiler_stored")
def test_swapped_headings_are_a_new_revision_and_old_work_keeps_its_table(course, monkeypatch):
    """At 3.5 % blowdown the table has 0.36 under 30 °C, and 0.24 under 50 °C."""
    rows = catalog.get(BOILER).variants.items()
    cipher = next(
        name for name, row in rows if (row["blowdown"], row["feed_water_temp"]) == (3.5, 30)
    )
    item, student = make_item(course), make_student(course, cipher)
    marked = submit_marked(student, item, blowdown_rate="0,36")
    waiting, _new = submit(make_student(course, cipher), item, Work(marked.answers, "uk"))
    release(monkeypatch, swap_headings)
    mark_pending(waiting.pk)
    for work in Submission.objects.all():
        assert problem_of(work).solve()["blowdown_rate"] == 0.36
        assert (work.revision.number, work.result.points) == (1, 100)
    newer = submit_marked(make_student(course, cipher), item, blowdown_rate="0,24")
    assert (newer.revision.number, newer.result.points) == (2, 100)


@pytest.mark.usefixtures("boiler_stored")
def test_new_wording_reaches_old_work_and_makes_no_revision(course, monkeypatch):
    item = make_item(course)
    work = submit_marked(make_student(course), item)
    release(monkeypatch, relabel)
    assert problem_of(work).task.title.render("en") == "Another wording"
    assert submit_marked(make_student(course), item).revision == work.revision
    assert item.task.revisions.count() == 1


def test_a_first_release_copy_keeps_its_yearly_totals(course, student, monkeypatch):
    slug = "saving-boiler-norm"
    first, item = stored_by_first_release(slug), make_item(course, slug)
    assert item.revision == latest_revision(item.task) == first
    answers = right_answers(student, item)
    answers["heat_produced"] += " Гкал/рік"
    waiting, _new = submit(student, item, Work(answers, "uk"))
    release(monkeypatch, add_step, slug)
    mark_pending(waiting.pk)
    assert item.grades.get().points == 100


def test_a_damaged_copy_does_not_stop_new_work(course, student):
    built_in(BOILER).revisions.create(number=1, digest="damaged", source="format = ")
    assert submit_marked(student, make_item(course)).revision.number == 2


def test_swapped_headings_in_a_teachers_task_are_a_new_revision(course, teacher):
    task, document = course.tasks.create(slug="own"), document_of(catalog.get(BOILER), "en")
    first = publish(task, dump_document(document), teacher)
    swap_headings(document)
    second = publish(task, dump_document(document), teacher)
    tables = [
        tables_in(calc_task(one).quantity("blowdown_rate").formula) for one in (first, second)
    ]
    assert [table(3.5, 30) for (table,) in tables] == [0.36, 0.24]


@pytest.mark.usefixtures("boiler_stored")
@pytest.mark.parametrize("change", [add_step, remove_step, correct_tables, replace_questions])
def test_work_opens_whole_after_a_release_changes_its_task(course, teacher, monkeypatch, change):
    student, item = make_student(course), make_item(course, reveal="after_submission")
    work = submit_marked(student, item, net_rate=4.393)
    before = as_shown(work, teacher)
    release(monkeypatch, change)
    assert as_shown(work, teacher) == before
    newer = submit_marked(make_student(course), item)
    assert (newer.revision.number, newer.result.points) == (2, 100)


def test_a_release_changes_no_grade_until_a_regrade(teacher, student, item, monkeypatch):
    waiting, _new = submit(student, item, Work(right_answers(student, item), "uk"))
    release(monkeypatch, add_step)
    mark_pending(waiting.pk)
    assert item.grades.get().points == 100
    finish(start_regrade(item.assignment, teacher, preview=False))
    assert float(item.grades.get().points) == 88.9  # eight steps of nine
