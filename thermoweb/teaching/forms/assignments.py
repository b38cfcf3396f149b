"""A new assignment, its tasks and their steps."""

from decimal import Decimal
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from calc.catalog import TEMPLATES
from calc.quantities import Quantity
from thermoweb.courses.models import Assignment, AssignmentTask, Course
from thermoweb.language import page_language
from thermoweb.web.assignment_forms import AssignmentForm
from thermoweb.web.fields import NumberField, PercentField

Choices = list[tuple[str, list[tuple[str, str]]]]


def task_choices(course: Course, without: frozenset[str] = frozenset()) -> Choices:
    """The course's own published tasks, then the built-in ones by source."""
    own = {one.slug: one.title for one in course.tasks.filter(revisions__isnull=False).distinct()}
    sections = [(str(_("Own tasks")), list(own.items()))]
    for template in TEMPLATES:
        tasks = [
            (t.slug, t.title.render(page_language())) for t in template.tasks if t.slug not in own
        ]
        sections.append((template.title.render(page_language()), tasks))
    left = ((title, [one for one in tasks if one[0] not in without]) for title, tasks in sections)
    return [(title, tasks) for title, tasks in left if tasks]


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


class RowForm(forms.Form):
    """A row of a table. One that was added after the page was opened is not bound, and so stays."""

    def __init__(self, prefix: str, data: Any, initial: dict[str, Any]) -> None:
        was_shown = data is not None and any(f"{prefix}-{one}" in data for one in self.base_fields)
        super().__init__(data if was_shown else None, initial=initial, prefix=prefix)


class WeightForm(RowForm):
    weight = NumberField(label=_("Weight"), max_digits=6, decimal_places=2)

    def __init__(self, item: AssignmentTask, data: Any = None) -> None:
        super().__init__(str(item.pk), data, {"weight": item.weight})
        self.item = item
        label = _("Weight")
        self.fields["weight"].widget.attrs["aria-label"] = f"{label}: {item.title}"


class StepForm(RowForm):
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
        initial = {"weight": _as_typed(weight) if weight else None, "dropped": weight == 0}
        if limits:
            initial["relative"] = _as_typed(limits.get("relative", 0) * 100)
            initial["absolute"] = _as_typed(limits.get("absolute", 0))
        super().__init__(step.key, data, initial)
        self.label = step.label.render(page_language())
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


def _as_typed(value: float) -> Decimal:
    """As a field shows it, so that 0.07 · 100 left alone is no change."""
    return Decimal(f"{value:.12g}")
