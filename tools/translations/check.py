"""What is missing or wrong in a part's translations."""

import re
from collections.abc import Iterator
from pathlib import Path

import polib

from tools.translations.catalogs import LANGUAGES, PLURAL_FORMS, ROOT, Part
from tools.translations.extract import Message
from tools.translations.update import message_of

_PERCENT = r"%%|%(?:\(\w+\))?[\d.]*[sdfr]"
# Braces after _ or ^ are a symbol's subscript or power, which a language may write its own way.
_PLACEHOLDER = re.compile(rf"{_PERCENT}|(?<![_^])\{{\w*(?:[:!][^}}]*)?\}}|</?[a-z]+\b(?=[^<>]*>)")


def problems(part: Part, messages: list[Message], root: Path = ROOT) -> Iterator[str]:
    for language in LANGUAGES:
        entries = {message_of(entry): entry for entry in part.entries(language, root)}
        for message in messages:
            if fault := _fault(entries.pop(message, None)):
                yield f"{part} ({language}): {fault}: {message.text!r}"
        for message in entries:
            yield f"{part} ({language}): no longer used: {message.text!r}"


def _fault(entry: polib.POEntry | None) -> str | None:
    if entry is not None and entry.fuzzy:
        return "fuzzy"
    if entry is None or not entry.translated():
        return "untranslated"
    if not entry.msgid_plural:
        return _mismatch(entry.msgid, entry.msgstr)
    if len(entry.msgstr_plural) != PLURAL_FORMS:
        return f"needs {PLURAL_FORMS} plural forms"
    # The first form also serves 21 and 31, so it needs the number too.
    faults = (_mismatch(entry.msgid_plural, form) for form in entry.msgstr_plural.values())
    return next(filter(None, faults), None)


def _mismatch(source: str, translation: str) -> str | None:
    differing = set(_PLACEHOLDER.findall(source)) ^ set(_PLACEHOLDER.findall(translation))
    if differing - {"%%"}:
        return f"placeholders differ ({', '.join(sorted(differing))})"
    if re.search(_PERCENT, source) and "%" in re.sub(_PERCENT, "", translation):
        return "a percent sign must be doubled"
    return None
