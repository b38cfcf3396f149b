"""Names for the things that the dashboards count."""

from django.utils.translation import get_language

from calc.diagnosis import CODE_NAMES
from calc.text import Text
from thermoweb.courses.models import AssignmentTask
from thermoweb.courses.rules.tasks import calc_task, revision_of


def language() -> str:
    return (get_language() or "en")[:2]


def said(text: Text) -> str:
    return text.render(language())


def mistake_name(code: str) -> str:
    return said(CODE_NAMES[code]) if code in CODE_NAMES else code


def step_names(item: AssignmentTask) -> dict[str, str]:
    """By key, in the task's order."""
    return {part.key: said(part.label) for part in calc_task(revision_of(item)).quantities}


def cell_name(names: dict[str, str], cell: str) -> str:
    step, _dot, row = cell.partition(".")
    return names.get(step, step) + (f" ({row})" if row else "")
