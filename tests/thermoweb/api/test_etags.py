"""If-Match: a request acts on what its caller read, or not at all."""

from datetime import UTC, datetime
from decimal import Decimal

import pytest

from tests import factories as make
from tests.thermoweb.api.calls import Api, schema, task_path
from thermoweb.api import routing, tokens
from thermoweb.courses.models import Assignment, Course, Journal, Submission, TaskGrade
from thermoweb.courses.rules.people import enrol

LAB = "supply-cylinder-conductivity"
CHANGED = 412, ("changed", "If-Match")
TASK_CHANGED = 412, ("task_changed", "If-Match")


def seen(api, path, **headers):
    return {"If-Match": api.send("GET", path, headers=headers)["ETag"]}


@pytest.fixture
def paths(course, student, item):
    return {
        "course": f"courses/{course.pk}/",
        "student": f"students/{student.pk}/",
        "assignment": f"assignments/{item.assignment_id}/",
        "item": f"items/{item.pk}/",
    }


@pytest.mark.parametrize(
    ("name", "theirs", "mine"),
    [
        ("course", {"title": "Theirs"}, {"title": "Mine"}),
        ("student", {"group": "Theirs"}, {"cipher": "12"}),
        ("assignment", {"due_at": "2099-01-01T12:00:00+03:00"}, {"weight": 2.5}),
        ("item", {"weight": 3}, {"weight": 2}),
    ],
)
def test_a_patch_is_refused_once_another_has_changed_the_object(api, paths, name, theirs, mine):
    path = paths[name]
    stale = seen(api, path)
    reply = api.send("PATCH", path, theirs, stale)
    assert api.faults("PATCH", path, mine, headers=stale) == CHANGED
    assert api.get(path) == reply.json()
    assert seen(api, path) == {"If-Match": reply["ETag"]}
    assert mine.items() <= api.ok("PATCH", path, mine, headers=seen(api, path)).items()


@pytest.mark.parametrize("name", ["assignment", "item"])
def test_a_delete_is_refused_once_a_task_has_another_weight(api, paths, name):
    stale = seen(api, paths[name])
    api.patch(paths["item"], {"weight": 3})
    assert api.faults("DELETE", paths[name], headers=stale) == CHANGED
    assert api.send("DELETE", paths[name], headers=seen(api, paths[name])).status_code == 204


def test_a_course_is_deleted_only_as_it_was_made(db):
    api = Api(tokens.issue(make.make_user(may_teach=True), None, "LMS")[1])
    made = api.send("POST", "courses/", {"title": "Spare"})
    api.patch(made["Location"], {"title": "In use"})
    assert api.faults("DELETE", made["Location"], headers={"If-Match": made["ETag"]}) == CHANGED


def test_a_tag_outlives_compression_and_another_language(api, paths):
    path = paths["assignment"]
    reply = api.client.get(f"/api/v1/{path}", headers={"Accept-Encoding": "gzip"})
    assert (reply["Content-Encoding"], reply["ETag"][:3]) == ("gzip", 'W/"')
    english = seen(api, path, accept_language="en")["If-Match"]
    for header in reply["ETag"], english, f'"other", {english}', "*":
        assert api.send("PATCH", path, {}, {"If-Match": header}).status_code == 200
    for header in "", '"', "W/", "тег":
        assert api.faults("PATCH", path, {}, headers={"If-Match": header}) == CHANGED


def test_an_extension_replaces_only_the_one_that_was_read(api, paths, student):
    path, body = paths["assignment"] + "extensions/", {"student_id": student.pk}
    none_yet = seen(api, path)
    first = api.send("POST", path, body | {"extra_attempts": 1}, none_yet)
    one = {"If-Match": first["ETag"]}
    assert api.faults("POST", path, body | {"extra_attempts": 5}, headers=none_yet) == CHANGED
    api.post(path, body | {"extra_attempts": 2}, headers=one)
    assert api.faults("POST", path, body | {"extra_attempts": 5}, headers=one) == CHANGED
    assert api.faults("DELETE", first["Location"], headers=one) == CHANGED
    assert api.get(first["Location"])["extra_attempts"] == 2


def test_a_roster_does_not_undo_a_change_to_the_list_that_was_read(api, course, student):
    path = f"courses/{course.pk}/students/"
    roster, stale = {"students": [{"external_id": "s-1", "cipher": "37"}]}, seen(api, path)
    enrol(course, enrolment=student, cipher="12")
    assert api.faults("POST", path, roster, headers=stale) == CHANGED
    fresh = seen(api, path + "?limit=1&group=none")
    assert api.post(path, roster, headers=fresh)["students"][0]["cipher"] == "37"


@pytest.fixture
def meanwhile(monkeypatch):
    """Runs a function after the request has loaded its rows, and before it has the lock."""

    def arrange(change):
        lock = routing.grading
        monkeypatch.setattr(routing, "grading", lambda course: (change(), lock(course))[1])

    return arrange


def test_the_tag_is_checked_under_the_lock(api, paths, meanwhile):
    stale = seen(api, paths["course"])
    meanwhile(lambda: Course.objects.update(title="Theirs"))
    assert api.faults("PATCH", paths["course"], {"title": "Mine"}, headers=stale) == CHANGED


