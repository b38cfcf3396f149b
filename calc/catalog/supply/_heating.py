"""The design temperatures that every heating calculation starts from."""

from calc.builder import TaskBuilder
from calc.quantities import Rows
from calc.text import _
from calc.tolerance import Tolerance

# The manual rounds ratios and resistances to two decimals.
TWO_DECIMALS = Tolerance(relative=0.01, absolute=0.005)


def add_air_temps(task: TaskBuilder, indoor: str, outdoor: str, rows: Rows | None = None) -> None:
    """Declare ``indoor_temp`` and ``design_temp``, under the symbols of the lab at hand."""
    task.given("design_temp", outdoor, "°C", _("Design outdoor temperature for heating"), low=-70)
    task.given("indoor_temp", indoor, "°C", _("Indoor air temperature"), rows=rows, vary=False)
    task.require(
        "indoor_temp",
        lambda indoor_temp, design_temp: indoor_temp > design_temp,
        _("It must be above the design outdoor temperature."),
    )


def add_water_temps(task: TaskBuilder, supply: str, back: str) -> None:
    """Declare ``design_supply`` and ``design_return``, after the air's temperatures."""
    task.given(
        "design_supply", supply, "°C", _("Design temperature of supply water"), high=200, vary=False
    )
    task.given(
        "design_return", back, "°C", _("Design temperature of return water"), low=0, vary=False
    )
    task.require(
        "design_return",
        lambda design_supply, design_return: design_return < design_supply,
        _("The return water must be cooler than the supply water."),
    )


def add_tap_temps(task: TaskBuilder, hot: str, cold: str, hot_temp: float) -> None:
    """Declare ``hot_temp`` and ``cold_temp`` of the tap water."""
    task.given("hot_temp", hot, "°C", _("Temperature of hot tap water"), hot_temp, high=100)
    task.given("cold_temp", cold, "°C", _("Temperature of cold tap water"), 5, low=0)
    task.require(
        "hot_temp",
        lambda hot_temp, cold_temp: hot_temp > cold_temp,
        _("Hot tap water must be warmer than cold."),
    )


def load_share(indoor_temp: float, outdoor_temp: float, design_temp: float) -> float:
    """The heating load at an outdoor temperature, as a share of the design load."""
    return (indoor_temp - outdoor_temp) / (indoor_temp - design_temp)
