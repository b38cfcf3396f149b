"""Finding the mistake behind a wrong answer from the step's own formula. See docs/diagnosis.md."""

from calc.diagnosis.codes import CODE_NAMES, Code

__all__ = ["CODE_NAMES", "Code"]
