"""Text that is written once and put into a language where it is shown."""

import gettext
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Literal, TypeAlias

from calc.numbers import format_number

Language: TypeAlias = Literal["uk", "ru", "en"]
LANGUAGES: tuple[Language, ...] = ("uk", "ru", "en")
Param: TypeAlias = "Text | str | int | float"


@cache
def _catalog(language: str) -> gettext.NullTranslations:
    folder = Path(__file__).parent / "locale"
    return gettext.translation("calc", folder, [language], fallback=True)


@dataclass(frozen=True, slots=True)
class Text:
    """A message of ours, looked up in the catalogue, or a person's own words, kept as written."""

    message: str
    params: tuple[tuple[str, Param], ...] = ()
    versions: tuple[tuple[str, str], ...] | None = None

    @classmethod
    def literal(cls, words: str | Mapping[str, str]) -> "Text":
        """Words never translated or formatted: one string, or one per language code."""
        if isinstance(words, str):
            return cls(words, versions=())
        return cls(next(iter(words.values()), ""), versions=tuple(words.items()))

    def format(self, **params: Param) -> "Text":
        """Fill the message's ``{names}``. A float is written in the reader's number format."""
        return replace(self, params=tuple(params.items()))

    def render(self, language: str) -> str:
        if self.versions is not None:
            return dict(self.versions).get(language, self.message)
        message = _catalog(language).gettext(self.message) if self.message else ""
        if not self.params:
            return message
        return message.format(**{name: _render(value, language) for name, value in self.params})

    def to_json(self) -> dict[str, str]:
        """Every language's version, for storing. ``Text.literal`` reads it back."""
        return {language: self.render(language) for language in LANGUAGES}

    def __str__(self) -> str:
        return self.render("en")


def _render(value: Param, language: str) -> str:
    if isinstance(value, Text):
        return value.render(language)
    return format_number(value, language) if isinstance(value, float) else str(value)


def _(message: str) -> Text:
    """Mark an English message for translation."""
    return Text(message)


phrase = _  # Its name in thermoweb, where ``_`` is Django's and gives a string at once.
