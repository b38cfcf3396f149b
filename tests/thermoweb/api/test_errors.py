"""One format for every error, and the stated limits. ``Api`` checks each against the schema."""

from datetime import UTC, datetime
from unittest import mock

import pytest
from django.db import OperationalError
from drf_spectacular.validation import validate_schema

from tests.thermoweb.api.calls import Api, schema, validate
from thermoweb.api import tokens
from thermoweb.api.models import Token

MALFORMED = 400, ("malformed", None)


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (b'{"title": "A",}', MALFORMED),
        ('{"title": "Курс"}'.encode("cp1251"), MALFORMED),
        (b'{"title": "A", "title": "B"}', (400, ("malformed", "title"))),
        (b"[" * 200_000, (400, ("too_deep", None))),
        (b'{"a":' * 11 + b"1" + b"}" * 11, (400, ("too_deep", ".".join("a" * 10)))),
        (b'{"weight": NaN}', (400, ("range", "weight"))),
        (b'{"weight": 1e999}', (400, ("range", "weight"))),
        (b'{"weight": ' + b"9" * 100_000 + b"}", (400, ("range", "weight"))),
        (rb'{"title": "a\u0000"}', (400, ("invalid", "title"))),
        (rb'{"a\ud800": 1}', (400, ("invalid", "a"))),
        (b" " * (2**20 + 1), (413, ("too_large", "Content-Length"))),
        (b"null", (400, ("invalid", None))),
        ([], (400, ("invalid", None))),
        ({"due": "2035-01-01T00:00:00Z"}, (400, ("unknown", "due"))),
        ({"due_at": "2035-01-01T00:00:00"}, (400, ("invalid", "due_at"))),
        ({"due_at": "0001-01-01T00:00:00+03:00"}, (400, ("range", "due_at"))),
        ({"published": "no", "title": 5}, (400, ("invalid", "published"), ("invalid", "title"))),
        ({"attempts": 0, "title": " "}, (400, ("required", "title"), ("range", "attempts"))),
        ({"title": "x" * 201}, (400, ("too_long", "title"))),
        ({"late_penalty": 10}, (400, ("invalid", "accept_late"))),
        (
            {"opens_at": "2035-02-01T00:00:00Z", "due_at": "2035-01-01T00:00:00Z"},
            (400, ("invalid", "due_at")),
        ),
    ],
    ids=lambda value: ascii(value)[:40],
)
def test_a_bad_body_names_its_fault(api, item, body, expected):
    assert api.faults("PATCH", f"assignments/{item.assignment_id}/", body) == expected


def test_a_list_over_its_limit_is_refused_before_its_entries_are_read(api, course):
    body = {"title": "A", "items": [{}] * 51}
    assert api.faults("POST", f"courses/{course.pk}/assignments/", body) == (
        400,
        ("too_long", "items"),
    )


def test_a_byte_order_mark_and_a_charset_are_accepted(api, course):
    body, kind = '{"title": "Курс"}'.encode("utf-8-sig"), "application/json; charset=utf-8"
    assert api.ok("PATCH", f"courses/{course.pk}/", body, content_type=kind)["title"] == "Курс"


def test_a_request_that_misses_its_operation(api, course):
    path = f"courses/{course.pk}/"
    for address in ("nothing/", "courses", "courses/x/", "/api/v2/courses/", "a%0Ab"):
        assert api.faults("POST", address) == (404, ("not_found", None))
    assert api.faults("GET", f"submissions/{10**30}/") == (404, ("not_found", "submission_id"))
    for method, address in ("PUT", path), ("OPTIONS", path), ("POST", "schema/"):
        assert api.faults(method, address) == (405, ("method_not_allowed", None))
    assert api.send("POST", "tasks/")["Allow"] == "GET, HEAD"
    form = api.faults("PATCH", path, b"title=A", content_type="application/x-www-form-urlencoded")
    assert form == (415, ("unsupported_media_type", "Content-Type"))
    chunked = api.faults("PATCH", path, headers={"Transfer-Encoding": "chunked"})
    assert chunked == (411, ("length_required", "Content-Length"))
    assert api.faults("GET", "tasks/?limit=501") == (400, ("range", "limit"))
    assert api.faults("GET", "tasks/?limit=1&limit=2") == (400, ("invalid", "limit"))
    assert api.faults("GET", "courses/?extrenal_id=1") == (400, ("unknown", "extrenal_id"))
    assert api.faults("GET", "courses/?external_id=%00") == (400, ("invalid", "external_id"))
    refused = Api("wrong").send("GET", path, headers={"Accept": "text/html"})
    assert (refused.status_code, refused["WWW-Authenticate"]) == (401, "Bearer")


@pytest.mark.parametrize(
    ("error", "status", "code"),
    [(KeyError("secret"), 500, "server_error"), (OperationalError("secret"), 503, "unavailable")],
)
def test_our_own_failure_is_logged_and_not_shown(api, caplog, error, status, code):
    with mock.patch.object(tokens, "spend", side_effect=error):
        assert api.faults("GET", "token/") == (status, (code, None))
        assert "secret" not in api.send("GET", "token/").text
    assert "secret" in caplog.text


def test_each_token_has_its_own_allowance_for_the_minute(api, course, settings):
    settings.API_RATE = 3
    with mock.patch("django.utils.timezone.now") as now:
        now.return_value = datetime(2035, 1, 1, 12, 0, 42, tzinfo=UTC)
        assert [api.send("GET", "token/").status_code for _ in range(4)] == [200, 200, 200, 429]
        assert api.faults("GET", "tasks/") == (429, ("throttled", "Authorization"))
        assert api.send("GET", "token/")["Retry-After"] == "18"
        assert Api.of(course).send("GET", "token/").status_code == 200
        now.return_value = datetime(2035, 1, 1, 12, 1, 0, tzinfo=UTC)
        assert [api.send("GET", "token/").status_code for _ in range(4)] == [200, 200, 200, 429]
        assert Token.objects.earliest("pk").used_at == now.return_value


def test_messages_follow_the_header_then_the_course(course):
    reader, path = Api.of(course, can_write=False), f"courses/{course.pk}/"
    for asked, language, start in (
        ("", "uk", "Цей токен"),
        ("de, ru-RU;q=0.8", "ru", "Этот токен"),
        ("en", "en", "This token"),
    ):
        response = reader.send("PATCH", path, headers={"Accept-Language": asked})
        assert response.json()["errors"][0]["message"].startswith(start)
        assert response["Content-Language"] == language


def test_the_schema_is_valid_and_every_example_fits_it(client):
    assert client.get("/api/v1/schema/").json() == schema()
    validate_schema(schema())
    messages = list(schema()["components"]["responses"].values())
    for methods in schema()["paths"].values():
        for one in methods.values():
            messages += [one.get("requestBody", {}), *one["responses"].values()]
    contents = [c for one in messages if (c := one.get("content", {}).get("application/json"))]
    assert len(contents) > 50
    for content in contents:
        validate(content["example"], content["schema"])
