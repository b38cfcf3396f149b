"""Merging what an editor's page sent into the draft, which may have changed since it was shown.

A field is named ``card:field``. The page carries a stamp of each one that wasn't blank.
"""

import re
from collections.abc import Iterable, Iterator

from django.http import QueryDict
from django.utils.translation import gettext as _

from thermoweb.authoring.cards import KINDS, PAGES
from thermoweb.authoring.controls import heading_of, in_words, label_of
from thermoweb.authoring.drafts import Card, Draft
from thermoweb.courses.rules.work import storable
from thermoweb.courses.stamps import find_edits, read_stamps, stamp_of
from thermoweb.web import shown as showing
from thermoweb.web.shown import Clash, gave_way, keeps_own

_FIELD = re.compile(r"(task|variants|c[0-9a-f]{8}):(\w+(?:\.\w+){0,3})")
_SLOT = re.compile(r"\w+\.[0-9]{1,3}\..*|(?!\w+\.\d).*")
_BLANK, _UNKNOWN = stamp_of(""), "unknown"


def kinds_on(page: str) -> list[str]:
    return [kind.name for kind in PAGES[page]]


def stamps_on(draft: Draft, page: str) -> dict[str, str]:
    texts = _texts(draft.of(*kinds_on(page)))
    return {name: stamp_of(text) for name, text in texts.items()}


