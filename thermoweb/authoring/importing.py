"""From a sound document to the draft that gives it back."""

from collections.abc import Iterable, Mapping
from typing import Any

from calc.authoring import Document
from calc.authoring.variant_entries import DIGITS
from thermoweb.authoring import codecs
from thermoweb.authoring.cards import KINDS
from thermoweb.authoring.drafts import Card, Draft
from thermoweb.authoring.fields import Field
from thermoweb.authoring.grids import grid_text
from thermoweb.authoring.tolerances import spell_out_zeros
from thermoweb.authoring.variants import variants_text
from thermoweb.authoring.wording import in_language

_USUAL = {"type": "number", "between": "interpolate", "style": "line"}  # a list's blank choice


def draft_of(document: Document, language: str) -> Draft:
    heading, variants = (
        Card("task", {"multilingual": "on"}, "task"),
        Card("variants", id="variants"),
    )
    draft = Draft(language, [heading, variants])
    _fill(draft, heading, document)
    for section, kind in KINDS.items():
        for name, entries in document.get(section, {}).items() if kind.add else ():
            for entry in _listed(entries):
                draft.cards.append(card := Card(section, {"name": name}))
                _fill(draft, card, {"text": entry} if section == "questions" else entry)
    for section in ("variants", *DIGITS):
        if section in document:
            variants.fields[section] = variants_text(document[section], section, language)
    if any(section in document for section in DIGITS):
        variants.fields["mode"] = "cipher"
    endings = tuple(f".{other}" for other in draft.languages[1:])
    if not any(name.endswith(endings) for card in draft.cards for name in card.fields):
        del heading.fields["multilingual"]
    spell_out_zeros(draft)
    return draft


def _listed(entries: Any) -> list[Any]:
    return entries if isinstance(entries, list) else [entries]


def _fill(draft: Draft, card: Card, entry: Mapping[str, Any]) -> None:
    kind = KINDS[card.kind]
    _fill_fields(draft, card, kind.fields, entry, "")
    for group in kind.groups:
        for slot, values in enumerate(_listed(entry.get(group.name, []))):
            _fill_fields(draft, card, group.fields, values, group.prefix(slot))
    if card.kind == "tables":
        card.fields["grid"] = grid_text(entry, draft.language)


def _fill_fields(
    draft: Draft, card: Card, fields: Iterable[Field], entry: Mapping[str, Any], prefix: str
) -> None:
    for each in fields:
        outer, _dot, key = each.name.rpartition(".")
        value = (entry.get(outer, {}) if outer else entry).get(key)
        if value is None or value == _USUAL.get(key):
            continue
        languages = draft.languages if each.codec.translated else [draft.language]
        texts = {
            lang: each.codec.write(_said(each, value, lang), draft.language) for lang in languages
        }
        for language in languages if len(set(texts.values())) > 1 else languages[:1]:
            if texts[language]:
                card.fields[draft.field_name(prefix + each.name, language)] = texts[language]


def _said(each: Field, value: Any, language: str) -> Any:
    if each.codec in (codecs.OPTIONS, codecs.AMONG) and isinstance(value, dict):
        return {key: in_language(label, language) for key, label in value.items()}
    return in_language(value, language) if each.codec.translated else value
