"""A district's heat load against the outdoor temperature, by duration, and by month."""

from calc.builder import TaskBuilder, series
from calc.catalog.supply._heating import add_air_temps, add_tap_temps, load_share
from calc.catalog.supply._source import problem, source
from calc.maths import Vector, by_row, largest, total, total_so_far
from calc.quantities import Rows, Scale
from calc.text import _
from calc.tolerance import Tolerance

task = TaskBuilder(
    "supply-load-curves",
    title=_("Heat load curves"),
    statement=_(
        "A district's loads for heating and ventilation fall in proportion as the weather gets "
        "warmer, and stop at +10 °C. Its hot water load is steady through the heating season, and "
        "smaller in summer, when people use less and the mains are warmer.\n\n"
        "Find the points of three charts: the load against the outdoor temperature, the load by "
        "duration over a working year of 8400 h, and the load by month. In frost beyond the design "
        "temperature the load stays at its design value. For a month without heating, enter 0 for "
        "heating and ventilation."
    ),
    source=source(5, problem(2)),
    assumptions=[
        _(
            "The manual reads the duration curve off a drawing. Here it is computed at the warm "
            "end of each band, and never exceeds the design load."
        )
    ],
    misprints=[
        _(
            "The manual writes the months with 18 °C indoors, but computes them with 18 °C above "
            "the line and 20 °C below it: January is 324.8 MW for 337.9. The reference keeps the "
            "problem's 20 °C. Both other readings are accepted."
        ),
        _("The last column of table 2 is headed both +10 °C and +8 °C. We take +10 °C."),
    ],
    questions={
        "area": _("What does the area under the duration curve stand for?"),
        "peak": _(
            "How would you use the duration curve to share the load between base and peak boilers?"
        ),
        "summer": _("Why is the hot water load lower in summer?"),
    },
)

SEASON_END = 10  # °C
WORKING_YEAR = 8400  # h
BANDS = Rows("bands", _("Band of temperature"))
MONTHS = Rows(
    "months",
    _("Month"),
    [
        _("January"),
        _("February"),
        _("March"),
        _("April"),
        _("May"),
        _("June"),
        _("July"),
        _("August"),
        _("September"),
        _("October"),
        _("November"),
        _("December"),
    ],
)
ONE_DECIMAL = Tolerance(relative=0.01, absolute=0.05)
MIXED = _(
    "Accepted: 18 °C above the line and the given indoor temperature below it, as the manual's "
    "table is computed."
)
COOLER = _("Accepted: 18 °C indoors, as the manual writes it for January.")

task.given("design_heating", "Q_o max", "MW", _("Design heating load"))
task.given("design_ventilation", "Q_v max", "MW", _("Design ventilation load"))
task.given("hot_water_load", "Q_hm", "MW", _("Mean hot water load"))
add_air_temps(task, "t_in|t_в", "t_o")
add_tap_temps(task, "t_h", "t_c", 55)
task.given(
    "summer_cold_temp",
    "t_c^s",
    "°C",
    _("Temperature of cold tap water in summer"),
    15,
    low=0,
    high=lambda hot_temp: hot_temp,
)
task.given("summer_factor", "β", "1", _("Summer use of hot water against winter use"), 0.8)
task.given(
    "band_temp",
    "t_b|t_н",
    "°C",
    _("Warm end of the band"),
    tuple(range(-35, 11, 5)),
    high=SEASON_END,
    rows=BANDS,
    vary=False,
)
task.given("band_hours", "n", "h", _("Hours in the band"), rows=BANDS, whole=True)
task.given(
    "monthly_temp",
    "t_m|t_ср",
    "°C",
    _("Mean outdoor temperature of the month"),
    low=lambda design_temp: design_temp,
    rows=MONTHS,
)
task.require(
    "band_hours",
    lambda band_hours: total(band_hours) <= WORKING_YEAR,
    _("The heating season can't be longer than the working year of 8400 h."),
)


@task.step("Q_o^+10", "MW", _("Heating load at +10 °C"), tolerance=ONE_DECIMAL)
def heating_at_10(design_heating: float, indoor_temp: float, design_temp: float) -> float:
    return design_heating * load_share(indoor_temp, SEASON_END, design_temp)


@task.step("Q_v^+10", "MW", _("Ventilation load at +10 °C"), tolerance=ONE_DECIMAL)
def ventilation_at_10(design_ventilation: float, indoor_temp: float, design_temp: float) -> float:
    return design_ventilation * load_share(indoor_temp, SEASON_END, design_temp)


task.require(
    "indoor_temp",
    lambda indoor_temp, design_temp: design_temp < SEASON_END < indoor_temp,
    _("The season ends at +10 °C, which must lie between the design and indoor temperatures."),
)


@task.step("Q_hm^s", "MW", _("Hot water load in summer"))
def summer_hot_water(
    hot_water_load: float,
    summer_factor: float,
    hot_temp: float,
    summer_cold_temp: float,
    cold_temp: float,
) -> float:
    return hot_water_load * summer_factor * ((hot_temp - summer_cold_temp) / (hot_temp - cold_temp))


