"""Reads ``--set KEY=VALUE``."""

from collections.abc import Sequence
from typing import NamedTuple

from calc.errors import InputError
from calc.expr import Value
from calc.givens import switches_of
from calc.layout import active_quantities
from calc.marking import read_value
from calc.problem import Problem
from calc.quantities import Datum, Quantity, Role
from calc.task import Task, unknown_name
from calc.text import Text, phrase
from thermoweb.answers.from_json import load_json, typed_text

_SETTABLE = (Role.GIVEN, Role.MEASURED, Role.CHOICE)


class Override(NamedTuple):
    """``row`` is what follows the key's dot, if anything does."""

    key: str
    row: str
    text: str


def parse_override(task: Task, argument: str) -> Override:
    name, equals, text = argument.partition("=")
    if not equals:
        raise InputError(phrase("Write KEY=VALUE, not “{argument}”.").format(argument=argument))
    key, _dot, row = name.strip().partition(".")
    settable = [part.key for part in task.quantities if part.role in _SETTABLE]
    if key in settable:
        return Override(key, row, text.strip())
    if any(part.key == key for part in task.quantities):
        message = phrase("“{key}” is computed. Only givens and choices can be set.")
        raise InputError(message.format(key=key))
    raise InputError(unknown_name(key, settable))


def overridden(task: Task, variant: str, overrides: Sequence[Override], language: str) -> Problem:
    """Options are set first, since they decide which quantities there are and in what units."""
    givens = dict(task.variants[variant])
    for change in sorted(overrides, key=lambda change: not task.quantity(change.key).is_switch):
        active = active_quantities(task, switches_of(task, givens))
        part = active.get(change.key) or task.quantity(change.key)
        if not change.row:
            givens[change.key] = _datum(part, change.text, language)
        elif change.key in active:
            givens[change.key] = _with_row(Problem(task, givens), part, change, language)
    return Problem(task, givens)


def refuse_unused(problem: Problem, overrides: Sequence[Override]) -> None:
    """Setting what only other variants have would change nothing, and say nothing."""
    settable = {part.key for part in problem.having(*_SETTABLE)}
    for change in overrides:
        if change.key not in settable:
            message = phrase("This variant has no given or choice “{key}”.")
            raise InputError(message.format(key=change.key))


def _datum(part: Quantity, text: str, language: str) -> Datum:
    if part.rows is not None and text.startswith("["):
        listed = load_json(text)
        texts = [typed_text(part.key, one) for one in listed] if isinstance(listed, list) else []
    elif part.rows is not None and ";" in text:
        texts = text.split(";")
    else:
        return _value(part, text, language)
    return [_value(part, one, language) for one in texts]


def _with_row(problem: Problem, part: Quantity, change: Override, language: str) -> Datum:
    keys, changed = [cell.key for cell in problem.cells_of(part.key)], f"{part.key}.{change.row}"
    if changed not in keys:
        raise InputError(unknown_name(changed, keys))
    values = problem.data if changed in problem.data else problem.solve()
    return [_value(part, change.text, language) if key == changed else values[key] for key in keys]


def _value(part: Quantity, text: str, language: str) -> Value:
    try:
        return read_value(part, text, language)
    except InputError as error:
        raise InputError(Text("{key}: {why}").format(key=part.key, why=error.text)) from None
