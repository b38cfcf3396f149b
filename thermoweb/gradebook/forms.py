"""The forms with which staff decide things."""

from decimal import Decimal
from typing import Any

from django import forms
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from thermoweb.courses.models import Assignment, AssignmentTask
from thermoweb.courses.rules.work import MAX_TEXT
from thermoweb.courses.scales import (
    MAX_POINTS,
    NATIONAL_LABELS,
    Scales,
    default_scales,
    format_points,
    validate_scales,
)


class PointsField(forms.DecimalField):
    """Takes a comma or a point in any language."""

    def __init__(self, **options: Any) -> None:
        widget = forms.TextInput({"inputmode": "decimal", "class": "points", "autocomplete": "off"})
        super().__init__(min_value=0, max_value=MAX_POINTS, widget=widget, **options)

    def to_python(self, value: Any) -> Any:
        return super().to_python(str(value or "").replace(",", ".").strip().removesuffix("%"))

    def prepare_value(self, value: Any) -> Any:
        return format_points(value) if isinstance(value, Decimal) else value


def text_field(label: Any, rows: int = 3, **options: Any) -> forms.CharField:
    widget = forms.Textarea({"rows": rows})
    return forms.CharField(label=label, max_length=MAX_TEXT, widget=widget, **options)


class TotalForm(forms.Form):
    saved = _("The grade has been changed.")
    points = PointsField(label=_("Points out of 100"))
    reason = text_field(
        _("Reason"), help_text=_("The student sees it, and it goes in the audit log.")
    )


class StepForm(TotalForm):
    saved = _("The step's credit has been changed.")
    points = PointsField(label=_("Credit for the step, %"))


class CommentForm(forms.Form):
    text = text_field(_("Comment"))


class ReplyForm(forms.Form):
    text = text_field(_("Your reply"))


class WrittenForm(forms.Form):
    """Points and a comment for each of the ``texts``, which are as ``texts_of`` gives them."""

    def __init__(self, texts: list[dict[str, Any]], *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.keys = [text["key"] for text in texts]
        for text in texts:
            fields: dict[str, forms.Field] = {
                "points": PointsField(label=_("Points out of 100")),
                "comment": text_field(_("Comment"), 2, required=False),
            }
            for name, field in fields.items():
                field.initial = getattr(text["mark"], name, None)
                field.widget.attrs["aria-label"] = f"{field.label}: {text['question']}"
                self.fields[f"{name}.{text['key']}"] = field

    def marks(self) -> dict[str, tuple[Decimal, str]]:
        """Those that have changed."""
        data, changed = self.cleaned_data, {name.partition(".")[2] for name in self.changed_data}
        keys = [key for key in self.keys if key in changed]
        return {key: (data[f"points.{key}"], data[f"comment.{key}"]) for key in keys}


class RegradeForm(forms.Form):
    item = forms.ModelChoiceField[AssignmentTask](
        None, label=_("Task"), required=False, empty_label=_("All tasks")
    )
    current_givens = forms.BooleanField(
        label=_("Use the variants that students have now"),
        required=False,
        help_text=_(
            "Tick this after correcting a cipher or a variant table. Otherwise each submission "
            "keeps the givens that the student was shown."
        ),
    )
    reason = text_field(_("Reason"), 2, help_text=_("It goes in the audit log."))

    def __init__(self, assignment: Assignment, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        field = self.fields["item"]
        assert isinstance(field, forms.ModelChoiceField)
        field.queryset = assignment.items.select_related("task")


class ScalesForm(forms.Form):
    def __init__(self, scales: Scales, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for scale, grades in default_scales().items():
            for grade in grades:
                self.fields[f"{scale}.{grade}"] = PointsField(
                    label=capfirst(str(NATIONAL_LABELS.get(grade, grade))),
                    initial=Decimal(str(scales[scale][grade])),
                    decimal_places=1,
                )

    def clean(self) -> None:
        if not self.errors:
            validate_scales(self.scales())

    def scales(self) -> Scales:
        return {
            scale: {grade: float(self.cleaned_data[f"{scale}.{grade}"]) for grade in grades}
            for scale, grades in default_scales().items()
        }
