"""A quarter's heat loss from outdoor pipes, through the insulation and with leaks."""

from calc.builder import TaskBuilder
from calc.catalog.rail import _pipeline_tables as tables
from calc.catalog.rail._source import source
from calc.maths import smallest
from calc.text import _

task = TaskBuilder(
    "rail-pipeline-loss",
    title=_("Heat loss of outdoor pipelines"),
    statement=_(
        "An outdoor network carries heat to a depot's consumers. It loses heat through the "
        "insulation and with the carrier that leaks out. The tables give the loss per metre with "
        "surroundings at +5 °C, so it must be corrected for the actual temperature.\n\n"
        "Find the network's loss in kilowatts, and the heat that it loses in a quarter."
    ),
    source=source(5),
    assumptions=[
        _("The carrier is saturated steam for last digits 1–3, superheated for 4–6, else water."),
        _("For steam at 275 °C, table 5.8 is continued along its last two columns."),
        _("In every variant the insulation is under ten years old."),
    ],
    misprints=[
        _("The row of table 5.7 printed as 150 mm is the standard pipe of 159 mm."),
        _(
            "In table 5.5, “0,,346” is 0.346. "
            "In table 5.8, “000416” is 0.0416 and “0,093” is 0.0493."
        ),
    ],
    questions={
        "share": _("What share of the connected load does your network lose? Is that much?"),
        "measures": _("Which measure would cut the loss most in your variant?"),
    },
)


def is_water(carrier: str) -> bool:
    return carrier == "water"


def is_steam(carrier: str) -> bool:
    return carrier != "water"


task.option(
    "carrier",
    _("Heat carrier"),
    {"saturated": _("Saturated steam"), "superheated": _("Superheated steam"), "water": _("Water")},
)
task.given(
    "network_pressure", "P_n|P_м|P_с", "MPa", tables.NETWORK_PRESSURE, vary=False, when=is_steam
)
task.given(
    "consumer_pressure", "P_c|P_п", "MPa", tables.CONSUMER_PRESSURE, vary=False, when=is_steam
)
task.given("buried_length", "l_b|l_пз", "m", _("Length laid underground"))
task.given("overhead_length", "l_o|l_пв|l_вз", "m", _("Length laid overhead"), when=is_steam)
task.given("diameter", "d", "mm", tables.DIAMETER, vary=False)
task.given("carrier_temp", "t", "°C", tables.CARRIER_TEMP, vary=False)
task.given("connected_load", "Q_c|Q_п", "MW", _("Connected load"))
task.given(
    "air_temp",
    "t_o|t_о",
    "°C",
    _("Outdoor air temperature"),
    high=lambda carrier_temp: carrier_temp,
    when=is_steam,
)
task.given(
    "ground_temp", "t_g|t_гр", "°C", _("Ground temperature"), high=lambda carrier_temp: carrier_temp
)
task.given("period", "τ", "h", _("Length of the quarter"), 2190)
task.flag("old_insulation", _("Insulation over ten years old"), False, when=is_water)


@task.step("q_b|q_пз", "kW/m", _("Loss per metre underground, by the table"))
def buried_norm(
    carrier: str,
    diameter: float,
    network_pressure: float,
    carrier_temp: float,
    old_insulation: bool,
) -> float:
    if carrier == "saturated":
        return tables.SATURATED_BURIED(diameter, network_pressure)
    if carrier == "superheated":
        return tables.SUPERHEATED_BURIED(diameter, carrier_temp)
    norm = tables.WATER(diameter, carrier_temp)
    return 1.1 * norm if old_insulation else norm


@task.also_accept(
    _("You interpolated from the manual's row of 150 mm, a misprint for 159. That is accepted."),
    when=is_water,
)
def buried_norm_as_printed(diameter: float, carrier_temp: float, old_insulation: bool) -> float:
    norm = tables.PRINTED_WATER(diameter, carrier_temp)
    return 1.1 * norm if old_insulation else norm


@task.step("q_o|q_пв|q_вз", "kW/m", _("Loss per metre overhead, by the table"), when=is_steam)
def overhead_norm(
    carrier: str, diameter: float, network_pressure: float, carrier_temp: float
) -> float:
    if carrier == "saturated":
        return tables.SATURATED_OVERHEAD(diameter, network_pressure)
    return tables.SUPERHEATED_OVERHEAD(diameter, carrier_temp)


@task.step("ε_b|ε_пз", "1", _("Temperature correction underground"))
def buried_correction(carrier_temp: float, ground_temp: float) -> float:
    return (carrier_temp - ground_temp) / (carrier_temp - 5)


@task.step("ε_o|ε_пв|ε_вз", "1", _("Temperature correction overhead"), when=is_steam)
def overhead_correction(carrier_temp: float, air_temp: float) -> float:
    return (carrier_temp - air_temp) / (carrier_temp - 5)


@task.step("Q_ins|Q_із|Q_из", "kW", _("Loss through the insulation"))
def insulation_loss(
    carrier: str,
    buried_correction: float,
    buried_norm: float,
    buried_length: float,
    overhead_correction: float,
    overhead_norm: float,
    overhead_length: float,
) -> float:
    buried = buried_correction * buried_norm * buried_length
    if is_water(carrier):
        return buried
    return buried + overhead_correction * overhead_norm * overhead_length


LEAK_SHARE = _("Share of the load lost with leaks")
task.choice(
    "leak_share", "A", "1", LEAK_SHARE, low=0.00225, high=0.00365, default=0.00295, when=is_water
)


@task.step("A", "1", LEAK_SHARE, when=is_steam)
def leak_share(carrier: str, consumer_pressure: float, carrier_temp: float) -> float:
    if carrier == "saturated":
        return tables.SATURATED_LEAKS(consumer_pressure)
    return tables.SUPERHEATED_LEAKS(consumer_pressure, carrier_temp)


@task.also_accept(
    _("You took the table's last column, 250 °C. That is accepted."),
    when=lambda carrier: carrier == "superheated",
)
def leak_share_last_column(consumer_pressure: float, carrier_temp: float) -> float:
    return tables.SUPERHEATED_LEAKS(consumer_pressure, smallest(carrier_temp, 250))


@task.step("Q_leak|Q_вт|Q_ут", "kW", _("Loss with leaks"))
def leak_loss(leak_share: float, connected_load: float) -> float:
    return leak_share * connected_load * 1000


@task.step("Q′", "kW", _("Total loss"))
def total_loss(insulation_loss: float, leak_loss: float) -> float:
    return insulation_loss + leak_loss


@task.step("Q", "kJ", _("Heat lost in the quarter"))
def period_loss(total_loss: float, period: float) -> float:
    return 3600 * total_loss * period
