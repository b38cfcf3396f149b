"""Updates and compiles the catalogues with Babel: ``python -m tools.translations update|compile``.

Building a wheel compiles them, with only Babel installed.
"""

import argparse
import os
import re
from collections.abc import Iterable, Iterator
from io import BytesIO
from pathlib import Path
from typing import Any

from babel.messages import Catalog, Message, mofile, pofile
from babel.messages.extract import DEFAULT_KEYWORDS, extract

ROOT = Path(__file__).resolve().parents[1]
LANGUAGES = ("uk", "ru")
PACKAGES = {"calc": "calc", "django": "thermoweb"}  # Where each gettext domain is kept.
KEYWORDS = {
    name + suffix: DEFAULT_KEYWORDS[name]
    for name in ("gettext", "ngettext", "pgettext", "npgettext")
    for suffix in ("", "_lazy", "_noop")
} | {"_": None}


class StableCatalog(Catalog):
    """Sorted, and with no date in its header, so that its file changes only with its messages."""

    def __init__(self, language: str, messages: Iterable[Message]) -> None:
        super().__init__(language, header_comment="#", fuzzy=False)
        for message in sorted(messages, key=key_of):
            message.flags &= {"fuzzy"}  # Babel takes the "% o" of "5 % of" for a placeholder.
            self[message.id] = message

    @property  # type: ignore[misc]
    def mime_headers(self) -> list[tuple[str, str]]:
        kept = {"Language", "Plural-Forms", "Content-Type"}
        return [(name, value) for name, value in super().mime_headers if name in kept]


def forms(text: Any) -> tuple[str, ...]:
    """Babel holds a text as a string, or as a sequence if it has plural forms."""
    return tuple(text) if isinstance(text, list | tuple) else (text or "",)


def key_of(message: Message) -> tuple[str, str]:
    return forms(message.id)[0], message.context or ""


def po_path(domain: str, language: str, root: Path = ROOT) -> Path:
    return root / PACKAGES[domain] / "locale" / language / "LC_MESSAGES" / f"{domain}.po"


def read(domain: str, language: str, root: Path = ROOT) -> Catalog:
    with po_path(domain, language, root).open("rb") as file:
        return pofile.read_po(file, language, ignore_obsolete=True, abort_invalid=True)


def extract_all(root: Path = ROOT) -> dict[str, Catalog]:
    """Each domain's messages, as marked in the code and the templates."""
    found = {domain: Catalog() for domain in PACKAGES}
    for domain, code, keywords in _sources(root):
        for _line, text, _notes, context in extract("python", BytesIO(code.encode()), keywords):
            found[domain].add(text, context=context)
    return found


def _sources(root: Path) -> Iterator[tuple[str, str, dict[str, Any]]]:
    from django.utils.translation.template import templatize

    for domain, package in PACKAGES.items():
        for path in (root / package).rglob("*.py"):
            code = path.read_text("utf-8")
            yield domain, code, KEYWORDS
            if "phrase(" in code:  # It makes a Text, which looks in calc's catalogue.
                yield "calc", code, {"phrase": None}
    for path in (root / "templates").rglob("*"):
        if path.suffix in {".html", ".svg", ".txt"}:
            code = templatize(path.read_text("utf-8"), origin=str(path))
            yield "django", re.sub(r"(?m)^[ \t]+", "", code), KEYWORDS  # Indents would be errors.


def update(root: Path = ROOT) -> None:
    """Add new messages, drop unused ones, and list those that wait for a translation."""
    for domain, template in extract_all(root).items():
        for language in LANGUAGES:
            path, catalog = po_path(domain, language, root), read(domain, language, root)
            catalog.update(template, no_fuzzy_matching=True)
            messages = [message for message in catalog if message.id]
            with path.open("wb") as file:
                pofile.write_po(file, StableCatalog(language, messages), width=0)
            for message in messages:
                if message.fuzzy or not all(forms(message.string)):
                    print(f"{path.relative_to(root)}: translate {message.id!r}")


def compile_all(root: Path = ROOT, force: bool = False) -> None:
    """Write the .mo files that are out of date, each in one move: tests run side by side."""
    for domain in PACKAGES:
        for language in LANGUAGES:
            source = po_path(domain, language, root)
            target = source.with_suffix(".mo")
            if force or not target.exists() or target.stat().st_mtime <= source.stat().st_mtime:
                messages = [message for message in read(domain, language, root) if message.id]
                draft = target.with_suffix(f".{os.getpid()}.mo")
                with draft.open("wb") as file:
                    mofile.write_mo(file, StableCatalog(language, messages))
                draft.replace(target)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m tools.translations")
    parser.add_argument("action", choices=["update", "compile"])
    if parser.parse_args().action == "update":
        update()
    compile_all(force=True)
