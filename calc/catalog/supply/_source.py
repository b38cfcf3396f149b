"""The manual that these tasks come from."""

from calc.text import Text, _


def source(lab: int, part: Text | None = None) -> Text:
    """Cites a lab, or the ``part`` of it that a task covers."""
    message = _(
        "Sirenko and Lysenko, laboratory manual on heat and water supply in agriculture "
        "(in Ukrainian), Sumy National Agrarian University, 2025, lab {number}."
    )
    lab_text = message.format(number=lab)
    return lab_text if part is None else Text("{lab} {part}").format(lab=lab_text, part=part)


def problem(number: int) -> Text:
    return _("Problem {number}.").format(number=number)


def section(number: str) -> Text:
    return _("Section {number}.").format(number=number)
