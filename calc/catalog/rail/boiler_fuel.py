"""The fuel norm of a boiler house, from its boilers' efficiency and its own needs."""

from calc.builder import TaskBuilder
from calc.catalog.rail._source import source
from calc.tables import Axis, Table
from calc.text import _

task = TaskBuilder(
    "rail-boiler-fuel",
    title=_("Fuel norm of a boiler house"),
    statement=_(
        "A boiler house runs several identical DKVR steam boilers. Part of the fuel that they burn "
        "goes on the house's own needs: blowdown, soot blowing, lighting up, and its own heating "
        "and hot water.\n\n"
        "Find how much coal equivalent (29.3 MJ/kg) it takes to send out one gigajoule, and how "
        "much the house needs in a year."
    ),
    source=source(1),
    assumptions=[_("The fuel is gas for last digits 1–5 and coal for 6–0. No step depends on it.")],
    questions={
        "net_and_gross": _("Why is the net efficiency lower than the gross efficiency?"),
        "saving": _("Which of the own needs would you cut first in this boiler house, and how?"),
    },
)

BLOWDOWN = Table(
    "blowdown_rates",
    _("Fuel spent on blowdown"),
    "b_bd|b_прод",
    "kg ce/GJ",
    [
        Axis(_("Blowdown"), [3.5, 5], "p", "%", "exact"),
        Axis(_("Feed water temperature"), [30, 50, 100], "t_fw|t_жв|t_пв", "°C", "exact"),
    ],
    [[0.36, 0.24, None], [None, 0.57, 0.31]],
)

task.option("fuel", _("Fuel"), {"gas": _("Gas"), "coal": _("Coal")})
task.given("steam_output", "D", "t/h", _("Steam output of one boiler"), vary=False)
task.given("gross_efficiency", "η_gross|η_бр", "%", _("Gross efficiency"), high=100)
task.given("annual_heat", "Q", "GJ/year", _("Heat sent out by one boiler in a year"))
task.given("blowdown", "p", "%", _("Blowdown"), vary=False)
task.given("boilers", "n", "1", _("Number of boilers"), whole=True, low=1)
task.given("feed_water_temp", "t_fw|t_жв|t_пв", "°C", _("Feed water temperature"), vary=False)
task.given("lighting_rate", "b_light|b_розп|b_раст", "kg ce/GJ", _("Fuel for lighting up"), 0.11)
task.choice(
    "soot_blowing_rate",
    "b_soot|b_обд",
    "kg ce/GJ",
    _("Fuel for soot blowing"),
    low=0.11,
    high=0.14,
    default=0.125,
)


@task.step("b_gross|b_вир|b_выр", "kg ce/GJ", _("Fuel rate before own needs"))
def gross_rate(gross_efficiency: float) -> float:
    return 34.1 / gross_efficiency * 100


@task.step("b_bd|b_прод", "kg ce/GJ", _("Fuel for blowdown"))
def blowdown_rate(blowdown: float, feed_water_temp: float) -> float:
    return BLOWDOWN(blowdown, feed_water_temp)


@task.step("b_other|b_інш|b_пр", "kg ce/GJ", _("Fuel for other needs"))
def other_rate(gross_efficiency: float) -> float:
    return 0.341 / gross_efficiency * 100


@task.step("b_own|b_в.п|b_с.н", "kg ce/GJ", _("Fuel for all own needs"))
def own_needs_rate(
    blowdown_rate: float, soot_blowing_rate: float, lighting_rate: float, other_rate: float
) -> float:
    return blowdown_rate + soot_blowing_rate + lighting_rate + other_rate


@task.step("K_own|K_в.п|K_с.н", "%", _("Share of own needs"))
def own_needs_share(own_needs_rate: float, gross_rate: float) -> float:
    return own_needs_rate / gross_rate * 100


@task.step("η_net|η_нетто", "%", _("Net efficiency"))
def net_efficiency(gross_efficiency: float, own_needs_share: float) -> float:
    return gross_efficiency * (1 - own_needs_share / 100)


@task.step("b_net|b_від|b_отп", "kg ce/GJ", _("Fuel norm for heat sent out"))
def net_rate(net_efficiency: float) -> float:
    return 34.1 / net_efficiency * 100


@task.step("B", "t ce/year", _("Fuel needed in a year"))
def annual_fuel(annual_heat: float, boilers: float, net_rate: float) -> float:
    return annual_heat * boilers * net_rate / 1000
