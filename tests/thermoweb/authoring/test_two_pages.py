"""One draft, open in two tabs or before two teachers."""

import pytest
from django.urls import reverse

from calc.authoring import read_document
from tests.support.forms import forms_of, settle, words
from tests.thermoweb.authoring.samples import Page, set_formula, upload
from thermoweb.authoring import storage

STALE = "changed while your page was open"


def steps(author):
    author.task.refresh_from_db()
    return [card.fields for card in storage.load(author.task).of("steps")]


def step(formula="4.19 * flow * rise", **fields):
    return {"name": "power", "unit": "kW", "formula": formula, **fields}


@pytest.fixture
def page(author):
    """The page of steps, left open."""
    return author.open("edit", "steps")


def test_only_what_each_changed_is_changed(author, page):
    set_formula(author, "flow * 2")
    page.press("save", page.filled("steps", {"label": "Power"}))
    assert steps(author) == [step("flow * 2", label="Power")]
    assert not author.task.earlier_drafts.exists()


@pytest.mark.parametrize(("keep", "formula"), [("mine", "flow * 3"), ("theirs", "flow * 2")])
def test_a_clash_shows_both_and_waits_for_a_choice(author, page, keep, formula):
    set_formula(author, "flow * 2")
    asked = page.press("add:steps", page.filled("steps", {"formula": "flow * 3", "label": "Power"}))
    assert "Steps › power › Formula Yours: flow * 3 Saved meanwhile: flow * 2" in asked.text
    assert steps(author) == [step("flow * 2")]
    settle(asked.response, keep)
    assert steps(author) == [step(formula, label="Power"), {}]


def test_a_choice_is_asked_again_if_the_other_text_changes_again(author, page):
    set_formula(author, "flow * 2")
    asked = page.press("save", page.filled("steps", {"formula": "flow * 3"}))
    set_formula(author, "flow * 4")
    assert "Saved meanwhile: flow * 4" in words(settle(asked.response, "mine"))


def test_a_script_saves_around_a_clash_and_learns_of_other_changes(author, page):
    other = author.open("edit", "steps")
    other.press("add:steps", other.filled("steps", {"formula": "flow * 2", "unit": ""}))
    mine = page.filled("steps", {"formula": "<flow> * 3", "label": "Power"})
    saved, (card,) = page.autosave(mine), page.cards("steps")
    assert steps(author) == [{"name": "power", "formula": "flow * 2", "label": "Power"}, {}]
    texts = {name: text for name, (text, _stamp) in saved["updates"].items()}
    assert texts == {f"{card}:unit": "", f"{card}:label": "Power"}
    assert "&lt;flow&gt; * 3" in saved["clashes"][f"{card}:formula"]
    assert "also changed elsewhere" in saved["notice"]


def test_a_card_removed_meanwhile_stays_removed_and_one_added_stays(author, page):
    other = page.press(f"remove:{page.cards('steps')[0]}").press("add:steps")
    other.press("save", other.filled("steps", {"name": "heat"}))
    page.press("save")
    assert steps(author) == [{"name": "heat"}]


@pytest.mark.parametrize(("keep", "left"), [("mine", [step("flow * 3")]), ("theirs", [])])
def test_typing_in_a_card_that_was_removed_is_a_clash(author, page, keep, left):
    page.press(f"remove:{page.cards('steps')[0]}")
    asked = page.press("save", page.filled("steps", {"formula": "flow * 3"}))
    assert "Yours: Formula: flow * 3 Saved meanwhile: Removed" in asked.text
    settle(asked.response, keep)
    assert steps(author) == left


@pytest.mark.parametrize(("keep", "left"), [("mine", []), ("theirs", [step("flow * 2")])])
def test_removing_a_card_that_was_changed_is_a_clash(author, page, keep, left):
    set_formula(author, "flow * 2")
    asked = page.press(f"remove:{page.cards('steps')[0]}")
    assert "Yours: Removed Saved meanwhile: Formula: flow * 2" in asked.text
    settle(asked.response, keep)
    assert steps(author) == left


def test_an_open_page_doubles_nothing_after_a_version_is_made_the_draft(author):
    author.post("publish")
    page = set_formula(author, "flow * 2")
    author.post("restore", version=1)
    page.press("save", page.filled("steps", {"label": "Power"}))
    assert steps(author) == [step(label="Power")]


def test_a_question_that_is_brought_back_keeps_the_name_that_its_answers_have(author):
    source = author.exported().replace("[givens.flow]", '[questions]\nwhy = "Why?"\n[givens.flow]')
    author.post("restore", file=upload(source))
    page = author.open("edit", "statement")
    page.press(f"remove:{page.cards('questions')[0]}")
    settle(page.press("save", page.filled("questions", {"text": "How?"})).response, "mine")
    assert read_document(author.exported())["questions"] == {"why": "How?"}


