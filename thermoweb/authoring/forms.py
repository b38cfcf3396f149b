"""The three ways to begin a task: blank, as a copy, or from a file."""

import re
from itertools import count
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from calc import catalog
from calc.authoring import Document, TaskFileError, document_of, limits, load_task, read_document
from calc.errors import CalcError
from calc.text import phrase
from thermoweb.accounts.models import User
from thermoweb.authoring import storage
from thermoweb.authoring.drafts import Draft
from thermoweb.authoring.importing import draft_of
from thermoweb.courses.models import Staff, Task
from thermoweb.language import page_language
from thermoweb.sheets.presenting.words import said
from thermoweb.tabular import task_files as files


class BlankForm(forms.Form):
    title = forms.CharField(label=_("Title"), max_length=limits.LABEL_LENGTH)

    def begun(self) -> tuple[Draft, str]:
        return Draft.begun(self.cleaned_data["title"], page_language()), ""


class CopyForm(forms.Form):
    original = forms.ChoiceField(label=_("Task to copy"))
    all_languages = forms.BooleanField(
        label=_("Keep a built-in task's text in all three languages"), required=False
    )

    def __init__(self, user: User, *args: Any) -> None:
        super().__init__(*args)
        taught = Staff.objects.filter(user=user, role=Staff.Role.TEACHER).values("course")
        self.own = Task.objects.filter(course__in=taught).select_related("course")
        groups = [
            (said(group.title), [(task.slug, said(task.title)) for task in group.tasks])
            for group in catalog.TEMPLATES
        ]
        own = [(str(t.pk), f"{t.title} ({t.course})") for t in self.own.defer("draft_source")]
        choices = [*groups, (_("Own tasks"), own)] if own else groups
        self.fields["original"].choices = choices  # type: ignore[attr-defined]

    def begun(self) -> tuple[Draft, str]:
        original, language = self.cleaned_data["original"], page_language()
        if original.isdecimal():
            task = self.own.get(pk=original)
            draft, slug = storage.load(task), task.slug
        else:
            only = None if self.cleaned_data["all_languages"] else language
            draft = draft_of(document_of(catalog.get(original), only), language)
            slug = f"{original}-copy"
        taken = {
            title for one in self.own.values_list("titles", flat=True) for title in one.values()
        }
        _title_as_copy(draft, taken)
        return draft, slug


def _title_as_copy(draft: Draft, taken: set[str]) -> None:
    """“Boiler (copy)”, then “Boiler (copy 2)”, in each language that has a title."""
    card = draft.only("task")
    for language in draft.languages:
        name, word = draft.field_name("title", language), phrase("copy").render(language)
        if title := re.sub(rf" \({word}( \d+)?\)$", "", card.text(name).strip()):
            ends = (f" ({word} {n})" if n > 1 else f" ({word})" for n in count(1))
            titles = (title[: limits.LABEL_LENGTH - len(end)] + end for end in ends)
            card.fields[name] = next(one for one in titles if one not in taken)


class FileForm(forms.Form):
    file = forms.FileField(
        label=_("A task's TOML file"), widget=forms.FileInput({"accept": ".toml,.txt"})
    )

    def clean_file(self) -> Document:
        try:
            source = files.source_in(self.cleaned_data["file"].read(files.LARGEST + 2))
            load_task(source)
        except TaskFileError as error:
            raise forms.ValidationError([said(fault.located) for fault in error.faults]) from None
        except CalcError as error:
            raise forms.ValidationError(said(error.text)) from None
        return read_document(source)

    def begun(self) -> tuple[Draft, str]:
        document = self.cleaned_data["file"]
        return draft_of(document, page_language()), document["slug"]
