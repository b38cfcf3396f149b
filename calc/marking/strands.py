"""The values that a student may have taken on from each earlier cell.

Someone who typed 80.0 may have gone on with 80.0 or with 80.04. Someone who mistyped a value may
have gone on with the slip or with the right one. Each such possibility is a strand.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, islice, product
from typing import NamedTuple

from calc.evaluate import Compiled, attempt
from calc.expr import Value
from calc.text import Text

_MOST_MIXES = 96


class Strand(NamedTuple):
    """``slack`` is how far the figures that weren't typed may take the value. ``cause`` is the
    wrong cell that it comes from. ``note`` names an accepted reading not yet reported."""

    value: Value
    slack: float = 0.0
    cause: str | None = None
    note: Text | None = None


@dataclass(slots=True)
class Mix:
    """One strand for each operand of a formula."""

    strands: dict[str, Strand]
    values: dict[str, Value]

    @property
    def cause(self) -> str | None:
        return next((s.cause for s in self.strands.values() if s.cause is not None), None)

    def result(self, formula: Compiled, note: Text | None = None) -> Strand | None:
        """The strand that the formula makes of these, or None where it has no value."""
        value = attempt(formula, self.values)
        if value is None:
            return None
        note = note or next((s.note for s in self.strands.values() if s.note), None)
        slack = self._slack(formula, value) if isinstance(value, float) else 0.0
        return Strand(value, slack, self.cause, note)

    def nudged(self) -> Iterator["Mix"]:
        """These values with one at a time moved as far as its untyped figures allow, which may
        take a finding or a count across its threshold."""
        for key, strand in self.strands.items():
            if strand.slack and isinstance(strand.value, float):
                for side in (1, -1):
                    moved = strand.value + side * strand.slack
                    yield Mix(self.strands, {**self.values, key: moved})

    def _slack(self, formula: Compiled, value: float) -> float:
        slack = 0.0
        for key, strand in self.strands.items():
            if strand.slack and isinstance(strand.value, float):
                nudged = (
                    attempt(formula, {**self.values, key: strand.value + side * strand.slack})
                    for side in (1, -1)
                )
                # The smaller side, so that a jump at a threshold doesn't count as slack.
                slack += min((abs(n - value) for n in nudged if isinstance(n, float)), default=0.0)
        return slack


def mixes(keys: Sequence[str], strands: Mapping[str, Sequence[Strand]]) -> Iterator[Mix]:
    """The ways to pick a strand per key: as typed first, then with each accepted reading in the
    blanks, then other uniform picks, then mixed."""
    keys = [key for key in keys if strands.get(key)]
    choices = [strands[key] for key in keys]
    depth = max(map(len, choices), default=1)
    uniform = [tuple(each[min(n, len(each) - 1)] for each in choices) for n in range(depth)]
    notes = dict.fromkeys(strand.note for each in choices for strand in each if strand.note)
    uniform[1:1] = [tuple(_by_reading(note, each) for each in choices) for note in notes]
    for pick in chain(uniform, (pick for pick in _mixed(choices) if pick not in uniform)):
        chosen = dict(zip(keys, pick, strict=True))
        yield Mix(chosen, {key: strand.value for key, strand in chosen.items()})


def _by_reading(note: Text, strands: Sequence[Strand]) -> Strand:
    return next((strand for strand in strands if strand.note == note), strands[0])


def _mixed(choices: Sequence[Sequence[Strand]]) -> Iterator[tuple[Strand, ...]]:
    """Picks that go on with every slip, or with all but one that was only mistyped.

    Taking or leaving each of several slips freely would give so many results that almost any
    answer matched one.
    """
    slips = dict.fromkeys(each[0].cause for each in choices if each[0].cause)
    for mistyped in (None, *slips):
        allowed = [_without(mistyped, each) for each in choices]
        yield from islice(product(*allowed), _MOST_MIXES // (len(slips) + 1) + 1)


def _without(mistyped: str | None, strands: Sequence[Strand]) -> Sequence[Strand]:
    cause = strands[0].cause
    if cause is not None and cause == mistyped:
        return [strand for strand in strands if strand.cause != cause]
    return [strand for strand in strands if strand.cause == cause]


def distinct(*strands: Strand | None, most: int = 6) -> list[Strand]:
    """The strands without repeats. The last, which is the reference, always stays."""
    seen: dict[tuple[Value, str | None], Strand] = {}
    for strand in strands:
        if strand is not None:
            seen.setdefault((strand.value, strand.cause), strand)
    kept = list(seen.values())
    return kept if len(kept) <= most else [*kept[: most - 1], kept[-1]]
