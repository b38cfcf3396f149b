"""Statements, submissions, sheets and grades."""

import io
import re
from datetime import timedelta
from unittest import mock

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone
from pypdf import PdfReader

from calc import catalog
from tests.factories import (
    make_item,
    make_student,
    right_answers,
    submit_marked,
    teacher_of,
)
from tests.support.forms import client_of
from tests.thermoweb.api.calls import task_path
from tests.thermoweb.authoring.samples import SMALLEST
from thermoweb.courses.models import Submission
from thermoweb.courses.rules import marking, review, sheets
from thermoweb.courses.rules.tasks import publish
from thermoweb.sheets.tasks import render

pytestmark = pytest.mark.django_db
KEY = {"Idempotency-Key": "k1"}
# Variant 37 by hand: 34.1 / 0.77627 = 43.93 kg ce/GJ, and 34 000 · 4 · 43.93 / 1000 = 5974 t.
SECRETS = re.compile(r"43[.,]9[23]|\b5\s?974\b")


def steps(reply):
    return {one["key"]: one for one in reply.get("result", reply)["steps"]}


def sheet_text(api, submission):
    path = f"submissions/{submission.pk}/sheet/"
    response = api.send("GET", path, headers={"Accept": "application/pdf"})
    if response.status_code == 409:
        sheets.produce(submission.pk, render)
        response = api.send("GET", path)
    assert response["Content-Type"] == "application/pdf"
    return " ".join(
        page.extract_text() for page in PdfReader(io.BytesIO(response.getvalue())).pages
    )


def test_a_submission_is_accepted_then_marked(api, student, item):
    body = {"answers": right_answers(student, item, net_rate=4.393), "responses": {"saving": " Т "}}
    response = api.send("POST", task_path(student, item, "submissions/"), body)
    assert (response.status_code, response.json()["points"]) == (202, None)
    waiting = api.send("GET", response["Location"])
    assert (waiting.json()["status"], waiting["Retry-After"]) == ("pending", "1")
    assert api.faults("GET", response["Location"] + "sheet/") == (409, ("sheet_pending", None))
    marking.mark_pending(response.json()["id"])
    reply = api.get(response["Location"])
    assert reply == reply | body | {"status": "marked", "points": 87.5, "variant": "37"}
    wrong, carried = steps(reply)["net_rate"], steps(reply)["annual_fuel"]
    assert (wrong["verdict"], wrong["read"], wrong["diagnosis"]["code"]) == (
        "wrong",
        4.393,
        "scale",
    )
    assert (carried["verdict"], carried["carried_from"]) == ("carried", "net_rate")


@pytest.mark.parametrize(
    ("body", "fault"),
    [
        ({"answers": {"net_rate": "сорок"}}, ("unreadable", "answers.net_rate")),
        ({"answers": {"net_rate": "3,857"}, "language": "en"}, ("unreadable", "answers.net_rate")),
        ({"answers": {"net_rate": "4", "netrate": "4"}}, ("unknown", "answers.netrate")),
        ({"answers": {"net_rate": "4"}, "responses": {"1": "Так"}}, ("unknown", "responses.1")),
        ({"answers": {"net_rate": ["4"]}}, ("invalid", "answers.net_rate")),
        ({"answers": {"net_rate": " "}}, ("required", "answers")),
        ({"answers": {"net_rate": "4" * 200_001}}, ("too_long", "answers")),
    ],
    ids=lambda value: ascii(value)[:60],
)
def test_answers_that_cannot_be_marked_cost_no_attempt(api, student, item, body, fault):
    assert api.faults("POST", task_path(student, item, "submissions/"), body) == (400, fault)
    assert not Submission.objects.exists()


def test_a_json_number_is_read_as_itself(api, student, item):
    answers = {"net_rate": 43.928, "annual_fuel": 5974, "other_rate": 1e-07}
    sent = api.post(task_path(student, item, "submissions/"), {"answers": answers})
    marking.mark_pending(sent["id"])
    marks = steps(api.get(sent["url"]))
    assert {key: marks[key]["read"] for key in answers} == answers


def test_a_key_gives_the_first_submission_back_even_after_the_deadline(api, student, item):
    path, body = task_path(student, item, "submissions/"), {"answers": {"net_rate": "4"}}
    first = api.send("POST", path, body, KEY)
    api.patch(f"assignments/{item.assignment_id}/", {"due_at": "2020-01-01T00:00:00Z"})
    again = api.send("POST", path, body, KEY)
    assert (again.status_code, again.json()) == (202, first.json())
    assert [one["Idempotent-Replayed"] for one in (first, again)] == ["false", "true"]
    other = api.faults("POST", path, {"answers": {"net_rate": "5"}}, headers=KEY)
    assert other == (409, ("key_reused", "Idempotency-Key"))
    long = api.faults("POST", path, body, headers={"Idempotency-Key": "k" * 256})
    assert long == (400, ("invalid", "Idempotency-Key"))
    assert api.faults("POST", path, body) == (409, ("closed", None))
    assert Submission.objects.count() == 1


