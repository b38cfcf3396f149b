import io
import zipfile

from django.urls import reverse

from tests.factories import finish, make_item, make_student, submit_marked
from tests.support.forms import confirm
from tests.thermoweb.courses.rules.test_new_version import ANSWERS, FIRST
from thermoweb.courses.models import Regrade, Result, Submission
from thermoweb.courses.rules import review
from thermoweb.courses.rules.submitting import submit
from thermoweb.courses.rules.tasks import publish
from thermoweb.courses.rules.work import Work


def url(name, *ids, **query):
    return reverse(f"gradebook:{name}", args=ids, query=query)


def grade(term):
    return float(term.slipped.task_grades.get().points)


def test_the_submission_shows_the_reference_and_keeps_text_as_text(client, term):
    page = client.get(url("submission", term.work.pk)).text
    assert "Solution" in page and "&lt;b&gt;Висновок" in page and "<b>Висновок" not in page


def test_overriding_a_step_takes_a_comma_and_needs_a_reason(client, term):
    address = url("step", term.work.pk, cell="net_rate")
    refused = client.post(address, {"points": "50,0", "reason": " "})
    assert list(refused.context["form"].errors) == ["reason"] and 'value="50,0"' in refused.text
    client.post(address, {"points": "50,0", "reason": "A slip of the pen"})
    assert grade(term) == 93.8
    assert "Fuel norm for heat sent out: 50 %" in client.get(url("audit", term.course.pk)).text
    confirm(client.post(address, {"remove": ""}))
    assert grade(term) == 87.5
    assert client.get(url("step", term.work.pk, cell="unknown")).status_code == 404


def test_a_grade_can_be_set_without_a_submission(client, term):
    address = url("grade", term.idle.pk, term.item.pk)
    assert client.post(address, {"points": "101", "reason": "On paper"}).context["form"].errors
    page = client.post(address, {"points": "0", "reason": "On paper"}, follow=True)
    assert term.idle.task_grades.get().points == 0 and "On paper" in page.text
    assert term.idle.name in client.get(url("submissions", term.item.pk, band=0)).text


def test_a_comment_is_added_and_removed(client, term):
    address = url("comment", term.work.pk, cell="net_rate")
    assert "Mind the comma" in client.post(address, {"text": "Mind the comma"}, follow=True).text
    client.post(address, {"remove": term.work.comments.get().pk})
    assert not term.work.comments.exists()


def test_the_queue_leads_from_one_text_to_the_next(client, term):
    other = submit_marked(term.idle, term.item, conclusion="Другий")
    marks = {"points.conclusion": "80", "next": ""}
    assert client.post(url("written", term.work.pk), marks).url == url("written", other.pk)
    done = client.post(url("written", other.pk), marks, follow=True)
    assert done.context["page"].paginator.count == 0
    assert other.written_marks.get().points == 80


def test_a_contest_is_answered_once(client, term):
    contest = review.contest(term.work, "net_rate", "Only a typo")
    assert "Only a typo" in client.get(url("review", term.course.pk)).text
    client.post(url("contest", contest.pk), {"text": "Agreed", "accept": ""})
    late = client.post(url("contest", contest.pk), {"text": "I disagree"})
    assert grade(term) == 100
    assert "already been answered" in late.text and "I disagree" in late.text


def test_failed_work_is_listed_and_can_be_retried(client, term):
    work, _ = submit(term.idle, term.item, Work({"net_rate": "4,4"}, "uk"))
    Submission.objects.filter(pk=work.pk).update(status="failed", error="KeyError")
    assert list(client.get(url("review", term.course.pk)).context["failed"]) == [work]
    assert "KeyError" in client.get(url("submission", work.pk)).text
    page = client.post(url("retry", work.pk), follow=True)
    assert page.context["submission"].status == "pending" and "4,4" in page.text


def test_a_regrade_shows_progress_then_who_moves(client, term):
    term.item.step_weights = {"net_rate": 0}
    term.item.save()
    page = client.post(
        url("regrade_start", term.item.assignment_id), {"reason": "Key"}, follow=True
    )
    assert page["Refresh"] and "0 of 2" in page.text
    job = finish(Regrade.objects.get())
    page = client.get(url("regrade", job.pk))
    counts = {name: count for name, count in page.context["counts"].items() if count}
    assert (counts, grade(term)) == ({"up": 1}, 87.5)
    client.post(url("regrade", job.pk), {"action": "apply"})
    assert (finish(job).status, grade(term)) == ("done", 100)


def test_a_regrade_lists_the_grades_that_fall_first(client, term):
    submit_marked(term.idle, term.item, annual_fuel=1)
    term.item.step_weights = {"net_rate": 20, "annual_fuel": 0}
    term.item.save()
    client.post(url("regrade_start", term.item.assignment_id), {"reason": "Key"})
    page = client.get(url("regrade", finish(Regrade.objects.get()).pk))
    assert [row.enrolment for row in page.context["page"]] == [term.slipped, term.idle]
    assert page.text.count("↓ falls") == 1


def test_work_left_on_an_older_version_goes_by_that_versions_title(client, term):
    task = term.course.tasks.create(slug="heater")
    publish(task, FIRST, None)
    item = make_item(term.course, "heater")
    work = submit_marked(make_student(term.course, variant="1"), item, **ANSWERS)
    review.contest(work, "power", "Why?")
    Result.objects.filter(pk=work.pk).update(needs_review=True)
    item.revision = publish(task, FIRST.replace("Heater", "Boiler"), None)
    item.save()
    queue = client.get(url("review", term.course.pk)).text
    assert queue.count("Heater") == 2 and "Boiler" not in queue
    archive = zipfile.ZipFile(
        io.BytesIO(client.get(url("export_archive", term.course.pk)).getvalue())
    )
    assert "Heater.pdf" in archive.read("missing.txt").decode()
