"""From a draft's fields to the task's document, remembering which field each value came from."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from calc.authoring import Ambiguity, Document, Fault
from calc.authoring.assembly import FORMAT
from calc.authoring.entries import MISSING
from calc.authoring.faults import Excerpt, Path
from calc.authoring.quantity_entries import ROLES
from calc.errors import InputError
from calc.text import Text, phrase
from thermoweb.authoring import tolerances
from thermoweb.authoring.cards import KINDS
from thermoweb.authoring.codecs import GRID, Context
from thermoweb.authoring.drafts import Card, Draft
from thermoweb.authoring.fields import Field
from thermoweb.authoring.grids import read_grid
from thermoweb.authoring.wording import merged

_SECTIONS = ("rows", "givens", "measurements", "choices", "steps", "tables", "plots", "questions")


class Place(NamedTuple):
    """A card's field, a card, or just a kind of card."""

    kind: str
    card: Card | None = None
    field: str = ""


class Remark(NamedTuple):
    place: Place
    text: Text
    excerpt: Excerpt | None = None
    is_warning: bool = False
    is_ambiguity: bool = False


@dataclass
class Transcript:
    """A draft as a document, without its variants. ``remarks`` are on fields that don't read."""

    draft: Draft
    slug: str
    document: Document = field(default_factory=dict)
    remarks: list[Remark] = field(default_factory=list)
    places: dict[Path, Place] = field(default_factory=dict)

    def __post_init__(self) -> None:
        heading = self._entry(self.draft.only("task"), ())
        heading.pop("multilingual", None)
        self.document = {"format": FORMAT, "slug": self.slug, **heading}
        for section in _SECTIONS:
            self.places[section,] = Place(section)
            if entries := self._section(section):
                self.document[section] = entries

    def remark(self, fault: Fault, *, is_warning: bool = False) -> Remark:
        """The fault, at the field that it is about or else the nearest thing around it."""
        paths = (fault.path[:length] for length in range(len(fault.path), -1, -1))
        place = next(self.places[path] for path in paths if path in self.places)
        return Remark(place, fault.text, fault.excerpt, is_warning, isinstance(fault, Ambiguity))

    @contextmanager
    def blaming(self, card: Card, name: str) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            for text in getattr(error, "faults", [error.text])[:10]:
                self.remarks.append(Remark(Place(card.kind, card, name), text))

    def _section(self, section: str) -> dict[str, Any]:
        entries: dict[str, Any] = {}
        for name, cards in self._named(section).items():
            paths: list[Path] = [(section, name, n) for n in range(len(cards))] if cards[1:] else []
            cases = list(map(self._entry, cards, paths or [(section, name)]))
            self.places[section, name] = Place(section, cards[0], "name")
            if section == "questions":
                cases = [case["text"] for case in cases if case]
            if cases:
                entries[name] = cases if cases[1:] else cases[0]
        return entries

    def _named(self, section: str) -> dict[str, list[Card]]:
        """Only a quantity may come more than once, each time with its own condition."""
        named: dict[str, list[Card]] = {}
        for card in (card for card in self.draft.of(section) if not card.is_blank):
            with self.blaming(card, "name"):
                # Nobody types a name for a question or a plot, but answers are stored under it.
                name = card.name or (card.id if section in ("questions", "plots") else "")
                if not name:
                    raise InputError(MISSING)
                if name in named and section not in ROLES:
                    raise InputError(phrase("“{key}” is defined twice.").format(key=name))
                named.setdefault(name, []).append(card)
        return named

    def _entry(self, card: Card, path: Path) -> dict[str, Any]:
        kind = KINDS[card.kind]
        entry = self._values(card, kind.fields, path, "")
        for group in kind.groups:
            listed = [
                self._values(card, group.fields, (*path, group.name, at), group.prefix(slot))
                for at, slot in enumerate(group.slots(card))
            ]
            entry |= {group.name: listed} if listed else {}
        if "tolerance" in entry:
            entry["tolerance"] = tolerances.as_written(entry)
        if card.kind == "tables":
            self._add_grid(card, entry, path)
        return entry

    def _values(self, card: Card, fields: Iterable[Field], path: Path, prefix: str) -> Document:
        self.places[path] = Place(card.kind, card)
        own = [each for each in fields if each.name != "name" and each.codec is not GRID]
        entry: dict[str, Any] = {each.name.partition(".")[0]: None for each in own}
        for each in sorted(own, key=lambda each: each.codec.late):
            *outer, key = each.name.split(".")
            self.places[(*path, *outer, key)] = Place(card.kind, card, prefix + each.name)
            with self.blaming(card, prefix + each.name):
                value = self._value(card, each, prefix, _filled(entry))
                if value is not None and outer:
                    entry[outer[0]] = {**(entry[outer[0]] or {}), key: value}
                elif value is not None:
                    entry[key] = value
        return _filled(entry)

    def _value(self, card: Card, each: Field, prefix: str, entry: dict[str, Any]) -> Any:
        draft = self.draft
        languages = draft.languages if each.codec.translated else [draft.language]
        versions = {
            language: each.codec.read(text, Context(draft.language, entry))
            for language in languages
            if (text := card.text(draft.field_name(prefix + each.name, language)).strip())
        }
        return merged(versions) if versions else None

    def _add_grid(self, card: Card, entry: dict[str, Any], path: Path) -> None:
        for keys in (("values",), ("rows",), ("columns",)):
            self.places[(*path, *keys)] = Place(card.kind, card, "grid")
        sides = {side: entry.pop(side, {}) for side in ("rows", "columns")}
        keep_order = any(
            "names" in axis or axis.get("between") == "exact" for axis in sides.values()
        )
        if card.text("grid").strip():
            with self.blaming(card, "grid"):
                grid = read_grid(card.text("grid"), self.draft.language, keep_order=keep_order)
                entry |= {s: {**axis, "points": grid[s]} for s, axis in sides.items() if s in grid}
                entry["values"] = grid["values"]


def _filled(entry: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in entry.items() if value is not None}
