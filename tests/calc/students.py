"""Simulated students, who work a problem cell by cell and type what they get."""

from calc.evaluate import run
from calc.marking import figures_needed, mark
from calc.numbers import format_number
from calc.quantities import Role


def typed(value, language="uk", figures=12):
    if isinstance(value, bool):
        return "yes" if value else "no"
    return value if isinstance(value, str) else format_number(value, language, figures)


def rounded(value, figures):
    return float(f"{value:.{figures}g}")


def work(problem, *, slips=None, rounding="none", figures=None):
    """The value written in each step's field.

    ``slips`` maps a cell to a function of its right value and the values so far. With
    ``rounding="each"`` the student goes on from what they wrote; with ``"shown"`` they write
    rounded values but keep every figure, as a spreadsheet does.
    """
    figures = figures or (figures_needed(problem) if rounding != "none" else {})
    values, written = dict(problem.data), {}
    for cell in problem.layout.computed:
        slip = (slips or {}).get(cell.key)
        value = run(cell.compute, values)
        value = slip(value, values) if slip else value
        shown = (
            rounded(value, figures[cell.quantity.key]) if cell.quantity.key in figures else value
        )
        values[cell.key] = shown if rounding == "each" else value
        if cell.quantity.role is Role.STEP:
            written[cell.key] = shown
    return written


def marked(problem, values, language="uk", **options):
    answers = {key: typed(value, language) for key, value in values.items()}
    return mark(problem, answers, language, **options)


def verdicts(marking):
    return {key: each.verdict.value for key, each in marking.marks.items()}


def lost(marking):
    """The cells that earned nothing."""
    return [key for key, each in marking.marks.items() if each.weight and not each.credit]
