"""Bringing a part's .po files into step with the source."""

from pathlib import Path

import polib

from tools.translations.catalogs import (
    DOMAINS,
    LANGUAGES,
    PLURAL_FORMS,
    ROOT,
    Part,
    new_catalog,
    translated,
)
from tools.translations.extract import Message


def message_of(entry: polib.POEntry) -> Message:
    return Message(entry.msgid, entry.msgid_plural, entry.msgctxt)


def update(parts: dict[Part, list[Message]], root: Path = ROOT) -> None:
    """Add new messages, filled in where another part has them, and drop those no longer used."""
    for language in LANGUAGES:
        known = {
            package: {message_of(e): e for e in translated(package, language, root).values()}
            for package in DOMAINS
        }
        anywhere = {message: e for entries in known.values() for message, e in entries.items()}
        for part, messages in parts.items():
            own = {message_of(e): e for e in part.entries(language, root) if _is_begun(e)}
            entries = anywhere | known[part.package] | own
            catalog = new_catalog(language)
            catalog.extend(entries.get(message) or _blank(message) for message in messages)
            _save(catalog, part.path(language, root))


def _is_begun(entry: polib.POEntry) -> bool:
    return bool(entry.msgstr or any(entry.msgstr_plural.values()))


def _blank(message: Message) -> polib.POEntry:
    return polib.POEntry(
        msgid=message.text,
        msgid_plural=message.plural,
        msgctxt=message.context,
        msgstr_plural=dict.fromkeys(range(PLURAL_FORMS), "") if message.plural else {},
    )


def _save(catalog: polib.POFile, path: Path) -> None:
    if not catalog:
        path.unlink(missing_ok=True)
        return
    path.parent.mkdir(parents=True, exist_ok=True)
    catalog.save(str(path))
