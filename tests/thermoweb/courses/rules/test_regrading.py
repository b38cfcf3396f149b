from datetime import UTC, datetime

import pytest

from tests.factories import finish, make_item, make_student, submit_marked
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Regrade, TaskGrade
from thermoweb.courses.rules import marking, regrade_work, regrading, review
from thermoweb.courses.rules.people import enrol
from thermoweb.courses.rules.regrading import apply_regrade, cancel_regrade, start_regrade
from thermoweb.courses.rules.results import Marked, store_again


def grades():
    return [float(grade.points) for grade in TaskGrade.objects.order_by("enrolment_id")]


def drop_step(item):
    item.step_weights = {"net_rate": 0}
    item.save()


def test_the_preview_changes_nothing_and_foretells_the_regrade(course, teacher, item, monkeypatch):
    monkeypatch.setattr(regrade_work, "BATCH", 2)
    students = [make_student(course) for _ in range(4)]
    for student in students[:3]:
        submit_marked(student, item, net_rate=4.393)
    submit_marked(students[3], item)
    review.override_total(students[2], item, 50, teacher, "Copied")
    drop_step(item)
    job = finish(start_regrade(item.assignment, teacher, reason="Misprint"))
    foretold = list(job.rows.values_list("enrolment", "before", "after"))
    assert foretold == [(students[0].pk, 87.5, 100), (students[1].pk, 87.5, 100)]
    assert (job.status, job.done, job.total, grades()) == ("previewed", 4, 4, [87.5, 87.5, 50, 100])
    apply_regrade(job)
    assert (finish(job).status, grades()) == ("done", [100, 100, 50, 100])
    assert list(job.rows.values_list("enrolment", "before", "after")) == foretold
    assert course.audit.filter(cause="regrade", actor=teacher, reason="Misprint").count() == 2
    with pytest.raises(Refused):
        apply_regrade(job)


def test_a_regrade_that_changes_nothing_sends_and_reprints_nothing(course, teacher, student, item):
    submission = submit_marked(student, item, net_rate=4.393)
    version = submission.sheet.version
    finish(start_regrade(item.assignment, teacher, preview=False))
    submission.refresh_from_db()
    assert (course.grade_changes.count(), submission.sheet.version) == (1, version)


def test_an_overridden_step_is_kept(teacher, student, item):
    submission = submit_marked(student, item, net_rate=4.393)
    review.override_step(submission, "net_rate", 50, teacher, "Typo")
    item.step_weights = {"net_rate": 3}
    item.save()
    finish(start_regrade(item.assignment, teacher, preview=False))
    assert grades() == [85]  # 7 + 1.5 of 10


def test_when_the_marker_raises_the_old_grade_stays(teacher, student, item, monkeypatch):
    submission = submit_marked(student, item, net_rate=4.393)
    drop_step(item)
    monkeypatch.setattr(marking, "mark", lambda *_: 1 / 0)
    job = finish(start_regrade(item.assignment, teacher, preview=False))
    row = job.rows.get()
    assert (grades(), row.submission) == ([87.5], submission)
    assert row.error.startswith("ZeroDivisionError")


def test_of_two_jobs_out_of_order_the_newer_wins(teacher, student, item):
    submission = submit_marked(student, item, net_rate=4.393)
    older = start_regrade(item.assignment, teacher, preview=False)
    computed_earlier = marking.mark_work(submission, marking.policy_for(item))
    drop_step(item)
    finish(start_regrade(item.assignment, teacher, preview=False))
    store_again([Marked(submission, computed_earlier)], older.pk)
    submission.refresh_from_db()
    assert (submission.result.score, grades()) == (1, [100])


def test_a_preview_that_a_newer_regrade_has_overtaken_cannot_be_applied(teacher, student, item):
    submit_marked(student, item, net_rate=4.393)
    older = finish(start_regrade(item.assignment, teacher, current_givens=True))
    apply_regrade(finish(start_regrade(item.assignment, teacher, item)))
    with pytest.raises(Refused):
        apply_regrade(older)
    assert finish(older).status == "cancelled"


def test_answers_are_read_in_their_own_language(teacher, student, item, settings):
    submit_marked(student, item, blowdown_rate="0,240", net_rate="43,930")
    before = TaskGrade.objects.get().submission.result.marking
    settings.LANGUAGE_CODE = "en"
    finish(start_regrade(item.assignment, teacher, preview=False))
    submission = TaskGrade.objects.get().submission
    assert submission.result.marking == before
    assert marking.marking_of(submission).marks["net_rate"].read == 43.93


def test_a_corrected_cipher_applies_only_when_asked(course, teacher, student, item):
    submission = submit_marked(student, item)
    enrol(course, enrolment=student, cipher="73")
    finish(start_regrade(item.assignment, teacher, preview=False))
    assert grades() == [100]
    finish(start_regrade(item.assignment, teacher, preview=False, current_givens=True))
    submission.refresh_from_db()
    assert submission.variant == "73" and grades() < [100]
    assert course.audit.get(details__has_key="replaced").details["replaced"]["variant"] == "37"


def test_a_cancelled_preview_does_nothing(teacher, student, item):
    submit_marked(student, item, net_rate=4.393)
    drop_step(item)
    job = start_regrade(item.assignment, teacher)
    cancel_regrade(job)
    regrade_work.work_on(job.pk)
    assert (finish(job).status, job.rows.count(), grades()) == ("cancelled", 0, [87.5])


def test_a_job_that_keeps_crashing_stops_and_can_resume(teacher, student, item, monkeypatch):
    submit_marked(student, item, net_rate=4.393)
    drop_step(item)
    with monkeypatch.context() as patch:
        patch.setattr(regrade_work, "update_grades", lambda *_: 1 / 0)
        job = finish(start_regrade(item.assignment, teacher, preview=False))
    assert (job.status, grades()) == ("failed", [87.5])
    regrading.resume_regrade(job)
    assert (finish(job).status, grades()) == ("done", [100])


def test_new_settings_reach_a_large_class_through_a_worker(course, teacher, monkeypatch):
    monkeypatch.setattr(regrading, "_IN_REQUEST", 1)
    item = make_item(course, due_at=datetime(2020, 1, 1, tzinfo=UTC), accept_late=True)
    for _ in range(2):
        submit_marked(make_student(course), item)
    item.assignment.late_penalty, item.assignment.max_late_penalty = 5, 25
    item.assignment.save()
    regrading.settings_changed(item.assignment, teacher)
    finish(Regrade.objects.get())
    assert grades() == [75, 75]
