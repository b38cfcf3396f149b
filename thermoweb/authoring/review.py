"""A draft, checked: its task as far as it goes, and every fault and warning at its field."""

import json
from contextlib import suppress
from functools import cached_property

from calc.authoring import Assembly, Document, dump_document, limits, solving_faults, work
from calc.authoring.toml_reading import check_size
from calc.authoring.variant_entries import DIGITS
from calc.errors import CalcError
from calc.problem import Problem
from calc.quantities import Quantity
from calc.text import phrase
from thermoweb.authoring.documents import Place, Remark, Transcript
from thermoweb.authoring.drafts import Card, Draft
from thermoweb.authoring.grids import pasted_table
from thermoweb.authoring.variants import sections_of, variants_in

_WHILE_TYPING = limits.TOTAL_WORK // 10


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
        warnings = self.assembly.warnings(self.draft.language)
        found += (transcript.remark(each, is_warning=True) for each in warnings)
        return list(dict.fromkeys([*found, *self._repeats()]))

    @property
    def faults(self) -> list[Remark]:
        return [remark for remark in self.remarks if not remark.is_warning]

    @property
    def ambiguities(self) -> list[Remark]:
        """The warnings that stop publishing: one such formula spoils a whole class's key."""
        return [remark for remark in self.remarks if remark.is_ambiguity]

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

    def _repeats(self) -> list[Remark]:
        variants = self.task.variants
        different = len({json.dumps(dict(givens), sort_keys=True) for givens in variants.values()})
        if different == len(variants):
            return []
        message = phrase(
            "Different variants: {different} of {count}. The rest repeat them. "
            "If you generate them, widen the ranges or take smaller steps."
        ).format(different=different, count=len(variants))
        return [Remark(Place("variants", self.draft.only("variants")), message, is_warning=True)]

    def _oversize(self) -> list[Remark]:
        try:
            check_size(len(self.source.encode()))
        except CalcError as error:
            return [Remark(Place("task"), error.text)]
        return []
