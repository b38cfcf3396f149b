"""Reading a page's form and sending it, as a browser with no scripts does."""

import json
from html.parser import HTMLParser

from django.test import Client
from django.urls import reverse

# Cipher 37's boiler house, calculated separately and rounded as a student would.
BOILER_37 = {
    "a.gross_rate": "42,93",
    "a.blowdown_rate": "0,31",
    "a.other_rate": "0,4293",
    "a.own_needs_rate": "0,9743",
    "a.own_needs_share": "2,269",
    "a.net_efficiency": "77,63",
    "a.net_rate": "43,93",
    "a.annual_fuel": "5974",
}
# The decimal point slips in the net rate, and 34000 · 4 · 4.393 / 1000 follows from it.
SLIP_37 = BOILER_37 | {"a.net_rate": "4,393", "a.annual_fuel": "597,4"}


class _Form(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.fields, self._open, self._done = {}, None, False
        self.feed(html.partition("<main")[2])

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        if self._done:
            return
        if tag == "input" and "name" in attributes and attributes.get("type") != "file":
            self.fields[attributes["name"]] = attributes.get("value") or ""
        elif tag in ("select", "textarea"):
            self._open = (tag, attributes["name"])
            self.fields[attributes["name"]] = ""
        elif tag == "option" and "selected" in attributes:
            self.fields[self._open[1]] = attributes["value"]

    def handle_data(self, data):
        if self._open and self._open[0] == "textarea":
            self.fields[self._open[1]] += data.removeprefix("\n")

    def handle_endtag(self, tag):
        self._done |= tag == "form"
        if tag in ("select", "textarea"):
            self._open = None


def form_of(response):
    """The fields of the first form in the page's content."""
    return _Form(response.text).fields


def browser_of(user, language="uk"):
    client = Client(enforce_csrf_checks=True, headers={"accept-language": language})
    if user:
        client.force_login(user)
    return client


class Tab:
    """One open page. ``fields`` is what its form holds."""

    def __init__(self, client, url):
        self.client, self.url = client, url
        self._show(client.get(url))

    def _show(self, response):
        self.page, self.fields = response, form_of(response)
        return response

    def press(self, action, typed=(), **files):
        data = self.fields | dict(typed) | files | {"action": action}
        return self._show(self.client.post(self.url, data, follow=True))

    def script(self, action, typed=()):
        """The request that the page's script makes."""
        self.fields |= dict(typed)
        data = self.fields | {"action": action}
        reply = self.client.post(self.url, data, headers={"accept": "application/json"}).json()
        if "shown" in reply:
            self.fields |= reply["incoming"] | {"shown": json.dumps(reply["shown"])}
        return reply


def open_task(student, item, language="uk"):
    return Tab(browser_of(student.user, language), reverse("courses:task", args=[item.pk]))
