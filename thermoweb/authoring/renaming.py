"""Making formulas and the tables of variants follow a quantity's new name.

It waits for a button: a name that is saved as it is typed passes through other names on its way.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

from calc.authoring.names import Names, likeness, name_fault
from calc.authoring.quantity_entries import ROLES
from calc.authoring.renaming import renamed
from calc.authoring.tokens import NAME
from thermoweb.authoring.cards import KINDS
from thermoweb.authoring.codecs import FORMULA, FORMULAS, GRID
from thermoweb.authoring.drafts import Card, Draft

_HEADING = re.compile(rf"(?<![^\t;])( *)({NAME.pattern})(?= *(?:[\t;,(\[]|$))")


def follow_names(draft: Draft, data: Mapping[str, Any]) -> None:
    """A page sends the name that each card had when it was opened as ``was-CARD``."""
    if not (changes := _changes(draft, data)):
        return
    tables = Names((), dict.fromkeys(card.name for card in draft.of("tables")))
    for card in draft.cards:
        for name in _formula_fields(card):
            lines = card.fields[name].split("\n")
            card.fields[name] = "\n".join(renamed(line, changes, tables) for line in lines)
    _follow_in_variants(draft.only("variants"), changes)


def _changes(draft: Draft, data: Mapping[str, Any]) -> dict[str, str]:
    """Only where the old name is now nobody's, and the new one was nobody else's."""
    cards = draft.of(*ROLES)
    pairs = {(likeness(data.get(f"was-{card.id}", card.name)), card.name) for card in cards}
    olds, news = defaultdict(set), defaultdict(set)
    for old, new in pairs:
        olds[likeness(new)].add(old)
        news[old].add(new)
    return {
        old: new
        for old, new in pairs
        if old and old not in olds and not name_fault(new)
        if len(news[old]) == len(olds[likeness(new)]) == 1
    }


def _formula_fields(card: Card) -> Iterator[str]:
    kind = KINDS[card.kind]
    fields = [("", each) for each in kind.fields]
    for group in kind.groups:
        fields += [(group.prefix(at), each) for at in group.slots(card) for each in group.fields]
    for prefix, each in fields:
        if each.codec in (FORMULA, FORMULAS) and prefix + each.name in card.fields:
            yield prefix + each.name


def _follow_in_variants(card: Card, changes: Mapping[str, str]) -> None:
    def heading(found: re.Match[str]) -> str:
        return found[1] + changes.get(likeness(found[2]), found[2])

    for each in KINDS["variants"].fields:
        if each.codec is GRID and each.name in card.fields:
            first, end, rest = card.fields[each.name].partition("\n")
            card.fields[each.name] = _HEADING.sub(heading, first) + end + rest
    for name in list(card.fields):  # The ranges to generate from, such as ``from.flow``.
        part, _dot, key = name.partition(".")
        if new := changes.get(likeness(key)):
            card.fields[f"{part}.{new}"] = card.fields.pop(name)
