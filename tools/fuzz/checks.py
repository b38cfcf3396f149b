"""What must hold for every text. Each check makes one text, and raises if it is misread."""

import json
import math
from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from random import Random

from calc.authoring import Ambiguity, Names, TaskFileError, check_task, parse_formula
from calc.authoring.warnings import number_warnings
from calc.errors import CalcError, DomainError
from calc.evaluate import evaluate
from calc.reading import MAX_LENGTH, read_number
from calc.text import LANGUAGES
from tools.fuzz import texts

_NO_NAMES = Names((), {})
_TASK = """format = 1
slug = "sample"
title = "Sample"
[givens.t]
unit = "°C"
[tables.k]
rows = { points = [0, 10] }
values = [1, 2.5]
[steps.y]
formula = FORMULA
[variants]
1 = { t = 5 }
"""


class Misread(Exception):
    pass


def _expect(holds: bool, complaint: str) -> None:
    if not holds:
        raise Misread(complaint)


def as_answer(text: str, unit: str = "1", language: str = "uk") -> float | None:
    """None if it is refused, in words that every language has."""
    try:
        value = read_number(text, unit, language)
    except CalcError as error:
        _expect(all(error.text.to_json().values()), "refused with no message")
        return None
    _expect(math.isfinite(value), f"read as {value}")
    return value


def as_formula(text: str) -> float | None:
    """None if it is refused, can't be published, or isn't a number."""
    try:
        tree = parse_formula(text, _NO_NAMES)
    except CalcError as error:
        _expect(all(error.text.to_json().values()), "refused with no message")
        return None
    if any(isinstance(each, Ambiguity) for each in number_warnings((), text, "en")):
        return None
    with suppress(DomainError):
        value = evaluate(tree, {})
        return value if isinstance(value, float) else None
    return None


def _is_near(read: float | None, value: Fraction | float, slack: float = 0) -> bool:
    return read is not None and math.isclose(read, value, rel_tol=1e-9, abs_tol=slack)


def number(chance: Random, note: Callable[[str], None]) -> None:
    """Both readers give a number its value."""
    text, value = texts.number(chance)
    note(text)
    for read in (as_answer(text), as_answer(f"{text}, кВт", "kW"), as_formula(text)):
        _expect(_is_near(read, value), f"read as {read}, not {float(value)}")


def arithmetic(chance: Random, note: Callable[[str], None]) -> None:
    """Both give arithmetic its value, unless they doubt a ten that has a sign after it."""
    text, value = texts.arithmetic(chance)
    note(text)
    is_long = len(text) > MAX_LENGTH // 3  # It may be past a limit on length or depth.
    may_be_refused = is_long or any(ten in text.replace(" ", "") for ten in ("10-", "10+"))
    for read in (as_answer(text), as_formula(text)):
        is_right = may_be_refused if read is None else _is_near(read, value, 1e-4)
        _expect(is_right, f"read as {read}, not {float(value)}")


def lost_power(chance: Random, note: Callable[[str], None]) -> None:
    """Neither reads a flattened power as arithmetic, whatever stands around it."""
    power = texts.lost_power(chance)
    around = ["{}", "-{}", "({})", "1 + {}", "{}·7", "{} / 2", "sqrt({})", "={}"]
    text = chance.choice(around).format(power)
    note(text)
    _expect(as_formula(text) is None, "passed as a formula")
    text = chance.choice(["", "δ = "]) + text + chance.choice(["", ".", " м", ", м", ",м", ". м"])
    note(text)
    _expect(as_answer(text, "m") is None, "passed as an answer")


def noise(chance: Random, note: Callable[[str], None]) -> None:
    """Anything is read or refused, and what both read, they read alike."""
    text = texts.noise(chance)
    note(text)
    as_answer(text, chance.choice(["%", "°C", "kW", "W/(m²·K)"]), chance.choice(LANGUAGES))
    answer, formula = as_answer(text), as_formula(text)
    # Only an answer has working before "=", and only a formula has angles.
    if answer is not None and formula is not None and not set(text) & set("=°"):
        _expect(_is_near(answer, formula), f"{answer} as an answer, {formula} as a formula")


def task_file(chance: Random, note: Callable[[str], None]) -> None:
    """A damaged file gives faults and warnings that can be shown."""
    formula = json.dumps(f"k(t) * {texts.noise(chance)}"[:200], ensure_ascii=False)
    source = _TASK.replace("FORMULA", formula)
    source = chance.choice([source, texts.damaged(chance, source)])
    note(source)
    try:
        _task, faults, warnings = check_task(source, "en")
    except TaskFileError as error:
        faults, warnings = error.faults, []
    _expect(all(each.located.render("uk") for each in (*faults, *warnings)), "no message")


CHECKS = (number, arithmetic, lost_power, noise, noise, noise, task_file)
