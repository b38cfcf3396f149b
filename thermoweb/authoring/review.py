"""A draft, checked: its task as far as it goes, and every fault and warning at its field."""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property

from django.utils.translation import gettext

from calc.authoring import Assembly, Document, dump_document, limits, solving_faults, work
from calc.authoring.toml_reading import check_size
from calc.authoring.variant_entries import DIGITS
from calc.errors import CalcError
from calc.expr import Call, Ref
from calc.problem import Problem
from calc.quantities import Quantity
from calc.text import Text, phrase
from thermoweb.authoring.documents import Place, Remark, Transcript
from thermoweb.authoring.drafts import Card, Draft
from thermoweb.authoring.grids import pasted_table
from thermoweb.authoring.variants import sections_of, variants_in

_WHILE_TYPING = limits.TOTAL_WORK // 10
_THOUSANDS = re.compile(r"(?<![\w.])[1-9]\d{0,2},\d{3}(?!\d)")


class Review:
    """``variant`` is the one whose values are shown. A ``thorough`` review solves all the others
    too; otherwise as many are solved as can be between two keystrokes."""

    def __init__(self, draft: Draft, slug: str, variant: str = "", *, thorough: bool = False):
        self.draft, self._thorough = draft, thorough
        self._transcript = Transcript(draft, slug)
        self.assembly = Assembly(self._transcript.document)
        self.task = self.assembly.task
        is_sound = not self.assembly.faults and not self._transcript.remarks
        self.tables = self._variant_tables()
        self.assembly.add_variants(self.tables)
        self.has_sound_steps = is_sound and self.assembly.is_bounded
        names = self.task.variants
        self.variant = variant if variant in names else next(iter(names), "")

    @property
    def document(self) -> Document:
        return {**self._transcript.document, **self.tables}

    @cached_property
    def source(self) -> str:
        """The task's file. It loads only if there are no ``faults``."""
        return dump_document(self.document)

    @cached_property
    def remarks(self) -> list[Remark]:
        transcript = self._transcript
        unread = {remark.place for remark in transcript.remarks}
        found = [transcript.remark(fault) for fault in self.assembly.faults]
        found = [*transcript.remarks, *(remark for remark in found if remark.place not in unread)]
        if not any(remark.place.kind == "variants" for remark in found):
            found += map(transcript.remark, solving_faults(self.assembly, self._to_solve()))
        found += self._oversize() if self._thorough and not found else []
        warnings = (transcript.remark(each, is_warning=True) for each in self.assembly.warnings())
        doubts = (*self._doubtful_commas(), *self._celsius_differences(), *self._bare_tables())
        return list(dict.fromkeys((*found, *warnings, *doubts)))

    @property
    def faults(self) -> list[Remark]:
        return [remark for remark in self.remarks if not remark.is_warning]

    @cached_property
    def problem(self) -> Problem | None:
        """The variant that is shown, unless its data is too incomplete to lay out."""
        if self.variant and self.assembly.is_bounded:
            with suppress(CalcError):
                problem = Problem(self.task, self.task.variants[self.variant])
                problem.compute()  # A check may name a row that this variant lacks.
                return problem
        return None

    @cached_property
    def parts(self) -> dict[Card, Quantity]:
        """The quantity that each card has become."""
        places = self._transcript.places
        cards = ((places[each.entry.path].card, each.part) for each in self.assembly.declared)
        return {card: part for card, part in cards if card}

    @property
    def variant_names(self) -> list[str]:
        return list(self.task.variants)

    @property
    def names(self) -> list[str]:
        """What a formula may use."""
        keys = dict.fromkeys(part.key for part in self.task.quantities)
        return [*keys, *(f"{key}()" for key in self.assembly.tables)]

    def affordable(self, allowance: int) -> int:
        """How many variants can be solved with so much work."""
        return allowance // max(work.variant_work(self.task), 1)

    def _to_solve(self) -> list[str]:
        names = list(self.task.variants)
        if self._thorough or not self.assembly.is_bounded:
            return names
        count = len(names) * _WHILE_TYPING // max(work.total_work(self.task), 1)
        return [name for at, name in enumerate(names) if at < count or name == self.variant]

    def _variant_tables(self) -> Document:
        card, language = self.draft.only("variants"), self.draft.language
        tables: Document = {}
        for section in ("variants", *DIGITS):
            shown = section if section in sections_of(card) else ""
            self._transcript.places[section,] = Place("variants", card, shown)
            if shown and card.text(section).strip():
                with self._transcript.blaming(card, section):
                    table = pasted_table(card.text(section))
                    tables[section] = variants_in(table, section, self.task.quantities, language)
        return tables

    def _oversize(self) -> list[Remark]:
        try:
            check_size(len(self.source.encode()))
        except CalcError as error:
            return [Remark(Place("task"), error.text)]
        return []

    def _doubtful_commas(self) -> Iterator[Remark]:
        """In English, a comma may have been meant to group thousands."""
        message = phrase("In a formula a comma is a decimal mark, so {typed} means {read}.")
        for card in self.parts if self.draft.language == "en" else ():
            for name in ("formula", "default", "min", "max"):
                if found := _THOUSANDS.search(card.text(name)[: limits.FORMULA_LENGTH]):
                    text = message.format(typed=found[0], read=found[0].replace(",", "."))
                    yield Remark(Place(card.kind, card, name), text, is_warning=True)

    def _celsius_differences(self) -> Iterator[Remark]:
        """Manuals give Δt in °C, but a field in °C takes a student's ``65 K`` for −208 °C."""
        celsius = {part.key for part in self.parts.values() if part.unit == "°C"}
        for card, part in self.parts.items():
            is_difference = (card.text("symbol").strip() or card.name).startswith(("Δ", "∆"))
            match part.formula:
                case Call("-", (Ref(first), Ref(second))) if {first, second} <= celsius:
                    is_difference = True
            if is_difference and part.unit == "°C" and card.kind != "givens":
                text = gettext(
                    "If this is a difference of temperatures, give it the unit K. "
                    "With °C, an answer typed in kelvins is read as an absolute temperature."
                )
                yield Remark(Place(card.kind, card, "unit"), Text.literal(text), is_warning=True)

    def _bare_tables(self) -> Iterator[Remark]:
        """A table's sides are headed x and y until they are named."""
        tables = self._transcript.document.get("tables", {})
        for card in self.draft.of("tables"):
            table = tables.get(card.name, {})
            sides = [side for side in ("rows", "columns") if side in table]
            if bare := [side for side in sides if not {"label", "symbol"} & table[side].keys()]:
                text = gettext(
                    "Say what the table's rows and columns are, or students will see only x and y."
                )
                place = Place(card.kind, card, f"{bare[0]}.label")
                yield Remark(place, Text.literal(text), is_warning=True)
