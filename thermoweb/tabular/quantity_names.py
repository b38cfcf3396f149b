"""Finds the quantity that a table's cell names: by key, symbol or label, and perhaps a unit."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from calc.characters import as_latin, plain
from calc.errors import InputError
from calc.quantities import Quantity
from calc.text import LANGUAGES, Text
from calc.units.parsing import interpretations
from thermoweb.folding import fold

_SYMBOL, LOOSE_SYMBOL = 2, 5  # the ranks of a symbol, and of one in the wrong case
_LONGEST_NAME = 400
_MARKUP = re.compile(r"[\s_^{}$\\().,\[\]:=]")
_MINUS = re.compile(r"(?<!\w)[-−–](?=[0-9])")
_UNIT_STARTS = re.compile(r", ?| ?[(\[]")
_SPACED_UNIT = re.compile(r", | [(\[]")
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


class QuantityNames:
    """Every name of these quantities, from the surest to the loosest."""

    def __init__(self, parts: Iterable[Quantity], language: str) -> None:
        self.parts, self.language = list(parts), language
        self._known: dict[str, Match | None] = {}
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
            self._known[text] = self._find(text) if 0 < len(text) <= _LONGEST_NAME else None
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

    def _find(self, text: str) -> Match | None:
        if "\n" in text:
            return self._exact(text) or self.best(text.split("\n")[:5])
        text = _NUMBERING.sub("", text)
        whole = self._exact(text)
        if whole and whole.rank < _SYMBOL:
            return whole
        split = next((found for found in self.splits(text) if is_unit(found.unit)), None)
        if whole and split and _SPACED_UNIT.search(text):
            # Symbols are compared without punctuation, but “δ, m” is δ in metres, and not δ_m.
            return whole if _keys(whole) <= _keys(split) else split
        return whole or split

    def splits(self, text: str) -> Iterator[Match]:
        """Each way to read the text as a name, and then something after a comma or a bracket."""
        for start in list(_UNIT_STARTS.finditer(text))[:6]:
            if found := self._exact(text[: start.start()]):
                yield Match(found.rank, found.targets, text[start.start() :].lstrip(", "))

    def _exact(self, text: str) -> Match | None:
        for rank, (simplify, targets) in enumerate(self._tiers):
            if found := targets.get(simplify(text)):
                return Match(rank, frozenset(found))
        return None

    def _names(
        self, name_of: Callable[[Quantity], Text], languages: Iterable[str]
    ) -> Iterator[tuple[str, Target]]:
        for part in self.parts:
            for language in languages:
                name = name_of(part).render(language)
                yield name, Target(part.key)
                for ending, row in self._row_endings(part, language, keyed=name == part.key):
                    yield name + ending, Target(part.key, row)

    def _row_endings(
        self, part: Quantity, language: str, *, keyed: bool
    ) -> Iterable[tuple[str, int]]:
        """What may follow a name to pick one of its rows, where the rows are known."""
        return ()


def _keys(match: Match) -> set[str]:
    return {target.key for target in match.targets}


def _tier(
    simplify: Callable[[str], str], names: Iterable[tuple[str, Target]]
) -> tuple[Callable[[str], str], dict[str, set[Target]]]:
    targets = defaultdict(set)
    for name, target in set(names):
        if simple := simplify(name):
            targets[simple].add(target)
    return simplify, dict(targets)