class SentPage:
    """``merge`` puts this person's changes into ``draft``, but for those that ``clashes`` lists."""

    def __init__(self, draft: Draft, page: str, data: QueryDict) -> None:
        self.draft, self._page, self._data = draft, page, data
        self._sent = self._fields()
        self._shown = dict.fromkeys(self._sent, _BLANK) | self._stamps()
        stored = dict.fromkeys(self._sent, "") | _texts(draft.cards)
        self._edits = find_edits(self._shown, self._sent, stored)
        self.clashes: list[Clash] = []
        # With no stamp of any kind, nothing tells whose text is being replaced.
        self.overwrites = bool(self._edits.changed) and not {"stamp", showing.FIELD} & data.keys()
        self.removal_withdrawn = False
        self.first_settled = ""  # the id of a card whose clash this sending answers

    def merge(self) -> None:
        for card_id, names in _by_card(self._edits.changed).items():
            if card := self.draft.card(card_id):
                for name in names:
                    self._merge_field(card, name)
            elif self._data.get("action") != f"remove:{card_id}":
                self._merge_removed(card_id, names)
        verb, _colon, target = str(self._data.get("action", "")).partition(":")
        if verb == "remove" and (card := self.draft.card(target)):
            self._check_removal(card)

    def put_back(self) -> dict[str, str]:
        """For a page that couldn't be saved: show all that was typed. Returns the page's stamps."""
        stamps = stamps_on(self.draft, self._page)
        for card_id, changed in _by_card(self._edits.changed).items():
            card = self.draft.card(card_id)
            for name in changed if card else _by_card(self._sent)[card_id]:
                stamps[name] = self._shown[name]
                if card:
                    card.set(_own(name), self._sent[name])
            if not card:
                self.draft.cards.append(self._as_sent(card_id))
        return stamps

    def updates(self) -> dict[str, tuple[str, str]]:
        """After ``merge``: the text and stamp of each field that the page must catch up with."""
        cards = filter(None, map(self.draft.card, _by_card(self._sent)))
        undecided = {clash.name for clash in self.clashes}
        return {
            name: (text, stamp_of(text))
            for card in cards
            for name, text in self._unseen(card).items()
            if name not in undecided
        }

    def shows(self, card: Card, field: str) -> bool:
        """Whether the page has this field's present text."""
        text = _plain(card.text(field))
        return self._sent.get(f"{card.id}:{field}", text) == text

    @property
    def has_other_cards(self) -> bool:
        """Whether cards have been added, removed or moved since the page was shown."""
        cards = (card for kind in kinds_on(self._page) for card in self.draft.of(kind))
        return [card.id for card in cards] != list(_by_card(self._sent))

    def _merge_field(self, card: Card, name: str) -> None:
        field, text = _own(name), self._sent[name]
        if name in self._edits.clashing:
            theirs = _plain(card.text(field))
            words = in_words(card, field, text), in_words(card, field, theirs)
            if not self._wins(Clash(name, heading_of(card, field), *words, stamp_of(theirs))):
                return
            self.overwrites = True
        elif gave_way(self._data, name):
            return
        card.set(field, text)

    def _merge_removed(self, card_id: str, names: list[str]) -> None:
        card = self._as_sent(card_id)
        mine = _listed(card, names)
        if self._wins(Clash(names[0], heading_of(card), mine, _("Removed"), stamp_of(None))):
            self.draft.cards.append(card)

    def _check_removal(self, card: Card) -> None:
        unseen = [n for n, text in self._unseen(card).items() if text != self._sent.get(n)]
        if unseen and card.id in _by_card(self._sent):
            stamp = stamp_of([card.text(_own(name)) for name in unseen])
            clash = Clash(card.id, heading_of(card), _("Removed"), _listed(card, unseen), stamp)
            self.removal_withdrawn = not self._wins(clash)

    def _wins(self, clash: Clash) -> bool:
        answer = keeps_own(self._data, clash)
        if answer is None:
            self.clashes.append(clash)
        else:
            self.first_settled = self.first_settled or clash.name.partition(":")[0]
        return bool(answer)

    def _unseen(self, card: Card) -> dict[str, str]:
        """The card's fields that aren't what the page showed."""
        emptied = {name: "" for name in self._shown if name.startswith(f"{card.id}:")}
        texts = (emptied | _texts([card])).items()
        return {n: text for n, text in texts if stamp_of(text) != self._shown.get(n, _BLANK)}

    def _as_sent(self, card_id: str) -> Card:
        names = _by_card(self._sent)[card_id]
        fields = {_own(name): self._sent[name] for name in names if self._sent[name]}
        return Card(str(self._data[f"{card_id}:kind"]), fields, card_id)

    def _fields(self) -> dict[str, str]:
        cards = {card.id: card.kind for card in self.draft.cards}
        kinds, fields = kinds_on(self._page), {}
        for name, text in self._data.items():
            found = _FIELD.fullmatch(name)
            if not found or len(name) > 200 or found[2] == "kind" or not _SLOT.fullmatch(found[2]):
                continue
            kind = cards.get(found[1]) or str(self._data.get(f"{found[1]}:kind"))
            if kind in kinds and (found[1] in cards or KINDS[kind].add):
                fields[name] = _plain(str(text))
        return fields

    def _stamps(self) -> dict[str, str]:
        """A page from version 0.1 has one stamp for all its fields."""
        stamps = read_stamps(str(self._data.get(showing.FIELD, "")))
        if stamps is not None:
            return {name: str(stamp) for name, stamp in stamps.items()}
        if self._data.get("stamp") in (None, self.draft.stamp(kinds_on(self._page))):
            return stamps_on(self.draft, self._page)
        return dict.fromkeys(self._sent, _UNKNOWN)


def _plain(text: str) -> str:
    return storable(text).replace("\r\n", "\n").replace("\r", "\n")


def _texts(cards: Iterable[Card]) -> dict[str, str]:
    return {
        f"{c.id}:{name}": _plain(text) for c in cards for name, text in c.fields.items() if text
    }


def _own(name: str) -> str:
    return name.partition(":")[2]


def _by_card(names: Iterable[str]) -> dict[str, list[str]]:
    cards: dict[str, list[str]] = {}
    for name in names:
        cards.setdefault(name.partition(":")[0], []).append(name)
    return cards


def _listed(card: Card, names: Iterable[str]) -> str:
    def lines() -> Iterator[str]:
        for field in map(_own, names):
            yield f"{label_of(card, field)}: {in_words(card, field, card.text(field)) or '–'}"

    return "\n".join(lines())
