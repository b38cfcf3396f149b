"""Small task files, and a teacher at the editor with scripts off."""

import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from calc.authoring import TaskFileError, load_task
from tests.factories import teacher_of
from tests.support.forms import client_of, forms_in, words

SMALLEST = """\
format = 1
slug = "water-heater"
title = "Water heater"
[givens.flow]
unit = "kg/s"
[givens.rise]
unit = "K"
[steps.power]
unit = "kW"
formula = "4.19 * flow * rise"
[variants]
1 = { flow = 0.5, rise = 50 }
"""
HEAD = 'format = 1\nslug = "sample"\ntitle = "Sample"\n'
TEN = ("rail-", "saving-")


def refusal(source):
    with pytest.raises(TaskFileError) as caught:
        load_task(source)
    return str(caught.value.text)


class Page:
    def __init__(self, client, response):
        assert response.status_code == 200
        self.client, self.response, self.html = client, response, response.text
        self.path = response.request["PATH_INFO"]
        self.text = words(response)

    @property
    def fields(self):
        editor = forms_in(self.html[self.html.index('<form id="editor"') :])[0]
        return dict.fromkeys(editor.fields, "") | editor.texts

    def cards(self, kind):
        return [
            name[:-5] for name, text in self.fields.items() if name[-5:] == ":kind" and text == kind
        ]

    def filled(self, kind, *cards):
        """Changes that put these fields into the page's first cards of a kind."""
        pairs = zip(self.cards(kind), cards, strict=False)
        return {f"{card}:{name}": text for card, fields in pairs for name, text in fields.items()}

    def press(self, action="save", changes=None):
        data = {**self.fields, **(changes or {}), "action": action}
        return Page(self.client, self.client.post(self.path, data, follow=True))

    def autosave(self, changes=None):
        """As the page's script does."""
        data = self.fields | (changes or {})
        return self.client.post(self.path, data, headers={"Accept": "application/json"}).json()

    def stamps_after(self, saved):
        new = {name: stamp for name, (_text, stamp) in saved["updates"].items()}
        return json.dumps(json.loads(self.fields["shown"]) | new)


class Author:
    def __init__(self, course, language="en"):
        self.course, self.client = course, client_of(teacher_of(course))
        self.client.defaults["HTTP_ACCEPT_LANGUAGE"] = language

    def begin(self, action, **data):
        address = reverse("authoring:tasks", args=[self.course.pk])
        page = Page(self.client, self.client.post(address, {"action": action, **data}, follow=True))
        self.task = self.course.tasks.last()
        return page

    def url(self, name, *args):
        return reverse(f"authoring:{name}", args=[self.task.pk, *args])

    def open(self, name, *args):
        return Page(self.client, self.client.get(self.url(name, *args)))

    def post(self, name, **data):
        return Page(self.client, self.client.post(self.url(name), data, follow=True))

    def exported(self):
        response = self.client.get(self.url("export"))
        assert response.status_code == 200, self.open("versions").text
        return response.text


def upload(text, name="task.toml", encoding="utf-8"):
    return SimpleUploadedFile(name, text.encode(encoding))


def set_formula(author, formula):
    page = author.open("edit", "steps")
    return page.press("save", page.filled("steps", {"formula": formula}))
