"""Reads answers from a JSON object that maps keys to typed text."""

import json
from collections.abc import Iterator
from difflib import get_close_matches

from calc.errors import InputError
from calc.layout import cell_key
from calc.problem import Problem
from calc.task import unknown_name
from calc.text import phrase
from thermoweb.answers.cells import with_unit
from thermoweb.answers.found import AnswerFile, asked_keys, has_open_rows, passed_over

_MOST_UNKNOWN_KEYS = 40


class _JsonPairs(list[tuple[str, object]]):
    """A JSON object as its pairs, so that a repeated key is seen."""


def load_json(text: str) -> object:
    """Numbers stay the text that they were written as, and are read like any other answer."""
    try:
        return json.loads(
            text, parse_float=str, parse_int=str, parse_constant=str, object_pairs_hook=_JsonPairs
        )
    except json.JSONDecodeError as error:
        message = phrase("This isn't valid JSON: see line {line}, column {column}.")
        raise InputError(message.format(line=error.lineno, column=error.colno)) from None
    except RecursionError:
        raise InputError(phrase("The JSON is nested too deeply.")) from None


def typed_text(key: str, value: object) -> str:
    """One value from ``load_json`` as it would have been typed."""
    if isinstance(value, bool):
        return "true" if value else "false"
    if value is None or isinstance(value, str):
        return value or ""
    raise InputError(phrase("“{key}” takes one value.").format(key=key))


def read_json(text: str, problem: Problem) -> AnswerFile:
    """Givens, and steps that the variant lacks, are passed over. A mistyped key is an error."""
    document, variant = _unwrapped(load_json(text), problem)
    known = {part.key for part in problem.task.quantities}
    ignored = known - asked_keys(problem)
    answers: dict[str, str] = {}
    strays: list[str] = []
    for name, value in document:
        key = (name := name.strip()).partition(".")[0]
        if key not in known:
            strays.append(name[:100])
        elif key not in ignored:
            for cell, typed in _cells(problem, name, value):
                if answers.setdefault(cell, typed) != typed:
                    raise InputError(phrase("“{key}” has two different answers.").format(key=cell))
    _refuse_mistyped(strays, problem, are_all=len(strays) == len(document))
    filled = {key: typed for key, typed in answers.items() if typed}
    return AnswerFile(filled, warnings=list(map(passed_over, strays)), variant=variant)


def _unwrapped(document: object, problem: Problem) -> tuple[_JsonPairs, str]:
    """The answers, and the variant where the file is a line that ``solve`` printed."""
    if not isinstance(document, _JsonPairs):
        raise InputError(phrase("The file must hold one JSON object, from keys to answers."))
    parts = dict(document)
    if "task" not in parts or not isinstance(values := parts.get("values"), _JsonPairs):
        return document, ""
    if (slug := typed_text("task", parts["task"])) != problem.task.slug:
        raise InputError(phrase("This file is for another task, {task}.").format(task=slug[:100]))
    return values, typed_text("variant", parts.get("variant"))


def _refuse_mistyped(strays: list[str], problem: Problem, *, are_all: bool) -> None:
    for number, name in enumerate(strays):
        too_many = number >= _MOST_UNKNOWN_KEYS
        if are_all or too_many or get_close_matches(name.lower(), asked_keys(problem), cutoff=0.75):
            raise InputError(unknown_name(name, problem.fields))


def _cells(problem: Problem, name: str, value: object) -> Iterator[tuple[str, str]]:
    if name not in problem.fields and name not in problem.quantities:
        raise InputError(unknown_name(name[:100], problem.fields))
    part, unit = problem.quantities[name.partition(".")[0]], ""
    if isinstance(value, _JsonPairs) and (pair := dict(value)).keys() == {"value", "unit"}:
        value, unit = pair["value"], typed_text(name, pair["unit"])
    if name in problem.fields:
        yield name, with_unit(part, typed_text(name, value), unit)
    elif type(value) is list and _length_fits(problem, name, len(value)):
        for row, one in enumerate(value):
            yield cell_key(name, row), with_unit(part, typed_text(name, one), unit)
    elif value not in (None, "", []):
        message = phrase(
            "“{key}” has {count} rows: give a list, or the keys {key}.1, {key}.2 and so on."
        )
        raise InputError(message.format(key=name, count=len(problem.cells_of(name))))


def _length_fits(problem: Problem, name: str, length: int) -> bool:
    count = len(problem.cells_of(name))
    return length == count or (length < count and has_open_rows(problem, name))