@task.step("Q_Σ^+10", "MW", _("Whole load at +10 °C"))
def load_at_10(heating_at_10: float, ventilation_at_10: float, hot_water_load: float) -> float:
    return heating_at_10 + ventilation_at_10 + hot_water_load


@task.step("Q_Σ max", "MW", _("Whole load at the design temperature"))
def design_load(design_heating: float, design_ventilation: float, hot_water_load: float) -> float:
    return design_heating + design_ventilation + hot_water_load


@task.step("Σn", "h", _("Hours this cold or colder"), rows=BANDS, whole=True)
def cumulative_hours(band_hours: Vector) -> Vector:
    return total_so_far(band_hours)


@task.step("Q_Σ^b|Q_Σ^н", "MW", _("Whole load at the warm end of the band"), rows=BANDS)
def band_load(
    design_heating: float,
    design_ventilation: float,
    indoor_temp: float,
    band_temp: float,
    design_temp: float,
    hot_water_load: float,
) -> float:
    share = load_share(indoor_temp, largest(band_temp, design_temp), design_temp)
    return (design_heating + design_ventilation) * share + hot_water_load


def in_month(load: float, indoor_temp: float, monthly_temp: float, design_temp: float) -> float:
    if monthly_temp < SEASON_END:
        return load * load_share(indoor_temp, monthly_temp, design_temp)
    return 0


def as_printed(load: float, indoor_temp: float, monthly_temp: float, design_temp: float) -> float:
    return load * ((18 - monthly_temp) / (indoor_temp - design_temp))


def as_written(load: float, monthly_temp: float, design_temp: float) -> float:
    return load * load_share(18, monthly_temp, design_temp)


def is_heated(monthly_temp: float) -> bool:
    return monthly_temp < SEASON_END


for key, symbol, label, design in (
    ("monthly_heating", "Q_o", _("Heating load"), "design_heating"),
    ("monthly_ventilation", "Q_v", _("Ventilation load"), "design_ventilation"),
):
    uses = {"load": design}
    task.step(symbol, "MW", label, key=key, uses=uses, rows=MONTHS, tolerance=ONE_DECIMAL)(in_month)
    task.also_accept(MIXED, when=is_heated, uses=uses)(as_printed)
    task.also_accept(COOLER, when=is_heated, uses=uses)(as_written)


@task.step("Q_Σ", "MW", _("Whole load in the month"), rows=MONTHS)
def monthly_load(
    monthly_temp: float,
    monthly_heating: float,
    monthly_ventilation: float,
    hot_water_load: float,
    summer_hot_water: float,
) -> float:
    if is_heated(monthly_temp):
        return monthly_heating + monthly_ventilation + hot_water_load
    return summer_hot_water


@task.also_accept(MIXED, when=is_heated)
def monthly_load_as_printed(
    design_heating: float,
    design_ventilation: float,
    indoor_temp: float,
    monthly_temp: float,
    design_temp: float,
    hot_water_load: float,
) -> float:
    seasonal = design_heating + design_ventilation
    return as_printed(seasonal, indoor_temp, monthly_temp, design_temp) + hot_water_load


@task.also_accept(COOLER, when=is_heated)
def monthly_load_as_written(
    design_heating: float,
    design_ventilation: float,
    monthly_temp: float,
    design_temp: float,
    hot_water_load: float,
) -> float:
    seasonal = design_heating + design_ventilation
    return as_written(seasonal, monthly_temp, design_temp) + hot_water_load


LOAD = Scale(_("Heat load"), "MW")
task.plot(
    "by_temperature",
    _("Load against the outdoor temperature"),
    Scale(_("Outdoor air temperature"), "°C"),
    LOAD,
    series(_("Whole load"), ("design_temp", "design_load"), (SEASON_END, "load_at_10")),
    series(_("Heating load"), ("design_temp", "design_heating"), (SEASON_END, "heating_at_10")),
    series(
        _("Ventilation load"),
        ("design_temp", "design_ventilation"),
        (SEASON_END, "ventilation_at_10"),
    ),
    series(
        _("Mean hot water load"), ("design_temp", "hot_water_load"), (SEASON_END, "hot_water_load")
    ),
)
task.plot(
    "by_duration",
    _("Load by duration"),
    Scale(_("Hours in the year"), "h"),
    LOAD,
    series(
        _("Whole load"),
        ("cumulative_hours", "band_load"),
        (lambda cumulative_hours: cumulative_hours[-1], "summer_hot_water"),
        (WORKING_YEAR, "summer_hot_water"),
    ),
)
task.plot(
    "by_month",
    _("Load by month"),
    Scale(_("Month")),
    LOAD,
    series(_("Whole load"), (lambda: by_row(*range(1, 13)), "monthly_load"), style="bars"),
)
