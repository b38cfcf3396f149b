"""What a card of the editor is made of."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from thermoweb.authoring.codecs import Codec
from thermoweb.authoring.drafts import Card

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


@dataclass(frozen=True)
class Field:
    """``name`` is also the value's key in the document, with dots between nested keys."""

    name: str
    label: "StrOrPromise"
    codec: Codec
    help: "StrOrPromise" = ""
    size: str = "short"  # or "wide", or "full"
    choices: Sequence[tuple[str, "StrOrPromise"]] = ()


@dataclass(frozen=True)
class Group:
    """Fields that a card may have several times, such as ``accept.0.formula``."""

    name: str
    label: "StrOrPromise"
    fields: Sequence[Field]

    def slots(self, card: Card) -> list[int]:
        """The numbers of those that are filled in."""
        parts = (name.split(".") for name, text in card.fields.items() if text.strip())
        mine = (part[1] for part in parts if part[0] == self.name and len(part) > 2)
        return sorted({int(slot) for slot in mine if slot.isdecimal()})

    def prefix(self, slot: int) -> str:
        return f"{self.name}.{slot}."


@dataclass(frozen=True)
class CardKind:
    """``name`` is that of the document's section. ``more`` and ``groups`` are folded away."""

    name: str
    title: "StrOrPromise"
    main: Sequence[Field]
    more: Sequence[Field] = ()
    groups: Sequence[Group] = ()
    help: "StrOrPromise" = ""
    add: "StrOrPromise" = ""  # the button's words, if there may be many

    @property
    def fields(self) -> Iterator[Field]:
        yield from (*self.main, *self.more)
