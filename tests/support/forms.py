"""A page's forms, read and sent as a browser with no scripts does."""

import html
import re
from dataclasses import dataclass, field
from html.parser import HTMLParser

from django.test import Client


def browser_for(user=None, language="en", checks_csrf=True):
    client = Client(enforce_csrf_checks=checks_csrf, headers={"accept-language": language})
    if user:
        client.force_login(user)
    return client


def client_of(user=None):
    """For a test that posts without opening the page first."""
    return browser_for(user, checks_csrf=False)


def words(response):
    """The text of a page, without its markup."""
    return " ".join(html.unescape(re.sub("<[^>]+>", " ", response.text)).split())


@dataclass
class Form:
    """``fields`` has a list of values for each name; ``options`` has all that could be picked."""

    client: Client
    action: str
    method: str
    fields: dict = field(default_factory=dict)
    options: dict = field(default_factory=dict)
    buttons: list = field(default_factory=list)  # (name, value)
    files: list = field(default_factory=list)  # the names of its file fields

    @property
    def texts(self):
        """One value for each name: the last, which is the one that Django reads."""
        return {name: values[-1] for name, values in self.fields.items() if values}

    def send(self, changes=(), follow=True):
        """``changes`` are what is typed, and the name and value of the button pressed."""
        return self.client.post(self.action, self.fields | dict(changes), follow=follow)


@dataclass
class Button:
    """``form`` is the one that it sends, and ``action`` is where to."""

    form: Form
    action: str
    name: str | None
    value: str
    label: str = ""


class _Reader(HTMLParser):
    def __init__(self, markup, client, here):
        super().__init__()
        self.client, self.here = client, here
        self.forms, self.form, self.select, self.textarea = [], None, None, None
        self.by_id, self.buttons, self.button = {}, [], None
        self.fieldsets = []  # For each that is open, whether it is disabled.
        self.feed(markup)

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        name = given.get("name")
        if tag == "form":
            action = (given.get("action") or "").partition("#")[0] or self.here
            self.form = Form(self.client, action, given.get("method", "get"))
            self.forms.append(self.form)
            self.by_id[given.get("id") or ""] = self.form
        elif tag == "fieldset":
            self.fieldsets.append("disabled" in given)
        elif self.form is None or "disabled" in given:
            return
        elif tag == "option" and self.select:
            self._option(given)
        elif tag == "button":
            self.form.buttons.append((name, given.get("value") or ""))
            self.button = given | {"around": self.form, "text": ""}
            if not any(self.fieldsets):
                self.buttons.append(self.button)
        elif name and tag == "select":
            self.select = name, "multiple" in given
            self.form.fields[name] = []
        elif name and tag == "textarea":
            self.textarea, self.form.fields[name] = name, [""]
        elif name and tag == "input":
            self._input(name, given)

    def _option(self, given):
        (name, multiple), value = self.select, given.get("value") or ""
        self.form.options.setdefault(name, []).append(value)
        if multiple and "selected" in given:
            self.form.fields[name].append(value)
        elif not multiple and ("selected" in given or not self.form.fields[name]):
            self.form.fields[name] = [value]

    def _input(self, name, given):
        if given.get("type") == "file":
            self.form.files.append(name)
            return
        values = self.form.fields.setdefault(name, [])
        if given.get("type") not in ("checkbox", "radio"):
            values.append(given.get("value") or "")
            return
        self.form.options.setdefault(name, []).append(given.get("value", "on"))
        if "checked" in given:
            values.append(given.get("value", "on"))

    def handle_data(self, data):
        if self.button:
            self.button["text"] += data
        if self.textarea:
            self.form.fields[self.textarea][0] += data.removeprefix("\n").replace("\n", "\r\n")

    def handle_endtag(self, tag):
        if tag == "form":
            self.form = None
        elif tag == "fieldset":
            self.fieldsets.pop()
        elif tag in ("select", "textarea", "button"):
            self.select = self.textarea = self.button = None


def _read(response):
    return _Reader(response.text, response.client, response.wsgi_request.get_full_path())


def forms_in(markup, here=""):
    """To read, not to send. ``here`` is the page's address, where a form with no action goes."""
    return _Reader(markup, None, here).forms


def forms_of(response):
    """The forms that post."""
    return [form for form in _read(response).forms if form.method == "post"]


def buttons_of(response):
    """The buttons that post."""
    page, found = _read(response), []
    for given in page.buttons:
        form = page.by_id[given["form"]] if "form" in given else given["around"]
        if form.method == "post" and given.get("type") != "button":
            action = given.get("formaction", form.action).partition("#")[0]
            label = given.get("aria-label") or " ".join(given["text"].split())
            found.append(Button(form, action, given.get("name"), given.get("value") or "", label))
    return found


def form_with(response, name):
    """The first form that has this field or button."""
    for form in forms_of(response):
        if name in form.fields or name in dict(form.buttons):
            return form
    raise AssertionError(f"No form has {name!r} on: {words(response)}")


def asks_to_confirm(response):
    return 'name="confirmed"' in response.text


def confirm(response):
    """Agree to the effects that the page lists."""
    return form_with(response, "confirmed").send()


def settle(response, keep):
    """Answer every clash on the page with "mine" or "theirs"."""
    form = forms_of(response)[-1]
    clashes = {name: offered for name, offered in form.options.items() if name.startswith("keep:")}
    assert clashes, words(response)
    return form.send({name: offered[keep == "theirs"] for name, offered in clashes.items()})
