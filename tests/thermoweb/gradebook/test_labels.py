"""The lists say what each row and column is."""

from datetime import timedelta

from django.urls import reverse
from django.utils import timezone

from tests.factories import make_item, submit_marked
from tests.support.forms import words
from thermoweb.courses.rules import review
from thermoweb.courses.rules.drafts import save_draft
from thermoweb.courses.rules.work import Work


def get(client, name, pk, **query):
    return client.get(reverse(f"gradebook:{name}", args=[pk]), query)


def test_a_hidden_assignment_is_marked_and_a_task_set_twice_is_told_apart(client, term):
    assert "hidden" not in words(get(client, "gradebook", term.course.pk))
    make_item(term.course, title="Resit", published=False)
    page = words(get(client, "gradebook", term.course.pk))
    assert page.count(f"{term.item.title} hidden") == 1 and "left out of the course's total" in page
    assert (
        f"{term.item.title} Coursework 2 / 3" in page and f"{term.item.title} Resit 0 / 3" in page
    )


def test_a_changed_step_is_marked_and_found_while_its_attempt_counts(client, term):
    def marked():
        rows = get(client, "gradebook", term.course.pk, show="overridden").context["rows"]
        return [(row.student, cells[0].step_changed) for row, cells in rows]

    review.override_step(term.work, "net_rate", 50, None, "A typo")
    assert marked() == [(term.slipped, True)]
    submit_marked(term.slipped, term.item)
    assert marked() == []


def test_an_assignment_that_has_not_opened_is_not_ticked_for_the_lms(client, term):
    make_item(term.course, title="Resit", opens_at=timezone.now() + timedelta(days=1))
    page = get(client, "export", term.course.pk)
    assert page.context["columns"].initial == {"column": [term.item.assignment_id]}
    assert "Resit (not open yet)" in words(page)


def test_review_gives_each_attempt_its_number_and_assignment(client, term):
    term.course.assignments.update(written_weight=20)
    submit_marked(term.slipped, term.item, net_rate=4.393, conclusion="Другий")
    page = words(get(client, "review", term.course.pk))
    assert all(f"Ґава Тест {term.item.title} Coursework {number} B" in page for number in (1, 2))


def test_a_draft_is_a_draft_in_the_history_too(client, term):
    save_draft(term.idle, term.item, Work({"net_rate": "4"}, "uk"))
    page = words(get(client, "student", term.idle.pk))
    assert "Draft" in page and "Not submitted" not in page
