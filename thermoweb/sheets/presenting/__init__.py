"""Tasks and marked work, made ready for the templates in ``sheets/parts``.

Pages and PDFs use the same views and templates. Nothing here touches the database, and all of it
is in the active language.
"""

from thermoweb.sheets.presenting.quantities import QuantityView
from thermoweb.sheets.presenting.result import present_result, present_solution
from thermoweb.sheets.presenting.task import TaskView, present_task
from thermoweb.sheets.presenting.work import AnswerView, Override, ResultView, Review, StepView

__all__ = [
    "AnswerView",
    "Override",
    "QuantityView",
    "ResultView",
    "Review",
    "StepView",
    "TaskView",
    "present_result",
    "present_solution",
    "present_task",
]
