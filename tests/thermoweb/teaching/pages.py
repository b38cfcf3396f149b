"""Using the set-up pages as a browser would, through Django's test client."""

import html
import re
from html.parser import HTMLParser

from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse


def client_of(user=None):
    client = Client(headers={"accept-language": "en"})
    if user:
        client.force_login(user)
    return client


def url(name, *objects):
    return reverse(f"teaching:{name}", args=[getattr(one, "pk", one) for one in objects])


def text(response):
    return " ".join(html.unescape(re.sub("<[^>]+>", " ", response.text)).split())


class _Fields(HTMLParser):
    def __init__(self):
        super().__init__()
        self.forms, self.select = [], None

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        if tag == "form":
            self.forms.append((attrs.get("action", ""), {}))
        elif tag == "select":
            self.select = attrs["name"]
        elif tag == "option" and ("selected" in attrs or self.select not in self.forms[-1][1]):
            self.forms[-1][1][self.select] = [attrs["value"]]
        elif tag == "input" and attrs.get("type") != "file":
            ticked = attrs.get("type") in ("checkbox", "radio")
            values = self.forms[-1][1].setdefault(attrs["name"], [])
            if not ticked or "checked" in attrs:
                values.append(attrs.get("value", "on" if ticked else ""))


def send(client, page, changes):
    """Submit the page's first form that has the first of these fields, changing only them."""
    parser = _Fields()
    parser.feed(page.text)
    action, fields = next(form for form in parser.forms if next(iter(changes)) in form[1])
    here = f"{page.request['PATH_INFO']}?{page.request['QUERY_STRING']}"
    return client.post(action or here, fields | changes, follow=True)


def fill(client, address, changes):
    return send(client, client.get(address), changes)


def preview_roster(client, course, content, **fields):
    data = content if isinstance(content, bytes) else content.encode()
    return client.post(url("roster", course), {"file": SimpleUploadedFile("a.csv", data), **fields})


def import_roster(client, course, content, **choices):
    return send(client, preview_roster(client, course, content), {"left_out": [], **choices})
