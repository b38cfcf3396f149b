"""The spreadsheet form in which a student may give their answers. It holds no reference value."""

from collections.abc import Iterator, Mapping, Sequence

from calc.expr import Value as Datum
from calc.layout import Cell
from calc.marking import Policy, figures_needed
from calc.policy import USUAL
from calc.problem import Problem
from calc.quantities import Kind, Quantity, Role
from calc.text import Text, phrase
from calc.units import unit_label
from thermoweb.answers import headings
from thermoweb.answers.found import with_longest_journal
from thermoweb.tabular import Sheet, Styled
from thermoweb.tabular.writer import Value

_HEADER_ROW = 5
_QUANTITY, _SYMBOL, _KEY = phrase("Quantity"), phrase("Symbol"), phrase("Key")
_YES, _NO = phrase("yes"), phrase("no")


def answer_form(
    problem: Problem,
    language: str,
    variant: str = "",
    answers: Mapping[str, str] | None = None,
    policy: Policy = USUAL,
) -> list[Sheet]:
    """Sheets for the answers, a lab's journal, and the givens. ``answers`` are filled in."""
    form = _Form(problem, language, variant, answers or {}, figures_needed(problem, policy))
    sheets = [
        Sheet(form.say(phrase("Answers")), form.steps(), (52, 15, 18, 16, 26, 40), _HEADER_ROW)
    ]
    if form.in_journal:
        widths = (8, *[18] * len(form.in_journal))
        sheets.append(Sheet(form.say(phrase("Journal")), form.journal(), widths, _HEADER_ROW))
    return [*sheets, Sheet(form.say(phrase("Givens")), form.givens(), (52, 15, 18, 16))]


class _Form:
    def __init__(
        self,
        problem: Problem,
        language: str,
        variant: str,
        answers: Mapping[str, str],
        figures: Mapping[str, int],
    ) -> None:
        self.figures = figures
        self.problem, self.longest = problem, with_longest_journal(problem)
        self.language, self.variant, self.answers = language, variant, answers
        asked = problem.having(Role.MEASURED, Role.CHOICE, Role.STEP)
        self.in_journal = [part for part in asked if part.rows and part.rows is problem.journal]

    def say(self, text: Text) -> str:
        return text.render(self.language)

    def steps(self) -> Iterator[Sequence[Value]]:
        yield from self._title_rows(phrase("Fill in the shaded cells with numbers or formulas."))
        header = (_QUANTITY, _SYMBOL, headings.ANSWER, headings.UNIT, _KEY)
        yield [self.say(heading) for heading in header]
        for cell in self.problem.fields.values():
            if cell.quantity not in self.in_journal:
                row = [*self._field_row(cell, self._answer_cell(cell)), Styled(cell.key, "note")]
                yield [*row, Styled(self._advice(cell.quantity) or None, "note")]

    def journal(self) -> Iterator[Sequence[Value]]:
        yield from self._title_rows(
            phrase("A row for each run. Leave the readings empty to use the simulated ones.")
        )
        yield [self.say(headings.ROW), *map(self._column_heading, self.in_journal)]
        columns = [self.longest.cells_of(part.key) for part in self.in_journal]
        for number, cells in enumerate(zip(*columns, strict=True), start=1):
            yield [number, *map(self._answer_cell, cells)]

    def givens(self) -> Iterator[Sequence[Value]]:
        yield [
            self.say(heading) for heading in (_QUANTITY, _SYMBOL, phrase("Value"), headings.UNIT)
        ]
        for key, value in self.problem.data.items():
            cell = self.problem.cells[key]
            yield self._field_row(cell, self._written_value(cell.quantity, value))

    def _title_rows(self, note: Text) -> Iterator[Sequence[Value]]:
        """The slug marks the sheet as one to read answers from."""
        task = self.problem.task
        yield [Styled(self.say(task.title), "title")]
        variant = [self.say(headings.VARIANT), self.variant] if self.variant else [None, None]
        yield [*variant, None, None, Styled(task.slug, "note")]
        yield [Styled(self.say(note), "note")]
        yield []

    def _field_row(self, cell: Cell, value: Value) -> list[Value]:
        part = cell.quantity
        label = Styled(self.say(cell.label), "wrapped")
        return [label, self.say(part.symbol), value, unit_label(part.unit, self.language)]

    def _column_heading(self, part: Quantity) -> str:
        symbol = ", ".join(
            filter(None, (self.say(part.symbol), unit_label(part.unit, self.language)))
        )
        return "\n".join(filter(None, (self.say(part.label), symbol, part.key, self._advice(part))))

    def _advice(self, part: Quantity) -> str:
        if part.role is Role.CHOICE:
            return self.say(phrase("Your choice: see the task's page."))
        if part.key not in self.figures:
            return ""
        return self.say(
            phrase("Significant figures: {count} or more").format(count=self.figures[part.key])
        )

    def _answer_cell(self, cell: Cell) -> Styled:
        part = cell.quantity
        words = {Kind.YES_NO: (_YES, _NO), Kind.OPTION: part.options.values()}.get(part.kind, ())
        return Styled(self.answers.get(cell.key), "entry", [self.say(word) for word in words])

    def _written_value(self, part: Quantity, value: Datum) -> Value:
        if isinstance(value, bool):
            return self.say(_YES if value else _NO)
        return self.say(part.options[value]) if isinstance(value, str) else value
