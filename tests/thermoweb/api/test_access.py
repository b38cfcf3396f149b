"""Tokens: the permission table for those that no role holds, and the pages that make them."""

import re
from datetime import timedelta

import pytest
from django.utils import timezone

from tests.factories import (
    make_course,
    make_item,
    make_student,
    make_user,
    submit_marked,
    teacher_of,
)
from tests.site.access import test_every_url as every_url
from tests.site.access.tables import api as table
from tests.site.access.world import build_world
from tests.support.forms import client_of
from tests.thermoweb.api.calls import Api, task_path
from thermoweb.api.models import Token
from thermoweb.api.urls import ROUTES
from thermoweb.courses.models import Staff

pytestmark = pytest.mark.django_db


def listed(name):
    routes = table.ROUTES[name]
    return routes if isinstance(routes, list) else [routes]


def test_the_table_has_every_method_of_every_route():
    for name, (_path, operations) in ROUTES.items():
        assert {route.method for route in listed(name)} == set(operations), name


def test_spoilt_and_limited_tokens_get_what_the_table_says():
    world = build_world()
    table.prepare(world)
    keys = {name: keys for name, _view, keys in every_url.patterns()}
    for name in ROUTES:
        for route in listed(name):
            address = every_url.address_of(world, f"api:{name}", keys[f"api:{name}"], route)
            for caller in table.OTHER_CALLERS:
                got = every_url.answer(world, caller, route, address, route.method)
                assert got == route.audience.get(caller, route.status), (name, route.method, caller)


def made(response):
    return Api(re.search(r"tw_\w{64}", response.text)[0])


def test_a_token_is_shown_once_stored_hashed_and_revoked_on_the_page(course):
    page, address = client_of(teacher_of(course)), f"/teach/courses/{course.pk}/api/"
    response = page.post(address, {"name": "<b>LMS</b>", "can_write": "read"})
    api = made(response)
    assert "no-store" in response["Cache-Control"]
    assert "<b>LMS" not in response.text
    assert api.secret not in page.get(address).text
    assert api.secret[3:-4] not in str(list(Token.objects.values()))
    assert api.get("token/") == {
        "name": "<b>LMS</b>",
        "kind": "course",
        "can_write": False,
        "student_id": None,
        "course_ids": [course.pk],
        "expires_at": None,
        "requests_per_minute": 6000,
    }
    page.post(address, {"revoke": api.token.pk})
    assert api.faults("GET", "token/") == (401, ("token_revoked", "Authorization"))


def test_expiry_is_typed_in_the_courses_zone(course):
    page, address = client_of(teacher_of(course)), f"/teach/courses/{course.pk}/api/"
    form = {"name": "LMS", "can_write": "write"}
    assert "tw_" not in page.post(address, form | {"expires_at": "2020-01-01T00:00"}).text
    api = made(page.post(address, form | {"expires_at": "2035-07-01T12:00"}))
    assert api.get("token/")["expires_at"] == "2035-07-01T09:00:00Z"
    Token.objects.update(expires_at=timezone.now() - timedelta(seconds=1))
    assert api.faults("GET", "token/") == (401, ("token_expired", "Authorization"))


def test_a_creator_reaches_only_its_own_courses_and_hands_them_to_its_replacement(course):
    page = client_of(teacher_of(course))
    api = made(page.post("/teach/api/", {"name": "LMS"}))
    first, second = (api.post("courses/", {"title": title})["id"] for title in "AB")
    assert [one["id"] for one in api.get("courses/")["results"]] == [first, second]
    assert api.faults("GET", f"courses/{course.pk}/") == (404, ("not_found", "course_id"))
    new = made(page.post("/teach/api/", {"replace": api.token.pk}))
    assert api.faults("GET", "courses/")[0] == 401
    page.post(f"/teach/courses/{first}/api/", {"revoke": new.token.pk})
    assert new.get("token/")["course_ids"] == [second]
    new.ok("DELETE", f"courses/{second}/")
    assert new.get("token/")["course_ids"] == []


def test_a_colleague_may_revoke_a_token_but_not_take_it_over(course, api):
    colleague = Staff.objects.create(course=course, user=make_user()).user
    page, address = client_of(colleague), f"/teach/courses/{course.pk}/api/"
    foreign = Api.of(make_course())
    for pressed in {"replace": api.token.pk}, {"revoke": foreign.token.pk}:
        assert "not on the list" in page.post(address, pressed, follow=True).text
    assert Token.objects.filter(revoked_at=None).count() == Token.objects.count() == 2
    page.post(address, {"revoke": api.token.pk})
    assert api.faults("GET", "token/")[0] == 401


def test_ids_of_two_courses_do_not_combine(api, course, student, item):
    other = make_course(teacher_of(course))
    api.token.courses.add(other)
    foreign, path = make_item(other), f"assignments/{item.assignment_id}"
    missing = api.faults("GET", task_path(student, foreign, "statement/"))
    assert missing == (404, ("not_found", "item_id"))
    body = {"student_id": make_student(other).pk, "extra_attempts": 1}
    assert api.faults("POST", f"{path}/extensions/", body) == (400, ("not_found", "student_id"))
    body = {"item_id": foreign.pk}
    assert api.faults("POST", f"{path}/regrades/", body) == (400, ("not_found", "item_id"))


def test_a_students_lists_have_only_what_their_pages_have(api, course, student, item):
    hidden, own = make_item(course), api.as_student(student)
    mine = submit_marked(student, item)
    submit_marked(student, hidden), submit_marked(make_student(course, "12"), item)
    api.patch(f"assignments/{hidden.assignment_id}/", {"published": False})
    for rest, expected in ("submissions", mine.pk), ("assignments", item.assignment_id):
        assert [row["id"] for row in own.get(f"courses/{course.pk}/{rest}/")["results"]] == [
            expected
        ]
    assert own.faults("GET", task_path(student, hidden, "statement/"))[0] == 404
    api.patch(f"students/{student.pk}/", {"active": False})
    assert own.faults("GET", "token/")[0] == 401
