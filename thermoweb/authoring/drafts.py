"""A draft: the text of every field of the editor, just as it was typed, right or wrong."""

import hashlib
import json
import secrets
from collections.abc import Collection
from dataclasses import asdict, dataclass, field

from calc.text import LANGUAGES


@dataclass(eq=False)
class Card:
    """One given, step, table or the like. A text in another language is under ``label.ru``."""

    kind: str
    fields: dict[str, str] = field(default_factory=dict)
    id: str = field(default_factory=lambda: f"c{secrets.token_hex(4)}")
    former_name: str | None = None  # that the formulas still call it by

    def text(self, name: str) -> str:
        return self.fields.get(name, "")

    def set(self, name: str, text: str) -> None:
        if name == "name" and self.former_name is None and text.strip() != self.name:
            self.former_name = self.name
        if text:
            self.fields[name] = text
        else:
            self.fields.pop(name, None)

    @property
    def name(self) -> str:
        return self.text("name").strip()

    @property
    def is_blank(self) -> bool:
        return not any(text.strip() for text in self.fields.values())


@dataclass
class Draft:
    """``language`` is that of its main text, and decides how its numbers and units are read."""

    language: str
    cards: list[Card] = field(default_factory=list)
    format: int = 2  # In 1, a step with one of its tolerances filled in had zero for the other.

    @classmethod
    def begun(cls, title: str, language: str) -> "Draft":
        kinds = ("givens", "givens", "givens", "steps", "steps")
        heading = Card("task", {"title": title}, "task")
        return cls(language, [heading, Card("variants", id="variants"), *map(Card, kinds)])

    @classmethod
    def from_json(cls, text: str) -> "Draft":
        stored = json.loads(text)
        cards = [Card(**card) for card in stored["cards"]]
        return cls(stored["language"], cards, stored.get("format", 1))

    def to_json(self) -> str:
        return json.dumps(asdict(self), ensure_ascii=False)

    @property
    def languages(self) -> list[str]:
        """Those that the task is written in, the main one first."""
        others = LANGUAGES if self.only("task").text("multilingual") else ()
        return list(dict.fromkeys((self.language, *others)))

    def field_name(self, name: str, language: str) -> str:
        return name if language == self.language else f"{name}.{language}"

    def of(self, *kinds: str) -> list[Card]:
        return [card for card in self.cards if card.kind in kinds]

    def only(self, kind: str) -> Card:
        return self.of(kind)[0]

    def card(self, card_id: str) -> Card | None:
        return next((card for card in self.cards if card.id == card_id), None)

    def stamp(self, kinds: Collection[str]) -> str:
        """A fingerprint of these kinds of card, as the pages of version 0.1 carry it."""
        filled = [(card.id, sorted(card.fields.items())) for card in self.of(*kinds)]
        return hashlib.sha256(json.dumps(filled).encode()).hexdigest()[:16]

    def take_over_ids(self, old: "Draft") -> None:
        """Give each card the id of its namesake in ``old``, for the pages that are open on that."""
        unmatched = [card for card in old.cards if self.card(card.id) is None]
        for card in self.cards:
            namesakes = (c for c in unmatched if (c.kind, c.name or c.id) == (card.kind, card.name))
            if old.card(card.id) is None and (namesake := next(namesakes, None)):
                unmatched.remove(namesake)
                card.id = namesake.id

    def move_up(self, card: Card) -> None:
        same = self.of(card.kind)
        if at := same.index(card):
            self.cards.remove(card)
            self.cards.insert(self.cards.index(same[at - 1]), card)
