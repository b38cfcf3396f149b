"""A preview can be applied only while it is true, and a regrade does only what it showed."""

from datetime import UTC, datetime

import pytest

from tests.factories import finish, make_student, submit_marked
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Assignment, Regrade, TaskGrade
from thermoweb.courses.rules import previews, regrade_work, review
from thermoweb.courses.rules.people import enrol
from thermoweb.courses.rules.regrading import apply_regrade, settings_changed, start_regrade


def grades():
    return [float(grade.points) for grade in TaskGrade.objects.order_by("enrolment_id")]


def refusal(job):
    with pytest.raises(Refused) as refused:
        apply_regrade(job)
    return refused.value.code


def weigh(item, **weights):
    item.step_weights = weights
    item.save()


@pytest.fixture
def work(course, item):
    """One slip in eight steps each. Dropping the first student's step lifts them to 100."""
    found = [
        submit_marked(make_student(course), item, **{s: 1}) for s in ("net_rate", "annual_fuel")
    ]
    weigh(item, net_rate=0)
    return found


def penalise(item):
    late = {"accept_late": True, "late_penalty": 20, "max_late_penalty": 20}
    Assignment.objects.update(due_at=datetime(2020, 1, 1, tzinfo=UTC), **late)
    settings_changed(Assignment.objects.get(), None)


CHANGES = {
    "steps": lambda item, work: weigh(item, net_rate=5, annual_fuel=5),
    "terms": lambda item, work: penalise(item),
    "override": lambda item, work: review.override_total(work[0].enrolment, item, 50, None, "Why"),
    "step": lambda item, work: review.override_step(work[1], "annual_fuel", 50, None, "Why"),
    "cipher": lambda item, work: enrol(
        item.assignment.course, enrolment=work[0].enrolment, cipher="73"
    ),
}


@pytest.mark.parametrize("change", CHANGES)
def test_a_preview_that_is_no_longer_true_is_refused(item, work, change):
    job = finish(start_regrade(item.assignment, None, current_givens=change == "cipher"))
    CHANGES[change](item, work)
    before = grades()
    assert (refusal(job), finish(job).status, grades()) == (
        "stale_preview",
        "previewed",
        before,
    )


def test_new_work_that_the_regrade_would_not_move_does_not_hold_it_up(course, item, work):
    job = finish(start_regrade(item.assignment, None))
    submit_marked(make_student(course), item, annual_fuel=1)
    apply_regrade(job)
    assert (finish(job).status, grades()) == ("done", [100, 85.7, 85.7])  # six steps of seven


def test_too_much_new_work_to_check_needs_a_new_preview(course, item, work, monkeypatch):
    monkeypatch.setattr(previews, "_MOST_CHECKED", 0)
    untouched = finish(start_regrade(item.assignment, None))
    job = finish(start_regrade(item.assignment, None))
    apply_regrade(job)  # Nothing has changed, so nothing is marked in the request.
    Regrade.objects.filter(pk=untouched.pk).update(status="previewed")
    submit_marked(make_student(course), item)
    assert refusal(untouched) == "stale_preview"


def test_a_preview_that_was_stored_without_stamps_is_refused(item, work):
    job = finish(start_regrade(item.assignment, None))
    Regrade.objects.update(stamps={})
    assert refusal(job) == "stale_preview"


def test_settings_that_change_while_it_runs_move_no_grade(item, work, monkeypatch):
    monkeypatch.setattr(regrade_work, "BATCH", 1)
    monkeypatch.setattr(regrade_work, "_TURN_SECONDS", -1)
    job = finish(start_regrade(item.assignment, None))
    apply_regrade(job)
    regrade_work.work_on(job.pk)
    weigh(item, annual_fuel=20)
    assert (finish(job).status, grades()) == ("done", [100, 87.5])
    assert list(job.rows.values_list("submission", "after", "error")) == [
        (work[0].pk, 100, ""),
        (work[1].pk, None, previews.LEFT_OUT),
    ]
