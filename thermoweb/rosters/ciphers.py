"""Ciphers, as people write them."""

import re

from thermoweb.folding import fold


def digits_of(cipher: str) -> str:
    return re.sub("[^0-9]", "", fold(cipher))


def is_personal(cipher: str) -> bool:
    """Two digits are only a variant, which several students share."""
    return len(digits_of(cipher)) > 2


def is_per_group(cipher: str) -> bool:
    """A short cipher may be used again in each group."""
    return len(digits_of(cipher)) < 5


def same_cipher(one: str, other: str) -> bool:
    """``21-ТЕ-0407`` is ``210407``, and ``0407`` is ``407``. ``21-КН-0407`` is another."""
    digits = [digits_of(cipher) for cipher in (one, other)]
    letters = ["".join(filter(str.isalpha, fold(cipher))) for cipher in (one, other)]
    if not all(digits):
        return fold(one) == fold(other) != ""
    return digits[0].lstrip("0") == digits[1].lstrip("0") and (
        letters[0] == letters[1] or not all(letters)
    )
