"""Finds the field that a cell of a student's table names: by key, symbol or label."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property
from typing import NamedTuple

from calc.characters import as_latin, plain
from calc.errors import InputError
from calc.problem import Problem
from calc.quantities import Quantity, Rows
from calc.text import LANGUAGES, Text
from calc.units.parsing import interpretations
from thermoweb.tabular import fold

_LONGEST = 400
_MOST_SUGGESTIONS = 40
_MARKUP = re.compile(r"[\s_^{}$\\().,\[\]:=]")
_MINUS = re.compile(r"(?<!\w)[-−–](?=[0-9])")
_UNIT_STARTS = re.compile(r", ?| ?[(\[]")
_NUMERIC = re.compile(r"(?!1/[^\d( ]|[0-9]{1,2}[.)] [^\W\d])[-−–+=≈~( ]*[.,]?[0-9]")
_NUMBERING = re.compile(r"^[0-9]{1,2}[.)] ")


class Target(NamedTuple):
    """A quantity, and its row counted from 0 where the name gives one."""

    key: str
    row: int | None = None


@dataclass(frozen=True)
class Match:
    """The lower the ``rank``, the surer. ``unit`` is one written after the name."""

    rank: int
    targets: frozenset[Target]
    unit: str = ""


def loosely(text: str) -> str:
    """Folded, except that the row for −5 °C stays apart from the row for 5 °C."""
    return fold(_MINUS.sub("minus", text))


def _as_symbol(text: str) -> str:
    """Without markup, but in its own case: q and Q are different things."""
    return as_latin(_MARKUP.sub("", unicodedata.normalize("NFKC", plain(text))))


def looks_numeric(text: str) -> bool:
    return _NUMERIC.match(text) is not None


def is_unit(text: str) -> bool:
    try:
        return not looks_numeric(text) and bool(interpretations(text)[0])
    except InputError:
        return False


class Names:
    """Every name of every quantity in a task, givens too, from the surest to the loosest."""

    def __init__(self, problem: Problem, language: str) -> None:
        self.problem, self.language = problem, language
        self._known: dict[str, Match | None] = {}
        self._suggested: dict[str, list[str]] = {}
        keys = list(self._names(lambda part: Text.literal(part.key), ["en"]))
        symbols = list(self._names(lambda part: part.symbol, LANGUAGES))
        self._tiers = [
            _tier(str.strip, keys),
            _tier(loosely, self._names(lambda part: part.label, LANGUAGES)),
            _tier(_as_symbol, self._names(lambda part: part.symbol, [language])),
            _tier(_as_symbol, symbols),
            _tier(loosely, keys),
            _tier(loosely, symbols),
        ]

    def find(self, text: str) -> Match | None:
        if text not in self._known:
            self._known[text] = self._find(text) if 0 < len(text) <= _LONGEST else None
        return self._known[text]

    def best(self, texts: Iterable[str]) -> Match | None:
        """What the cells of one row name between them. The surest leads; others may narrow it."""
        matches = sorted(filter(None, map(self.find, texts)), key=lambda match: match.rank)
        if not matches:
            return None
        targets = matches[0].targets
        for match in matches[1:]:
            narrowed = (b for b in match.targets if b in targets or Target(b.key) in targets)
            targets = frozenset(narrowed) or targets
        unit = next((match.unit for match in matches if match.unit), "")
        return Match(matches[0].rank, targets, unit)

    def suggestions(self, text: str) -> list[str]:
        """The name that was likely meant, if any. It is slow, so a file gets only so many."""
        if text not in self._suggested and len(self._suggested) < _MOST_SUGGESTIONS:
            close = get_close_matches(text[:100].lower(), self._spellings, n=1, cutoff=0.75)
            self._suggested[text] = [self._spellings[name] for name in close]
        return self._suggested.get(text, [])

    @cached_property
    def _spellings(self) -> dict[str, str]:
        """The keys and labels of the fields, with and without their rows, by their lower case."""
        parts = [part for cell in self.problem.fields.values() for part in (cell, cell.quantity)]
        names = (name for part in parts for name in (part.key, part.label.render(self.language)))
        return {name.lower(): name for name in names}

    def _find(self, text: str) -> Match | None:
        if "\n" in text:
            return self._exact(text) or self.best(text.split("\n")[:5])
        text = _NUMBERING.sub("", text)
        if found := self._exact(text):
            return found
        for start in list(_UNIT_STARTS.finditer(text))[:6]:
            unit = text[start.start() :].lstrip(", ")
            if (found := self._exact(text[: start.start()])) and is_unit(unit):
                return Match(found.rank, found.targets, unit)
        return None

    def _exact(self, text: str) -> Match | None:
        for rank, (simplify, targets) in enumerate(self._tiers):
            if found := targets.get(simplify(text)):
                return Match(rank, frozenset(found))
        return None

    def _names(
        self, name_of: Callable[[Quantity], Text], languages: Iterable[str]
    ) -> Iterator[tuple[str, Target]]:
        active = self.problem.quantities
        absent = (part for part in self.problem.task.quantities if part.key not in active)
        for part in (*active.values(), *absent):
            for language in languages:
                name = name_of(part).render(language)
                yield name, Target(part.key)
                if part.rows is not None:
                    count = self.problem.layout.counts.get(part.rows, len(part.rows.labels))
                    for row in range(count):
                        endings = _row_endings(part.rows, row, language, keyed=name == part.key)
                        yield from ((name + ending, Target(part.key, row)) for ending in endings)


def _row_endings(rows: Rows, row: int, language: str, *, keyed: bool) -> Iterator[str]:
    """Where the rows are layers 2 to 5, λ₂ is the first of them. Only a key still counts from 1."""
    heading = rows.name(row).render(language)
    yield f" {heading}"
    yield f" {rows.label.render(language)} {heading}"
    if keyed or not any(loosely(label.render(language)).isdigit() for label in rows.labels):
        yield f".{row + 1}"


def _tier(
    simplify: Callable[[str], str], names: Iterable[tuple[str, Target]]
) -> tuple[Callable[[str], str], dict[str, set[Target]]]:
    targets = defaultdict(set)
    for name, target in set(names):
        if simple := simplify(name):
            targets[simple].add(target)
    return simplify, dict(targets)
