"""Reading a submission's fields, and finding what must be put right before it costs an attempt."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field

from calc.characters import plain, visible
from calc.errors import InputError
from calc.expr import Value, keys_in
from calc.givens import out_of_range
from calc.problem import Problem
from calc.quantities import Kind, Quantity, Role
from calc.reading import read_number
from calc.reading.ambiguity import refuse_range
from calc.text import LANGUAGES, Text, _

_YES = frozenset({"yes", "y", "true", "так", "да", "істина", "истина", "+"})
_NO = frozenset({"no", "n", "false", "ні", "нi", "нет", "хибність", "ложь"})
_LONGEST_WORD = 500


@dataclass
class Entries:
    """What was read, by cell. Any of ``errors`` stops a submission; ``warnings`` don't.

    ``problem`` is laid out for the student's own journal, where they entered one.
    """

    problem: Problem
    values: dict[str, Value] = field(default_factory=dict)
    errors: dict[str, Text] = field(default_factory=dict)
    warnings: dict[str, Text] = field(default_factory=dict)
    runs: int | None = None


def _as_word(text: str) -> str:
    return " ".join(plain(text).casefold().split()).rstrip(".")


def is_blank(text: str) -> bool:
    return not visible(text).strip()


def _read_number(part: Quantity, text: str, language: str) -> float:
    try:
        return read_number(text, part.unit, language)
    except InputError:
        if part.yearly:
            with suppress(InputError):
                return read_number(text, f"({part.unit})/year", language)
        raise


def read_value(part: Quantity, text: str, language: str) -> Value:
    """One typed value of any kind, or an ``InputError``."""
    if part.is_number:
        number = _read_number(part, text, language)
        if part.kind is Kind.WHOLE and abs(number - round(number)) > 1e-9:
            raise InputError(_("A whole number is expected here."))
        for size in part.options:
            if abs(number - size) <= 1e-9 * abs(size):
                return float(size)
        return float(round(number)) if part.kind is Kind.WHOLE else number
    word = _as_word(text[:_LONGEST_WORD])
    if part.kind is Kind.YES_NO:
        if word in _YES or word in _NO:
            return word in _YES
        raise InputError(_("Answer yes or no."))
    for option, label in part.options.items():
        if word in map(_as_word, (option, *(label.render(each) for each in LANGUAGES))):
            return str(option)
    names = "; ".join(label.render(language) for label in part.options.values())
    raise InputError(_("Pick one of: {options}.").format(options=names))


def read_given(part: Quantity, text: str, language: str) -> Value:
    """A value in a teacher's data, where ``33000-36000`` is a range and no subtraction."""
    if part.is_number:
        refuse_range(text)
    return read_value(part, text, language)


def _own_runs(problem: Problem, answers: Mapping[str, str]) -> int | None:
    """The length of the student's own journal; None if they entered no measurements."""
    if not problem.layout.by_role[Role.MEASURED]:
        return None
    runs = []
    for key, text in answers.items():
        name, _dot, row = key.partition(".")
        part = problem.quantities.get(name)
        if part is not None and part.role is Role.MEASURED and not is_blank(text):
            runs.append(int(row) if row.isdecimal() and len(row) < 4 else 0)
    if not runs or problem.journal is None:
        return 0 if runs else None
    rows = problem.journal
    return len(rows.labels) or min(max(*runs, rows.least), rows.most)


def for_answers(problem: Problem, answers: Mapping[str, str]) -> Problem:
    """The problem, with as many runs as the journal in these answers has."""
    runs = _own_runs(problem, answers)
    return problem if runs is None else Problem(problem.task, problem.givens, runs=runs)


def read_entries(problem: Problem, answers: Mapping[str, str], language: str) -> Entries:
    """Read every field, and refuse a journal that is incomplete or impossible."""
    entries = Entries(for_answers(problem, answers), runs=_own_runs(problem, answers))
    for key, cell in entries.problem.fields.items():
        text = answers.get(key, "")
        if not is_blank(text):
            try:
                entries.values[key] = read_value(cell.quantity, text, language)
            except InputError as error:
                entries.errors[key] = error.text
    if entries.runs is not None:
        _check_journal(entries)
    return entries


def _entered(entries: Entries, *roles: Role) -> dict[str, Value]:
    cells = entries.problem.cells
    return {k: value for k, value in entries.values.items() if cells[k].quantity.role in roles}


def _check_journal(entries: Entries) -> None:
    measured = [cell.key for cell in entries.problem.layout.by_role[Role.MEASURED]]
    journal = entries.problem.journal
    missing = _(
        "This reading is missing. Every run needs all its readings, in at least {least} runs."
    )
    for key in measured:
        if key not in entries.values:
            entries.errors.setdefault(key, missing.format(least=journal.least if journal else 1))
    if any(key in entries.errors for key in measured):
        return
    failures = entries.problem.compute(_entered(entries, Role.MEASURED)).failures
    beside_measurements = {key: reason for key, reason in failures.items() if key in measured}
    for reason in failures.values():
        message = _("These readings can't be reduced. {why}").format(why=reason)
        entries.errors |= beside_measurements or {measured[0]: message}
        break


def check(problem: Problem, answers: Mapping[str, str], language: str) -> Entries:
    """How each field reads, and what is wrong with the form. It tells nothing of the reference."""
    entries = read_entries(problem, answers, language)
    _refuse_unknown_runs(entries, answers)
    _check_choices(entries)
    return entries


def _refuse_unknown_runs(entries: Entries, answers: Mapping[str, str]) -> None:
    problem = entries.problem
    for key, text in answers.items():
        part = problem.quantities.get(key.partition(".")[0])
        in_journal = part is not None and part.rows is not None and part.rows is problem.journal
        if in_journal and key not in problem.cells and not is_blank(text):
            entries.errors[key] = _("The journal has no run with this number.")


def _check_choices(entries: Entries) -> None:
    """A range that rests on a step gets no warning, which would give the step's value away. Where
    a step can't be worked out, the last choice before it is blamed."""
    problem, choices = entries.problem, _entered(entries, Role.CHOICE)
    for key, value in choices.items():
        cell = problem.cells[key]
        from_givens = all(name in problem.data for name in keys_in(cell.low, cell.high))
        if from_givens and (reason := out_of_range(cell, value, problem.data)):
            entries.warnings[key] = reason
    if choices and not entries.errors:
        failed = problem.compute(_entered(entries, Role.MEASURED, Role.CHOICE)).failures
        for key in failed:
            before = list(problem.cells)[: list(problem.cells).index(key) + 1]
            blamed = next((name for name in reversed(before) if name in choices), None)
            message = _("With what you chose, “{step}” can't be worked out. Choose again.")
            if blamed is not None:
                entries.errors[blamed] = message.format(step=problem.cells[key].label)
            break