def test_the_deadline_is_judged_by_arrival(api, course, student):
    due = timezone.now() - timedelta(seconds=5)
    path = task_path(student, make_item(course, due_at=due), "submissions/")
    with mock.patch("thermoweb.api.operations.submissions.arrived_at", return_value=due):
        api.post(path, {"answers": {"net_rate": "4"}})
    assert Submission.objects.get().arrived_at == due


def test_a_failed_marking_costs_no_attempt_and_can_be_retried(api, student, item):
    sent = api.post(task_path(student, item, "submissions/"), {"answers": {"net_rate": "43,93"}})
    Submission.objects.update(status="failed")
    assert api.get(task_path(student, item, "statement/"))["standing"]["attempts_left"] == 3
    assert api.faults("GET", sent["url"] + "sheet/") == (409, ("sheet_failed", None))
    assert api.post(sent["url"] + "retry/")["status"] == "pending"
    Submission.objects.update(status="failed")
    for _attempt in range(3):
        api.post(task_path(student, item, "submissions/"), {"answers": {"net_rate": "4"}})
    assert api.faults("POST", sent["url"] + "retry/") == (409, ("no_attempts", None))


def test_reference_values_reach_a_student_only_with_the_reveal(api, course, student):
    item = make_item(course, due_at=timezone.now() + timedelta(days=1))
    submission = submit_marked(student, item, net_rate=4.393)
    own = api.as_student(student)
    paths = [task_path(student, item, "statement/"), f"submissions/{submission.pk}/"]

    def shown(caller):
        texts = [re.sub(r"T[\d:.]+Z", "", caller.send("GET", path).text) for path in paths]
        return [bool(SECRETS.search(t)) for t in (*texts, sheet_text(caller, submission))]

    assert shown(own) == shown(api) == [False] * 3
    for path in paths:
        assert {step["reference"] for step in steps(own.get(path)).values()} == {None}
        assert own.faults("GET", path + "?view=teacher") == (403, ("forbidden", "view"))
        teachers = steps(api.get(path + "?view=teacher"))
        assert teachers["net_rate"]["reference"] == pytest.approx(43.93, abs=0.005)
    assert steps(own.get(paths[1]))["net_rate"]["diagnosis"]["apparent"] is None
    assignment = f"assignments/{item.assignment_id}/"
    api.patch(assignment, {"due_at": timezone.now().isoformat()})
    assert shown(own) == [True] * 3
    assert "/ 10" in steps(own.get(paths[1]))["net_rate"]["diagnosis"]["apparent"]
    api.post(assignment + "extensions/", {"group": "ТЕ-21", "due_at": "2035-01-01T00:00:00Z"})
    assert shown(own) == [False] * 3


def test_with_hints_off_only_the_teachers_view_has_diagnoses(api, course, student):
    submission = submit_marked(student, make_item(course, hints=False), net_rate=4.393)
    path = f"submissions/{submission.pk}/"
    assert steps(api.get(path))["net_rate"]["diagnosis"] is None
    assert steps(api.get(path + "?view=teacher"))["net_rate"]["diagnosis"]["code"] == "scale"


def test_a_statement_waits_for_the_opening_and_for_a_variant(api, course, student, item):
    early = make_item(course, opens_at=timezone.now() + timedelta(days=1))
    path = task_path(student, early, "statement/")
    assert api.faults("GET", path) == (409, ("not_open", None))
    assert api.get(path + "?view=teacher")["standing"]["refusal"]["code"] == "not_open"
    guess = api.faults("POST", task_path(student, early, "submissions/"), {"answers": {"a": "1"}})
    assert guess == (409, ("not_open", None))
    nameless = task_path(make_student(course, ""), item, "statement/")
    assert api.faults("GET", nameless) == (409, ("no_variant", None))


@pytest.mark.parametrize("template", catalog.TEMPLATES, ids=lambda one: one.slug)
def test_every_task_can_be_answered_from_its_statement(api, course, template):
    student = make_student(course, list_number=3)
    for slug in template.task_slugs:
        path = task_path(student, make_item(course, slug), "statement/")
        assert {step["reference"] for step in api.get(path)["steps"]} == {None}
        statement = api.get(path + "?view=teacher")
        asked = [step for step in statement["steps"] if step["role"] in ("step", "measured")]
        answers = {step["key"]: step["reference"] for step in asked}
        sent = api.post(statement["submit_url"], {"answers": answers})
        marking.mark_pending(sent["id"])
        assert api.get(sent["url"])["points"] == 100, slug


