"""The Celery task that renders a submission's sheet."""

from django.utils import translation

from thermoweb.celery import SHEETS, app
from thermoweb.courses.models import Submission
from thermoweb.courses.rules import sheets
from thermoweb.sheets.sheet import render_sheet_pdf
from thermoweb.sheets.submissions import heading_of, present_submission


def render(submission: Submission, revealed: bool) -> bytes:
    """The sheet, in the language in which the work was submitted."""
    with translation.override(submission.language):
        result = present_submission(submission, revealed)
        return render_sheet_pdf(result, heading_of(submission, result))


@app.task(queue=SHEETS, soft_time_limit=50, time_limit=60)
def render_sheet(submission_id: int) -> None:
    sheets.produce(submission_id, render)
