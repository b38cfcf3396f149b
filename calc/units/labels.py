"""Writes units: canonically, and as each language shows them."""

from collections.abc import Callable
from functools import lru_cache

from calc.errors import InputError
from calc.numbers import superscript
from calc.text import Text, _
from calc.units.atoms import MULTIPLIERS, Atom, Terms
from calc.units.parsing import interpretations, parse


@lru_cache(maxsize=2048)
def unit_label(unit: str, language: str) -> str:
    """``unit`` as readers of ``language`` write it; nothing for a pure number."""
    terms = parse(unit)
    return _write(terms, lambda atom, below: atom.label(language, below=below)) if terms else ""


def unit_text(unit: str) -> Text:
    """``unit`` for use in a message."""
    return Text.literal({language: unit_label(unit, language) for language in ("en", "uk", "ru")})


def canonical_unit(text: str, language: str) -> str:
    """The canonical form of a unit that somebody typed. Nothing, or a dash, is ``"1"``."""
    if text.strip() in ("", "-", "–", "—"):
        return "1"
    options = interpretations(text)
    if "год" in text.replace("годин", "").replace("года", ""):
        options = _hours_or_years(options, language)
    return _write(options[0], _symbol)


def _symbol(atom: Atom, below: bool) -> str:
    return "person" if below and atom.symbol == "people" else atom.symbol


def _hours_or_years(options: list[Terms], language: str) -> list[Terms]:
    """With no step to go by, the language says what "год" means."""
    if language not in ("uk", "ru"):
        raise InputError(_("“год” may be an hour or a year. Write h or year."))
    meant = "h" if language == "uk" else "year"
    return sorted(options, key=lambda terms: -sum(atom.symbol == meant for atom, _power in terms))


def _write(terms: Terms, name: Callable[[Atom, bool], str]) -> str:
    above = _product([(atom, name(atom, False), power) for atom, power in terms if power > 0])
    under = [(atom, name(atom, True), -power) for atom, power in terms if power < 0]
    if not under:
        return above or "1"
    below = _product(under)
    return f"{above or 1}/({below})" if len(under) > 1 else f"{above or 1}/{below}"


def _product(factors: list[tuple[Atom, str, int]]) -> str:
    parts = (
        name + (superscript(power) if power > 1 else "") + (" " if atom in MULTIPLIERS else "·")
        for atom, name, power in factors
    )
    return "".join(parts)[:-1]
