"""A filled-in form, and the limits on it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from django.utils.translation import gettext as _

from calc.text import LANGUAGES
from thermoweb.courses.errors import Refused

MAX_TEXT = 10_000  # characters in a conclusion, an answer to a question, a comment or a reason
MAX_FORM = 200_000  # characters in a whole form
MAX_FIELDS = 3_000
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")


@dataclass(frozen=True)
class Work:
    """``answers`` are by cell key, and ``responses`` by the control question's key."""

    answers: Mapping[str, str]
    language: str
    conclusion: str = ""
    responses: Mapping[str, str] = field(default_factory=dict)

    def columns(self) -> dict[str, Any]:
        """The text as typed, less blank fields and characters that no database can hold."""
        if self.language not in LANGUAGES:
            raise Refused("language", _("The language must be uk, ru or en."), "language")
        pairs = [*self.answers.items(), *self.responses.items(), ("", self.conclusion)]
        if len(pairs) > MAX_FIELDS or sum(len(key) + len(text) for key, text in pairs) > MAX_FORM:
            raise Refused("too_long", _("The form is too large to save."), "answers")
        return {
            "answers": _filled(self.answers),
            "language": self.language,
            "conclusion": storable(self.conclusion),
            "responses": _filled(self.responses),
        }


def storable(text: str) -> str:
    return _UNSTORABLE.sub("", text)


def limited_text(text: str, field: str, *, required: bool = False) -> str:
    text = storable(text).replace("\r\n", "\n").strip()
    if len(text) > MAX_TEXT:
        message = _("The text is too long: at most %(limit)s characters.")
        raise Refused("too_long", message % {"limit": MAX_TEXT}, field)
    if required and not text:
        raise Refused("required", _("Write a few words here first."), field)
    return text


def _filled(texts: Mapping[str, str]) -> dict[str, str]:
    return {storable(key): storable(text) for key, text in texts.items() if text.strip()}
