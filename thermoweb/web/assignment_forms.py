"""An assignment's settings and extensions, as the pages and the API both check them."""

from collections.abc import Iterator
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from thermoweb.courses.models import Assignment, Enrolment, Group
from thermoweb.courses.models.assignments import MAX_ATTEMPTS
from thermoweb.courses.rules.attachments import MAX_FILES, MAX_MEGABYTES
from thermoweb.courses.scope import Scope
from thermoweb.language import time_text
from thermoweb.web.fields import LocalTimeField, NumberField, offer

_TIMES = ("opens_at", "due_at", "closes_at")


_SECTIONS = (
    (_("General"), ("title", "description", "published", "weight")),
    (
        _("Dates"),
        ("opens_at", "due_at", "accept_late", "closes_at", "late_penalty", "max_late_penalty"),
    ),
    (_("Marking"), ("attempts", "counts", "carried_credit", "written_weight")),
    (
        _("For the student"),
        ("reveal", "hints", "allow_practice", "allow_attachments", "team_journal"),
    ),
)


class AssignmentForm(forms.ModelForm[Assignment]):
    class Meta:
        model = Assignment
        fields = tuple(name for _title, names in _SECTIONS for name in names)
        field_classes = {
            "weight": NumberField,
            **dict.fromkeys(_TIMES, LocalTimeField),
        }
        widgets = {"description": forms.Textarea(attrs={"rows": 3})}
        help_texts = {
            "attempts": _("Leave it empty for no limit."),
            "late_penalty": _("Each day begun after the deadline counts."),
            "carried_credit": _("A step that follows rightly from the student's earlier mistake."),
            "written_weight": _("You mark these yourself, on the Review tab."),
            "allow_practice": _("On givens that are nobody's variant, with the solution shown."),
            "team_journal": _("Each member still submits their own reduction of the readings."),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        limits = _("PDF or image: up to {files} files of {size} MB each.")
        self.fields["allow_attachments"].help_text = limits.format(
            files=MAX_FILES, size=MAX_MEGABYTES
        )

    def clean(self) -> None:
        super().clean()
        data = self.cleaned_data
        for name in _TIMES:  # The fields show no seconds, which a time set by an LMS may have.
            stored = getattr(self.instance, name)
            if stored and data.get(name) == stored.replace(second=0, microsecond=0):
                data[name] = stored
        newly = any(data.get(n) and n in self.changed_data for n in ("closes_at", "late_penalty"))
        if newly and not data.get("accept_late"):
            self.add_error("accept_late", _("Tick this, or clear the settings for late work."))

    def sections(self) -> Iterator[tuple[object, list[forms.BoundField]]]:
        for title, names in _SECTIONS:
            yield title, [self[name] for name in names]


class ExtensionForm(forms.Form):
    """Its cleaned data is what ``extend`` takes."""

    enrolment = forms.ModelChoiceField(Enrolment.objects.none(), label=_("Student"), required=False)
    group = forms.ModelChoiceField(
        Group.objects.none(), label=_("Or a whole group"), required=False
    )
    due_at = LocalTimeField(label=_("New deadline"), required=False)
    extra_attempts = forms.IntegerField(
        label=_("Extra attempts"), min_value=0, max_value=MAX_ATTEMPTS, required=False
    )
    reason = forms.CharField(label=_("Reason"), max_length=500, required=False)

    def __init__(self, scope: Scope, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.assignment = scope.assignment
        offer(self, "enrolment", scope.students().filter(active=True))
        offer(self, "group", scope.groups())
        if self.assignment.due_at:
            due_at = self.assignment.due_at.astimezone(scope.course.zone)
            self.fields["due_at"].help_text = _("The deadline for all is {time} ({zone}).").format(
                time=time_text(due_at), zone=scope.course.time_zone
            )

    def clean_due_at(self) -> Any:
        if self.cleaned_data["due_at"] and not self.assignment.due_at:
            raise ValidationError(_("This assignment has no deadline to extend."))
        return self.cleaned_data["due_at"]

    def clean_extra_attempts(self) -> int:
        return int(self.cleaned_data["extra_attempts"] or 0)
