"""The answer form keeps what was typed, whatever goes wrong, and spends no attempt on it."""

from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from tests.factories import PASSWORD, make_item, make_student
from tests.thermoweb.student.pages import BOILER_37, Tab, browser_of, form_of, open_task
from thermoweb.courses.models import Draft, Submission

TYPED = BOILER_37 | {"conclusion": "Норма зросла.\nДругий рядок."}


def holds(fields, typed=TYPED):
    return {name: fields.get(name) for name in typed} == typed


def log_in_from(client, page, user, password=PASSWORD):
    data = form_of(page) | {"username": user.username, "password": password}
    return client.post(reverse("accounts:login"), data, follow=True)


def test_a_submission_stores_the_raw_text_and_fills_the_next_attempt(student, item):
    page = open_task(student, item).press("submit", TYPED)
    sent = Submission.objects.get()
    assert page.request["PATH_INFO"] == reverse("courses:submission", args=[sent.pk])
    assert (sent.variant, sent.language, sent.answers["net_rate"]) == ("37", "uk", "43,93")
    assert sent.conclusion == TYPED["conclusion"]
    assert holds(open_task(student, item).fields)


def test_the_same_request_twice_is_one_attempt_but_an_edited_one_is_another(student, item):
    tab = open_task(student, item)
    data = tab.fields | TYPED | {"action": "submit"}
    first, second = (tab.client.post(tab.url, data) for _ in range(2))
    assert first.url == second.url
    assert Submission.objects.count() == 1
    assert tab.client.post(tab.url, data | {"a.net_rate": "44"}).url != first.url


def test_the_last_attempt_used_in_another_tab(course, student):
    item = make_item(course, attempts=1)
    one, other = open_task(student, item, "en"), open_task(student, item, "en")
    one.press("submit", {"a.net_rate": "1"})
    page = other.press("submit", TYPED | {"a.annual_fuel": "5974.0"})
    assert "You have used all your attempts" in page.text
    assert holds(other.fields, TYPED | {"a.annual_fuel": "5974.0"})
    assert Submission.objects.count() == 1


def test_the_deadline_passes_while_the_form_is_open(student, item):
    tab = open_task(student, item)
    item.assignment.due_at = timezone.now() - timedelta(minutes=1)
    item.assignment.save()
    tab.press("submit", TYPED)
    assert not Submission.objects.exists()
    assert holds(open_task(student, item).fields)


@pytest.mark.parametrize("cookies_lost", [False, True])
def test_answers_survive_an_expired_login_and_a_mistyped_password(student, item, cookies_lost):
    tab = open_task(student, item)
    Session.objects.all().delete()
    if cookies_lost:
        tab.client.cookies.clear()
    page = log_in_from(tab.client, tab.press("submit", TYPED), student.user, "mistyped")
    page = log_in_from(tab.client, page, student.user)
    assert holds(form_of(page))
    assert not Submission.objects.exists()
    tab.client.post(tab.url, form_of(page) | {"action": "submit"})
    assert Submission.objects.get().answers["net_rate"] == "43,93"


def test_answers_survive_logging_in_from_an_lms_in_another_tab(student, item):
    tab = open_task(student, item)
    Session.objects.all().delete()
    tab.press("submit", TYPED)
    page = browser_of(student.user).post(tab.url, {"rescued": tab.fields["rescued"]}, follow=True)
    assert holds(form_of(page))


def test_rescued_answers_are_not_shown_to_the_next_person_at_the_computer(course, student, item):
    tab = open_task(student, item)
    Session.objects.all().delete()
    page = log_in_from(tab.client, tab.press("submit", TYPED), make_student(course, "38").user)
    assert form_of(page)["a.net_rate"] == ""


def test_an_old_tab_cannot_submit_as_whoever_logged_in_since(course, student, item):
    tab = open_task(student, item)
    tab.client.force_login(make_student(course, "38").user)
    assert tab.press("submit", TYPED).status_code == 403
    assert not Submission.objects.exists()
    assert not Draft.objects.exists()


