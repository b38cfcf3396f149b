"""Tasks that teachers write: formulas as text, and a whole task as one TOML file.

Both are read into the same step graph as a built-in task's. See docs/task-format.md.
"""

from calc.authoring.assembly import Assembly, Document
from calc.authoring.copying import document_of
from calc.authoring.faults import Ambiguity, Fault, FormulaError, TaskFileError
from calc.authoring.formula_text import formula_text
from calc.authoring.names import Names
from calc.authoring.parser import parse_formula
from calc.authoring.solving import solving_faults, unsolvable
from calc.authoring.task_file import check_task, load_task
from calc.authoring.toml_reading import read_document
from calc.authoring.toml_writing import dump_document
from calc.task import Task

__all__ = [
    "Ambiguity",
    "Assembly",
    "Document",
    "Fault",
    "FormulaError",
    "Names",
    "TaskFileError",
    "check_task",
    "document_of",
    "dump_document",
    "dump_task",
    "formula_text",
    "load_task",
    "parse_formula",
    "read_document",
    "solving_faults",
    "unsolvable",
]


def dump_task(task: Task, language: str | None = None) -> str:
    """Any task as a TOML text, with its words in one ``language`` or else in all."""
    return dump_document(document_of(task, language))
