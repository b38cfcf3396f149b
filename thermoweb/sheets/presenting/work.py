"""The shapes in which marked work reaches a template."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from django.utils.translation import pgettext, pgettext_lazy

from calc.marking import Verdict
from calc.typeset import Formula
from thermoweb.sheets.presenting.figures import Figure
from thermoweb.sheets.presenting.grids import Data
from thermoweb.sheets.presenting.quantities import QuantityView
from thermoweb.sheets.presenting.task import TaskView

VERDICT_WORDS = {
    Verdict.CORRECT: pgettext_lazy("verdict", "correct"),
    Verdict.CARRIED: pgettext_lazy("verdict", "carried"),
    Verdict.WRONG: pgettext_lazy("verdict", "wrong"),
    Verdict.MISSING: pgettext_lazy("verdict", "missing"),
    Verdict.INVALID: pgettext_lazy("verdict", "invalid"),
}

_FAULTS = (Verdict.WRONG, Verdict.MISSING, Verdict.INVALID)


class Override(NamedTuple):
    """The part of a cell's credit that a teacher gave, and why."""

    percent: Decimal | float
    reason: str


@dataclass(frozen=True)
class Review:
    """What teachers added, by cell key. Comments under ``""`` are on the whole submission."""

    overrides: Mapping[str, Override] = field(default_factory=dict)
    comments: Mapping[str, Sequence[str]] = field(default_factory=dict)


class Remark(NamedTuple):
    """A sentence under an answer. ``kind`` is a CSS class; ``link`` is the key of another cell."""

    kind: str
    text: str
    lead: str = ""
    link: str = ""


@dataclass
class AnswerView:
    """One cell. ``typed`` is empty where ``read`` says the same. ``scored`` says that it counts.

    ``credited`` says that a teacher gave full credit where the verdict did not.
    ``reference``, ``worked`` and ``apparent`` stay empty until the solution is revealed.
    """

    key: str
    row: str
    verdict: Verdict | None = None
    scored: bool = False
    typed: str = ""
    read: str = ""
    remarks: list[Remark] = field(default_factory=list)
    reference: str = ""
    worked: Formula | None = None
    apparent: Formula | None = None
    credited: bool = False

    @property
    def word(self) -> str:
        if self.credited:
            return pgettext("verdict", "credited")
        return str(VERDICT_WORDS[self.verdict]) if self.verdict else ""


@dataclass(frozen=True)
class StepView:
    """A step, choice or definition. Only steps have a ``number``."""

    quantity: QuantityView
    number: int | None
    answers: list[AnswerView]
    has_rows: bool
    dropped: bool = False

    @property
    def is_brief(self) -> bool:
        """Rows that have only the solution's values share a line."""
        said = any(answer.verdict or answer.remarks for answer in self.answers)
        return self.has_rows and bool(self.answers) and not said


@dataclass(frozen=True)
class ResultView:
    """``score`` is from 0 to 1, or None in a solution that has no answers beside it.

    ``journal`` has the readings that the work rests on; ``own_journal`` says that the student
    took them. ``remarks`` are about the work as a whole.
    """

    task: TaskView
    steps: list[StepView]
    journal: Data
    figures: list[Figure]
    revealed: bool
    score: float | None = None
    own_journal: bool = False
    remarks: list[Remark] = field(default_factory=list)

    @property
    def is_marked(self) -> bool:
        return self.score is not None

    @property
    def to_revisit(self) -> list[StepView]:
        """The steps where mistakes begin, or that have no answer."""
        return [
            step
            for step in self.steps
            if any(
                one.scored and one.verdict in _FAULTS and not one.credited for one in step.answers
            )
        ]
