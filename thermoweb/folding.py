"""The forms in which typed text is compared. Each ignores case, and more as its job allows.

============== ================== ==================
Function       ``Мар’яна  Ё-1``   For
============== ================== ==================
``as_login``   ``мар’яна  ё-1``   Logins and e-mails
``for_search`` ``маряна ё-1``     Searching, sorting
``fold``       ``mapяhae1``       Names and headings
============== ================== ==================

The first two are stored, so a change to either needs a migration. They are worked out here
because SQLite ignores the case of Latin letters only.
"""

import re
import unicodedata

from calc.characters import as_latin

_APOSTROPHES = re.compile("['’ʼ`‘]")
_PUNCTUATION = re.compile(r"[^\w№#%]|[_ʼ]")


def as_login(text: str) -> str:
    """Every sign counts: ``a.b`` and ``ab`` are two people."""
    return unicodedata.normalize("NFKC", text).strip().lower()


def for_search(text: str) -> str:
    """Words stay apart and letters stay in their alphabet, so that they can be sorted."""
    return " ".join(unicodedata.normalize("NFC", _APOSTROPHES.sub("", text)).casefold().split())


def fold(text: str) -> str:
    """``text`` without case, spacing, punctuation or the difference between look-alike letters."""
    text = unicodedata.normalize("NFKC", text.replace("№", "#")).upper().replace("Ё", "Е")
    return _PUNCTUATION.sub("", as_latin(text)).lower()
