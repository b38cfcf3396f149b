"""A new route or button fails here until the tables list it."""

import re
from pathlib import Path

import pytest
from django.conf import settings

from tests.site.access import test_every_url as access
from tests.site.access.routes import ROLES
from tests.site.access.world import build_world
from tests.site.posts.cases import NO_POST
from tests.site.posts.listed import PRESSES, ROUTES, unlisted_buttons
from tests.site.posts.snapshots import changing_nothing

NOT_POSTING = re.compile(r'<form[^>]* method="(get|dialog)".*?</form>', re.DOTALL)
BUTTON = re.compile(r"<button(?![^>]*type=\"button\")(.*?)</button>", re.DOTALL)
TEXT = re.compile(r"""translate (?:"(.*?)"|'(.*?)')""")
# One only closes a frame, and the other is the count beside the name of an editor's page.
NOT_ACTIONS = {"Back to the LMS", "Faults:"}


def test_every_url_is_listed():
    assert {name for name, _view, _keys in access.patterns()} == ROUTES.keys()


def test_every_button_in_the_templates_is_pressed():
    """The pages show some buttons only now and then, so their source is read too."""
    pressed = [press.button for presses in PRESSES.values() for press in presses]
    labels = {
        label
        for path in Path(settings.TEMPLATES[0]["DIRS"][0]).rglob("*.html")
        for button in BUTTON.findall(NOT_POSTING.sub("", path.read_text()))
        for label in map("".join, TEXT.findall(re.sub(r'data-confirm=".*?"', "", button)))
    }
    unpressed = {label for label in labels if not any(_names(one, label) for one in pressed)}
    assert unpressed == NOT_ACTIONS


def _names(pattern, label):
    """A label may be followed by the name of what it acts on."""
    return pattern == label or pattern.startswith((f"{label}: ", f"{label} ."))


@pytest.mark.django_db
def test_the_other_urls_take_no_post_and_show_no_unlisted_button():
    """Each is asked by someone who may open it, with the name and value of many a button."""
    world, keys = build_world(), {name: keys for name, _view, keys in access.patterns()}
    for app in access.APPS:
        getattr(access.table(app), "prepare", lambda world: None)(world)
    fields = dict.fromkeys(("delete", "remove", "title", "name", "text", "points"), "1")
    for name in (name for name, entry in ROUTES.items() if entry == NO_POST):
        app, short = name.split(":")
        routes = access.table(app).ROUTES[short]
        route = routes[0] if isinstance(routes, list) else routes
        role = next(role for role in reversed(ROLES) if role not in route.audience)
        address, client = access.address_of(world, name, keys[name], route), world.clients[role]
        query = access.of(world, route.data)
        page = client.get(address, query, headers={"accept-language": "en"})
        if not page.streaming and "html" in page["Content-Type"]:
            assert unlisted_buttons(page) == [], name
        with changing_nothing(f"A POST to {name}"):
            client.post(address, fields | {"action": "save"}, query_params=query).getvalue()
