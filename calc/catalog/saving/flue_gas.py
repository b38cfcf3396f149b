"""The fuel that a boiler house saves by cooling its flue gas, by Ravich's method."""

from calc.builder import TaskBuilder
from calc.catalog.saving._source import source
from calc.maths import Vector
from calc.quantities import Rows
from calc.text import _
from calc.tolerance import Tolerance

task = TaskBuilder(
    "saving-flue-gas",
    title=_("Fuel saved by cooler flue gas"),
    statement=_(
        "A steam boiler house burns low-sulphur fuel oil, and leaves no unburnt carbon. An energy "
        "audit has measured the composition of its dry flue gas, and proposes to cool that gas "
        "further before the chimney.\n\n"
        "By Ravich's method, find the boilers' losses and efficiency before and after the change, "
        "and the fuel saved in a year: as fuel oil, and as coal equivalent (29 300 kJ/kg)."
    ),
    source=source(5),
    misprints=[
        _("The efficiencies in formula (5.9) are fractions, though (5.8) gives them in per cent."),
        _("RO₂ is described as carbon dioxide with hydrogen sulphide. It is CO₂ with SO₂."),
    ],
    remarks=[
        _(
            "In the last variants the gas is cooled to 110–130 °C, near the acid dew point of fuel "
            "oil's flue gas. The manual doesn't mention the corrosion that this risks."
        )
    ],
    questions={
        "limit": _("What limits how far the flue gas of fuel oil can be cooled?"),
        "excess_air": _("How does excess air change each of the two losses?"),
    },
)

STATES = Rows("states", _("Flue gas"), [_("Before the change"), _("After the change")])
FOR_FACTORS = Tolerance(absolute=0.001)

task.given("ro2", "RO_2", "%", _("Carbon and sulphur dioxides in the gas"))
task.given("co", "CO", "%", _("Carbon monoxide in the gas"))
task.given("ch4", "CH_4", "%", _("Methane in the gas"))
task.given("h2", "H_2", "%", _("Hydrogen in the gas"))
task.given(
    "gas_temp", "t_g|t_відх|t_ух", "°C", _("Flue gas temperature"), low=100, high=400, rows=STATES
)
task.given("air_temp", "t_a|t_п|t_в", "°C", _("Temperature of the combustion air"), 20, high=100)
task.given("heat_output", "Q", "MW", _("Heat output of the boiler house"), 50)
task.given("hours", "τ", "h", _("Hours of use in a year"), 4000, high=8784)
task.given("heating_value", "Q_net|Q_н^р", "kJ/kg", _("Net heating value of the fuel oil"), 39354)
task.given("max_ro2", "RO_2max|RO_2макс", "%", _("RO₂ with no excess air"), 16.3)
task.given("flame_temp", "t_max|t_макс", "°C", _("Highest combustion temperature"), 2100, low=400)
task.given("dry_share", "B", "1", _("Ratio of dry to wet combustion products"), 0.88)
task.given(
    "dry_gas_heat", "Q_dry|Q_н.с^р", "kJ/m³", _("Heat of the fuel per m³ of dry products"), 4053
)
task.require(
    "ro2",
    lambda ro2, co, ch4, max_ro2: ro2 + co + ch4 <= max_ro2,
    _("with CO and CH₄, this is more than the fuel can give with no excess air."),
)
task.require(
    "gas_temp",
    lambda gas_temp: gas_temp[1] < gas_temp[0],
    _("the gas must be cooler after the change than before it."),
)


@task.step("H", "1", _("Dilution of the dry products with air"), tolerance=Tolerance(0.005))
def dilution(max_ro2: float, ro2: float, co: float, ch4: float) -> float:
    return max_ro2 / (ro2 + co + ch4)


@task.step("C", "1", _("Heat capacity factor of the products"), rows=STATES, tolerance=FOR_FACTORS)
def gas_factor(gas_temp: float) -> float:
    if gas_temp <= 200:
        return 1e-4 * gas_temp + 0.81
    return 5e-7 * gas_temp**2 - 1.5e-4 * gas_temp + 0.84


@task.step("K", "1", _("Heat capacity factor of the air"), rows=STATES, tolerance=FOR_FACTORS)
def air_factor(gas_temp: float) -> float:
    return 0.78 if gas_temp < 200 else 1e-4 * gas_temp + 0.76


@task.step("q_2", "%", _("Loss with the flue gas"), rows=STATES)
def flue_loss(
    gas_temp: float,
    air_temp: float,
    flame_temp: float,
    gas_factor: float,
    dilution: float,
    dry_share: float,
    air_factor: float,
) -> float:
    capacity = gas_factor + (dilution - 1) * dry_share * air_factor
    return (gas_temp - air_temp) / flame_temp * capacity * 100


@task.step("Q_unburnt|Q_пр.гор", "kcal/m³", _("Heat of the unburnt gases"))
def unburnt_heat(co: float, h2: float, ch4: float) -> float:
    return 30.2 * co + 25.8 * h2 + 85.5 * ch4


@task.step("q_3", "%", _("Loss by incomplete combustion"))
def chemical_loss(unburnt_heat: float, dilution: float, dry_gas_heat: float) -> float:
    return 4.187 * unburnt_heat * dilution / dry_gas_heat * 100


@task.step(
    "η|η_бр", "%", _("Gross efficiency"), rows=STATES, tolerance=Tolerance(0.0007, absolute=0.06)
)
def efficiency(flue_loss: float, chemical_loss: float) -> float:
    return 100 - (flue_loss + chemical_loss)


task.require(
    "efficiency",
    lambda efficiency: efficiency > 0,
    _("with this gas analysis, the losses exceed the fuel's heat."),
)


@task.step("ΔB_oil|ΔB_м", "t", _("Fuel oil saved in a year"), yearly=True)
def oil_saved(heat_output: float, hours: float, efficiency: Vector, heating_value: float) -> float:
    before: float = efficiency[0]
    after: float = efficiency[1]
    return heat_output * hours * 3600 * (100 / before - 100 / after) / heating_value


@task.step("ΔB", "t ce", _("Coal equivalent saved in a year"), yearly=True)
def fuel_saved(oil_saved: float, heating_value: float) -> float:
    return oil_saved * heating_value / 29300
