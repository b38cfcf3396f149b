"""Giving more time or attempts to someone who may have an extension already."""

from typing import Any

from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _

from thermoweb.courses.models import Extension
from thermoweb.courses.scope import Scope
from thermoweb.language import time_text
from thermoweb.web.assignment_forms import ExtensionForm


class AmendForm(ExtensionForm):
    """Its cleaned data is what ``amend`` takes. Each name to pick says what its owner has."""

    def __init__(self, scope: Scope, *args: Any, **kwargs: Any) -> None:
        super().__init__(scope, *args, **kwargs)
        visible = Q(enrolment__in=scope.students()) | Q(group__in=scope.groups())
        granted = self.assignment.extensions.filter(visible)
        self.granted = granted.select_related("enrolment", "group", "granted_by")
        self.held = {one.enrolment or one.group: one for one in self.granted}
        for name in ("enrolment", "group"):
            self.fields[name].label_from_instance = self._label  # type: ignore[attr-defined]
        if usual := self.assignment.attempts:
            counted = _("In all, on top of the usual {count}. Include any that you gave before.")
            self.fields["extra_attempts"].help_text = counted.format(count=usual)

    def clean_extra_attempts(self) -> Any:
        return self.cleaned_data["extra_attempts"]

    def _label(self, holder: Any) -> str:
        extension = self.held.get(holder)
        return f"{holder} ({_in_words(extension)})" if extension else str(holder)


def _in_words(extension: Extension) -> str:
    parts = []
    if extension.due_at:
        due_at = timezone.localtime(extension.due_at)
        parts.append(_("has until {time}").format(time=time_text(due_at)))
    if extension.extra_attempts:
        parts.append(_("extra attempts: {count}").format(count=extension.extra_attempts))
    return ", ".join(parts)
