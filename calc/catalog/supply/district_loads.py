"""The design heat loads of a town district, from its area and population."""

from calc.builder import TaskBuilder
from calc.catalog.supply._heating import TWO_DECIMALS
from calc.catalog.supply._source import problem, source
from calc.maths import Vector, total
from calc.quantities import Rows
from calc.text import _

task = TaskBuilder(
    "supply-district-loads",
    title=_("Design heat loads of a district"),
    statement=_(
        "A town district is to be connected to a heat network. Its buildings aren't designed yet, "
        "so the loads are estimated from the area of each quarter, the density of population and "
        "aggregate indices. Public buildings are allowed for as a share of the housing.\n\n"
        "Find the loads for heating, ventilation and hot water in each quarter and in the whole "
        "district."
    ),
    source=source(5, problem(1)),
    assumptions=[
        _(
            "The manual takes both indices from an appendix that it doesn't include, so they are "
            "givens here."
        )
    ],
    remarks=[_("The manual adds up rounded rows, so it prints 72.786 MW for 72.783.")],
    questions={
        "indices": _(
            "When are aggregate indices good enough, and when must each building be calculated?"
        ),
        "ventilation": _("Why is a ventilation load counted for public buildings only?"),
        "season": _(
            "Which of the three loads remain in summer, and what does that mean for the heat "
            "source?"
        ),
    },
)

QUARTERS = Rows("quarters", _("Town quarter"))

task.given("quarter_area", "F_q|F_кв", "ha", _("Area of the quarter"), rows=QUARTERS)
task.given("density", "P", "people/ha", _("Density of population"))
task.given("area_per_person", "f|f_заг|f_общ", "m²/person", _("Floor area per resident"))
task.given("heating_index", "q_o", "W/m²", _("Heating load per square metre of housing"))
task.given("hot_water_index", "q_h", "W/person", _("Mean hot water load per resident"))
task.given("public_heating_share", "K_1", "1", _("Allowance for heating public buildings"), 0.25)
task.given(
    "public_ventilation_share", "K_2", "1", _("Allowance for ventilating public buildings"), 0.6
)


@task.step("m", "people", _("Number of residents"), rows=QUARTERS)
def residents(density: float, quarter_area: float) -> float:
    return density * quarter_area


@task.step("A", "m²", _("Floor area of the housing"), rows=QUARTERS)
def floor_area(area_per_person: float, residents: float) -> float:
    return area_per_person * residents


@task.step("Q_o max", "MW", _("Heating load"), rows=QUARTERS, tolerance=TWO_DECIMALS)
def heating_load(heating_index: float, floor_area: float, public_heating_share: float) -> float:
    return heating_index * floor_area * (1 + public_heating_share) / 1e6


@task.step("Q_v max", "MW", _("Ventilation load"), rows=QUARTERS, tolerance=TWO_DECIMALS)
def ventilation_load(
    public_heating_share: float,
    public_ventilation_share: float,
    heating_index: float,
    floor_area: float,
) -> float:
    return public_heating_share * public_ventilation_share * heating_index * floor_area / 1e6


@task.step("Q_hm", "MW", _("Mean hot water load"), rows=QUARTERS, tolerance=TWO_DECIMALS)
def hot_water_load(hot_water_index: float, residents: float) -> float:
    return hot_water_index * residents / 1e6


@task.step("Q_Σ", "MW", _("Load of the quarter"), rows=QUARTERS)
def quarter_load(heating_load: float, ventilation_load: float, hot_water_load: float) -> float:
    return heating_load + ventilation_load + hot_water_load


@task.step("Q_o^d|Q_o^р", "MW", _("Heating load of the district"))
def total_heating(heating_load: Vector) -> float:
    return total(heating_load)


@task.step("Q_v^d|Q_v^р", "MW", _("Ventilation load of the district"))
def total_ventilation(ventilation_load: Vector) -> float:
    return total(ventilation_load)


@task.step("Q_hm^d|Q_hm^р", "MW", _("Mean hot water load of the district"))
def total_hot_water(hot_water_load: Vector) -> float:
    return total(hot_water_load)


@task.step("Q_Σ^d|Q_Σ^р", "MW", _("Whole load of the district"))
def total_load(total_heating: float, total_ventilation: float, total_hot_water: float) -> float:
    return total_heating + total_ventilation + total_hot_water
