"""What was found in an answer file."""

from dataclasses import dataclass, field

from calc.problem import Problem
from calc.text import Text, phrase


@dataclass
class AnswerFile:
    """``answers`` is the raw text of each field that the file fills, as if it had been typed.

    Each of ``faults`` names a row that seems to hold an answer but was left out, and why.
    ``warnings`` are of the rest: a row such as "Total", or a file made for another variant.
    """

    answers: dict[str, str] = field(default_factory=dict)
    faults: list[Text] = field(default_factory=list)
    warnings: list[Text] = field(default_factory=list)
    variant: str = ""  # The one that the file says it is for


def passed_over(name: str) -> Text:
    if not name:
        return phrase("A value with no name was passed over.")
    return phrase("“{name}” is no step of this task, and was passed over.").format(name=name[:100])


def with_longest_journal(problem: Problem) -> Problem:
    """The problem with every field that a student could fill in."""
    journal = problem.journal
    if journal is None or journal.labels:
        return problem
    return Problem(problem.task, problem.givens, runs=journal.most)


def has_open_rows(problem: Problem, key: str) -> bool:
    """Whether the quantity has a row for each run of a journal, however many there are."""
    rows = problem.quantities[key].rows
    return rows is not None and rows is problem.journal and not rows.labels


def asked_keys(problem: Problem) -> set[str]:
    """The keys of the quantities that a student fills in."""
    return {cell.quantity.key for cell in problem.fields.values()}
