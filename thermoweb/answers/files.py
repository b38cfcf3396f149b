"""Reads an answer file of any kind."""

import re

from calc.errors import InputError
from calc.problem import Problem
from calc.text import phrase
from thermoweb.answers.found import AnswerFile, with_longest_journal
from thermoweb.answers.from_json import read_json
from thermoweb.answers.from_tables import SheetReader
from thermoweb.answers.headings import VARIANT, is_heading
from thermoweb.answers.names import Names
from thermoweb.answers.recorder import Recorder
from thermoweb.tabular import Limits, Table, read_sheets
from thermoweb.tabular.encodings import decode
from thermoweb.tabular.reader import check_size
from thermoweb.tabular.table import MEGABYTE

LIMITS = Limits(size=2 * MEGABYTE, unpacked_size=10 * MEGABYTE, rows=2000, cells=20_000)

# An opening brace, after any byte-order mark and spaces, in any encoding.
_JSON = re.compile(rb"(?:\xef\xbb\xbf|[\xff\xfe\0\s])*\{(?!\\rtf)")
_TITLE_ROWS = 5
_MOST_FAULTS = 20


def read_answers(
    data: bytes, problem: Problem, language: str, *, name: str = "", variant: str = ""
) -> AnswerFile:
    """The answers in a spreadsheet, CSV or JSON file. ``name`` is the file's.

    Raises ``InputError`` if nothing in it can be used. A form that was made for another
    ``variant`` gets a warning.
    """
    check_size(len(data), LIMITS)
    problem = with_longest_journal(problem)
    if name.lower().endswith(".json") or _JSON.match(data[:1000]):
        found = read_json(decode(data), problem)
    else:
        found = _read_tables(read_sheets(data, LIMITS), problem, language)
    for messages in (found.faults, found.warnings):
        if (more := len(messages) - _MOST_FAULTS) > 0:
            messages[_MOST_FAULTS:] = [phrase("Other rows left out: {count}.").format(count=more)]
    if variant and found.variant and found.variant.lstrip("0") != variant.lstrip("0"):
        message = phrase("This form was made for variant {stated}, not for variant {variant}.")
        found.warnings.insert(0, message.format(stated=found.variant[:20], variant=variant))
    return found


def _read_tables(tables: list[Table], problem: Problem, language: str) -> AnswerFile:
    """Where the sheets of our own form are present, the student's other sheets are only working."""
    forms = [table for table in tables if _is_form(table, problem)]
    names, recorder = Names(problem, language), Recorder(problem)
    for table in forms or tables:
        SheetReader(table, names, recorder).read()
        recorder.end_sheet(table.name if len(forms or tables) > 1 else "")
    if not recorder.recognised:
        message = phrase(
            "No row names a step of this task. Give each answer a row with the step's key, "
            "symbol or name, such as “{example}”, and then its value."
        )
        raise InputError(message.format(example=next(reversed(problem.fields), "")))
    if len(forms) == 1 and problem.journal is not None:
        message = phrase(
            "This file has only one of the form's sheets, the answers or the journal. "
            "CSV keeps a single sheet: save the form as XLSX or ODS."
        )
        recorder.found.warnings.append(message)
    recorder.found.variant = _stated_variant(forms[0]) if forms else ""
    return recorder.found


def _is_form(table: Table, problem: Problem) -> bool:
    return any(problem.task.slug in row.cells[1:] for row in table.rows[:_TITLE_ROWS])


def _stated_variant(table: Table) -> str:
    rows = (row for row in table.rows[:_TITLE_ROWS] if is_heading(row.cell(0), VARIANT))
    return next((row.cell(1) for row in rows), "")