def test_text_that_outlives_a_login_undoes_nobodys_change(author, page):
    user = author.course.staff.get().user
    other = author.open("edit", "steps")
    other.press("save", other.filled("steps", {"formula": "flow * 2", "label": "Power"}))
    author.client.logout()
    data = page.fields | page.filled("steps", {"formula": "flow * 3"})
    rescued = author.client.post(page.path, data).context["rescued"]
    author.client.force_login(user)
    back = Page(author.client, author.client.post(page.path, {"rescued": rescued}, follow=True))
    settle(back.press("save").response, "mine")
    assert steps(author) == [step("flow * 3", label="Power")]


def test_a_page_of_the_last_release_is_saved_unless_it_is_stale(author, page):
    author.task.refresh_from_db()
    fields = page.fields | {"stamp": storage.load(author.task).stamp(["steps"])}
    del fields["shown"]

    def send(formula, **headers):
        typed = fields | page.filled("steps", {"formula": formula})
        return author.client.post(page.path, typed, headers=headers)

    assert send("flow * 2", accept="application/json").json()["stamp"] != fields["stamp"]
    assert "stamp" not in send("flow * 3", accept="application/json").json()
    assert "Yours: flow * 3 Saved meanwhile: flow * 2" in words(send("flow * 3"))
    assert steps(author) == [step("flow * 2")]


RANGES = {
    f"variants:{end}.{key}": text
    for key in ("flow", "rise")
    for end, text in (("from", "1"), ("to", "90"))
}


def test_an_untouched_page_of_variants_changes_nothing(author):
    page = author.open("edit", "variants")
    theirs = {"variants:count": "5", "variants:digit.flow": "previous_digit"}
    page.press("save", theirs)
    assert theirs.items() <= page.press("go:variants").fields.items()


def test_a_table_that_was_not_seen_is_not_replaced(author):
    page = author.open("edit", "variants")
    page.press("save", {"variants:variants": "flow\trise\n7\t8"})
    assert STALE in page.press("generate", RANGES).text
    assert STALE in page.press("upload", {"variants": upload("flow;rise\n1;2", "a.csv")}).text
    assert read_document(author.exported())["variants"] == {"1": {"flow": 7, "rise": 8}}


def test_a_double_click_generates_and_adds_once(author, page):
    variants = author.open("edit", "variants")
    assert len({variants.press("generate", RANGES).fields["variants:variants"] for _ in "12"}) == 1
    assert [len(page.press("add:steps").cards("steps")) for _ in "12"] == [2, 2]


@pytest.mark.parametrize("way", ["blank", "copy", "file"])
def test_a_double_click_begins_one_task(author, way):
    source = author.exported()
    listed = author.client.get(reverse("authoring:tasks", args=[author.course.pk]))
    form = next(one for one in forms_of(listed) if ("action", way) in one.buttons)
    for _click in range(2):
        form.send({"action": way, "title": "New", "file": upload(source)})
    assert author.course.tasks.count() == 2


def button(author, route):
    forms = forms_of(author.open("versions").response)
    return next(form for form in forms if form.action == author.url(route))


def test_only_the_draft_that_was_shown_is_published(author):
    publishing = button(author, "publish")
    set_formula(author, "flow * 2")
    assert STALE in words(publishing.send())
    assert not author.task.revisions.exists()
    publishing = button(author, "publish")
    assert ["Version 1 is published" in words(publishing.send()) for _ in "12"] == [True, True]
    assert "flow * 2" in author.task.revisions.get().source


@pytest.mark.parametrize(
    ("route", "fields"), [("restore", {"version": 1}), ("delete", {"sure": "on"})]
)
def test_a_draft_that_was_not_seen_is_not_replaced_or_deleted(author, route, fields):
    author.post("publish")
    form = button(author, route)
    set_formula(author, "flow * 2")
    assert STALE in words(form.send(fields))
    assert steps(author) == [step("flow * 2")]


def test_the_pages_of_a_deleted_task_say_so_and_give_the_text_back(author, page):
    deleting, publishing = button(author, "delete"), button(author, "publish")
    for _click in range(2):
        assert "“Water heater” is deleted." in words(deleting.send({"sure": "on"}))
    assert "has been deleted" in words(publishing.send())
    typed = author.client.post(page.path, page.fields | page.filled("steps", {"formula": "a * 77"}))
    assert typed.status_code == 404 and "a * 77" in words(typed)
