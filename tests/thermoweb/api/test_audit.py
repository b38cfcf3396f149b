"""What the API does to grades, givens, deadlines and rights is in the audit log."""

from datetime import UTC, datetime

import pytest

from tests import factories as make
from tests.thermoweb.api.calls import Api
from thermoweb.accounts.models import SiteEvent
from thermoweb.api import tokens
from thermoweb.courses.effects import recording
from thermoweb.courses.models import AuditEntry

ENGLISH = {"Accept-Language": "en"}


def effects(kind):
    rows = AuditEntry.objects.filter(details__effect=kind).order_by("pk")
    return [(one.enrolment, one.details["before"], one.details["after"]) for one in rows]


@pytest.fixture
def second(course, student, item):
    """The student has 100 for the first assignment, and nothing for this one."""
    made = make.make_assignment(course, title="Second")
    make.submit_marked(student, item)
    AuditEntry.objects.all().delete()
    return f"assignments/{made.pk}/"


@pytest.mark.parametrize(
    ("method", "body", "total", "reason"),
    [
        ("PATCH", {"weight": 3}, 25, "1 → 3"),
        ("PATCH", {"published": False}, 100, "yes → no"),
        ("DELETE", None, 100, "Assignment deleted: Second"),
    ],
)
def test_a_total_that_moves_has_its_row(api, course, student, second, method, body, total, reason):
    api.ok(method, second, body, headers=ENGLISH)
    row = AuditEntry.objects.get()
    assert (row.enrolment, row.before, row.after) == (student, 50, total)
    assert row.actor == make.teacher_of(course)
    assert reason in row.reason


def test_a_new_assignment_lowers_a_total(api, course, second):
    new = {"title": "Third", "weight": 2, "items": [{"task": make.BOILER}]}
    api.post(f"courses/{course.pk}/assignments/", new)
    assert AuditEntry.objects.values_list("before", "after").get() == (50, 25)


def test_new_terms_are_logged_in_the_courses_zone(api, student, second):
    api.patch(second, {"due_at": "2035-01-10T10:00:00Z"})
    assert effects("deadline") == [(student, None, "2035-01-10T12:00:00+02:00")]
    assert "10.01.2035 12:00" in AuditEntry.objects.get(details__effect="deadline").reason


def test_a_patch_that_changes_nothing_logs_nothing(api, course, student, item, second):
    api.patch(second, {"title": "Second", "weight": 1})
    api.patch(f"items/{item.pk}/", {"weight": 1})
    api.patch(f"courses/{course.pk}/", {"time_zone": course.time_zone})
    api.patch(f"students/{student.pk}/", {"cipher": student.cipher})
    assert not AuditEntry.objects.exists()


def test_a_change_to_an_assignments_tasks_is_logged_with_nobody_graded(api, item):
    api.ok("PATCH", f"items/{item.pk}/", {"weight": 2.5}, headers=ENGLISH)
    api.ok("DELETE", f"items/{item.pk}/", headers=ENGLISH)
    api.post(f"assignments/{item.assignment_id}/items/", {"task": make.BOILER}, headers=ENGLISH)
    weighed, removed, added = AuditEntry.objects.order_by("pk").values_list("reason", flat=True)
    assert weighed.endswith("Weight: 1 → 2.5")
    assert removed.startswith("Task removed") and added.startswith("Task added")


def test_in_a_new_time_zone_a_deadline_stays_the_same_moment(api, course, student):
    due_at = datetime(2035, 1, 10, 10, tzinfo=UTC)
    assignment = make.make_assignment(course, due_at=due_at)
    api.patch(f"courses/{course.pk}/", {"time_zone": "Europe/Warsaw"})
    assignment.refresh_from_db()
    assert assignment.due_at == due_at
    moved = student, "2035-01-10T12:00:00+02:00", "2035-01-10T11:00:00+01:00"
    assert effects("deadline") == [moved]


def test_another_variant_rule_logs_whose_givens_moved(api, course, item):
    student = make.make_student(course, cipher="37", list_number=5)
    api.patch(f"courses/{course.pk}/", {"variant_rule": "number"})
    [(who, before, after)] = effects("givens")
    assert (who, before[0], int(after[0])) == (student, "37", 5)


def test_a_students_givens_and_place_are_logged(api, course, student, item):
    api.patch(f"students/{student.pk}/", {"cipher": "12"})
    assert [(old[0], new[0]) for _who, old, new in effects("givens")] == [("37", "12")]
    roster = {"students": [{"external_id": "s-1", "active": False}]}
    api.post(f"courses/{course.pk}/students/", roster)
    login = student.user.username
    assert effects("place") == [(student, [True, login], [False, login])]


def test_an_account_made_for_a_link_is_logged(api, course):
    student = make.make_student(course, user=None, name="Student One")
    login = api.post(f"students/{student.pk}/entry-links/")["login"]
    assert effects("place") == [(student, [True, None], [True, login])]


def test_an_extension_has_one_row(api, student, second):
    api.post(second + "extensions/", {"student_id": student.pk, "extra_attempts": 2})
    assert AuditEntry.objects.get().details["extra_attempts"] == 2


def test_a_deleted_course_is_in_the_sites_log(db):
    api = Api(tokens.issue(make.make_user(may_teach=True), None, "LMS")[1])
    api.ok("DELETE", api.post("courses/", {"title": "Spare"})["url"])
    assert SiteEvent.objects.values_list("kind", "subject").get() == ("course_deleted", "Spare")


def test_a_roster_reads_only_the_students_whom_it_changes(api, course, student, item, monkeypatch):
    make.make_student(course, external_id="s-2")
    make.make_student(course, external_id="s-3")
    read, snapshot = set(), recording.Snapshot

    def noting(*arguments):
        made = snapshot(*arguments)
        read.update(made.students)
        return made

    monkeypatch.setattr(recording, "Snapshot", noting)
    rows = [
        {"external_id": "s-1", "cipher": "12"},
        {"external_id": "s-2", "cipher": "37"},
        {"external_id": "s-4", "name": "Student Four"},
    ]
    api.post(f"courses/{course.pk}/students/", {"students": rows})
    assert read == {student.pk}
