"""Putting what an editor's page sent into the draft."""

import re
from collections.abc import Mapping
from typing import Any

from thermoweb.authoring.cards import KINDS, PAGES
from thermoweb.authoring.drafts import Card, Draft
from thermoweb.courses.rules.work import storable

_FIELD = re.compile(r"(task|variants|c[0-9a-f]{8}):(\w+(?:\.\w+){0,3})")
_SLOT = re.compile(r"\w+\.[0-9]{1,3}\..*|(?!\w+\.\d).*")


def kinds_on(page: str) -> list[str]:
    return [kind.name for kind in PAGES[page]]


def apply_fields(draft: Draft, page: str, data: Mapping[str, Any]) -> None:
    """A field is named ``card:field``. Cards that the page didn't have are left as they are,
    and one that was removed meanwhile comes back."""
    for name, text in data.items():
        found = _FIELD.fullmatch(name[:200])
        if not found or found[2] == "kind" or not _SLOT.fullmatch(found[2]):
            continue
        card = draft.card(found[1]) or _revived(draft, found[1], data.get(f"{found[1]}:kind"), page)
        if card is None or card.kind not in kinds_on(page):
            continue
        if text:
            card.fields[found[2]] = storable(text).replace("\r\n", "\n")
        else:
            card.fields.pop(found[2], None)


def _revived(draft: Draft, card_id: str, kind: Any, page: str) -> Card | None:
    if kind not in kinds_on(page) or not KINDS[kind].add:
        return None
    draft.cards.append(card := Card(kind, id=card_id))
    return card
