from datetime import UTC, datetime

from tests.support.forms import settle, words
from thermoweb.courses.models import Assignment


def stored(*names):
    return Assignment.objects.values_list(*names).get()


def test_two_people_who_change_different_fields_both_keep_their_changes(open_settings):
    first, second = open_settings(), open_settings()
    first.send({"title": "Lab 1", "hints": [], "due_at": "2030-01-15T20:00", "description": "New"})
    second.send({"attempts": "5"})
    due = datetime(2030, 1, 15, 18, tzinfo=UTC)
    names = "title", "hints", "due_at", "description", "attempts"
    assert stored(*names) == ("Lab 1", False, due, "New", 5)


def test_a_clash_shows_both_values_and_saves_nothing(open_settings):
    first, second = open_settings(), open_settings()
    first.send({"title": "Theirs <b>"})
    page = second.send({"title": "Mine", "attempts": "5"})
    assert "Yours: Mine Saved meanwhile: Theirs <b>" in words(page)
    assert stored("title", "attempts") == ("Theirs <b>", 3)


def test_either_answer_saves_the_rest_of_the_form(open_settings):
    first, second, third = open_settings(), open_settings(), open_settings()
    first.send({"title": "First"})
    settle(second.send({"title": "Second", "attempts": "5"}), "theirs")
    assert stored("title", "attempts") == ("First", 5)
    settle(third.send({"title": "Third", "hints": []}), "mine")
    assert stored("title", "attempts", "hints") == ("Third", 5, False)


def test_a_value_that_changes_yet_again_is_asked_about_again(open_settings):
    first, second = open_settings(), open_settings()
    first.send({"title": "First"})
    question = second.send({"title": "Second"})
    open_settings().send({"title": "Later"})
    assert "Saved meanwhile: Later" in words(settle(question, "mine"))
    assert stored("title") == ("Later",)


def test_the_same_change_typed_two_ways_is_no_clash(open_settings):
    first, second = open_settings(), open_settings()
    first.send({"weight": "1.5"})
    assert "Saved." in words(second.send({"weight": "1,50"}))


def test_putting_a_value_back_after_save_and_back_is_not_ignored(open_settings):
    form = open_settings()
    form.send({"attempts": "5"})
    settle(form.send({"attempts": "3"}), "mine")
    assert stored("attempts") == (3,)


def test_giving_way_holds_even_if_the_other_person_then_undoes_their_change(open_settings):
    first, second = open_settings(), open_settings()
    first.send({"title": "First"})
    question = second.send({"title": "Second"})
    open_settings().send({"title": "Coursework"})
    settle(question, "theirs")
    assert stored("title") == ("Coursework",)
