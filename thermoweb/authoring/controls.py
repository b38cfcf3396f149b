"""A card's fields, made ready for its template."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from django.template.defaultfilters import yesno
from django.utils.translation import get_language_info

from calc.text import LANGUAGES
from thermoweb.authoring.cards import DIGIT_CHOICES, GENERATING, KINDS
from thermoweb.authoring.drafts import Card, Draft
from thermoweb.authoring.fields import Field, Group


def control_id(card: Card, name: str) -> str:
    return f"{card.id}-{name.replace('.', '-')}"


def label_of(card: Card, name: str) -> str:
    if each := _field_named(card, name):
        return str(each.label)
    if card.kind == "variants":
        part, _dot, key = name.partition(".")
        return ": ".join(filter(None, [key, str(GENERATING.get(part, ""))]))
    groups = KINDS[card.kind].groups
    return next((str(g.label) for g in groups if name.startswith(f"{g.name}.")), "")


def heading_of(card: Card, name: str = "") -> str:
    """Such as “Steps › Q › Formula”."""
    own = card.name if card.name != card.id else ""
    return " › ".join(filter(None, [str(KINDS[card.kind].title), own, label_of(card, name)]))


def in_words(card: Card, name: str, text: str) -> str:
    """A tick or a choice, as the page shows it."""
    each = _field_named(card, name)
    if each and each.codec.widget == "check":
        return str(yesno(bool(text)))
    choices = DIGIT_CHOICES if name.startswith("digit.") else each.choices if each else ()
    return str(dict(choices).get(text, text))


def _field_named(card: Card, name: str) -> Field | None:
    outer, _dot, last = name.rpartition(".")
    name = outer if last in LANGUAGES else name
    return next((each for each in KINDS[card.kind].fields if each.name == name), None)


@dataclass(frozen=True)
class Control:
    field: Field
    id: str
    name: str
    label: str
    text: str
    is_invalid: bool
    language: str = ""

    @property
    def tag(self) -> str:
        tags = {"select": "select", "area": "textarea", "grid": "textarea"}
        return tags.get(self.field.codec.widget, "textarea" if "\n" in self.text else "input")

    @property
    def lines(self) -> int:
        """The height of a box of several lines."""
        least = 6 if self.field.codec.widget == "grid" or self.field.name == "statement" else 2
        return min(max(self.text.count("\n") + 2 if self.text else 0, least), 14)


@dataclass(frozen=True)
class CardForm:
    draft: Draft
    card: Card
    invalid: Collection[str]  # the names of fields that are at fault

    @property
    def main(self) -> list[Control]:
        return self._controls(KINDS[self.card.kind].main)

    @property
    def hidden_name(self) -> str:
        """That of a question or a plot, which answers are stored under."""
        is_typed = any(each.name == "name" for each in KINDS[self.card.kind].main)
        return "" if is_typed else self.card.text("name")

    @property
    def more(self) -> list[Control]:
        return self._controls(KINDS[self.card.kind].more)

    @property
    def groups(self) -> list[tuple[Group, list[Control]]]:
        """Each group as often as it is filled in, and once more."""
        return [
            (group, self._controls(group.fields, group.prefix(slot)))
            for group in KINDS[self.card.kind].groups
            for slot in (*group.slots(self.card), max(group.slots(self.card), default=-1) + 1)
        ]

    @property
    def is_unfolded(self) -> bool:
        kind = KINDS[self.card.kind]
        return not kind.more or bool(set(self.invalid) - {"", *(each.name for each in kind.main)})

    @property
    def folded(self) -> list[str]:
        """The labels of what is filled in but folded away."""
        main = {each.name for each in KINDS[self.card.kind].main}
        main |= {f"{name}.{language}" for name in main for language in LANGUAGES}
        labels = (label_of(self.card, name) for name in self.card.fields if name not in main)
        return list(dict.fromkeys(filter(None, labels)))

    def _controls(self, fields: Iterable[Field], prefix: str = "") -> list[Control]:
        languages = self.draft.languages
        return [
            self._control(each, prefix + each.name, language)
            for each in fields
            for language in (languages if each.codec.translated and languages[1:] else [""])
        ]

    def _control(self, each: Field, name: str, language: str) -> Control:
        card, label = self.card, str(each.label)
        own = self.draft.field_name(name, language or self.draft.language)
        if language:
            label = f"{label} ({get_language_info(language)['name_local'].lower()})"
        invalid = name in self.invalid and own == name
        return Control(
            each,
            control_id(card, own),
            f"{card.id}:{own}",
            label,
            card.text(own),
            invalid,
            language,
        )
