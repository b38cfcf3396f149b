"""The audit log's rows for effects, and who may read them."""

from django.urls import reverse

from tests.factories import make_assistant
from tests.support.forms import browser_for, words
from thermoweb.courses.effects.recording import recorded


def test_a_row_says_whose_it_is_and_an_assistant_sees_only_their_own_groups(term):
    with recorded(term.course, term.teacher):
        assistant = make_assistant(term.course, "B")
        term.course.assignments.update(attempts=5, published=False)
    address = reverse("gradebook:audit", args=[term.course.pk])
    whole, own = (browser_for(one).get(address) for one in (term.teacher, assistant))
    rows = {(line.whose, *line.particulars) for line in whole.context["entries"] if line.whose}
    assert rows == {
        ("All students", "Attempts: 3 → 5"),
        (assistant.full_name, "Role: not in the course → Assistant (B)"),
    }
    assert {line.entry.enrolment for line in own.context["entries"]} == {term.slipped}
    assert "Total for the course: 87.5 (B, good) → no grade" in words(own)
