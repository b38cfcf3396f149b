"""The ways a rule says no."""

from collections.abc import Mapping

from django.utils.translation import gettext as _


class Refused(Exception):
    """``message`` is for a person, in the active language; ``code`` is for a program."""

    def __init__(self, code: str, message: str, field: str | None = None) -> None:
        super().__init__(message)
        self.code = code
        self.message = message
        self.field = field


class Unreadable(Refused):
    """Some answers can't be read. ``errors`` has a message for each such cell."""

    def __init__(self, errors: Mapping[str, str]) -> None:
        message = _("Some answers could not be read. No attempt was used.")
        super().__init__("unreadable", message, "answers")
        self.errors = dict(errors)
