"""The values that a student may have taken from earlier cells, and the ways to combine them.

Someone who typed 80.0 may have gone on with 80.0 or with 80.04. Someone who mistyped a value may
have gone on with the slip or with the right one. ``calc.marking.marker`` has a worked example.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, islice, product
from typing import NamedTuple, TypeAlias

from calc.evaluate import Compiled, attempt
from calc.expr import Value
from calc.text import Text

_MOST_VALUES = 6  # For one cell, perhaps with the reference besides.
_MOST_MIXED = 96  # Combinations for one formula, roughly.


class PossibleValue(NamedTuple):
    value: Value
    slack: float = 0.0  # How far figures that weren't typed may move it: 0.05 for a typed 80.0.
    cause: str | None = None  # The key of the wrong cell that it comes from.
    note: Text | None = None  # Names the alternative formula behind it, until a mark has said so.


PossibleValues: TypeAlias = Mapping[str, Sequence[PossibleValue]]  # By cell, the likeliest first.


def distinct(*values: PossibleValue | None) -> list[PossibleValue]:
    """The first few values and the last, without repeats.

    The one given last is the reference. It stays even where it repeats a value from the middle.
    """
    seen: dict[tuple[Value, str | None], PossibleValue] = {}
    for each in values:
        if each is not None:
            reference = seen.setdefault((each.value, each.cause), each)
    found = list(seen.values())
    if len(found) <= _MOST_VALUES:
        return found
    kept = [*found[: _MOST_VALUES - 1], found[-1]]
    return kept if reference in kept else [*kept, reference]


@dataclass(slots=True)
class Combination:
    """One possible value for each operand of a formula. ``values`` are the numbers to put in."""

    picked: dict[str, PossibleValue]
    values: dict[str, Value]

    @property
    def cause(self) -> str | None:
        return next((each.cause for each in self.picked.values() if each.cause is not None), None)

    def result(self, formula: Compiled, note: Text | None = None) -> PossibleValue | None:
        """The formula's value, if it has one, with the operands' slack, cause and note."""
        value = attempt(formula, self.values)
        if value is None:
            return None
        note = note or next((each.note for each in self.picked.values() if each.note), None)
        slack = self._slack_of(formula, value) if isinstance(value, float) else 0.0
        return PossibleValue(value, slack, self.cause, note)

    def moved_by_slack(self) -> Iterator["Combination"]:
        """These values with one at a time moved to either end of its slack.

        A typed 1.96 m² takes four shafts of 0.49 m², but it may have been 1.962, which takes five.
        """
        for ends in self._ends_of_slack():
            for values in ends:
                yield Combination(self.picked, values)

    def _slack_of(self, formula: Compiled, value: float) -> float:
        """How far the operands' slack moves the result, added up over the operands."""
        slack = 0.0
        for ends in self._ends_of_slack():
            moved = (attempt(formula, values) for values in ends)
            # The smaller side, so that a jump at a threshold doesn't count as slack.
            slack += min((abs(end - value) for end in moved if isinstance(end, float)), default=0.0)
        return slack

    def _ends_of_slack(self) -> Iterator[list[dict[str, Value]]]:
        """For each operand that has slack, the values with it moved up, and with it moved down."""
        for key, (value, slack, _cause, _note) in self.picked.items():
            if slack and isinstance(value, float):
                yield [{**self.values, key: end} for end in (value + slack, value - slack)]


def combinations(keys: Sequence[str], possible: PossibleValues) -> Iterator[Combination]:
    """The ways to pick a possible value for each key. The first is the answers as typed."""
    keys = [key for key in keys if possible.get(key)]
    operands = [possible[key] for key in keys]
    consistent = _consistent_picks(operands)
    mixed = (pick for pick in _mixed_picks(operands) if pick not in consistent)
    for pick in chain(consistent, mixed):
        picked = dict(zip(keys, pick, strict=True))
        yield Combination(picked, {key: each.value for key, each in picked.items()})


def _consistent_picks(
    operands: Sequence[Sequence[PossibleValue]],
) -> list[tuple[PossibleValue, ...]]:
    """The picks of a student who treats every operand alike.

    First each operand's first value. Then, for each alternative formula, the values that come from
    it. Then each operand's second value, each one's third, and so on.
    """
    ranks = range(max(map(len, operands), default=1))
    picks = [tuple(values[min(rank, len(values) - 1)] for values in operands) for rank in ranks]
    notes = dict.fromkeys(each.note for values in operands for each in values if each.note)
    picks[1:1] = [tuple(_from_alternative(note, values) for values in operands) for note in notes]
    return picks


def _from_alternative(note: Text, values: Sequence[PossibleValue]) -> PossibleValue:
    return next((each for each in values if each.note == note), values[0])


def _mixed_picks(
    operands: Sequence[Sequence[PossibleValue]],
) -> Iterator[tuple[PossibleValue, ...]]:
    """The picks that go on with every slip, or with all but one that was only mistyped.

    Say η, K and F are all wrong. We try all three as typed, and each one right in turn. We don't
    try two right and one wrong: so many mixtures would fit almost any answer.
    """
    slips = dict.fromkeys(values[0].cause for values in operands if values[0].cause)
    for mistyped in (None, *slips):
        allowed = [_supposing(mistyped, values) for values in operands]
        yield from islice(product(*allowed), _MOST_MIXED // (len(slips) + 1) + 1)


def _supposing(mistyped: str | None, values: Sequence[PossibleValue]) -> list[PossibleValue]:
    """The values that an operand may have had, if this cell was mistyped and no other was."""
    cause = values[0].cause
    if cause is not None and cause == mistyped:
        return [each for each in values if each.cause != cause]
    return [each for each in values if each.cause == cause]
