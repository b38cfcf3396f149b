import pytest
from django.urls import reverse

from calc import catalog
from calc.authoring import document_of, dump_document, load_task
from tests.factories import BOILER, finish, make_item, make_student, right_answers, submit_marked
from tests.thermoweb.api.calls import Api
from tests.thermoweb.courses.samples import CORRECTED, MISPRINTED
from tests.thermoweb.teaching.pages import client_of, text
from thermoweb.courses.models import Submission
from thermoweb.courses.rules.marking import mark_pending, retry
from thermoweb.courses.rules.regrading import apply_regrade, preview_move, start_regrade
from thermoweb.courses.rules.submitting import submit
from thermoweb.courses.rules.tasks import publish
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


def release(monkeypatch, change):
    """Install a boiler task whose document has been through ``change``."""
    document, real = document_of(catalog.get(BOILER)), catalog.get
    change(document)
    later = load_task(dump_document(document))
    monkeypatch.setattr(catalog, "get", lambda slug: later if slug == BOILER else real(slug))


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


def replace_questions(document):
    document["questions"] = {"another": "Why?"}


def as_shown(submission, teacher):
    """The staff's page, the student's page, the API's reply and the sheet's HTML.

    As sorted words, since a task's copy lists its choices before its steps.
    """
    work, api = Submission.objects.get(pk=submission.pk), Api.of(submission.enrolment.course)
    view = present_submission(work, revealed=True)
    shown = [
        text(client_of(teacher).get(reverse("gradebook:submission", args=[work.pk]))),
        text(client_of(work.enrolment.user).get(reverse("courses:submission", args=[work.pk]))),
        api.get(f"submissions/{work.pk}/"),
        sheets_html([(view, heading_of(work, view))]).replace("<", " <"),
    ]
    return [sorted(str(one).split()) for one in shown]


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
