"""A reload, Back or a second press does nothing twice, and loses nothing."""

from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.urls import reverse
from django.utils import timezone

from tests.factories import make_item
from tests.thermoweb.student.pages import BOILER_37, Tab, browser_of, form_of, open_task
from tests.thermoweb.student.test_submitting import log_in_from
from thermoweb.courses.models import Attachment, Submission
from thermoweb.web import once
from thermoweb.web.models import Receipt


def scan(name="scan.pdf", content=b"%PDF-1.4 working"):
    return SimpleUploadedFile(name, content)


def reloaded(page):
    """What a browser gets on a reload: the last request again, which must not be the POST."""
    assert page.request["REQUEST_METHOD"] == "GET"
    return page.client.get(page.wsgi_request.get_full_path())


@pytest.mark.parametrize("action", ["save", "add_run", "upload", "attach", "submit", "reload"])
def test_every_button_ends_in_a_redirect(student, item, action):
    page = open_task(student, item).press(action, {"a.net_rate": "сорок"})
    assert form_of(reloaded(page))["a.net_rate"] == "сорок"


def test_attaching_and_removing_are_confirmed_beside_the_scans(student, item):
    tab = open_task(student, item, "en")
    page = tab.press("attach", scans=scan())
    assert page.redirect_chain[0][0].endswith("#attachments")
    assert "Attached: scan.pdf" in page.text.partition('id="attachments"')[2]
    tab.press("save", scans=scan("again.pdf"))
    removal = {"detach": Attachment.objects.get().pk}
    assert "Removed: scan.pdf" in tab.press("", removal).text.partition('id="attachments"')[2]
    assert "already been removed" in tab.press("", removal).text


def test_one_bad_file_of_two_is_named(student, item):
    page = open_task(student, item, "en").press("attach", scans=[scan(), scan("bad.pdf", b"<b>")])
    assert "Attached: scan.pdf" in page.text and "bad.pdf: Attach a PDF" in page.text


def test_a_scan_that_meets_an_expired_login_is_asked_for_again(student, item):
    tab = open_task(student, item, "en")
    Session.objects.all().delete()
    page = log_in_from(tab.client, tab.press("save", scans=scan()), student.user)
    assert "Pick these again: scan.pdf" in page.text


def test_what_an_upload_displaced_and_warned_of_outlives_a_reload(student, item):
    file = SimpleUploadedFile("a.csv", b"net_rate;43.93\ngross_rate;42.93\nnet_rat;1\n")
    page = open_task(student, item, "en").press("upload", {"a.net_rate": "111.1"}, answer_file=file)
    assert "Fields filled from the file: 2." in page.text
    open_task(student, item).script("save", {"a.gross_rate": "7"})
    again = reloaded(page)
    assert "Before: 111.1" in again.text and "<ul><li>" in again.text
    assert form_of(again)["a.gross_rate"] == "7"
    assert "111.1" not in open_task(student, item).page.text


def test_uploading_the_untouched_form_is_no_success(student, item):
    tab = open_task(student, item, "en")
    content = tab.client.get(reverse("courses:answer_file", args=[item.pk])).getvalue()
    page = tab.press("upload", answer_file=SimpleUploadedFile("a.xlsx", content))
    assert "no new answers" in page.text and "notice success" not in page.text


def test_unreadable_answers_are_mentioned_only_while_they_are(student, item):
    tab = open_task(student, item, "en")
    page = tab.press("submit", {"a.net_rate": "?"})
    assert "could not be read" in page.text
    tab.script("save", {"a.net_rate": "4"})
    assert "could not be read" not in reloaded(page).text


@pytest.mark.parametrize("attempts", [1, 3])
@pytest.mark.parametrize("stamped", [False, True])
def test_unchanged_answers_spend_no_attempt(course, student, attempts, stamped):
    item = make_item(course, attempts=attempts)
    open_task(student, item, "en").press("submit", BOILER_37 | {"a.own_needs_share": "2.269"})
    if not stamped:  # As work that was sent to the first release is.
        Submission.objects.update(text_stamp="")
    page = open_task(student, item, "en").press("submit")
    assert "already sent this work, as attempt 1" in page.text
    assert Submission.objects.count() == 1


def test_any_change_makes_another_attempt(course, student):
    item = make_item(course, attempts=None, allow_attachments=True)

    def attempts_after(typed=(), **files):
        open_task(student, item).press("submit", typed, **files)
        return Submission.objects.count()

    assert [attempts_after({"a.net_rate": text}) for text in "121"] == [1, 2, 3]
    assert attempts_after(scans=scan()) == 4
    student.cipher = "38"
    student.save()
    assert attempts_after() == 5
    Submission.objects.filter(number=5).update(status="failed")
    assert [attempts_after(), attempts_after()] == [6, 6]


def test_a_practice_result_can_be_reloaded(student, item):
    tab = Tab(browser_of(student.user), reverse("courses:practice", args=[item.pk, 5]))
    again = reloaded(tab.press("check", {"a.gross_rate": "1"}))
    assert '"verdict wrong"' in again.text and form_of(again)["a.gross_rate"] == "1"


def test_practice_is_not_marked_on_other_numbers(student, item):
    tab = Tab(browser_of(student.user, "en"), reverse("courses:practice", args=[item.pk, 5]))
    item.assignment.course.seed += 1
    item.assignment.course.save()
    page = tab.press("check", {"a.gross_rate": "1"})
    assert '"verdict' not in page.text and tab.fields["a.gross_rate"] == "1"
    assert '"verdict wrong"' in tab.press("check").text


def test_the_practice_link_leads_back_to_the_same_numbers(student, item, monkeypatch):
    seeds = iter([10, 20])
    monkeypatch.setattr("secrets.randbelow", lambda _limit: next(seeds))
    client, link = browser_of(student.user), reverse("courses:practice_start", args=[item.pk])
    first, same, other, kept = (client.get(link + ask).url for ask in ("", "", "?other", ""))
    assert first == same != other == kept


def test_a_submission_that_a_crash_cut_short_is_taken_on_a_reload(student, item, monkeypatch):
    tab = open_task(student, item)
    sent = tab.fields | BOILER_37 | {"action": "submit"}
    tab.client.post(tab.url, sent)
    Submission.objects.all().delete()
    monkeypatch.setattr(once, "WAIT_SECONDS", 0)
    for _reload in range(2):  # The second time, the work had been stored before the crash.
        Receipt.objects.update(outcome="")
        assert tab.client.post(tab.url, sent).status_code == 302
        assert Submission.objects.count() == 1


@pytest.mark.parametrize("way", ["page", "scan", "script"])
def test_waiting_for_the_database_makes_nobody_late(course, student, monkeypatch, way):
    due = timezone.now() + timedelta(hours=1)
    item = make_item(course, due_at=due, accept_late=False, allow_attachments=True)
    tab = open_task(student, item)

    def slow_writes(execute, sql, *arguments):
        if not sql.startswith("SELECT"):
            monkeypatch.setattr(timezone, "now", lambda: due + timedelta(seconds=1))
        return execute(sql, *arguments)

    with connection.execute_wrapper(slow_writes):
        if way == "script":
            tab.script("submit", BOILER_37)
        else:
            tab.press("submit", BOILER_37, **({"scans": scan()} if way == "scan" else {}))
    assert Submission.objects.get().arrived_at < due < timezone.now()
