"""The manual that these tasks come from."""

from calc.text import Text, _


def source(problem: int) -> Text:
    message = _(
        "Ukrainian manual for the course on norms of fuel and energy use in railway transport, "
        "problem {number}."
    )
    return message.format(number=problem)
