"""Opening a page, filling it in and pressing a button, as a browser does."""

import re
from functools import cache
from typing import NamedTuple

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from tests.site.access.test_every_url import patterns
from tests.support.forms import asks_to_confirm, browser_for, buttons_of, words


class File(NamedTuple):
    name: str
    content: bytes


class Request(NamedTuple):
    """A filled form, which can be sent any number of times."""

    client: object
    address: str
    fields: dict
    script: bool = False

    def send(self):
        data = {
            name: SimpleUploadedFile(*value) if isinstance(value, File) else value
            for name, value in self.fields.items()
        }
        headers = {"origin": "http://testserver"}
        if self.script:
            headers["accept"] = "application/json"
        return self.client.post(self.address, data, headers=headers)


def filled(world, value):
    if isinstance(value, list):
        return [filled(world, one) for one in value]
    return value.format_map(vars(world)) if isinstance(value, str) else value


@cache
def arguments_by_route():
    return {name: keys for name, _view, keys in patterns()}


def address_of(world, page):
    name, mark, query = filled(world, page).partition("?")
    known = vars(world) | {"page": world.stage}
    found = {key: known[key.removesuffix("_id")] for key in arguments_by_route()[name]}
    arguments = {key: getattr(one, "pk", one) for key, one in found.items()}
    return reverse(name, kwargs=arguments) + mark + query


def open_page(world, press):
    """In a browser of its own."""
    if isinstance(press.page, str):
        page = browser_for(world.users[press.who]).get(address_of(world, press.page), follow=True)
        assert page.status_code == 200, f"{press.page} does not open: {words(page)}"
        return page
    if callable(press.page):
        return press.page(world)
    carry_out(world, press.page)
    return world.page


def fill_in(world, press, page):
    typed = {filled(world, name): filled(world, value) for name, value in press.typed.items()}
    row = filled(world, press.row)
    for button in buttons_of(page):
        form = button.form
        in_row = not row or row == button.value or [row] in form.fields.values()
        has_fields = typed.keys() <= {*form.fields, *form.files}
        if re.fullmatch(press.button, button.label) and in_row and has_fields:
            for name in typed.keys() & form.options.keys():
                picked = typed[name] if isinstance(typed[name], list) else [typed[name]]
                assert set(picked) <= set(form.options[name]), f"{name} offers no {picked}"
            return _pressed(button, typed)._replace(script=press.script)
    offered = [(one.label, one.value, list(one.form.fields)[:12]) for one in buttons_of(page)]
    raise AssertionError(f"No form has {press}: {offered}")


def _pressed(button, typed):
    own = {button.name: button.value} if button.name else {}
    return Request(button.form.client, button.action, button.form.fields | typed | own)


def going_on(question, **answers):
    """The request with which a page that asks something is answered."""
    return _pressed(buttons_of(question)[-1], answers)


def landing(response):
    """The page on which a response leaves the browser."""
    if response.status_code in (302, 303):
        address = response["Location"].partition("#")[0]
        if not address.startswith(("/", "http")):
            address = response.wsgi_request.build_absolute_uri(address)
        return response.client.get(address, follow=True)
    return response


def agreed(response):
    return going_on(response).send() if asks_to_confirm(response) else response


def carry_out(world, press):
    world.response = agreed(fill_in(world, press, open_page(world, press)).send())
    assert press.done(world), f"{press} was not done: {words(world.page)}"
