"""Moving an assignment to another version, and the course's own table that hides its variants."""

import pytest

from tests.factories import finish, make_item, make_student, submit_marked
from tests.support.forms import asks_to_confirm, confirm, form_with, words
from tests.thermoweb.authoring.samples import set_formula
from thermoweb.courses.models import AssignmentTask, AuditEntry, Regrade, VariantTable
from thermoweb.courses.rules.givens import givens_for
from thermoweb.courses.rules.variants import save_table

OWN_TABLE = "has its own table of variants"


@pytest.fixture
def student(author):
    """In an assignment on version 1. In version 2 their flow is 0.7, not 0.5."""
    author.post("publish")
    make_item(author.course, "water-heater")
    author.open("edit", "variants").press("save", {"variants:variants": "flow\trise\n0.7\t50"})
    author.post("publish")
    return make_student(author.course, variant="1")


def item():
    return AssignmentTask.objects.get()


def version_and_flow(student):
    return item().revision.number, givens_for(student, item()).values["flow"]


def form(author, name="item"):
    return form_with(author.open("versions").response, name)


def test_a_move_shows_whose_givens_change_and_is_logged(author, student):
    asked = form(author).send()
    assert student.name in words(asked) and "other numbers in variant 1" in words(asked)
    assert version_and_flow(student) == (1, 0.5)
    for _click in range(2):
        assert "is now set on version 2" in words(confirm(asked))
    assert version_and_flow(student) == (2, 0.7)
    entry = AuditEntry.objects.get(reason="Version 2 of “Water heater”")
    assert (entry.enrolment, entry.details["effect"]) == (student, "givens")


def test_a_move_that_changes_no_givens_is_logged_and_not_asked_about(author):
    author.post("publish")
    make_item(author.course, "water-heater")
    make_student(author.course, variant="1")
    set_formula(author, "5 * flow * rise")
    assert "Assignments stay on their versions" in author.post("publish").text
    assert not asks_to_confirm(form(author).send())
    assert item().revision.number == 2
    assert AuditEntry.objects.filter(reason="Version 2 of “Water heater”").count() == 1


def test_a_move_with_work_shows_whose_givens_change_before_it_is_applied(author, student):
    submit_marked(make_student(author.course, variant="1"), item())
    preview = form(author)
    address = preview.send(follow=False).url
    assert preview.send(follow=False).url == address
    finish(Regrade.objects.get())
    asked = form_with(author.client.get(address), "action").send({"action": "apply"})
    assert student.name in words(asked) and version_and_flow(student) == (1, 0.5)
    confirm(asked)
    assert version_and_flow(student) == (2, 0.7)
    logged = AuditEntry.objects.get(details__effect="givens")
    assert logged.details["everyone"] and logged.item == item()


def test_a_move_from_a_stale_page_does_nothing(author, student):
    stale = form(author)
    submit_marked(student, item())
    assert "changed while your page was open" in words(stale.send())
    assert (item().revision.number, Regrade.objects.count()) == (1, 0)


def test_a_task_taken_out_of_the_assignment_meanwhile_is_said_to_be(author, student):
    stale = form(author)
    item().delete()
    assert "no longer in that assignment" in words(stale.send())


@pytest.fixture
def table(student):
    save_table(item(), {"1": {"flow": 0.9, "rise": 50}}, False)


def test_the_courses_table_is_spoken_of_and_kept_unless_it_is_discarded(author, student, table):
    assert OWN_TABLE in author.open("versions").text
    assert OWN_TABLE in author.open("edit", "variants").text
    assert "still get their givens from the course's own table" in words(form(author).send())
    assert version_and_flow(student) == (2, 0.9)
    asked = form(author, "discard").send()
    assert student.name in words(asked) and "deleted for good" in words(asked)
    assert version_and_flow(student) == (2, 0.9)
    assert OWN_TABLE not in words(confirm(asked))
    assert version_and_flow(student) == (2, 0.7)


def test_a_move_can_take_the_versions_variants(author, student, table):
    asked = form(author).send({"variants": "version"})
    assert version_and_flow(student) == (1, 0.9)
    confirm(asked)
    assert version_and_flow(student) == (2, 0.7)


def test_a_table_that_was_edited_meanwhile_is_not_discarded(author, table):
    stale = form(author, "discard")
    save_table(item(), {"1": {"flow": 1.1, "rise": 50}}, False)
    assert "changed while your page was open" in words(stale.send())
    assert VariantTable.objects.exists()
