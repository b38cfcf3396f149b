"""Alphabetical order that is the same on every database, with Ґ, Є, І and Ї in their places."""

import re
import unicodedata

from thermoweb.folding import for_search

_ALPHABET = " 0123456789абвгґдеёєжзиіїйклмнопрстуфхцчшщъыьэюяabcdefghijklmnopqrstuvwxyz"
_RANKS = {letter: f"{rank:02}" for rank, letter in enumerate(_ALPHABET)}
SORT_KEY_LENGTH = 160


def sort_key(name: str) -> str:
    """Digits that sort as ``name`` does in a Ukrainian or Russian list, Latin names last.

    Every collation orders digits alike, which is not true of letters.
    """
    return "".join(map(_rank, for_search(name.replace("-", " "))))[:SORT_KEY_LENGTH]


def numbered_sort_key(name: str) -> str:
    """The same for a name such as a group's, where ТЕ-2 comes before ТЕ-10."""
    return sort_key(re.sub("[0-9]+", lambda digits: digits[0].zfill(6), name))


def _rank(letter: str) -> str:
    unaccented = unicodedata.normalize("NFD", letter)[0]
    return _RANKS.get(letter) or _RANKS.get(unaccented, "99" if letter.isalpha() else "")
