"""The manual that these tasks come from, and the climate that three of them share."""

from calc.builder import TaskBuilder
from calc.text import Text, _


def source(section: int) -> Text:
    message = _("Russian manual of practical energy-saving calculations, section {number}.")
    return message.format(number=section)


def season_length(task: TaskBuilder, symbol: str) -> None:
    label = _("Length of the heating season")
    task.given("season_length", symbol, "day", label, low=1, high=350, whole=True)


def outdoor_temps(task: TaskBuilder, design_symbol: str, season_symbol: str) -> None:
    """A real town's temperatures, which variation leaves alone."""
    task.given("design_temp", design_symbol, "°C", _("Design outdoor temperature"), vary=False)
    label = _("Mean outdoor temperature of the heating season")
    task.given("season_temp", season_symbol, "°C", label, high=10, vary=False)
    task.require(
        "season_temp",
        lambda season_temp, design_temp: season_temp > design_temp,
        _("the season's mean must be warmer than the design temperature."),
    )
