"""Editing and importing a variant table."""

from collections.abc import Mapping, Sequence
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from calc.errors import InputError
from calc.quantities import Datum, Givens, Quantity
from thermoweb.courses.models import AssignmentTask
from thermoweb.courses.rules.tasks import calc_task, revision_of
from thermoweb.language import page_language
from thermoweb.tabular import Table
from thermoweb.variant_tables.cells import read_datum, read_name, refuse_twin, write_datum
from thermoweb.variant_tables.reading import read_variants
from thermoweb.web.fields import TableForm

_BY_CIPHER = _("The variants go by the cipher's last two digits, not by list number")


class RowForm(forms.Form):
    """One variant, or with no ``name``, room for a new one. Keys get a prefix of ``v_``."""

    def __init__(
        self, parts: Sequence[Quantity], name: str, givens: Givens, prefix: str, data: Any = None
    ) -> None:
        super().__init__(data, prefix=prefix, initial={"name": name})
        self.parts, self.stored, self.givens = parts, name, givens
        self.title = name or str(_("New variant"))
        self._add("name", str(_("Variant")), forms.CharField(required=False))
        for part in parts:
            text = write_datum(part, givens.get(part.key), page_language())
            self.initial[f"v_{part.key}"] = text
            self._add(f"v_{part.key}", part.label.render(page_language()), _field(part))
        if name:
            self._add("delete", str(_("Delete")), forms.BooleanField(required=False))

    def _add(self, name: str, label: str, field: forms.Field) -> None:
        field.widget.attrs["aria-label"] = f"{label}: {self.title}"
        self.fields[name] = field

    def clean_name(self) -> str:
        try:
            return read_name(self.cleaned_data["name"]) if self.is_kept() else ""
        except InputError as error:
            raise ValidationError(error.text.render(page_language())) from error

    def is_kept(self) -> bool:
        return not self["delete"].value() if self.stored else self.has_changed()

    def clean(self) -> None:
        self.values: dict[str, Datum] = {}
        for part in self.parts if self.is_kept() else ():
            text = self.cleaned_data.get(f"v_{part.key}")
            try:
                if text and text == self.initial[f"v_{part.key}"]:
                    self.values[part.key] = self.givens[part.key]
                elif text:
                    self.values[part.key] = read_datum(part, text, page_language())
            except InputError as error:
                self.add_error(f"v_{part.key}", error.text.render(page_language()))


def _field(part: Quantity) -> forms.Field:
    if part.is_number or part.rows:
        widget = forms.TextInput({"class": "list" if part.rows else "short"})
        return forms.CharField(required=False, max_length=2000, widget=widget)
    options = list(part.options) or [True, False]
    words = ["", *(write_datum(part, option, page_language()) for option in options)]
    return forms.ChoiceField(required=False, choices=[(word, word) for word in words])


def edited(table: Mapping[str, Givens], rows: Sequence[RowForm]) -> dict[str, Givens]:
    """The table with these valid rows' changes. Raises ``InputError`` for a repeated name."""
    shown = {row.stored for row in rows}
    result = {name: givens for name, givens in table.items() if name not in shown}
    for row in rows:
        if row.is_kept():
            refuse_twin(row.cleaned_data["name"], result)
            result[row.cleaned_data["name"]] = row.values
    return result


class ByCipherForm(forms.Form):
    by_cipher = forms.BooleanField(label=_BY_CIPHER, required=False)


class ImportForm(TableForm):
    by_cipher = forms.BooleanField(label=_BY_CIPHER, required=False)

    def __init__(self, item: AssignmentTask, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.item = item

    def read(self, sheets: list[Table]) -> None:
        quantities = calc_task(revision_of(self.item)).quantities
        self.rows = read_variants(quantities, sheets[0], page_language())