def test_a_courses_own_task_is_listed_and_set_once_published(api, course, student):
    task, root = course.tasks.create(slug="own"), f"courses/{course.pk}/"
    body = {"title": "A", "items": [{"task": "own"}]}
    assert api.faults("POST", root + "assignments/", body) == (400, ("not_found", "items.0.task"))
    publish(task, SMALLEST, None)
    listed = api.get(root + "tasks/?limit=1")
    assert [(one["slug"], one["template"]) for one in listed["results"]] == [("own", None)]
    assert [one["slug"] for one in api.get(listed["next"])["results"]] == ["rail-boiler-fuel"]
    [item] = api.post(root + "assignments/", body)["items"]
    statement = api.get(f"students/{student.pk}/items/{item['id']}/statement/?view=teacher")
    answers = {step["key"]: step["reference"] for step in statement["steps"]}
    sent = api.post(statement["submit_url"], {"answers": answers})
    marking.mark_pending(sent["id"])
    assert api.get(sent["url"])["points"] == 100


def test_a_grade_is_the_same_number_everywhere(api, course, student, workers):
    """Seven steps of eight, and a tenth off for a day late: 78.75, which rounds up."""
    due = timezone.now() - timedelta(hours=1)
    item = make_item(course, due_at=due, accept_late=True, late_penalty=10)
    submission = submit_marked(student, item, net_rate=4.393)
    pages, root = client_of(teacher_of(course)), f"courses/{course.pk}/"

    def everywhere(number, text):
        reply, [row] = (
            api.get(f"submissions/{submission.pk}/"),
            api.get(root + "gradebook/")["results"],
        )
        change, [grade] = api.get(root + "grade-changes/")["results"][-1], row["assignments"]
        assert {
            *(one["points"] for one in (reply, row, grade, grade["items"][0])),
            *(change["item_points"], change["assignment_points"]),
            api.get(task_path(student, item, "statement/"))["points"],
        } == {number}
        assert str(number) in client_of(student.user).get(reply["page_url"]).text
        assert text in sheet_text(api, submission)
        table = (
            pages.get(reverse("gradebook:export_grades", args=[course.pk]), {"format": "csv"})
            .getvalue()
            .decode()
        )
        assert f",{number},{number},{row['ects']}," in table

    everywhere(78.8, "78,8")
    api.patch(f"assignments/{item.assignment_id}/", {"carried_credit": 50})
    with workers():
        job = api.post(f"assignments/{item.assignment_id}/regrades/", {"preview": True})
    [move] = api.get(job["changes_url"])["results"]
    assert (api.get(job["url"])["status"], move["before"], move["after"]) == (
        "previewed",
        78.8,
        73.1,
    )
    assert api.get(f"submissions/{submission.pk}/")["points"] == 78.8
    with workers():
        api.post(job["url"] + "apply/")
    everywhere(73.1, "73,1")
    assert api.faults("POST", job["url"] + "cancel/") == (409, ("applied", None))


def test_the_feed_goes_on_from_its_cursor(api, course, student, item):
    path = f"courses/{course.pk}/grade-changes/"
    start = api.get(path)
    assert (start["results"], start["next"]) == ([], None)
    for points in (10, 20, 30):
        override = review.override_total(student, item, points, None, "On paper")
    review.remove_override(override, None)
    first = api.get(f"{path}?limit=3&cursor={start['cursor']}")
    last = api.get(first["next"])
    changes = first["results"] + last["results"]
    assert [one["assignment_points"] for one in changes] == [10, 20, 30, None]
    assert {(one["student_external_id"], one["cause"]) for one in changes} == {("s-1", "override")}
    assert api.get(f"{path}?cursor={last['cursor']}") == last | {"results": []}
    assert api.faults("GET", f"{path}?cursor=5") == (409, ("cursor_ahead", "cursor"))


def test_lists_take_no_more_queries_for_a_larger_class(api, course):
    def queries():
        submit_marked(make_student(course, group="ТЕ-21"), make_item(course))
        with CaptureQueriesContext(connection) as made:
            for rest in ("students", "assignments", "submissions", "gradebook", "grade-changes"):
                api.get(f"courses/{course.pk}/{rest}/")
        # A token's use is also written down, once a clock minute.
        return sum(query["sql"].startswith("SELECT") for query in made)

    assert queries() == queries() == queries()
