"""Giving more time or attempts to someone who may have an extension already."""

from typing import Any

from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _

from thermoweb.courses.models import Extension
from thermoweb.courses.scope import Scope
from thermoweb.courses.stamps import stamp_of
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

    @property
    def stamps(self) -> str:
        """Of the extensions that the page shows."""
        return " ".join(map(_stamp, self.granted))

    def unseen_warnings(self) -> list[str]:
        """If the holder's extension is not as the page showed it. Call it under the lock."""
        whose = {name: self.cleaned_data[name] for name in ("enrolment", "group")}
        held, shown = self.granted.filter(**whose).first(), self.data.get("granted")
        if held is None or shown is None or _stamp(held) in shown.split():
            return []
        warning = _("This was granted while your page was open: {name} ({terms}).")
        return [warning.format(name=held.enrolment or held.group, terms=_in_words(held))]

    def _label(self, holder: Any) -> str:
        extension = self.held.get(holder)
        return f"{holder} ({_in_words(extension)})" if extension else str(holder)


def _stamp(extension: Extension) -> str:
    return stamp_of([extension.pk, extension.due_at, extension.extra_attempts, extension.reason])


def _in_words(extension: Extension) -> str:
    parts = []
    if extension.due_at:
        due_at = timezone.localtime(extension.due_at)
        parts.append(_("has until {time}").format(time=time_text(due_at)))
    if extension.extra_attempts:
        parts.append(_("extra attempts: {count}").format(count=extension.extra_attempts))
    return ", ".join(parts)
