"""Small tasks that isolate one rule each."""

from calc.builder import TaskBuilder
from calc.maths import Vector, ceil, mean, root
from calc.problem import Problem
from calc.quantities import Rows
from calc.text import Text
from calc.tolerance import Tolerance

LABEL = Text.literal("Label")


def blank_task():
    return TaskBuilder("sample", LABEL, LABEL, own_variants={})


def one_step(value, unit="1", **options):
    task = blank_task()
    task.step("x", unit, LABEL, key="x", **options)(lambda: value)
    return Problem(task, {})


def difference():
    """80.04 − 79.46, where rounding the operands moves the result by 14 %."""
    task = blank_task()
    task.step("a", "kW", LABEL, key="a")(lambda: 80.04)
    task.step("b", "kW", LABEL, key="b")(lambda: 79.46)
    task.step("c", "kW", LABEL, key="c")(lambda a, b: a - b)
    return Problem(task, {})


def heater():
    """Flow 2, heat 419, with a reserve 421.095, two heaters of 250, and enough."""
    task = blank_task()
    task.given("volume", "V", "m³/h", LABEL, 7.2)
    task.given("rise", "Δt", "K", LABEL, 50)
    task.step("G", "kg/s", LABEL, key="flow")(lambda volume: volume / 3.6)
    task.step("Q", "kW", LABEL, key="heat")(lambda flow, rise: 4.19 * flow * rise)
    task.step("k", "1", LABEL, key="factor")(lambda rise: 1 + rise / 10000)
    task.step("N", "kW", LABEL, key="duty")(lambda heat, factor: heat * factor)
    task.choice(
        "installed",
        "P",
        "kW",
        LABEL,
        low=lambda duty: duty,
        high=lambda duty: duty + 100,
        default=lambda duty: ceil(duty / 50) * 50,
    )
    task.step("n", "1", LABEL, key="count", whole=True)(lambda installed: ceil(installed / 250))
    task.yes_no(LABEL, key="small")(lambda duty: duty < 1000)
    sizes = {"low": Text.literal({"en": "Low", "uk": "Мала"}), "high": Text.literal("High")}
    task.pick(LABEL, sizes, key="size")(lambda heat: "low" if heat < 1000 else "high")
    return Problem(task, {})


def by_trial():
    task = blank_task()
    task.given("area", "F", "m²", LABEL, 100)

    @task.step("a", "m", LABEL, tolerance=Tolerance(absolute=0.01))
    def side(area: float) -> float:
        return root(lambda x: (x**2, area), 0, 50, within=0.03)

    return Problem(task, {})


def lab():
    task = blank_task()
    runs = Rows("runs", Text.literal("Run"), least=2, most=10)
    task.measured("inner", "t_1", "°C", Text.literal("Inner"), low=0, high=200, rows=runs)
    task.measured("outer", "t_2", "°C", Text.literal("Outer"), low=0, high=200, rows=runs)
    task.require("outer", lambda inner, outer: outer < inner, Text.literal("hotter than inner"))
    task.step("Δt", "K", LABEL, key="drop", rows=runs)(lambda inner, outer: inner - outer)

    @task.step("Δt_m", "K", LABEL)
    def mean_drop(drop: Vector) -> float:
        return mean(drop)

    return Problem(task, {"inner": [90, 80, 70], "outer": [30, 30, 30]})
