"""Variants drawn from a range for each given."""

import random
from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from math import floor, log10

from calc.authoring import limits
from calc.authoring.entries import between
from calc.authoring.variant_entries import DIGITS
from calc.errors import CalcError, InputError
from calc.expr import Value
from calc.problem import Problem
from calc.quantities import Datum, Givens, Kind, Quantity, Role
from calc.reading import read_number
from calc.text import Text, phrase
from calc.variants import variants_from
from thermoweb.authoring.cards import GENERATING
from thermoweb.authoring.drafts import Card, Draft
from thermoweb.authoring.review import Review
from thermoweb.authoring.variants import sections_of
from thermoweb.variant_tables.columns import settable

USUAL_COUNT = 30
_USUAL_ROWS = 3
_TRIES = 30
Draw = Callable[[random.Random], Datum]
Tables = dict[str, dict[str, Givens]]


def drawn_parts(quantities: Iterable[Quantity]) -> list[Quantity]:
    """The givens and readings that have no value of their own."""
    return [p for p in settable(quantities) if p.role is not Role.CHOICE and p.value is None]


def digit_of(card: Card, parts: Sequence[Quantity], part: Quantity) -> str:
    """Unless the teacher says otherwise, the givens go by the two digits in turn."""
    chosen = card.text(f"digit.{part.key}")
    return chosen if chosen in DIGITS else DIGITS[parts.index(part) % 2]


def keep_ranges(old: Draft, new: Draft) -> None:
    """A task's file has no ranges, so a draft made from one takes those of the draft before."""
    fields = old.only("variants").fields
    ranges = {name: text for name, text in fields.items() if name.partition(".")[0] in GENERATING}
    new.only("variants").fields.update(ranges)


def generate(review: Review, seed: int) -> Tables:
    """By section, variants that differ and, as far as a few tries can see to it, have solutions."""
    card, language = review.draft.only("variants"), review.draft.language
    parts = drawn_parts(review.task.quantities)
    if not parts:
        raise InputError(phrase("First add a given that has no constant value."))
    draws = {part.key: _draw(part, card, language) for part in parts}
    drawer = _Drawer(review, draws, random.Random(seed))
    if sections_of(card) == DIGITS:
        return drawer.by_cipher({part.key: digit_of(card, parts, part) for part in parts})
    count = read_number(card.text("count").strip() or str(USUAL_COUNT), "1", language)
    try:
        count = between(1, limits.VARIANTS, whole=True)(count)
    except InputError as error:
        raise _about(phrase("How many variants"), error.text) from None
    return {"variants": drawer.rows(list(draws), map(str, range(1, int(count) + 1)), drawer.solves)}


class _Drawer:
    def __init__(self, review: Review, draws: dict[str, Draw], chance: random.Random) -> None:
        self.task, self.draws, self.chance = review.task, draws, chance
        self.solutions_left = (
            review.affordable(limits.TOTAL_WORK // 4) if review.has_sound_steps else 0
        )

    def rows(
        self, keys: list[str], names: Iterable[str], is_fit: Callable[[Givens], bool]
    ) -> dict[str, Givens]:
        rows: dict[str, Givens] = {}
        for name in names:
            for _try in range(_TRIES):
                givens = {key: self.draws[key](self.chance) for key in keys}
                if givens not in rows.values() and is_fit(givens):
                    break
            rows[name] = givens
        return rows

    def by_cipher(self, digits: dict[str, str]) -> Tables:
        """A row of the second table must go with every row of the first."""
        last, previous = ([key for key in digits if digits[key] == digit] for digit in DIGITS)
        for _try in range(_TRIES):
            first = self.rows(last, "1234567890", lambda givens: self.solves(self._whole(givens)))

            def suits(givens: Givens, first: dict[str, Givens] = first) -> bool:
                return all(self.solves({**row, **givens}) for row in first.values())

            tables = dict(
                zip(DIGITS, (first, self.rows(previous, "1234567890", suits)), strict=True)
            )
            if all(map(self.solves, variants_from(tables).values())):
                break
        return tables

    def _whole(self, givens: Givens) -> Givens:
        return {**{key: draw(self.chance) for key, draw in self.draws.items()}, **givens}

    def solves(self, givens: Givens) -> bool:
        """Once the allowance of work is spent, anything passes, and the editor shows what fails."""
        self.solutions_left -= 1
        try:
            return self.solutions_left < 0 or bool(Problem(self.task, givens).solve())
        except CalcError:
            return False


def _about(label: Text, why: Text) -> InputError:
    return InputError(Text("{label}: {why}").format(label=label, why=why))


def _draw(part: Quantity, card: Card, language: str) -> Draw:
    try:
        one = _number(part, card, language) if part.is_number else _option(part)
    except InputError as error:
        raise _about(part.label, error.text) from None
    if (rows := part.rows) is None:
        return one
    count = len(rows.labels) or min(max(_USUAL_ROWS, rows.least), rows.most)
    return lambda chance: [one(chance) for _row in range(count)]


def _option(part: Quantity) -> Callable[[random.Random], Value]:
    values: list[Value] = list(part.options) or [True, False]
    return lambda chance: chance.choice(values)


def _number(part: Quantity, card: Card, language: str) -> Callable[[random.Random], Value]:
    texts = [card.text(f"{end}.{part.key}").strip() for end in ("from", "to", "by")]
    if not all(texts[:2]):
        raise InputError(phrase("Give both ends of its range."))
    low, high = sorted(Decimal(repr(read_number(text, part.unit, language))) for text in texts[:2])
    step = _round_step(part, high - low)
    if texts[2]:
        step = Decimal(repr(read_number(texts[2], "1", language)))
    if step <= 0:
        raise InputError(phrase("The step must be more than zero."))
    steps = int((high - low) / step)
    return lambda chance: float(low + step * chance.randint(0, steps))


def _round_step(part: Quantity, span: Decimal) -> Decimal:
    """A power of ten that gives ten to a hundred values."""
    power = floor(log10(span)) - 1 if span else 0
    return Decimal(10) ** (max(power, 0) if part.kind is Kind.WHOLE else power)
