"""Using the set-up pages as a browser would, through Django's test client."""

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from tests.support.forms import form_with


def url(name, *objects):
    return reverse(f"teaching:{name}", args=[getattr(one, "pk", one) for one in objects])


def send(client, page, changes):
    """Submit the page's first form that has the first of these fields, changing only them."""
    form = form_with(page, next(iter(changes)))
    return client.post(form.action, form.fields | changes, follow=True)


def fill(client, address, changes):
    return send(client, client.get(address), changes)


def preview_roster(client, course, content, **fields):
    data = content if isinstance(content, bytes) else content.encode()
    return client.post(url("roster", course), {"file": SimpleUploadedFile("a.csv", data), **fields})


def import_roster(client, course, content, **choices):
    return send(client, preview_roster(client, course, content), {"left_out": [], **choices})