def test_a_stale_token_hands_the_text_back_and_changes_nothing(student, item):
    tab = open_task(student, item)
    tab.press("submit", TYPED | {"csrfmiddlewaretoken": "x" * 64})
    assert holds(tab.fields)
    assert not Submission.objects.exists()
    assert not Draft.objects.exists()


def test_a_form_posted_from_another_site_is_not_handed_back(student, item):
    tab = open_task(student, item)
    page = tab.client.post(tab.url, tab.fields | TYPED, headers={"origin": "https://example.org"})
    assert page.status_code == 403
    assert Tab(tab.client, tab.url).fields["a.net_rate"] == ""


@pytest.mark.parametrize(
    "text",
    ["nan", "1e999", "9^9^9", "1" * 10_000, "(" * 140 + "1" + ")" * 140, "5 кВт", '"><b>'],
    ids=lambda text: text[:8],
)
def test_bad_input_is_named_beside_its_field_and_costs_nothing(student, item, text):
    tab = open_task(student, item)
    page = tab.press("submit", TYPED | {"a.net_rate": text})
    assert page.text.count('class="feedback error"') == 1
    assert '<p class="feedback error" id="a-net_rate-feedback"' in page.text
    assert holds(tab.fields, TYPED | {"a.net_rate": text})
    assert not Submission.objects.exists()


def test_an_overlong_conclusion_is_refused_and_kept(student, item):
    tab = open_task(student, item)
    page = tab.press("submit", TYPED | {"conclusion": "я" * 10_001})
    assert '<p class="feedback error" id="conclusion-feedback"' in page.text
    assert len(open_task(student, item).fields["conclusion"]) == 10_001


def test_odd_hidden_fields_and_characters_are_harmless(student, item):
    odd = {"version": "²", "runs": "9" * 5000, "language": "xx", "a.\0": "1", "a.net_rate": "4\0"}
    assert open_task(student, item).press("save", odd).status_code == 200
    assert Draft.objects.get().answers["net_rate"] == "4"


def test_text_is_read_in_the_language_of_the_page_it_was_typed_on(student, item):
    tab = open_task(student, item, "uk")
    student.user.language = "en"
    student.user.save()
    tab.press("submit", {"a.own_needs_share": "2,269"})
    assert Submission.objects.get().language == "uk"


def test_the_script_is_told_how_each_field_was_read(student, item):
    typed = {
        "a.gross_rate": "34,1/0,5",
        "a.annual_fuel": "5 974 000 кг у.п./рік",
        "a.net_rate": "?",
    }
    reply = open_task(student, item).script("save", typed | {"a.soot_blowing_rate": "0,2"})
    feedback = reply["feedback"]
    assert reply["saved"]
    assert "68,2" in feedback["a.gross_rate"]["text"]
    assert "5974" in feedback["a.annual_fuel"]["text"]
    assert feedback["a.net_rate"]["state"] == "error"
    assert feedback["a.soot_blowing_rate"]["state"] == "warning"


def test_submitting_a_saved_form_writes_only_the_submission(course, student):
    tab = open_task(student, make_item(course))
    tab.script("save", TYPED)
    with CaptureQueriesContext(connection) as queries:
        assert tab.script("submit")["location"]
    verbs = [query["sql"].split()[0] for query in queries if "SAVEPOINT" not in query["sql"]]
    assert [verb for verb in verbs if verb != "SELECT"] == ["INSERT"]
    assert len(verbs) <= 7


@pytest.mark.parametrize(
    ("text", "why"), [("ſqrt(4)", "t a number"), ("2,4·10 -3", "Write 10^-3 for a power of ten")]
)
def test_an_unreadable_number_costs_no_attempt_and_its_draft_opens(student, item, text, why):
    typed = TYPED | {"a.net_rate": text}
    open_task(student, item, "en").script("save", typed)
    tab = open_task(student, item, "en")
    assert tab.page.status_code == 200 and holds(tab.fields, typed)
    assert why in tab.press("submit").text
    assert not Submission.objects.exists()
