"""The form's layout: single answers, and tables of those that run over the same rows."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby

from calc.marking import Entries, Policy, check, figures_needed
from calc.problem import Problem
from calc.quantities import Quantity, Role, Rows
from thermoweb.courses.rules.work import Work
from thermoweb.language import page_language
from thermoweb.sheets.presenting import QuantityView, TaskView, present_task
from thermoweb.web.answer_form.controls import Control, answer_control, precision
from thermoweb.web.answer_form.feedback import Feedback, feedback_on, journal_state
from thermoweb.web.answer_form.names import (
    ANSWER,
    CONCLUSION,
    RESPONSE,
    fields_of,
    labels_of,
    with_every_run,
)


@dataclass(frozen=True)
class Heading:
    """What is said of a quantity, whether it has one field, a column of them, or none."""

    quantity: Quantity
    shown: QuantityView
    number: int | None
    precision: str
    dropped: bool


@dataclass(frozen=True)
class Row:
    """``run`` is set where the student decides how many rows there are."""

    label: str
    controls: list[Control]
    run: int | None
    hidden: bool


@dataclass(frozen=True)
class Block:
    """One quantity with its ``control``, or several with a table of ``rows``."""

    headings: list[Heading]
    control: Control | None = None
    rows: list[Row] = field(default_factory=list)
    rows_label: str = ""

    @property
    def columns(self) -> list[Heading]:
        return [one for one in self.headings if one.quantity.role is not Role.DEFINITION]


@dataclass
class AnswerForm:
    """``final`` is set once the student has tried to submit. ``earlier`` has the texts that a file
    or a teammate replaced. ``least_runs`` is how many rows of the journal were asked for."""

    problem: Problem
    policy: Policy
    work: Work
    final: bool = False
    earlier: Mapping[str, str] = field(default_factory=dict)
    least_runs: int = 0

    @cached_property
    def task(self) -> TaskView:
        return present_task(self.problem)

    @cached_property
    def entries(self) -> Entries:
        return check(self.problem, self.work.answers, self.work.language)

    @cached_property
    def feedback(self) -> dict[str, Feedback]:
        return feedback_on(self.entries, self.work, final=self.final)

    @cached_property
    def journal(self) -> Mapping[str, str | int] | None:
        return journal_state(self.entries)

    @cached_property
    def run_rows(self) -> Rows | None:
        """The journal's rows, if their number is the student's to decide."""
        rows = self.problem.journal
        return rows if rows and not rows.labels else None

    @cached_property
    def runs(self) -> int:
        """The rows to show: those of the journal in use, and any that has text in it."""
        if self.run_rows is None:
            return 0
        cells = (self._widest.cells.get(key) for key in self.work.answers)
        typed = [(c.row or 0) + 1 for c in cells if c and c.quantity.rows is self.run_rows]
        in_use = self.entries.problem.layout.counts[self.run_rows]
        return min(max(in_use, self.least_runs, *typed), self.run_rows.most)

    @property
    def may_add_run(self) -> bool:
        return self.run_rows is not None and self.runs < self.run_rows.most

    @cached_property
    def measurements(self) -> list[Block]:
        parts = self._widest.having(Role.MEASURED)
        return list(self._blocks(sorted(parts, key=lambda part: part.rows is not None)))

    @cached_property
    def steps(self) -> list[Block]:
        return list(self._blocks(self._widest.having(Role.CHOICE, Role.STEP, Role.DEFINITION)))

    @property
    def questions(self) -> list[Control]:
        asked = self.problem.task.questions.items()
        return [self._text(RESPONSE + key, text.render(page_language())) for key, text in asked]

    @property
    def conclusion(self) -> Control:
        return self._text(CONCLUSION, "")

    @property
    def unreadable(self) -> bool:
        return self.final and bool(self.entries.errors)

    @property
    def without_field(self) -> dict[str, str]:
        """Text that was typed for another version of the task, by its step's or question's key."""
        asked = labels_of(self.problem)
        return {n.partition(".")[2]: text for n, text in self._fields.items() if n not in asked}

    @cached_property
    def _widest(self) -> Problem:
        """Laid out with every run that a journal may have; the spare rows are hidden."""
        return with_every_run(self.problem)

    @cached_property
    def _figures(self) -> dict[str, int]:
        # Only readings and choices go in: the advice must not react to a step's answer.
        cells, values = self.entries.problem.cells, self.entries.values
        entered = {k: v for k, v in values.items() if cells[k].quantity.role is not Role.STEP}
        return figures_needed(self.entries.problem, self.policy, entered)

    @property
    def precisions(self) -> dict[str, str]:
        """By step key. It can change as the student's own readings and choices come in."""
        steps = self.problem.having(Role.STEP)
        return {part.key: precision(part, self._figures.get(part.key)) for part in steps}

    def _blocks(self, parts: list[Quantity]) -> Iterator[Block]:
        for rows, run_of_parts in groupby(parts, key=lambda part: part.rows):
            headings = [self._heading(part) for part in run_of_parts]
            asked = [h.quantity for h in headings if h.quantity.role is not Role.DEFINITION]
            if rows is not None and asked:
                label = rows.label.render(page_language())
                yield Block(headings, rows=list(self._rows(rows, asked)), rows_label=label)
                continue
            for heading in headings:
                part = heading.quantity
                yield Block([heading], self._answer(part, 0) if part in asked else None)

    def _rows(self, rows: Rows, parts: list[Quantity]) -> Iterator[Row]:
        for row in range(self._widest.layout.counts[rows]):
            run = row + 1 if rows is self.run_rows else None
            controls = [self._answer(part, row) for part in parts]
            yield Row(rows.name(row).render(page_language()), controls, run, (run or 0) > self.runs)

    def _heading(self, part: Quantity) -> Heading:
        steps = [step.key for step in self.problem.having(Role.STEP)]
        return Heading(
            part,
            self.task.quantities[part.key],
            steps.index(part.key) + 1 if part.key in steps else None,
            precision(part, self._figures.get(part.key)),
            dropped=part.role is Role.STEP and not self.policy.weight(part),
        )

    def _answer(self, part: Quantity, row: int) -> Control:
        cell = self._widest.cells_of(part.key)[row]
        plain = self._text(ANSWER + cell.key, "")
        return answer_control(cell, plain.text, plain.feedback, plain.earlier)

    def _text(self, name: str, label: str) -> Control:
        text, earlier = self._fields.get(name, ""), self.earlier.get(name, "")
        feedback = self.feedback.get(name, Feedback())
        return Control(name, label, text, feedback, earlier if earlier != text else "")

    @cached_property
    def _fields(self) -> dict[str, str]:
        return fields_of(self.work)
