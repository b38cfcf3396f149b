"""What the editor says under each card: its faults, its typeset formula, and its values."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from django.urls import reverse

from calc.authoring.faults import Excerpt
from calc.evaluate import Values, evaluate
from calc.problem import Problem
from calc.quantities import Datum, Quantity, values_in
from calc.typeset import Formula, Typesetter, value_text
from thermoweb.authoring.cards import KINDS, PAGE_OF
from thermoweb.authoring.controls import control_id, heading_of, label_of
from thermoweb.authoring.documents import Remark
from thermoweb.authoring.drafts import Card
from thermoweb.authoring.review import Review
from thermoweb.language import page_language
from thermoweb.sheets.presenting.grids import Grid
from thermoweb.sheets.presenting.handbook import present_tables
from thermoweb.sheets.presenting.words import said, unit_of
from thermoweb.variant_tables.writing import columns_for

_SHOWN_ROWS = 5
_SHOWN_VARIANTS = 100


@dataclass(frozen=True)
class Note:
    """A remark, in the reader's language. ``anchor`` is the id of what it is about."""

    remark: Remark

    @property
    def text(self) -> str:
        return said(self.remark.text)

    @property
    def excerpt(self) -> Excerpt | None:
        return self.remark.excerpt

    @property
    def label(self) -> str:
        _kind, card, name = self.remark.place
        return label_of(card, name) if card else ""

    @property
    def heading(self) -> str:
        kind, card, name = self.remark.place
        return heading_of(card, name) if card else str(KINDS[kind].title)

    @property
    def anchor(self) -> str:
        kind, card, name = self.remark.place
        return f"section-{kind}" if card is None else control_id(card, name) if name else card.id

    def address(self, task_id: int) -> str:
        page = reverse("authoring:edit", args=[task_id, PAGE_OF[self.remark.place.kind]])
        return f"{page}#{self.anchor}"


@dataclass(frozen=True)
class VariantGrid:
    title: str
    columns: list[tuple[str, str]]  # name and unit
    rows: list[tuple[str, list[str]]]


@dataclass
class Feedback:
    notes: list[Note]
    formula: Formula | None = None
    worked: list[Formula] = field(default_factory=list)
    tables: Sequence[Grid] = ()
    variants: list[VariantGrid] = field(default_factory=list)

    @property
    def invalid(self) -> list[str]:
        return [note.remark.place.field for note in self.notes if not note.remark.is_warning]


@dataclass
class Commentator:
    review: Review

    def on_kind(self, kind: str) -> Feedback:
        remarks = (each for each in self.review.remarks if each.place[:2] == (kind, None))
        return Feedback(list(map(Note, remarks)))

    def on_card(self, card: Card) -> Feedback:
        review = self.review
        feedback = Feedback([Note(each) for each in review.remarks if each.place.card is card])
        part = review.parts.get(card)
        if part is not None and part.formula is not None and card.kind == "steps":
            setter = Typesetter({**self._quantities, part.key: part}, page_language())
            feedback.formula = setter.equation(part.key)
            feedback.worked = self._worked(review.problem, part) if review.problem else []
        elif card.kind == "tables" and (table := review.assembly.tables.get(card.name)):
            feedback.tables = present_tables([table])
        elif card.kind == "variants":
            feedback.variants = [self._variants(card, section) for section in review.tables]
        return feedback

    @cached_property
    def _quantities(self) -> dict[str, Quantity]:
        return {part.key: part for part in self.review.task.quantities}

    @cached_property
    def _values(self) -> Values:
        return self.review.problem.compute().values if self.review.problem else {}

    def _worked(self, problem: Problem, part: Quantity) -> list[Formula]:
        applies = part.key in problem.quantities
        if not applies or (part.when and not evaluate(part.when, problem.layout.switches)):
            return []
        setter = Typesetter(problem.quantities, page_language())
        cells = (
            cell for cell in problem.cells_of(part.key)[:_SHOWN_ROWS] if cell.key in self._values
        )
        return [setter.worked(cell, self._values) for cell in cells]

    def _variants(self, card: Card, section: str) -> VariantGrid:
        variants = self.review.tables[section]
        used = {key for givens in variants.values() for key in givens}
        parts = [p for p in columns_for(self.review.task.quantities, variants) if p.key in used]
        rows = [
            (name, [_shown(part, givens.get(part.key)) for part in parts])
            for name, givens in list(variants.items())[:_SHOWN_VARIANTS]
        ]
        return VariantGrid(label_of(card, section), [(p.key, unit_of(p.unit)) for p in parts], rows)


def _shown(part: Quantity, datum: Datum | None) -> str:
    values = values_in(datum)
    return "; ".join(value_text(part, value, page_language()) for value in values) or "–"
