"""What a PATCH changes in a row: only the fields that it names, and gives another value."""

from collections.abc import Mapping
from datetime import tzinfo
from typing import Any

from django import forms
from django.db.models import Model
from django.utils import timezone

from thermoweb.web.fields import NumberField, change_in_words


def changes_in(row: Model, body: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in body.items() if value != getattr(row, name)}


def save_changes(row: Model, changes: Mapping[str, Any]) -> None:
    for name, value in changes.items():
        setattr(row, name, value)
    row.save(update_fields=list(changes))


def in_words(row: Model, changes: Mapping[str, Any], zone: tzinfo) -> str:
    """For the audit log, as a page would put it. Call it before the changes are saved."""
    fields = forms.fields_for_model(type(row), list(changes), field_classes={"weight": NumberField})
    with timezone.override(zone):
        lines = [
            change_in_words(fields[name], getattr(row, name), new) for name, new in changes.items()
        ]
    return "; ".join(filter(None, lines))
