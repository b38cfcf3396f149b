"""Finds the atoms that a written word may stand for."""

import re
from collections import defaultdict
from functools import cache
from typing import NamedTuple

from calc.characters import as_cyrillic, as_latin
from calc.units.atoms import ATOMS, Atom

_START, _END = r"(?<![^\W\d])", r"(?![^\W\d])\.?"
_COAL = (
    r"(?:c\.? ?e|of coal equivalent|coal equivalent|[уy]\.? ?[пт]|ум(?:ов)?\.? ?п(?:ал(?:ива?)?)?"
    r"|усл\.? ?т(?:опл)?|умовного палива|условного топлива)"
)
_WATER = r"(?:H[2₂]O|w\.? ?c|в(?:од)?\.? ?ст)"
_LENGTH = "([кдсм]?м|[kdcm]?m)"

# Spellings of several words, each joined into one word with "_" in place of the space.
_PHRASES = [
    (re.compile(_START + pattern + _END), word)
    for pattern, word in (
        (rf"(?:kg|[кk]г)\.? ?(?i:{_COAL})", "kg_ce"),
        (rf"(?:t|tonnes?|т|тонн?)\.? ?(?i:{_COAL})", "t_ce"),
        (rf"[gг]\.? ?(?i:{_COAL})", "g_ce"),
        (r"[KК] (?:abs|абс)", "K_abs"),
        (r"(?:mm|мм)\.? ?(?:Hg|рт\.? ?ст)", "mm_Hg"),
        (rf"(?:mm|мм)\.? ?{_WATER}", "mm_H₂O"),
        (rf"[mм]\.? ?{_WATER}", "m_H₂O"),
        (r"об\.? ?/ ?(?:хв|мин)", "rpm"),
        (r"(?:(?:°|град\w{0,4}\.?|deg\w{0,4}) ?(?:[CС]|(?i:цельсія|цельсия|celsius)))", "°C"),
        (r"(?<![\d])\^?0 ?[CС]", "°C"),
        (r"(?:градусо|degree)[- ]?(?:діб|доб[аи]|сут(?:ки|ок)?|days?)", "°C*day"),
        (r"нм(?=\^?3)", "м"),  # normal cubic metres
        (r"п(?:ог)?\. ?м", "м"),  # running metres
        (rf"(?:куб|cu)\.? ?{_LENGTH}", r"\1^3"),
        (rf"(?:кв|sq)\.? ?{_LENGTH}", r"\1^2"),
        (rf"{_LENGTH}\.? ?куб", r"\1^3"),
        (rf"{_LENGTH}\.? ?кв", r"\1^2"),
        (r"(?:per|на|за|в|у)(?= \w)", "/"),
        (r"10\^3(?!\d)", "thousand"),
        (r"10\^6(?!\d)", "million"),
    )
]
# Atoms that are commonly run together with the one before: kWh, Вт/мК.
_TAIL = re.compile("(.+?)([KК]|h|ч|год|град)")


class _Index(NamedTuple):
    signs: dict[str, list[Atom]]
    words: dict[str, list[Atom]]


def _signs(atom: Atom) -> list[str]:
    symbol = atom.symbol.replace(" ", "_")
    if symbol != atom.symbol:
        return [symbol]
    labels = [label.rstrip(".") for label in f"{atom.uk}|{atom.ru}".split("|")]
    return list(dict.fromkeys([symbol, *labels, *atom.signs.split()]))


@cache
def _index() -> _Index:
    signs: dict[str, list[Atom]] = defaultdict(list)
    words: dict[str, list[Atom]] = defaultdict(list)
    for atom in ATOMS.values():
        for sign in _signs(atom):
            signs[sign].insert(0 if sign == atom.symbol else len(signs[sign]), atom)
        for word in atom.words.split():
            words[word].append(atom)
    return _Index(dict(signs), dict(words))


def join_phrases(text: str) -> str:
    """``text`` with each spelling of several words, such as "кг у. п.", made into one word."""
    for pattern, word in _PHRASES:
        text = pattern.sub(word, text)
    return text


def meanings(word: str) -> list[Atom]:
    """The atoms written so, allowing for letters typed in the wrong alphabet."""
    signs, words = _index()
    for form in (word, as_cyrillic(word), as_latin(word)):
        if found := signs.get(form) or words.get(form.lower()):
            return found
    return []


def other_cases(word: str) -> list[str]:
    """The signs that differ from ``word`` only in letter case."""
    forms = {form.lower() for form in (word, as_cyrillic(word), as_latin(word))}
    return [sign for sign in _index().signs if sign.lower() in forms and sign != word]


def split_joined(word: str) -> list[str]:
    """``["kW", "h"]`` for "kWh". Any other word stays whole."""
    joined = _TAIL.fullmatch(word)
    if joined and meanings(joined[1]) and not meanings(word) and not other_cases(word):
        return [joined[1], joined[2]]
    return [word]
