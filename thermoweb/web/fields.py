"""Fields that read what a teacher types: decimal commas, local times, tables."""

from datetime import datetime
from decimal import Decimal
from itertools import count
from typing import Any, cast

from django import forms
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.template.defaultfilters import yesno
from django.utils import timezone
from django.utils.functional import lazy
from django.utils.text import Truncator, format_lazy
from django.utils.translation import gettext_lazy as _

from calc.characters import plain
from calc.errors import InputError
from thermoweb.language import TIME_FORMAT, page_language, time_text, with_decimal_mark
from thermoweb.tabular import ACCEPT, Limits, Table, read_pasted, read_sheets


def offer(form: forms.BaseForm, name: str, rows: QuerySet[Any]) -> None:
    """Limit what a field that picks rows may pick."""
    cast("forms.ModelChoiceField[Any]", form.fields[name]).queryset = rows


def changes_in_words(*valid: forms.BaseForm) -> list[str]:
    """For the audit log: each changed field of these forms, with its old and new value."""
    changed = (form[name] for form in valid for name in form.changed_data)
    lines = (
        change_in_words(one.field, one.initial, one.form.cleaned_data[one.name], one.label)
        for one in changed
    )
    return list(filter(None, lines))


def change_in_words(field: forms.Field, before: Any, after: Any, label: object = "") -> str:
    old, new = (_in_words(field, value).replace("\r\n", "\n") for value in (before, after))
    if old == new:  # Such as a time whose seconds the field does not show.
        return ""
    if isinstance(field.widget, forms.Textarea):
        old, new = _differing_parts(old, new)
    return f"{field.widget.attrs.get('aria-label', label or field.label)}: {old} → {new}"


def _differing_parts(old: str, new: str) -> list[str]:
    """Long texts, from a little before the place where they part."""
    alike = next(at for at in count() if old[at : at + 1] != new[at : at + 1])
    start = max(0, alike - 30)
    parts = ("…" + text[start:] if start else text for text in (old, new))
    return [Truncator(part).chars(200) or "–" for part in parts]


def _in_words(field: forms.Field, value: Any) -> str:
    if isinstance(value, bool):
        return str(yesno(value))
    if isinstance(value, datetime):
        return time_text(timezone.localtime(value))
    labels = dict(getattr(field, "choices", ()))
    return "–" if value is None else str(labels.get(value, field.prepare_value(value)))


class NumberField(forms.DecimalField):
    """Takes a decimal comma or point in any language."""

    def __init__(self, **kwargs: Any) -> None:
        kwargs["widget"] = forms.TextInput(attrs={"inputmode": "decimal", "class": "short"})
        super().__init__(**{"min_value": 0, **kwargs})

    def to_python(self, value: Any) -> Any:
        typed = plain(value).replace(",", ".") if isinstance(value, str) else value
        return super().to_python(typed)

    def prepare_value(self, value: Any) -> Any:
        if not isinstance(value, Decimal | float | int):
            return value
        text = f"{Decimal(f'{value:.12g}').normalize():f}"
        return with_decimal_mark(text, page_language())


class PercentField(NumberField):
    """Takes the sign too."""

    def to_python(self, value: Any) -> Any:
        return super().to_python(value.rstrip(" %") if isinstance(value, str) else value)


class LocalTimeField(forms.DateTimeField):
    """A wall-clock time in the course's zone, whatever zone the browser is in."""

    def __init__(self, **kwargs: Any) -> None:
        widget = forms.DateTimeInput({"type": "datetime-local"}, format="%Y-%m-%dT%H:%M")
        super().__init__(**{**kwargs, "widget": widget, "input_formats": [TIME_FORMAT]})
        zone = lazy(timezone.get_current_timezone_name, str)()
        self.help_text = format_lazy(_("Time zone: {zone}"), zone=zone)

    def to_python(self, value: Any) -> Any:
        try:
            moment = super().to_python(value)
        except OverflowError:
            raise ValidationError(self.error_messages["invalid"]) from None
        if moment and not 2000 <= moment.year <= 2200:
            raise ValidationError(_("Check the year."))
        return moment


class TableForm(forms.Form):
    """A file, or cells pasted from a spreadsheet. A subclass reads the sheets in ``read``."""

    file = forms.FileField(
        label=_("File"),
        required=False,
        help_text=_("XLSX, XLS, ODS or CSV, up to 5 MB."),
        widget=forms.FileInput(attrs={"accept": ACCEPT}),
    )
    pasted = forms.CharField(
        label=_("Or paste the cells, with their headings"),
        required=False,
        strip=False,
        widget=forms.Textarea(attrs={"rows": 5}),
    )

    def read(self, sheets: list[Table]) -> None:
        raise NotImplementedError

    def clean(self) -> None:
        if self.errors:
            return
        file, pasted = self.cleaned_data["file"], self.cleaned_data["pasted"]
        if not file and not pasted.strip():
            raise ValidationError(_("Choose a file, or paste the table."))
        try:
            self.read(read_sheets(file.read(Limits().size + 1)) if file else [read_pasted(pasted)])
        except InputError as error:
            raise ValidationError(fault_messages(error)) from error


def fault_messages(error: InputError, most: int = 20) -> list[str]:
    faults = getattr(error, "faults", [error.text])
    shown = [fault.render(page_language()) for fault in faults[:most]]
    if len(faults) > most:
        shown.append(_("More errors: {count}.").format(count=len(faults) - most))
    return shown
