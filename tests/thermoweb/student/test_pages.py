"""Who sees each of the student's pages, and what is on it."""

import re
from datetime import UTC, datetime, timedelta
from functools import partial

import pytest
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from tests.factories import (
    make_assignment,
    make_item,
    make_student,
    make_user,
    submit_marked,
    teacher_of,
)
from tests.thermoweb.student.pages import BOILER_37, Tab, browser_of, form_of, open_task
from thermoweb.courses.models import Attachment, Contest, Draft, Sheet, Submission
from thermoweb.courses.rules import attachments, review, sheets
from thermoweb.courses.rules.marking import mark_pending

SCAN = b"%PDF-1.4 working"


def url(name, *objects):
    return reverse(f"courses:{name}", args=[one.pk for one in objects])


def text_of(user, name, *objects):
    return browser_of(user, "en").get(url(name, *objects)).text


@pytest.fixture
def sent(student, item):
    attachments.attach(student, item, SimpleUploadedFile("scan.pdf", SCAN))
    submission = submit_marked(student, item, net_rate=4.393, conclusion="<script>1</script>")
    sheets.produce(submission.pk, lambda *_: b"%PDF-sheet")
    return submission


def test_who_may_open_what(course, student, item, sent):
    people = (student.user, make_student(course, "38").user, teacher_of(course), make_user())
    expected = {  # for the owner, a classmate, the teacher and an outsider
        url("assignment", item.assignment): [200, 200, 403, 404],
        url("task", item): [200, 200, 403, 404],
        url("answer_file", item): [200, 200, 403, 404],
        url("practice_start", item): [302, 302, 403, 404],
        reverse("courses:practice", args=[item.pk, 1]): [200, 200, 403, 404],
        url("preview", item, student): [403, 403, 200, 404],
        url("submission", sent): [200, 404, 200, 404],
        url("sheet", sent): [200, 404, 200, 404],
        url("contest", sent): [200, 404, 403, 404],
        url("retry", sent): [405, 404, 405, 404],
        url("attachment", Attachment.objects.get()): [200, 404, 200, 404],
    }
    browsers = [browser_of(person) for person in people]
    assert {path: [b.get(path).status_code for b in browsers] for path in expected} == expected
    for path in [*expected, url("home")]:
        assert browser_of(None).get(path).url.startswith(reverse("accounts:login"))


def test_home_lists_open_work_with_grades_and_deadlines_in_the_courses_zone(course, student, sent):
    make_assignment(course, title="Spring", due_at=datetime(2099, 1, 15, 21, 59, tzinfo=UTC))
    make_assignment(course, title="Unpublished", published=False)
    later = make_item(course, title="Later", opens_at=timezone.now() + timedelta(days=1))
    text = text_of(student.user, "home")
    assert "87.5" in text
    assert "15 January 2099, 23:59" in text
    assert "Europe/Kyiv" in text
    assert "Unpublished" not in text
    assert "Later" in text
    assert url("task", later) not in text


def test_home_takes_no_more_queries_for_more_assignments(course, student, sent):
    client, counts = browser_of(student.user), []
    for _ in range(2):
        with CaptureQueriesContext(connection) as queries:
            client.get(url("home"))
        counts.append(len(queries))
        make_assignment(course, ["rail-fuel-oil", "rail-sand-drying"])
    assert counts[0] == counts[1]


def test_home_leads_a_teacher_to_their_courses(course):
    assert browser_of(teacher_of(course)).get(url("home")).url == reverse("teaching:home")


def test_a_student_with_no_variant_is_told_what_to_do(course, item):
    assert "no variant yet" in text_of(make_student(course, cipher="").user, "task", item)


def test_a_result_names_the_slip_and_keeps_the_reference_until_the_reveal(student, item, sent):
    text = text_of(student.user, "submission", sent)
    assert (text.count('"verdict wrong"'), text.count('"verdict carried"')) == (1, 1)
    assert "&lt;script&gt;1" in text
    assert "43.9" not in text + text_of(student.user, "task", item)
    item.assignment.reveal = "after_submission"
    item.assignment.save()
    assert "43.9" in text_of(student.user, "submission", sent)


def test_hints_can_be_turned_off(student, item, sent):
    [hint] = [m["diagnosis"]["hint"] for m in sent.result.marking["marks"] if "diagnosis" in m]
    page = url("submission", sent)
    assert hint["uk"] in browser_of(student.user).get(page).text
    item.assignment.hints = False
    item.assignment.save()
    assert hint["uk"] not in browser_of(student.user).get(page).text


def test_the_teachers_words_and_grade_reach_the_student(course, student, item, sent):
    teacher = teacher_of(course)
    review.comment(sent, "net_rate", "Mind the point", teacher)
    review.override_step(sent, "net_rate", 100, teacher, "A slip of the pen")
    review.mark_written(sent, {"conclusion": (80, "Too brief")}, teacher)
    review.override_total(student, item, 95, teacher, "Defended orally")
    text = text_of(student.user, "submission", sent)
    for words in ("Mind the point", "A slip of the pen", "Too brief", "Defended orally", "to 95."):
        assert words in text


def test_contesting_a_step_and_reading_the_reply(course, student, sent):
    tab = Tab(browser_of(student.user, "en"), url("contest", sent))
    assert "no such step" in tab.press("", {"cell": "nothing", "text": "My manual differs"}).text
    assert "waiting for a reply" in tab.press("", {"cell": "net_rate"}).text
    assert Contest.objects.get().text == "My manual differs"
    review.reply(Contest.objects.get(), "So it does", teacher_of(course), accept=True)
    text = text_of(student.user, "submission", sent)
    assert "So it does" in text
    assert 'id="points">100<' in text


