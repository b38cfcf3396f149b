"""Editing and importing a variant table."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any, cast

from django import forms
from django.core import signing
from django.core.exceptions import ValidationError
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from calc.errors import InputError
from calc.quantities import Datum, Givens, Quantity
from thermoweb.courses.models import AssignmentTask
from thermoweb.courses.rules.tasks import calc_task, revision_of
from thermoweb.courses.stamps import stamp_of
from thermoweb.language import page_language
from thermoweb.tabular import Table
from thermoweb.variant_tables.cells import read_datum, read_name, refuse_twin, write_datum
from thermoweb.variant_tables.reading import read_variants
from thermoweb.web.fields import TableForm
from thermoweb.web.shown import (
    Clash,
    ask_about,
    edited_elsewhere,
    edited_here,
    keep_others_edits,
    keeps_own,
)

_BY_CIPHER = _("The variants go by the cipher's last two digits, not by list number")
_CARRIED = "table"
_MOST_CARRIED = 2_500_000  # characters; Django refuses a form of more than 2.5 MiB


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
        if data is not None:  # A column that the page lacked keeps its values.
            unsent = (key for key in self.initial if self.add_prefix(key) not in data)
            self.send({key: self.initial[key] for key in unsent})

    def send(self, texts: Mapping[str, str]) -> None:
        """As if these had been typed."""
        if texts:
            self.data = data = cast("QueryDict", self.data).copy()
            for name, text in texts.items():
                data[self.add_prefix(name)] = text

    def cells(self, *, stored: bool) -> str:
        keys = (f"v_{part.key}" for part in self.parts)
        return " | ".join(self.initial[key] if stored else self[key].data or "" for key in keys)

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


def merge_rows(rows: Sequence[RowForm], table: Mapping[str, Givens]) -> None:
    """Keep what others did to the table. Ask where one person deleted a row that another edited."""
    clashes, deleted = [], str(_("the variant is deleted"))
    for row in (row for row in rows if row.stored):
        mine, gone = row.cells(stored=False), row.stored not in table
        if gone and row.is_kept() and edited_here(row):
            clash = Clash(row.add_prefix("delete"), _label(row), mine, deleted, "deleted")
        elif not gone and not row.is_kept() and edited_elsewhere(row):
            theirs = row.cells(stored=True)
            clash = Clash(row.add_prefix("delete"), _label(row), deleted, theirs, stamp_of(theirs))
        else:
            row.send({"delete": "on"} if gone else {})
            continue
        answer = keeps_own(cast("QueryDict", row.data), clash)
        if answer is None:
            clashes.append(clash)
        elif not answer:
            row.send({"delete": "on" if gone else ""})
    if clashes:
        ask_about(clashes)
    keep_others_edits(*(row for row in rows if row.stored in table and row.is_kept()))


def _label(row: RowForm) -> str:
    return " ".join([str(_("Variant")), row.stored])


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

    def clean(self) -> None:
        if _CARRIED in self.data:
            try:
                self.rows = self._signer.unsign_object(self.data[_CARRIED])
            except signing.BadSignature:
                raise ValidationError(_("Choose a file, or paste the table.")) from None
            return
        super().clean()
        if not self.errors and len(self._packed) > _MOST_CARRIED:
            raise ValidationError(_("The table is too large. Import fewer variants."))

    def carried(self) -> QueryDict:
        """For a page that asks first, which can't hold a file and so holds what was read."""
        fields = cast("QueryDict", self.data).copy()
        fields.pop("pasted", None)
        fields[_CARRIED] = self._packed
        return fields

    @cached_property
    def _packed(self) -> str:
        return self._signer.sign_object(self.rows, compress=True)

    @property
    def _signer(self) -> signing.Signer:
        return signing.Signer(salt=f"thermoweb.variant-table.{self.item.pk}")
