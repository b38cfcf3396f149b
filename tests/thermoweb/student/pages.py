"""Reading a page's form and sending it, as a browser with no scripts does."""

import json

from django.urls import reverse

from tests.support.forms import browser_for, forms_in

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


def form_of(response):
    """The fields of the first form in the page's content, with line ends as they are typed."""
    forms = forms_in(response.text.partition("<main")[2])
    fields = forms[0].texts if forms else {}
    return {name: text.replace("\r\n", "\n") for name, text in fields.items()}


def browser_of(user, language="uk"):
    return browser_for(user, language)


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