def test_a_patch_keeps_a_racing_change_and_fields_that_a_page_would_tidy(api, paths, meanwhile):
    meanwhile(lambda: Assignment.objects.update(description=" Theirs\r\n", attempts=7))
    reply = api.patch(paths["assignment"], {"title": "Mine"})
    stored = Assignment.objects.values_list("title", "description", "attempts").get()
    assert (stored, reply["attempts"]) == (("Mine", " Theirs\r\n", 7), 7)


def test_a_patch_that_races_a_delete_gets_404(api, paths, meanwhile):
    meanwhile(lambda: Assignment.objects.all().delete())
    assert api.faults("PATCH", paths["item"], {"weight": 2}) == (404, ("not_found", "item_id"))


def test_a_deadline_can_lose_its_seconds(api, paths):
    for time in "23:59:59", "23:59:00":
        api.patch(paths["assignment"], {"due_at": f"2099-01-01T{time}Z"})
    assert Assignment.objects.get().due_at == datetime(2099, 1, 1, 23, 59, tzinfo=UTC)


def test_answers_to_other_givens_use_no_attempt(api, student, item, paths):
    statement, submit = (task_path(student, item, end) for end in ("statement/", "submissions/"))
    work, stale = {"answers": {"gross_rate": "42,93"}}, seen(api, statement)
    first = api.post(submit, work, headers=stale | {"Idempotency-Key": "a"})
    assert seen(api, statement, accept_language="en") == stale
    api.patch(paths["student"], {"cipher": "12"})
    assert api.faults("POST", submit, work, headers=stale) == TASK_CHANGED
    assert api.post(submit, work, headers=stale | {"Idempotency-Key": "a"})["id"] == first["id"]
    assert Submission.objects.count() == 1
    either = {"If-Match": f"{stale['If-Match']}, {seen(api, statement)['If-Match']}"}
    api.post(submit, work, headers=either)
    api.post(submit, work)
    assert sorted(Submission.objects.values_list("variant", flat=True)) == ["12", "12", "37"]


def test_a_step_of_the_version_that_was_read_is_not_called_unknown(api, student, item):
    work, path = {"answers": {"old_step": "1"}}, task_path(student, item, "submissions/")
    assert api.faults("POST", path, work, headers={"If-Match": '"old"'}) == TASK_CHANGED


def test_a_teammates_readings_change_the_statements_tag(api, course):
    item = make.make_item(course, LAB, team_journal=True)
    student = make.make_student(course, team=course.teams.create(name="One"))
    statement = task_path(student, item, "statement/")
    steps, stale = api.get(statement)["steps"], seen(api, statement)
    reading = next(step["key"] for step in steps if step["role"] == "measured")
    Journal.objects.create(team=student.team, item=item, readings={reading: "20"})
    path, work = task_path(student, item, "submissions/"), {"answers": {reading: "21"}}
    assert api.faults("POST", path, work, headers=stale) == TASK_CHANGED


def test_submitting_takes_no_lock(api, student, item, monkeypatch):
    monkeypatch.setattr(routing, "grading", None)
    headers = seen(api, task_path(student, item, "statement/"))
    work = {"answers": {"gross_rate": "42,93"}}
    assert api.post(task_path(student, item, "submissions/"), work, headers=headers)["id"]


@pytest.fixture
def preview(api, student, item, paths):
    """Of eight steps one is wrong and one carried: 87.5, or 75 with no credit for carrying."""
    make.submit_marked(student, item, net_rate=4.393, annual_fuel=597.4)
    api.patch(paths["assignment"], {"carried_credit": 50})
    job = api.post(paths["assignment"] + "regrades/", {"preview": True})
    make.finish(item.assignment.regrades.get())
    return job["url"]


def test_a_preview_that_is_still_true_is_applied(api, item, preview):
    api.post(preview + "apply/", headers=seen(api, preview))
    make.finish(item.assignment.regrades.get())
    assert TaskGrade.objects.get().points == Decimal("81.3")


def test_a_stale_preview_is_refused_only_to_a_caller_who_asks(api, item, paths, preview):
    shown = seen(api, preview)
    api.patch(paths["assignment"], {"carried_credit": 0})
    refused = api.faults("POST", preview + "apply/", headers=shown)
    assert refused == (412, ("stale_preview", "If-Match"))
    assert api.faults("POST", preview + "apply/", headers={"If-Match": '"other"'}) == CHANGED
    assert TaskGrade.objects.get().points == Decimal("87.5")
    api.post(preview + "apply/")
    make.finish(item.assignment.regrades.get())
    [change] = api.get(preview + "changes/")["results"]
    assert (change["before"], change["after"], TaskGrade.objects.get().points) == (87.5, 75, 75)


def test_the_schema_offers_if_match_wherever_something_is_changed_or_deleted():
    for path, methods in schema()["paths"].items():
        for method in methods.keys() & {"patch", "delete"}:
            assert "If-Match" in [one["name"] for one in methods[method]["parameters"]], path
            assert "412" in methods[method]["responses"]
            assert "ETag" in methods["get"]["responses"]["200"]["headers"]
