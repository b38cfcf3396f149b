"""A finished formula, and the form in which it is read aloud."""

import re
from dataclasses import dataclass
from functools import cache
from html import escape

from calc.text import Text, _
from calc.typeset.boxes import Box, words

_SPOKEN = {
    " / ": _("divided by"),
    " · ": _("times"),
    "−": _("minus"),
    "^": _("to the power of"),
    "√": _("square root of"),
    "Σ ": _("sum of"),
    "_": Text(""),
}
_MARKS = re.compile("|".join(map(re.escape, _SPOKEN)))


@dataclass(frozen=True, slots=True)
class Formula:
    """``notes`` are sentences that explain the formula's look-ups, roots and fits.

    Its ``str`` is the HTML, which template engines take as safe.
    """

    html: str
    text: str
    notes: tuple["Formula", ...] = ()

    def __html__(self) -> str:
        return self.html

    def __str__(self) -> str:
        return _Markup(self.html)

    def __bool__(self) -> bool:
        return bool(self.text)


class _Markup(str):
    def __html__(self) -> str:
        return self


@cache
def _spoken_marks(language: str) -> dict[str, str]:
    return {mark: f" {word.render(language)} " for mark, word in _SPOKEN.items()}


def spoken(text: str, language: str) -> str:
    """A formula's text, with words for the signs that screen readers skip or misname."""
    marks = _spoken_marks(language)
    return " ".join(_MARKS.sub(lambda found: marks[found[0]], text).split())


def finished(box: Box, language: str, notes: tuple[Formula, ...] = ()) -> Formula:
    if not box.text:
        return Formula("", "")
    label = escape(spoken(box.text, language))
    html = f'<span class="math" role="img" aria-label="{label}">{box.html}</span>'
    return Formula(html, box.text, notes)


def sentence(message: Text, language: str, **parts: Box | Text) -> Formula:
    """One of our messages, with formulas or anybody's words in its ``{places}``."""
    filled = {
        name: finished(part, language) if isinstance(part, Box) else words(part.render(language))
        for name, part in parts.items()
    }
    template = message.render(language)
    return Formula(
        escape(template).format(**{name: part.html for name, part in filled.items()}),
        template.format(**{name: part.text for name, part in filled.items()}),
    )
