"""The answer form as a page sent it: its text, and what the page had been showing."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from thermoweb.courses.rules.work import Work, storable
from thermoweb.courses.stamps import read_stamps, stamp_of
from thermoweb.web.answer_form.names import (
    ANSWER,
    CONCLUSION,
    RESPONSE,
    fields_of,
    form_digest,
    work_from,
)

_BLANK = stamp_of("")


def field_stamps(fields: Mapping[str, str]) -> dict[str, str]:
    """For a page to carry. Blank fields are left out, since most of a large form may be blank."""
    return {name: stamp_of(text) for name, text in fields.items() if text}


@dataclass(frozen=True)
class TypedForm:
    """``fields`` has every field of the page, the blank ones too, and ``shown`` the stamps of
    their stored texts. ``givens`` is the page's ``problem_stamp``.

    A page from the first release sends neither stamp, but a digest of the whole stored form.
    """

    work: Work
    fields: Mapping[str, str]
    shown: Mapping[str, str] | None
    givens: str = ""
    stored_digest: str = ""

    @classmethod
    def read(cls, data: Mapping[str, Any]) -> "TypedForm":
        work = work_from(data)
        names = [name for name in data if name.startswith((ANSWER, RESPONSE)) or name == CONCLUSION]
        fields = dict.fromkeys(map(storable, names), "") | fields_of(work)
        givens = storable(data.get("givens", ""))[: len(_BLANK)]
        return cls(work, fields, read_stamps(data.get("shown", "")), givens, data.get("saved", ""))

    @property
    def is_unedited(self) -> bool:
        if self.shown is None:
            return self.stored_digest == form_digest(fields_of(self.work))
        return self.stamps_shown({}) == {name: stamp_of(text) for name, text in self.fields.items()}

    def stamps_shown(self, stored: Mapping[str, str]) -> dict[str, str]:
        """Of each field. Where the page doesn't say what it showed, it can erase nothing."""
        shown = self.shown
        if shown is None:
            shown = field_stamps(stored) if self.stored_digest == form_digest(stored) else {}
        return {name: shown.get(name, _BLANK) for name in self.fields}
