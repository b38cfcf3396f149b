from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from tests.factories import make_item, make_student, right_answers
from thermoweb.courses.errors import Refused, Unreadable
from thermoweb.courses.models import AssignmentTask, Submission, VariantTable
from thermoweb.courses.rules import attachments, drafts, submitting
from thermoweb.courses.rules.givens import givens_for, practice_givens, variants_of
from thermoweb.courses.rules.submitting import submit
from thermoweb.courses.rules.work import Work

WORK = Work({"gross_rate": "42,6"}, "uk")


def code_of(*arguments, **options):
    with pytest.raises(Refused) as caught:
        submit(*arguments, **options)
    return caught.value.code


def test_it_keeps_what_was_typed_and_what_was_given(student, item):
    work = Work({"gross_rate": " 42,6\0", "net_rate": " "}, "uk", "Висновок", {"saving": "Так"})
    submission, created = submit(student, item, work)
    submission.refresh_from_db()
    assert (created, submission.variant, submission.answers) == (
        True,
        "37",
        {"gross_rate": " 42,6"},
    )
    assert submission.givens == variants_of(item).rows["37"]
    assert (submission.revision, submission.status) == (item.revision, "pending")


def test_it_takes_two_reads_and_one_insert(student, item, django_assert_num_queries):
    with django_assert_num_queries(5):  # Two of them are the savepoint that a test needs.
        submit(student, item, WORK, "key")


def test_a_repeated_request_gets_the_first_submission_even_when_closed(course, student):
    now = timezone.now()
    item = make_item(course, attempts=1, due_at=now + timedelta(hours=1))
    first, _ = submit(student, item, WORK, "key")
    assert submit(student, item, WORK, "key", now + timedelta(days=1)) == (first, False)
    assert code_of(student, item, Work({"gross_rate": "1"}, "uk"), "key") == "key_reused"
    assert code_of(student, item, WORK, "another tab") == "no_attempts"


@pytest.mark.parametrize(("rival_key", "outcome"), [("key", "repeat"), ("other", "no_attempts")])
def test_a_rival_that_slips_in_before_the_insert(course, student, monkeypatch, rival_key, outcome):
    item, insert = make_item(course, attempts=1), submitting._insert

    def rival_first(submission):
        monkeypatch.setattr(submitting, "_insert", insert)
        submit(student, item, WORK, rival_key)
        insert(submission)

    monkeypatch.setattr(submitting, "_insert", rival_first)
    if outcome == "repeat":
        assert submit(student, item, WORK, "key")[1] is False
    else:
        assert code_of(student, item, WORK, "key") == outcome
    assert Submission.objects.count() == 1


@pytest.mark.parametrize("text", ["nan", "1e999", "9^9^9", "1" * 10_000, "5 кВт"])
def test_an_unreadable_answer_costs_no_attempt(student, item, text):
    with pytest.raises(Unreadable) as caught:
        submit(student, item, Work({"net_rate": text, "gross_rate": "1"}, "uk"))
    assert list(caught.value.errors) == ["net_rate"]
    assert not Submission.objects.exists()


def test_other_refusals(course, student, item):
    assert code_of(student, item, Work({"net_rate": " "}, "uk")) == "empty"
    assert code_of(student, item, Work(WORK.answers, "uk", "я" * 10_001)) == "too_long"
    assert code_of(student, item, Work(WORK.answers, "de")) == "language"
    assert code_of(make_student(course, cipher=""), item, WORK) == "no_variant"
    assert code_of(make_student(course, active=False), item, WORK) == "inactive"
    assert code_of(student, make_item(course, published=False), WORK) == "not_open"


def test_a_courses_own_table_replaces_the_tasks(course, student, item):
    own = {**variants_of(item).rows["37"], "boilers": 9}
    table = VariantTable.objects.create(course=course, task=item.task, rows={"1": own})
    for each in (AssignmentTask.objects.get(), make_item(course)):
        assert givens_for(student, each) == ("1", own)
    table.delete()
    assert givens_for(student, AssignmentTask.objects.get(pk=item.pk)).variant == "37"


def test_varied_and_practice_givens_are_steady_and_nobody_elses(course, student):
    course.vary_givens = True
    item, twin = make_item(course, allow_practice=True), make_student(course)
    mine = givens_for(student, item)
    assert mine == givens_for(student, item) != givens_for(twin, item)
    assert right_answers(student, item) != right_answers(twin, item)
    practice = practice_givens(student, item, 1).values
    assert practice not in [mine.values, *variants_of(item).rows.values()]


def test_a_team_shares_a_variant_and_a_journal(course):
    item, team = make_item(course, team_journal=True), course.teams.create(name="Rig")
    one, other = (make_student(course, cipher, team=team) for cipher in ("11", "22"))
    drafts.save_journal(one, item, {"soot_blowing_rate": "0,12"}, "uk")
    submission, _ = submit(other, item, WORK, "key")
    assert (submission.variant, submission.answers["soot_blowing_rate"]) == ("01", "0,12")
    assert submit(other, item, WORK, "key") == (submission, False)


def test_a_second_tab_cannot_overwrite_a_draft_unseen(student, item):
    assert drafts.save_draft(student, item, WORK, version=0) == 1
    with pytest.raises(Refused):
        drafts.save_draft(student, item, Work({}, "uk"), version=0)
    assert drafts.draft_of(student, item).answers == WORK.answers


def test_a_scan_is_known_by_its_content_and_goes_with_the_next_submission(course, student):
    item = make_item(course, allow_attachments=True)
    with pytest.raises(Refused):
        attachments.attach(student, item, SimpleUploadedFile("a.png", b"<svg/>"))
    scan = attachments.attach(student, item, SimpleUploadedFile("скан.html", b"%PDF-1.7"))
    submission, _ = submit(student, item, WORK)
    assert (scan.name, submission.attachments.get()) == ("скан.pdf", scan)
    with pytest.raises(Refused):
        attachments.detach(scan)