def poll_address(page):
    return re.search(r'hx-get="([^"]+)"', page.text)[1]


def test_a_waiting_page_is_told_nothing_until_there_is_news(student, item, monkeypatch):
    tab = open_task(student, item)
    tab.press("submit", BOILER_37)
    sent = Submission.objects.get()
    Submission.objects.update(queued_at=timezone.now() + timedelta(hours=1))
    ask = partial(tab.client.get, headers={"hx-request": "true"})
    poll = poll_address(tab.client.get(url("submission", sent)))
    with CaptureQueriesContext(connection) as queries:
        assert (ask(poll).status_code, len(queries)) == (204, 1)

    later = timezone.now() + timedelta(hours=2)
    Submission.objects.update(queued_at=later)  # As the sweep does. The page still slows down.
    with monkeypatch.context() as patch:
        patch.setattr(timezone, "now", lambda: later)
        assert "every 10000ms" in ask(poll).text
    mark_pending(sent.pk)
    Sheet.objects.update(queued_at=timezone.now() + timedelta(hours=1))
    verdicts = ask(poll)
    assert 'class="verdict correct' in verdicts.text and "<html" not in verdicts.text
    assert ask(poll_address(verdicts)).status_code == 204
    sheets.produce(sent.pk, lambda *_: b"%PDF-sheet")
    assert "(PDF)" in ask(poll_address(verdicts)).text


def test_a_poll_shows_a_stranger_nothing(student, item, client):
    poll = poll_address(open_task(student, item).press("submit", BOILER_37))
    path, _, token = poll.partition("?waiting=")
    ask = partial(client.get, headers={"hx-request": "true"})
    for forged in (token[:-4], token.rpartition(":")[0], "9" * 5000, "٣:result:1:500:a", "\0"):
        assert ask(path, {"waiting": forged}).status_code == 302
    mark_pending(Submission.objects.get().pk)
    assert ask(poll).status_code == 302


def test_a_failed_marking_is_ours_and_can_be_retried(student, item):
    open_task(student, item).press("submit", BOILER_37)
    Submission.objects.update(status="failed", error="Traceback")
    sent = Submission.objects.get()
    tab = Tab(browser_of(student.user, "en"), url("submission", sent))
    assert "the fault is ours" in tab.page.text
    assert "Traceback" not in tab.page.text
    tab.client.post(url("retry", sent), tab.fields)
    assert Submission.objects.get().status == "pending"


def test_a_sheet_whose_file_has_gone_is_made_again(student, sent):
    client = browser_of(student.user)
    assert client.get(url("sheet", sent)).getvalue() == b"%PDF-sheet"
    default_storage.delete(Sheet.objects.get().file.name)
    assert client.get(url("sheet", sent)).url == url("submission", sent)
    assert Sheet.objects.get().status == "pending"


def test_scans_are_attached_removed_and_sent_with_the_work(student, item):
    tab = open_task(student, item, "en")
    page = tab.press("submit", BOILER_37, scans=SimpleUploadedFile("x.pdf", b"<html>"))
    assert "Attach a PDF or a picture" in page.text
    assert not Submission.objects.exists()
    tab.press("attach", scans=SimpleUploadedFile("old.pdf", SCAN))
    tab.press("", {"detach": Attachment.objects.get().pk})
    tab.press("submit", {"a.own_needs_share": "2.269"}, scans=SimpleUploadedFile("new.pdf", SCAN))
    [scan] = Submission.objects.get().attachments.all()
    assert scan.name == "new.pdf"
    assert tab.client.get(url("attachment", scan)).getvalue() == SCAN


def test_a_preview_shows_the_students_givens_and_changes_nothing(course, student, item):
    client = browser_of(teacher_of(course), "en")
    page = client.get(url("preview", item, student))
    assert "79.43" in page.text
    assert "<fieldset disabled>" in page.text
    assert client.post(url("preview", item, student), form_of(page)).status_code == 405
    assert not Draft.objects.exists()


def test_practice_shows_a_solution_on_other_numbers_and_stores_nothing(student, item):
    tab = Tab(browser_of(student.user, "en"), reverse("courses:practice", args=[item.pk, 5]))
    page = tab.press("check", {"a.gross_rate": "1"})
    assert '"verdict wrong"' in page.text
    assert "5974" not in page.text
    assert tab.fields["a.gross_rate"] == "1"
    assert not Submission.objects.exists()
    assert not Draft.objects.exists()
    item.assignment.allow_practice = False
    item.assignment.save()
    assert tab.press("check").status_code == 403


def test_a_file_fills_the_form_for_review_and_shows_what_it_replaced(student, item):
    tab = open_task(student, item)
    content = "key;answer\nnet_rate;43,93\nannual_fuel;5974\n".encode("utf-16")
    typed = {"a.gross_rate": "42,93", "a.net_rate": "111,1"}
    page = tab.press("submit", typed, answer_file=SimpleUploadedFile("a.csv", content))
    assert [tab.fields[f"a.{key}"] for key in ("gross_rate", "net_rate")] == ["42,93", "43,93"]
    assert "111,1" in page.text
    assert not Submission.objects.exists()
    page = tab.press("upload", answer_file=SimpleUploadedFile("a.xlsx", b"PK\3\4 broken"))
    assert 'class="notice error"' in page.text
    assert tab.fields["a.annual_fuel"] == "5974"


def test_the_downloaded_form_uploads_again(course, student, item):
    tab = open_task(student, item)
    tab.press("save", {"a.net_rate": "43,93"})
    content = tab.client.get(url("answer_file", item)).getvalue()
    tab.press("upload", {"a.net_rate": ""}, answer_file=SimpleUploadedFile("a.xlsx", content))
    assert tab.fields["a.net_rate"] in ("43,93", "43.93")
