"""One field of the form: its text, its options, and the advice beside it."""

from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from calc.errors import InputError
from calc.layout import Cell
from calc.marking import read_value
from calc.quantities import Kind, Quantity, Role
from thermoweb.language import page_language
from thermoweb.web.answer_form.feedback import Feedback
from thermoweb.web.answer_form.names import ANSWER


@dataclass(frozen=True)
class Control:
    """``earlier`` is the text that a file or a teammate replaced."""

    name: str
    label: str
    text: str
    feedback: Feedback
    earlier: str = ""
    options: tuple[tuple[str, str], ...] = ()
    cell: Cell | None = None

    @property
    def id(self) -> str:
        return self.name.replace(".", "-")

    @property
    def is_step(self) -> bool:
        return self.cell is not None and self.cell.quantity.role is Role.STEP


def answer_control(cell: Cell, text: str, feedback: Feedback, earlier: str = "") -> Control:
    options = _options(cell.quantity)
    if options and text:
        text = _option_meant(cell.quantity, text)
        options.setdefault(text, text)  # Text from a file that names no option stays in view.
    label = cell.label.render(page_language())
    return Control(ANSWER + cell.key, label, text, feedback, earlier, tuple(options.items()), cell)


def _options(part: Quantity) -> dict[str, str]:
    if part.kind is Kind.YES_NO:
        return {"yes": _("yes"), "no": _("no")}
    language = page_language()
    return {_option_text(option): name.render(language) for option, name in part.options.items()}


def _option_text(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value:.12g}" if isinstance(value, int | float) else str(value)


def _option_meant(part: Quantity, text: str) -> str:
    try:
        return _option_text(read_value(part, text, page_language()))
    except InputError:
        return text


def precision(part: Quantity, figures: int | None) -> str:
    """How precisely to answer."""
    if part.kind is Kind.WHOLE and not part.options:
        return _("a whole number")
    if figures is None or part.options:
        return ""
    return ngettext(
        "at least {count} significant figure", "at least {count} significant figures", figures
    ).format(count=figures)
