"""Every URL of the site, tried in every role. An app's routes are listed in ``tables/<app>.py``.

A table has ``ROUTES``, from a URL's name to a ``Route`` or a list of them. It may also have
``prepare(world)``, to add what its URLs name.
"""

import copy
from importlib import import_module
from pathlib import Path

import pytest
from django.db import transaction
from django.http import HttpResponse
from django.urls import URLResolver, get_resolver, reverse

from tests.site.access.routes import LOGIN, ROLES
from tests.site.access.world import build_world
from thermoweb.courses.access import is_declared

APPS = sorted(path.stem for path in (Path(__file__).parent / "tables").glob("*.py"))


def patterns(resolver=None, prefix="", keys=()):
    """Each URL's full name, its view, and the names of its arguments."""
    for one in (resolver or get_resolver()).url_patterns:
        own = (*keys, *one.pattern.regex.groupindex)
        if isinstance(one, URLResolver):
            yield from patterns(one, prefix + (f"{one.namespace}:" if one.namespace else ""), own)
        else:
            yield f"{prefix}{one.name or one.pattern}", one.callback, own


def table(app):
    return import_module(f"tests.site.access.tables.{app}")


def test_every_url_is_listed_and_says_who_may_see_it():
    listed = {f"{app}:{name}" for app in APPS for name in table(app).ROUTES}
    assert {name for name, _view, _keys in patterns()} == listed
    assert [name for name, view, _keys in patterns() if not is_declared(view)] == []


def of(world, value):
    return value(world) if callable(value) else value


def address_of(world, name, keys, route):
    arguments = dict(of(world, route.arguments))
    for key in set(keys) - set(arguments):
        found = getattr(world, key.removesuffix("_id"))
        arguments[key] = getattr(found, "pk", found)
    return reverse(name, kwargs=arguments)


def answer(world, role, route, address, method):
    """What the request does is undone, so that the next one finds the same world."""
    client = world.clients[role]
    cookies = copy.deepcopy(client.cookies)
    with transaction.atomic():
        if route.send:
            response = route.send(world, role, address)
        else:
            response = getattr(client, method)(address, of(world, route.data))
        response.getvalue()
        transaction.set_rollback(True)
    client.cookies = cookies
    to_login = response.get("Location", "").startswith(reverse("accounts:login") + "?")
    asks_to_log_in = response.status_code == 403 and b'name="password"' in response.getvalue()
    return LOGIN if to_login or asks_to_log_in else response.status_code


def surprises(world, name, keys, route):
    address = address_of(world, name, keys, route)
    for role in ROLES:
        expected = route.audience.get(role, route.status)
        # Whoever may not see a page may not post to it either.
        also = role in route.audience and route.method == "get" and not route.send
        for method in (route.method, "post")[: 1 + also]:
            if (got := answer(world, role, route, address, method)) != expected:
                yield f"{method} {name} as {role}: {got}, not {expected}"


@pytest.fixture
def bare_refusals(monkeypatch):
    """Most answers are the same two error pages, and only their status is read here."""
    monkeypatch.setattr(
        "django.core.handlers.exception.get_exception_response",
        lambda request, resolver, status, exception: HttpResponse(status=status),
    )


@pytest.mark.django_db
@pytest.mark.parametrize("app", APPS)
def test_each_role_gets_what_the_table_says(app, bare_refusals, settings):
    settings.SESSION_ENGINE = "django.contrib.sessions.backends.signed_cookies"  # One query fewer.
    world, found = build_world(), []
    getattr(table(app), "prepare", lambda world: None)(world)
    arguments = {name: keys for name, _view, keys in patterns()}
    for name, routes in table(app).ROUTES.items():
        for route in routes if isinstance(routes, list) else [routes]:
            found += surprises(world, f"{app}:{name}", arguments[f"{app}:{name}"], route)
    assert not found, "\n".join(found)
