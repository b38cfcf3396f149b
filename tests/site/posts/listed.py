"""The tables, read together. An app's routes are in ``tables/<app>.py``.

A table has ``ROUTES``, from a URL's name to ``NO_POST`` or to a ``Press`` for each of its buttons.
"""

import re
from importlib import import_module
from pathlib import Path
from urllib.parse import urlsplit

from django.urls import resolve

from tests.support.forms import buttons_of

ROUTES = {
    f"{path.stem}:{name}": entry
    for path in sorted((Path(__file__).parent / "tables").glob("*.py"))
    for name, entry in import_module(f"tests.site.posts.tables.{path.stem}").ROUTES.items()
}
PRESSES = {name: entry for name, entry in ROUTES.items() if isinstance(entry, list)}


def route_of(address):
    return resolve(urlsplit(address).path).view_name


def unlisted_buttons(page):
    """Among those that post to this site. The tables have their labels in English."""
    ours = [one for one in buttons_of(page) if not urlsplit(one.action).netloc]
    found = {(route_of(one.action), one.label) for one in ours if page["Content-Language"] == "en"}
    return sorted(
        (route, label)
        for route, label in found
        if not any(re.fullmatch(press.button, label) for press in PRESSES.get(route, ()))
    )
