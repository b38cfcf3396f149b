"""Marking a submission as a good teacher would. The rules are in docs/marking.md."""

from calc.marking.entries import Entries, check, for_answers, read_value
from calc.marking.marker import mark
from calc.marking.skipped_steps import figures_needed
from calc.policy import Policy
from calc.results import Diagnosis, Mark, Marking, Verdict

__all__ = [
    "Diagnosis",
    "Entries",
    "Mark",
    "Marking",
    "Policy",
    "Verdict",
    "check",
    "figures_needed",
    "for_answers",
    "mark",
    "read_value",
]
