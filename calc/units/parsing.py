"""Reads a written unit into its atoms and their powers."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice, product
from typing import NamedTuple

from calc.characters import plain
from calc.errors import InputError
from calc.text import _
from calc.units.atoms import Atom, Terms
from calc.units.spelling import join_phrases, meanings, other_cases, split_joined

MAX_LENGTH = 60
MAX_POWER = 9
_MOST_INTERPRETATIONS = 32

_POWER = r"(?: ?(?:\^|\*\*) ?\(-?\d\)| ?(?:\^|\*\*) ?[-+]?\d|-?\d)"
_TOKEN = re.compile(
    rf"(?P<word>°?[^\W\d]+|[°%‰$€₴₽])(?:\.?(?P<power>{_POWER}))?(?!\d)"
    rf"|(?P<number>^1$|1(?= ?/)|1000?(?= ?[^\W\d]))|(?P<open>[(\[])|[)\]](?P<close>{_POWER}|)"
    r"|(?P<slash>[/\\])|[ .]|[-*](?= ?[^ */)\]-])"
)


class _Factor(NamedTuple):
    word: str
    power: int


def interpretations(text: str) -> list[Terms]:
    """All that ``text`` may mean, the usual meaning first.

    "W/m²·K" is usually W/(m²·K) but strictly (W/m²)·K, and "год" is an hour or a year.
    """
    found: list[Terms] = []
    for strict in (False, True):
        factors = _factors(text, strict=strict)
        powers = [factor.power for factor in factors]
        choices = product(*(_meanings(factor.word) for factor in factors))
        found += (
            tuple(zip(atoms, powers, strict=True))
            for atoms in islice(choices, _MOST_INTERPRETATIONS)
        )
    return list(dict.fromkeys(found))


@lru_cache(maxsize=1024)
def parse(unit: str) -> Terms:
    """The terms of a canonical unit."""
    return tuple((_meanings(word)[0], power) for word, power in _factors(unit, strict=False))


def _meanings(word: str) -> list[Atom]:
    if found := meanings(word):
        return found
    if similar := other_cases(word):
        message = _("Unknown unit “{unit}”. Letter case matters: did you mean {suggestion}?")
        raise InputError(message.format(unit=word, suggestion=" / ".join(similar)))
    raise InputError(_("Unknown unit “{unit}”.").format(unit=word))


def _unreadable(text: str) -> InputError:
    return InputError(_("“{unit}” can't be read as a unit.").format(unit=text[:MAX_LENGTH]))


def _factors(text: str, *, strict: bool) -> list[_Factor]:
    if len(text) > MAX_LENGTH:
        raise _unreadable(text)
    joined = join_phrases(plain(text))
    tokens = list(_TOKEN.finditer(joined))
    if "".join(token[0] for token in tokens) != joined:
        raise _unreadable(text)
    try:
        factors = _group(iter(tokens), strict=strict, nested=False)
    except SyntaxError:
        raise _unreadable(text) from None
    if any(not 0 < abs(factor.power) <= MAX_POWER for factor in factors):
        raise _unreadable(text)
    return factors


def _group(tokens: Iterator[re.Match[str]], *, strict: bool, nested: bool) -> list[_Factor]:
    """The factors up to the closing bracket, or to the end."""
    factors: list[_Factor] = []
    sign, awaited = 1, False
    for token in tokens:
        if token["close"] is not None:
            if awaited or not nested:
                raise SyntaxError
            return _raised(factors, _power(token["close"]))
        if token["slash"]:
            if awaited:
                raise SyntaxError
            sign, awaited = -1, True
        elif token["open"] or token["word"] or token["number"]:
            inner = _group(tokens, strict=strict, nested=True) if token["open"] else _simple(token)
            factors += _raised(inner, sign)
            sign, awaited = 1 if strict else sign, False
    if awaited or nested:
        raise SyntaxError
    return factors


def _simple(token: re.Match[str]) -> list[_Factor]:
    if token["number"]:
        return [] if token["number"] == "1" else [_Factor(token["number"], 1)]
    *first, last = split_joined(token["word"])
    return [*(_Factor(word, 1) for word in first), _Factor(last, _power(token["power"]))]


def _power(text: str | None) -> int:
    return int(text.strip(" ^*()")) if text else 1


def _raised(factors: list[_Factor], exponent: int) -> list[_Factor]:
    return [_Factor(word, power * exponent) for word, power in factors]
