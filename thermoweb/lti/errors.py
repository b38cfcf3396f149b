"""The ways a request to an LMS goes wrong."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from thermoweb.courses.rules.work import storable

MAX_DETAIL = 300


class Problem(models.TextChoices):
    UNREACHABLE = "unreachable", _("The LMS did not answer, or reported a fault of its own.")
    UNREADABLE = "unreadable", _("The LMS's answer could not be read.")
    FOREIGN = (
        "foreign",
        _(
            "The request would have gone to an address that is not registered for this LMS. "
            "The administrator of this site can add it."
        ),
    )
    UNAUTHORISED = (
        "unauthorised",
        _(
            "The LMS did not let thermoweb in. Its administrator should check that the tool is "
            "active, that its services are on, and that the LMS can fetch our public keys."
        ),
    )
    NO_COLUMN = (
        "no_column",
        _("The activity has no column in the LMS's gradebook. Let it accept grades, then open it."),
    )
    STALE = "stale", _("The LMS holds a grade with a later time. Its clock may be ahead of ours.")
    REFUSED = "refused", _("The LMS refused the request.")
    NOT_GRADABLE = (
        "not_gradable",
        _(
            "The LMS refused the grade. Check that this person is a student there, and that the "
            "activity still exists and is published."
        ),
    )


class LmsError(Exception):
    """``detail`` is technical, and may quote the LMS. ``status`` is its HTTP status, if any."""

    def __init__(self, problem: Problem, detail: str = "", status: int | None = None) -> None:
        self.problem, self.status = problem, status
        self.detail = " ".join(storable(detail).split())[:MAX_DETAIL]
        super().__init__(f"{problem.value}: {self.detail}")

    @property
    def message(self) -> str:
        return f"{self.problem.label} ({self.detail})" if self.detail else str(self.problem.label)
