"""What came of a request to the answer form, as a whole page or as JSON for the page's script."""

from dataclasses import asdict, dataclass, field
from typing import Any

from django.http import HttpRequest, JsonResponse

from thermoweb.courses.forms.answers import AnswerForm
from thermoweb.courses.forms.desk import Stamps
from thermoweb.courses.forms.names import fields_of
from thermoweb.courses.rules.work import Work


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


def from_script(request: HttpRequest) -> bool:
    return request.method == "POST" and request.headers.get("Accept") == "application/json"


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
