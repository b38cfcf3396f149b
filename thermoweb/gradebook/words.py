"""Names for the things that the dashboards count."""

from calc.diagnosis import CODE_NAMES
from calc.text import Text
from thermoweb.courses.models import AssignmentTask
from thermoweb.courses.rules.tasks import calc_task, revision_of
from thermoweb.language import page_language


def said(text: Text) -> str:
    return text.render(page_language())


def mistake_name(code: str) -> str:
    return said(CODE_NAMES[code]) if code in CODE_NAMES else code


def step_names(item: AssignmentTask) -> dict[str, str]:
    """By key, in the task's order."""
    return {part.key: said(part.label) for part in calc_task(revision_of(item)).quantities}


def cell_name(names: dict[str, str], cell: str) -> str:
    step, _dot, row = cell.partition(".")
    return names.get(step, step) + (f" ({row})" if row else "")
