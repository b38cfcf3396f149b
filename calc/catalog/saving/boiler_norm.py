"""The individual and group fuel norms of a boiler house with three coal boilers."""

from calc.builder import TaskBuilder
from calc.catalog.saving._source import source
from calc.maths import Vector, total
from calc.quantities import Rows
from calc.text import _
from calc.tolerance import Tolerance

task = TaskBuilder(
    "saving-boiler-norm",
    title=_("Fuel norms of three boilers"),
    statement=_(
        "A boiler house has three KVTS-10 coal boilers, each with its own mean load and hours of "
        "work. Tests gave their fuel rate at an output of Q Gcal/h as "
        "b = a·Q² − 0.0643·Q + 174.16 kg of coal equivalent per Gcal.\n\n"
        "Find each boiler's fuel norm, the norms of the whole house for heat produced and heat "
        "sent out, and the fuel that it needs in a year. The factors are all close to 1, so keep "
        "at least five significant figures."
    ),
    source=source(3),
    assumptions=[_("The rated output, 10 Gcal/h, is read from the model's name, KVTS-10.")],
    remarks=[
        _(
            "The factors lie within 3 % of 1 and the rates within 3 % of each other, so the "
            "tolerances are far tighter than the usual 1 %."
        )
    ],
    questions={
        "fines": _("Why do fines in the coal raise the fuel rate of a grate boiler?"),
        "weighting": _("Why is the group norm weighted by heat produced, and not a plain mean?"),
    },
)

BOILERS = Rows("boilers", _("Boiler"))
RATE = "kg ce/Gcal"
FOR_FACTORS, FOR_RATES = Tolerance(0.0006, absolute=0.0006), Tolerance(0.0005, absolute=0.09)

task.given(
    "nominal_output", "Q_nom|Q_ном", "Gcal/h", _("Rated output of a boiler"), 10, assumed=True
)
task.given("load", "N", "%", _("Mean load"), high=100, rows=BOILERS)
task.given("hours", "τ", "h", _("Hours of work in a year"), high=8784, rows=BOILERS)
task.given("curve_factor", "a", "1", _("Coefficient a of the fuel rate curve"))
task.given("unburnt_loss", "q_4", "%", _("Heat lost with unburnt carbon"), high=100)
task.given("fines", "Δ", "%", _("Fines in the fuel"), high=100)
task.given("own_needs", "d_own|d_в.п|d_с.н", "%", _("Share of own needs"), high=50)


def fuel_rate(curve_factor: float, output: float) -> float:
    return curve_factor * output**2 - 0.0643 * output + 174.16


@task.step("b_nom|b_ном", RATE, _("Fuel rate at the rated output"), tolerance=FOR_RATES)
def nominal_rate(curve_factor: float, nominal_output: float) -> float:
    return fuel_rate(curve_factor, nominal_output)


@task.step("Q", "Gcal/h", _("Mean output"), rows=BOILERS)
def mean_output(nominal_output: float, load: float) -> float:
    return nominal_output * load / 100


@task.step(
    "b_mean|b_ср", RATE, _("Fuel rate at the mean output"), rows=BOILERS, tolerance=FOR_RATES
)
def mean_rate(curve_factor: float, mean_output: float) -> float:
    return fuel_rate(curve_factor, mean_output)


@task.step("K_1", "1", _("Factor for the load"), rows=BOILERS, tolerance=FOR_FACTORS)
def load_factor(mean_rate: float, nominal_rate: float) -> float:
    return mean_rate / nominal_rate


@task.step("K_T|K_Т", "1", _("Correction for fines"), tolerance=Tolerance(0.005))
def fines_correction(fines: float) -> float:
    return 0.3e-3 * fines**2 - 0.0329 * fines + 1.9315


@task.step("K_3", "1", _("Factor for off-design fuel"), tolerance=FOR_FACTORS)
def fuel_factor(unburnt_loss: float, fines_correction: float) -> float:
    return 1 + unburnt_loss * (fines_correction - 1) / 100


@task.step("K_Σ", "1", _("Overall factor"), rows=BOILERS, tolerance=FOR_FACTORS)
def overall_factor(load_factor: float, fuel_factor: float) -> float:
    return load_factor * fuel_factor


@task.step("b|b_к.а", RATE, _("Fuel norm of the boiler"), rows=BOILERS, tolerance=FOR_RATES)
def individual_norm(overall_factor: float, nominal_rate: float) -> float:
    return overall_factor * nominal_rate


@task.step(
    "Q_Σ|Q_кот", "Gcal", _("Heat produced in a year"), tolerance=Tolerance(0.005), yearly=True
)
def heat_produced(mean_output: Vector, hours: Vector) -> float:
    return total(mean_output * hours)


@task.step("H_gross|H_кот^бр", RATE, _("Group norm for heat produced"), tolerance=FOR_RATES)
def gross_norm(
    individual_norm: Vector, mean_output: Vector, hours: Vector, heat_produced: float
) -> float:
    return total(individual_norm * mean_output * hours) / heat_produced


@task.step("H_net|H_кот", RATE, _("Group norm for heat sent out"), tolerance=FOR_RATES)
def net_norm(gross_norm: float, own_needs: float) -> float:
    return gross_norm / (1 - own_needs / 100)


@task.step("B", "kg ce", _("Fuel needed in a year"), yearly=True)
def fuel_needed(gross_norm: float, heat_produced: float) -> float:
    return gross_norm * heat_produced
