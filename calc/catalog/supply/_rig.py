"""What the three laboratory rigs share: an electric heater, thermocouples and a journal of runs."""

from typing import Unpack

from calc.builder import Computed, TaskBuilder
from calc.maths import Vector, highest, lowest
from calc.quantities import Rows
from calc.text import Text, _
from calc.tolerance import Tolerance

RUNS = Rows("runs", _("Run"), least=2, most=10)
CONDUCTIVITY = "W/(m·K)"
SIMULATED = _(
    "The manual gives no size for the rig and lacks its appendices, so the sizes and handbook "
    "values are ours: set those of your own rig. Each variant's journal is simulated, with noise, "
    "for students who have no rig."
)


def heater_readings(task: TaskBuilder) -> None:
    no_power = _("with no power in the heater there is nothing to measure.")
    task.measured("voltage", "U", "V", _("Voltage"), low=0, high=400, rows=RUNS)
    task.measured("current", "I", "A", _("Electric current"), low=0, high=30, rows=RUNS)
    task.require("voltage", lambda voltage: voltage > 0, no_power)
    task.require("current", lambda current: current > 0, no_power)


def thermocouple_factor(task: TaskBuilder, *, assumed: bool = False) -> None:
    label = _("Sensitivity of the thermocouples")
    task.given("thermocouple_factor", "k_E", "mV/K", label, 0.04, vary=False, assumed=assumed)


def thermocouple_readings(task: TaskBuilder, key: str, symbol: str, label: Text) -> None:
    """Four readings, ``key_1`` to ``key_4``. The symbol and the label have a ``{number}``."""
    for number in range(1, 5):
        notation, name = symbol.format(number=number), label.format(number=number)
        task.measured(f"{key}_{number}", notation, "mV", name, low=0, high=25, rows=RUNS)


def require_different_runs(task: TaskBuilder, temperature: str) -> None:
    """A line can't be fitted through runs that are all at one ``temperature``."""

    def differ(values: Vector) -> bool:
        return highest(values) - lowest(values) >= 1

    message = _("the runs are all at one temperature. Repeat the test at another power.")
    task.require("voltage", differ, message, uses={"values": temperature})


def error_step(
    task: TaskBuilder, symbol: str, label: Text, found: str, known: str, **more: Unpack[Computed]
) -> None:
    """A step, by default ``error``: how far ``found`` is from ``known``, in per cent."""
    uses = more["uses"] = {"found": found, "known": known}
    more.setdefault("tolerance", Tolerance(0.01, absolute=0.1))

    @task.step(symbol, "%", label, **more)
    def error(found: float, known: float) -> float:
        return abs(found - known) / known * 100

    @task.also_accept(_("You gave the error with its sign."), uses=uses)
    def signed(found: float, known: float) -> float:
        return (found - known) / known * 100
