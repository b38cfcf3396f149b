"""Reads answers from a JSON object that maps keys to typed text."""

import json
from collections.abc import Iterator

from calc.errors import InputError
from calc.layout import cell_key
from calc.problem import Problem
from calc.task import unknown_name
from calc.text import _
from thermoweb.answers.found import AnswerFile, asked_keys, has_open_rows


class _Object(list[tuple[str, object]]):
    """A JSON object as its pairs, so that a repeated key is seen."""


def load_json(text: str) -> object:
    """Numbers stay the text that they were written as, and are read like any other answer."""
    try:
        return json.loads(
            text, parse_float=str, parse_int=str, parse_constant=str, object_pairs_hook=_Object
        )
    except json.JSONDecodeError as error:
        message = _("This isn't valid JSON: see line {line}, column {column}.")
        raise InputError(message.format(line=error.lineno, column=error.colno)) from None
    except RecursionError:
        raise InputError(_("The JSON is nested too deeply.")) from None


def typed_text(key: str, value: object) -> str:
    """One value from ``load_json`` as it would have been typed."""
    if isinstance(value, bool):
        return "true" if value else "false"
    if value is None or isinstance(value, str):
        return value or ""
    raise InputError(_("“{key}” takes one value.").format(key=key))


def read_json(text: str, problem: Problem) -> AnswerFile:
    """Givens, and steps that the variant lacks, are passed over. Other stray keys are errors."""
    document = load_json(text)
    if not isinstance(document, _Object):
        raise InputError(_("The file must hold one JSON object, from keys to answers."))
    ignored = {part.key for part in problem.task.quantities} - asked_keys(problem)
    answers: dict[str, str] = {}
    for name, value in document:
        if (name := name.strip()).partition(".")[0] not in ignored:
            for key, typed in _cells(problem, name, value):
                if answers.setdefault(key, typed) != typed:
                    raise InputError(_("“{key}” has two different answers.").format(key=key))
    return AnswerFile({key: typed for key, typed in answers.items() if typed})


def _cells(problem: Problem, name: str, value: object) -> Iterator[tuple[str, str]]:
    if name in problem.fields:
        yield name, typed_text(name, value)
    elif name not in problem.quantities:
        raise InputError(unknown_name(name[:100], problem.fields))
    elif type(value) is list and _fits(problem, name, len(value)):
        yield from ((cell_key(name, row), typed_text(name, one)) for row, one in enumerate(value))
    elif value not in (None, "", []):
        message = _(
            "“{key}” has {count} rows: give a list, or the keys {key}.1, {key}.2 and so on."
        )
        raise InputError(message.format(key=name, count=len(problem.cells_of(name))))


def _fits(problem: Problem, name: str, length: int) -> bool:
    count = len(problem.cells_of(name))
    return length == count or (length < count and has_open_rows(problem, name))
