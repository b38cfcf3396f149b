"""Overrides, written marks, contests and scales, with two people at once and pages left open."""

import pytest
from django.urls import reverse

from tests.factories import make_assistant, submit_marked
from tests.support.forms import asks_to_confirm, browser_for, confirm, form_with, settle, words
from thermoweb.courses.models import Override
from thermoweb.courses.rules import review

REMOVE = {"remove": ""}


def page(term, name, *ids, user=None, **query):
    address = reverse(f"gradebook:{name}", args=ids, query=query)
    return browser_for(user or term.teacher).get(address)


def log(term, **options):
    return words(page(term, "audit", term.course.pk, **options))


def grade(term):
    return float(term.slipped.task_grades.get().points)


@pytest.fixture(params=["grade", "step"])
def override_form(request, term):
    """Opens the form in a new tab."""
    if request.param == "grade":
        return lambda: form_with(page(term, "grade", term.slipped.pk, term.item.pk), "points")
    return lambda: form_with(page(term, "step", term.work.pk, cell="net_rate"), "points")


def stored():
    return list(Override.objects.values_list("points", "reason"))


def test_two_tabs_that_set_other_points_clash(override_form):
    first, second = override_form(), override_form()
    first.send({"points": "95", "reason": "Agreed"})
    clash = second.send({"points": "40", "reason": "Agreed"})
    assert stored() == [(95, "Agreed")]
    settle(clash, "mine")
    assert stored() == [(40, "Agreed")]


def test_a_tab_left_open_changes_only_what_was_typed_in_it(term, override_form):
    override_form().send({"points": "95", "reason": "Agreed"})
    first, second, third = override_form(), override_form(), override_form()
    first.send({"points": "97,5"})
    second.send({"reason": "Agreed at the defence"})
    assert "Nothing was changed" in words(third.send())
    assert stored() == [(97.5, "Agreed at the defence")]
    assert term.course.audit.filter(cause="override").count() == 3


def test_removal_shows_the_fall_first_and_logs_the_reason(term, override_form):
    override_form().send({"points": "95", "reason": "Agreed"})
    form, late = override_form(), override_form()
    question = form.send({"reason": "Wrong student", **REMOVE})
    assert "→ 87.5" in words(question) and stored()
    confirm(question)
    assert (grade(term), term.course.audit.first().reason) == (87.5, "Wrong student")
    assert "already been removed" in words(late.send(REMOVE))


def test_an_overrides_own_reason_is_not_logged_as_the_reason_for_removing_it(term, override_form):
    override_form().send({"points": "95", "reason": "Agreed"})
    confirm(override_form().send(REMOVE))
    assert (stored(), term.course.audit.first().reason) == ([], "")


def test_an_override_that_was_not_shown_is_not_removed(override_form):
    override_form().send({"points": "0", "reason": "Copied"})
    old = override_form()
    override_form().send({"points": "10"})
    refused = old.send({"reason": "It was not copied", **REMOVE})
    assert "nothing was done" in words(refused) and stored() == [(10, "Copied")]
    again = form_with(refused, "points")
    assert (again.fields["points"], again.fields["reason"]) == (["10"], ["It was not copied"])


def test_the_second_marker_is_shown_the_first_ones_mark_and_keeps_the_comment(term):
    markers = term.teacher, make_assistant(term.course, "B")
    first, second = (
        form_with(page(term, "written", term.work.pk, user=one), "next") for one in markers
    )
    first.send({"points.conclusion": "90", "comment.conclusion": "Well argued"})
    assert "Conclusion: 90 of 100. Well argued" in log(term)
    clash = second.send({"points.conclusion": "60"})
    assert "Points out of 100: Conclusion" in words(clash)
    assert term.work.written_marks.get().points == 90
    settle(clash, "mine")
    assert list(term.work.written_marks.values_list("points", "comment")) == [(60, "Well argued")]


def answer(term, contest, **button):
    return form_with(page(term, "contest", contest.pk), "text").send({"text": "So be it", **button})


def test_both_answers_to_a_contest_are_logged_as_such(term):
    answer(term, review.contest(term.work, "net_rate", "A typo"))
    assert "Contest refused Fuel norm for heat sent out So be it" in log(term)
    answer(term, review.contest(term.work, "net_rate", "Only a typo"), accept="")
    assert "87.5 → 100" in log(term) and "Contest accepted" in log(term)


@pytest.mark.parametrize("points", [None, 50])
def test_a_contest_is_accepted_only_while_its_step_has_full_credit(term, points):
    contest = review.contest(term.work, "net_rate", "A typo")
    answer(term, contest, accept="")
    review.override_step(term.work, "net_rate", 100, None, "In other words")
    assert term.work.contests.get().accepted
    if points is None:
        review.remove_override(Override.objects.get(), None)
    else:
        review.override_step(term.work, "net_rate", points, None, "Half")
    assert not term.work.contests.get().accepted and "no longer counts as accepted" in log(term)
    assert "the full credit was later withdrawn" in words(page(term, "contest", contest.pk))
    review.override_step(term.work, "net_rate", 100, None, "Full after all")
    assert term.work.contests.values_list("accepted", "credit_withdrawn").get() == (True, False)


def test_a_contest_says_which_attempt_it_is_and_whether_that_counts(term):
    contest = review.contest(term.work, "net_rate", "A typo")
    assert "Attempt 1. It is the one that counts." in words(page(term, "contest", contest.pk))
    submit_marked(term.slipped, term.item)
    assert "Attempt 1. The grade, 100, comes from attempt 2." in words(
        page(term, "contest", contest.pk)
    )


def test_full_credit_under_a_grade_set_by_hand_says_that_the_grade_stays(term):
    contest = review.contest(term.work, "net_rate", "A typo")
    review.override_total(term.slipped, term.item, 60, None, "Late defence")
    assert "60, was set by hand" in words(page(term, "contest", contest.pk))
    assert "stays 60" in words(answer(term, contest, accept="")) and grade(term) == 60


def test_a_comment_is_added_once_and_removed_once(term):
    form = form_with(page(term, "comment", term.work.pk), "text")
    form.send({"text": "Units"}), form.send({"text": "Units"})
    remove = {"remove": term.work.comments.get().pk}
    tabs = [form_with(page(term, "comment", term.work.pk), "remove") for _ in range(2)]
    assert "has been removed" in words(tabs[0].send(remove))
    assert "already been removed" in words(tabs[1].send(remove))


def test_new_thresholds_show_whose_letters_move_and_keep_anothers_edit(term):
    first, second = (form_with(page(term, "scales", term.course.pk), "ects.A") for _ in range(2))
    assert not asks_to_confirm(first.send({"ects.FX": "30"}))
    question = second.send({"ects.A": "87,5"})
    change = "87.5 (B, good) → 87.5 (A, good)"
    assert change in words(question) and change not in log(term)
    confirm(question)
    term.course.refresh_from_db()
    assert [term.course.scales["ects"][letter] for letter in ("A", "FX")] == [87.5, 30]
    assert f"Total for the course: {change}" in log(term) and "FX: 35 → 30" in log(term)
