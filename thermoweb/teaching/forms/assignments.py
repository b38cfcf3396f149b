"""An assignment's settings, its tasks, their steps, and extensions."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from calc.catalog import TEMPLATES
from calc.quantities import Quantity
from thermoweb.courses.models import Assignment, AssignmentTask, Course, Enrolment, Group
from thermoweb.courses.models.assignments import MAX_ATTEMPTS
from thermoweb.courses.rules.attachments import MAX_FILES, MAX_MEGABYTES
from thermoweb.courses.scope import Scope
from thermoweb.teaching.forms.fields import (
    LocalTimeField,
    NumberField,
    PercentField,
    language,
    offer,
)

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
Choices = list[tuple[str, list[tuple[str, str]]]]


def task_choices(course: Course, without: frozenset[str] = frozenset()) -> Choices:
    """The course's own published tasks, then the built-in ones by source."""
    own = {one.slug: one.title for one in course.tasks.filter(revisions__isnull=False).distinct()}
    sections = [(str(_("Own tasks")), list(own.items()))]
    for template in TEMPLATES:
        tasks = [(t.slug, t.title.render(language())) for t in template.tasks if t.slug not in own]
        sections.append((template.title.render(language()), tasks))
    left = ((title, [one for one in tasks if one[0] not in without]) for title, tasks in sections)
    return [(title, tasks) for title, tasks in left if tasks]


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


class NewAssignmentForm(AssignmentForm):
    tasks = forms.MultipleChoiceField(
        label=_("Tasks"),
        widget=forms.CheckboxSelectMultiple,
        error_messages={"required": _("Choose at least one task.")},
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["tasks"].choices = task_choices(self.instance.course)  # type: ignore[attr-defined]


class AddTaskForm(forms.Form):
    def __init__(self, assignment: Assignment, data: Any = None) -> None:
        super().__init__(data)
        present = frozenset(assignment.items.values_list("task__slug", flat=True))
        choices = task_choices(assignment.course, present)
        self.fields["task"] = forms.ChoiceField(label=_("Another task"), choices=choices)


class WeightForm(forms.Form):
    weight = NumberField(label=_("Weight"), max_digits=6, decimal_places=2)

    def __init__(self, item: AssignmentTask, data: Any = None) -> None:
        super().__init__(data, initial={"weight": item.weight}, prefix=str(item.pk))
        self.item = item
        label = _("Weight")
        self.fields["weight"].widget.attrs["aria-label"] = f"{label}: {item.title}"


class StepForm(forms.Form):
    """An empty field keeps the task's own value, which it shows as a placeholder."""

    relative = PercentField(label=_("Tolerance, %"), required=False, max_value=50, max_digits=12)
    absolute = NumberField(label=_("Or within ±"), required=False, max_digits=30)
    weight = NumberField(label=_("Weight"), required=False, max_value=1000, decimal_places=2)
    dropped = forms.BooleanField(label=_("Don't mark"), required=False)

    def __init__(self, item: AssignmentTask, step: Quantity, data: Any = None) -> None:
        self.step, limits = step, item.tolerances.get(step.key, {})
        self.usual = {
            "relative": step.tolerance.relative * 100,
            "absolute": step.tolerance.absolute,
            "weight": step.weight,
        }
        weight = item.step_weights.get(step.key)
        initial = {"weight": weight or None, "dropped": weight == 0}
        if limits:
            initial["relative"] = limits.get("relative", 0) * 100
            initial["absolute"] = limits.get("absolute", 0)
        super().__init__(data, initial=initial, prefix=step.key)
        self.label = step.label.render(language())
        for name, field in self.fields.items():
            field.widget.attrs["aria-label"] = f"{field.label}: {self.label}"
            if name in self.usual:
                field.widget.attrs["placeholder"] = field.prepare_value(self.usual[name])

    def own_weight(self) -> float | None:
        weight: Decimal | None = self.cleaned_data["weight"]
        return 0.0 if self.cleaned_data["dropped"] else None if weight is None else float(weight)

    def own_tolerance(self) -> dict[str, float] | None:
        typed = {name: self.cleaned_data[name] for name in ("relative", "absolute")}
        if not self.step.is_number or all(value is None for value in typed.values()):
            return None
        relative, absolute = (self.usual[n] if v is None else float(v) for n, v in typed.items())
        return {"relative": round(relative / 100, 14), "absolute": absolute}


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
                time=f"{due_at:%d.%m.%Y %H:%M}", zone=scope.course.time_zone
            )

    def clean_due_at(self) -> Any:
        if self.cleaned_data["due_at"] and not self.assignment.due_at:
            raise ValidationError(_("This assignment has no deadline to extend."))
        return self.cleaned_data["due_at"]

    def clean_extra_attempts(self) -> int:
        return int(self.cleaned_data["extra_attempts"] or 0)
