"""Storing markings. They are made up here, so that each has just what a test is about."""

from decimal import Decimal

import pytest

from calc.marking import Diagnosis, Mark, Marking, Verdict
from calc.quantities import Role
from calc.text import Text
from tests.factories import make_item
from thermoweb.courses.models import Override, Result, Sheet, Slip, Submission
from thermoweb.courses.rules.givens import problem_of
from thermoweb.courses.rules.results import (
    Marked,
    has_text,
    marking_of,
    store_again,
    store_first,
    with_overrides,
)
from thermoweb.courses.rules.submitting import submit
from thermoweb.courses.rules.work import Work


def sent(student, item, step="net_rate"):
    return submit(student, item, Work({step: "1"}, "uk", "Висновок"))[0]


@pytest.fixture
def work(student, item):
    return sent(student, item)


def right():
    return Mark(Verdict.CORRECT, 5.0, 5.0, weight=1, credit=1)


def wrong(read=50.0, reference=5.0, **more):
    return Mark(Verdict.WRONG, read, reference, **{"weight": 1, **more})


def half_right(**more):
    return Marking({"a": right(), "b": wrong()}, **more)


def override(work, cell, points):
    place = {"enrolment": work.enrolment, "item": work.item, "submission": work}
    return Override.objects.create(cell=cell, points=points, **place)


def test_an_override_changes_a_copys_credit_and_keeps_the_verdict():
    marking = half_right()
    changed = with_overrides(marking, {"b": Decimal(50), "gone": Decimal(100)})
    assert (changed.score, changed.marks["b"].verdict, marking.score) == (0.75, "wrong", 0.5)


def test_a_marking_is_read_back_with_the_stored_overrides_or_those_given(work):
    store_first([Marked(work, half_right())])
    override(work, "b", 50)
    assert (marking_of(work).score, marking_of(work, []).score) == (0.75, 0.5)


def test_a_first_result(work, item):
    store_first([Marked(work, half_right(fits_variant="7" * 40))])
    result = Result.objects.get(submission=work, item=item)
    assert (result.score, result.earned, result.points, result.has_text) == (0.5, 0.5, 0, True)
    assert (result.generation, result.policy_stamp) == (0, item.policy_stamp)
    assert (result.fits_variant, result.journal_digest) == ("7" * 32, "")


@pytest.mark.parametrize(
    ("conclusion", "responses", "expected"),
    [
        (" ", {}, False),
        ("Так", {}, True),
        ("", {"saving": "Так"}, True),
        ("", {"no": "Так"}, False),
    ],
)
def test_text_is_a_conclusion_or_an_answer_to_one_of_the_questions(
    work, conclusion, responses, expected
):
    work.conclusion, work.responses = conclusion, responses
    assert has_text(work) is expected


def test_a_slip_is_stored_for_each_wrong_step_that_has_points(work):
    scale = Diagnosis("scale", Text("Hint"))
    marks = {
        "choice": wrong(weight=0), "a": right(), "rows.1": wrong(diagnosis=scale),
        "rows.2": wrong(), "x" * 120: wrong(2.0, 3.0),
    }  # fmt: skip
    store_first([Marked(work, Marking(marks))])
    slips = work.slips.order_by("pk").values_list("step", "earliest", "diagnosis", "ratio")
    assert list(slips) == [("rows", True, "scale", "10"), ("x" * 100, False, "", "0.667")]


@pytest.mark.parametrize(
    ("read", "reference"), [(0.0, 5.0), (5.0, 0.0), (1e200, 1e-200), (True, 5.0)]
)
def test_a_slip_has_no_ratio_where_it_would_mean_nothing(work, read, reference):
    store_first([Marked(work, Marking({"a": wrong(read, reference)}))])
    assert Slip.objects.get().ratio == ""


def test_a_regrade_replaces_the_result_and_its_slips_and_keeps_overrides(work):
    store_first([Marked(work, half_right())])
    override(work, "a", 50)
    Sheet.objects.create(submission=work, status="ready")
    store_again([Marked(work, Marking({"a": wrong(), "b": right()}))], 1)
    assert Result.objects.values_list("score", "earned", "generation").get() == (0.5, 0.75, 1)
    assert (Slip.objects.get().step, Sheet.objects.get().status) == ("a", "stale")


def test_a_regrade_that_changes_nothing_only_stamps_the_result(work, item):
    store_first([Marked(work, half_right())])
    Result.objects.update(policy_stamp="older")
    Sheet.objects.create(submission=work, status="ready")
    store_again([Marked(work, half_right())], 1)
    assert Result.objects.values_list("generation", "policy_stamp").get() == (1, item.policy_stamp)
    assert Sheet.objects.get().status == "ready"


@pytest.mark.parametrize(("generation", "stored"), [(4, (0.5, 5)), (5, (1, 5)), (6, (1, 6))])
def test_an_older_regrade_does_not_overwrite_a_newer(work, generation, stored):
    store_again([Marked(work, half_right())], 5)
    store_again([Marked(work, Marking({"a": right()}))], generation)
    assert Result.objects.values_list("score", "generation").get() == stored


def test_a_regrade_marks_work_that_had_failed_and_touches_no_other(student, item, work):
    untouched, failed = sent(student, item), sent(student, item)
    store_first([Marked(untouched, half_right())])
    Submission.objects.update(status="failed", error="Crash")
    store_again([Marked(failed, half_right())], 1)
    states = Submission.objects.order_by("pk").values_list("status", "error")
    assert list(states) == [("failed", "Crash"), ("failed", "Crash"), ("marked", "")]
    assert (untouched.slips.count(), Result.objects.get(pk=untouched.pk).generation) == (1, 0)


def test_journals_with_the_same_measurements_share_a_digest(course, student):
    work = sent(student, make_item(course, "supply-multilayer-wall"), "power.1")
    problem = problem_of(work)
    simulated = {cell.key: problem.data[cell.key] for cell in problem.layout.by_role[Role.MEASURED]}

    def digest(shift, step):
        marks = {key: Mark(Verdict.CORRECT, value + shift) for key, value in simulated.items()}
        store_again([Marked(work, Marking({**marks, "step": step}, runs=3))], 1)
        return Result.objects.get().journal_digest

    assert digest(1, right()) == digest(1, wrong()) != digest(2, right())
    assert (len(digest(1, right())), digest(0, right())) == (32, "")


def test_a_regrade_of_two_tasks_stamps_each_result_with_its_own_settings(course, student, work):
    other = sent(student, make_item(course, carried_credit=50))
    batch = [Marked(each, half_right()) for each in (work, other)]
    store_first(batch)
    store_again(batch, 1)
    stamps = Result.objects.order_by("pk").values_list("policy_stamp", flat=True)
    assert list(stamps) == [work.item.policy_stamp, other.item.policy_stamp]


@pytest.mark.parametrize(
    ("number", "slips"),
    [(1, {"a": "blank", "b": "wrong", "c": "carried", "d": "wrong"}), (2, {"d": "wrong"})],
)
def test_a_first_attempt_also_has_a_row_for_each_step_that_was_blank_or_carried(
    work, number, slips
):
    verdicts = {"a.1": "carried", "a.2": "missing", "b": "invalid", "c": "carried", "d": "wrong"}
    marks = {key: Mark(Verdict(verdict), weight=1) for key, verdict in verdicts.items()}
    work.number = number
    store_first([Marked(work, Marking(marks))])
    assert dict(Slip.objects.values_list("step", "verdict")) == slips
    assert Slip.objects.get(earliest=True).step == "d"
