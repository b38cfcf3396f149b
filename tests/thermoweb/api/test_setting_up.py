"""Courses, students, assignments and extensions."""

from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from tests.factories import (
    BOILER,
    make_course,
    make_item,
    make_student,
    make_user,
    submit_marked,
    teacher_of,
)
from tests.thermoweb.api.calls import Api
from thermoweb.api import tokens
from thermoweb.courses.models import Assignment, AuditEntry, Enrolment, Group

pytestmark = pytest.mark.django_db


def people(count, **more):
    return [{"external_id": f"u{n}", "name": f"Тест {n}", **more} for n in range(count)]


def test_a_course_is_made_once_for_an_id():
    api = Api(tokens.issue(make_user(may_teach=True), None, "LMS")[1])
    body = {"title": "Курс", "external_id": "c1", "template": "rail"}
    wrong = api.faults("POST", "courses/", body | {"time_zone": "Europe"})
    assert wrong == (400, ("invalid", "time_zone"))
    response = api.send("POST", "courses/", body)
    assert (response.status_code, response["Location"]) == (201, response.json()["url"])
    assert api.faults("POST", "courses/", body) == (409, ("taken", "external_id"))
    [course] = api.get("courses/?external_id=c1")["results"]
    [assignment] = api.get(course["url"] + "assignments/")["results"]
    rail = api.get("tasks/?template=rail")["results"]
    assert len(rail) == 5
    assert [one["task"] for one in assignment["items"]] == [one["slug"] for one in rail]


def test_a_roster_sent_twice_changes_nothing_and_keeps_what_it_leaves_out(api, course):
    path, rows = f"courses/{course.pk}/students/", people(3, group="ТЕ-21", team="A", cipher="37")
    rows[0]["external_id"] = " u  0 "
    first, second = (api.post(path, {"students": rows}) for _ in range(2))
    assert (first["created"], second["created"], AuditEntry.objects.count()) == (3, 0, 0)
    assert first["students"] == second["students"]
    changes = [{"external_id": "u1", "cipher": "12", "group": None, "active": False}]
    [changed] = api.post(path, {"students": changes})["students"]
    assert changed == first["students"][1] | changes[0]
    assert api.get(path + "?active=false")["results"] == [changed]
    assert api.get(path + "?search=тест 1")["results"] == [changed]
    assert [len(api.get(path + q)["results"]) for q in ("", "?group=ТЕ-21")] == [3, 2]


def test_a_roster_is_all_or_nothing_and_names_each_bad_row(api, course):
    path, rows = f"courses/{course.pk}/students/", people(5, group="Нова")
    rows[1]["email"], rows[4]["external_id"] = "not an address", "u3"
    del rows[2]["name"]
    fields = ("1.email", "2.name", "3.external_id", "4.external_id")
    expected = (400, *(("invalid", f"students.{field}") for field in fields))
    assert api.faults("POST", path, {"students": rows}) == expected
    assert not Enrolment.objects.exists() and not Group.objects.exists()
    nested = api.faults("POST", path, {"students": [rows[0], {"name": "А"}, 7]})
    assert nested == (400, ("required", "students.1.external_id"), ("invalid", "students.2"))
    assert api.faults("POST", path, {"students": people(501)}) == (400, ("too_long", "students"))


def test_pages_skip_nobody_while_the_list_changes(api, course):
    path = f"courses/{course.pk}/students/"
    api.post(path, {"students": people(5, group="A")})
    page, seen = api.get(path + "?limit=2&group=A"), []
    Enrolment.objects.filter(external_id="u0").delete()
    make_student(course, group="B")
    while seen.extend(row["external_id"] for row in page["results"]) or page["next"]:
        page = api.get(page["next"])
    assert seen == ["u0", "u1", "u2", "u3", "u4"]


def test_a_student_enrolled_by_the_api_gets_into_the_pages(api, course, item):
    roster = api.post(f"courses/{course.pk}/students/", {"students": people(1, cipher="37")})
    entry, browser = api.post(roster["students"][0]["url"] + "entry-links/"), Client()
    password = "a long placeholder phrase"
    fields = browser.get(entry["link"]).context["form"].fields
    assert browser.post(entry["link"], dict.fromkeys(fields, password)).status_code == 302
    assert "79,43" in browser.get(api.get(f"items/{item.pk}/")["page_url"]).text
    assert Client().login(username=entry["login"], password=password)


def test_one_person_keeps_one_login_for_two_courses(api, course, student):
    second = make_course(teacher_of(course))
    api.token.courses.add(second)
    path = f"students/{make_student(second, user=None, name='Тест').pk}/entry-links/"
    foreign = {"same_person_as": make_student(make_course()).pk}
    assert api.faults("POST", path, foreign) == (400, ("not_found", "same_person_as"))
    assert api.post(path, {"same_person_as": student.pk})["login"] == student.user.username
    other = {"same_person_as": make_student(course).pk}
    assert api.faults("POST", path, other) == (409, ("taken", "same_person_as"))


@pytest.mark.parametrize("same_teacher", [True, False])
def test_no_link_opens_an_account_with_a_course_out_of_reach(api, course, student, same_teacher):
    make_student(make_course(teacher_of(course) if same_teacher else None), user=student.user)
    assert api.faults("POST", f"students/{student.pk}/entry-links/") == (409, ("not_yours", None))


def test_an_assignment_keeps_what_it_was_given(api, course):
    settings = {
        "external_id": "a1",
        "title": "РГР",
        "due_at": "2035-04-15T20:59:00Z",
        "accept_late": True,
        "late_penalty": 10,
        "attempts": None,
        "hints": False,
        "weight": 2.5,
    }
    path, items = f"courses/{course.pk}/assignments/", [{"task": BOILER, "weight": 3}]
    typo = api.faults("POST", path, settings | {"items": [*items, {"task": "rail-sand"}]})
    assert typo == (400, ("not_found", "items.1.task"))
    assert not Assignment.objects.exists()
    made = api.post(path, settings | {"due_at": "2035-04-15T23:59:00+03:00", "items": items})
    assert made == made | settings | {"published": True, "reveal": "after_due"}
    assert made["items"][0]["weight"] == 3
    assert api.patch(made["url"], {"title": "Інша"}) == made | {"title": "Інша"}
    assert api.faults("POST", path, settings | {"items": items}) == (409, ("taken", "external_id"))
    api.ok("DELETE", made["url"])
    assert api.get(path)["results"] == []


def test_grades_follow_dates_extensions_and_weights(api, course, student):
    now = timezone.now()
    item = make_item(course, due_at=now - timedelta(hours=30), accept_late=True, late_penalty=10)
    submit_marked(student, item)
    path = f"assignments/{item.assignment_id}/"

    def points():
        return api.get(f"courses/{course.pk}/gradebook/")["results"][0]["points"]

    assert points() == 80
    api.patch(path, {"late_penalty": 20})
    assert points() == 60
    later = {"due_at": (now + timedelta(days=1)).isoformat()}
    assert api.faults("POST", path + "extensions/", later) == (400, ("invalid", "student_id"))
    extension = api.post(path + "extensions/", later | {"group": "ТЕ-21"})
    assert points() == 100
    assert api.get(path + "extensions/?group=ТЕ-21")["results"] == [extension]
    api.ok("DELETE", extension["url"])
    added = api.post(path + "items/", {"task": "rail-sand-drying"})
    assert points() == 30
    api.patch(f"items/{item.pk}/", {"weight": 3})
    assert points() == 45
    api.ok("DELETE", added["url"])
    assert points() == 60
    assert api.faults("DELETE", path) == (409, ("has_work", None))
