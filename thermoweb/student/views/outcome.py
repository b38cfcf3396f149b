"""What came of a request to the answer form, as a whole page or as JSON for the page's script."""

from dataclasses import asdict, dataclass, field
from typing import Any

from django.http import JsonResponse

from thermoweb.courses.rules.work import Work
from thermoweb.student.desk import Stamps
from thermoweb.web.answer_form.answers import AnswerForm
from thermoweb.web.answer_form.names import fields_of


@dataclass
class Outcome:
    """``theirs`` is the stored form, where it has changed under the page. ``others`` are texts
    that this request displaced, by field. ``refused`` makes ``message`` an error."""

    work: Work
    stamps: Stamps = field(default_factory=Stamps)
    saved: bool = False
    final: bool = False
    message: str = ""
    refused: bool = False
    warnings: list[str] = field(default_factory=list)
    theirs: Work | None = None
    others: dict[str, str] = field(default_factory=dict)

    def refuse(self, message: str) -> None:
        self.message, self.refused = message, True


def as_json(outcome: Outcome, form: AnswerForm) -> JsonResponse:
    reply: dict[str, Any] = {
        "saved": outcome.saved,
        "stamps": asdict(outcome.stamps),
        "message": outcome.message,
        "readings": {name: asdict(reading) for name, reading in form.readings.items()},
        "precisions": form.precisions,
        "journal": form.journal,
        "theirs": None if outcome.theirs is None else fields_of(outcome.theirs),
    }
    return JsonResponse(reply, json_dumps_params={"ensure_ascii": False})
