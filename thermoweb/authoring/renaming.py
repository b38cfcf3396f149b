"""Making the rest of a draft follow the new name of a quantity, a table or a set of rows.

It waits for a button or a new page: a name that is saved as it is typed passes through other
names on its way.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping

from calc.authoring.names import Names, function_named, likeness, name_fault
from calc.authoring.quantity_entries import ROLES
from calc.authoring.renaming import renamed
from calc.authoring.tokens import NAME
from thermoweb.authoring.cards import KINDS
from thermoweb.authoring.codecs import FORMULA, FORMULAS, GRID
from thermoweb.authoring.drafts import Card, Draft

_HEADING = re.compile(rf"(?<![^\t;])( *)({NAME.pattern})(?= *(?:[\t;,(\[]|$))")


def has_new_names(draft: Draft) -> bool:
    return any(map(_has_new_name, draft.cards))


def follow_names(draft: Draft) -> None:
    quantities, tables = _changes(draft.of(*ROLES)), _changes(draft.of("tables"))
    tables = {old: new for old, new in tables.items() if not function_named(old)}
    known = Names((), dict.fromkeys([*tables, *(card.name for card in draft.of("tables"))]))
    for card in draft.cards if quantities or tables else ():
        for name in _formula_fields(card):
            lines = card.fields[name].split("\n")
            card.fields[name] = "\n".join(renamed(one, quantities, known, tables) for one in lines)
    _follow_in_variants(draft.only("variants"), quantities)
    _follow_in_field(draft.of("task"), "show_tables", tables)
    _follow_in_field(draft.of(*ROLES), "rows", _changes(draft.of("rows")))
    for card in filter(_has_new_name, draft.cards):
        card.former_name = None


def _has_new_name(card: Card) -> bool:
    """The old name is remembered until the card has one that a formula could use."""
    is_taken = card.kind == "tables" and function_named(card.name)
    return card.former_name is not None and not name_fault(card.name) and not is_taken


def _changes(cards: list[Card]) -> dict[str, str]:
    """Only where the old name is now nobody's, and the new one was nobody else's."""
    olds, news = defaultdict(set), defaultdict(set)
    for card in cards:
        old = likeness(card.name if card.former_name is None else card.former_name)
        olds[likeness(card.name)].add(old)
        news[old].add(card.name)
    pairs = ((likeness(card.former_name or ""), card.name) for card in filter(_has_new_name, cards))
    return {
        old: new
        for old, new in pairs
        if old and old not in olds and likeness(new) not in news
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


def _follow_in_field(cards: list[Card], name: str, changes: Mapping[str, str]) -> None:
    for card in cards:
        if name in card.fields:
            text = card.fields[name]
            card.fields[name] = NAME.sub(lambda old: changes.get(likeness(old[0]), old[0]), text)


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
