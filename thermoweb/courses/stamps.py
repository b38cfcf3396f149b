"""Telling whether what a person was shown is still true, and merging their edits if it is not."""

import hashlib
import json
from collections.abc import Mapping
from typing import NamedTuple, TypeVar

T = TypeVar("T")
_as_json = json.JSONEncoder(sort_keys=True, default=str).encode


def stamp_of(value: object) -> str:
    """A short fingerprint of plain data, for a page to carry and send back."""
    return hashlib.sha256(_as_json(value).encode()).hexdigest()[:16]


def read_stamps(text: str) -> dict[str, str] | None:
    """The stamps that a page sent back, by field. None if it sent none that can be read."""
    try:
        stamps = json.loads(text)
    except (ValueError, RecursionError):
        return None
    return stamps if isinstance(stamps, dict) else None


class Edits(NamedTuple):
    """The names of the fields that a person changed, and of those where they clash."""

    changed: list[str]
    clashing: list[str]


def find_edits(shown: Mapping[str, str], sent: Mapping[str, T], stored: Mapping[str, T]) -> Edits:
    """``shown`` has the stamp of each value as the page showed it.

    A field clashes where this person changed it, and someone else has stored a third value since.
    One that the page did not show counts as changed if it was sent, and never clashes.
    """
    changed = [name for name, value in sent.items() if stamp_of(value) != shown.get(name)]
    clashing = [
        name
        for name in changed
        if name in shown and stamp_of(stored.get(name)) not in (shown[name], stamp_of(sent[name]))
    ]
    return Edits(changed, clashing)
