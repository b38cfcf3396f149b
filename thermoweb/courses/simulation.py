"""Made-up students' work, for the demo course."""

from calc.expr import Value
from calc.numbers import format_number


def as_typed(value: Value, language: str, figures: int = 4) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return value if isinstance(value, str) else format_number(value, language, figures)
