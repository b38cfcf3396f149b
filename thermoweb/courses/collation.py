"""Alphabetical order that is the same on every database, with Ґ, Є, І and Ї in their places."""

import re
import unicodedata

_ALPHABET = " 0123456789абвгґдеёєжзиіїйклмнопрстуфхцчшщъыьэюяabcdefghijklmnopqrstuvwxyz"
_RANKS = {letter: f"{rank:02}" for rank, letter in enumerate(_ALPHABET)}
_APOSTROPHES = re.compile("['’ʼ`‘]")
SORT_KEY_LENGTH = 160


def fold(text: str) -> str:
    """``text`` as it is compared in a search: lower case, single spaces, no apostrophes."""
    return " ".join(unicodedata.normalize("NFC", _APOSTROPHES.sub("", text)).casefold().split())


def sort_key(name: str) -> str:
    """Digits that sort as ``name`` does in a Ukrainian or Russian list, Latin names last.

    Every collation orders digits alike, which is not true of letters.
    """
    return "".join(map(_rank, fold(name.replace("-", " "))))[:SORT_KEY_LENGTH]


def _rank(letter: str) -> str:
    unaccented = unicodedata.normalize("NFD", letter)[0]
    return _RANKS.get(letter) or _RANKS.get(unaccented, "99" if letter.isalpha() else "")
