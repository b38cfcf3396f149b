"""Lab 2: free convection from a heated pipe, and the constants of its Nusselt equation."""

from calc.builder import TaskBuilder, series
from calc.catalog.supply import _rig as rig
from calc.catalog.supply._rig import CONDUCTIVITY, RUNS
from calc.catalog.supply._source import source
from calc.maths import PI, Vector, lg, mean, slope
from calc.properties.air import AIR_CONDUCTIVITY, AIR_KINEMATIC_VISCOSITY, AIR_PRANDTL
from calc.quantities import Scale
from calc.text import _
from calc.tolerance import Tolerance

task = TaskBuilder(
    "supply-free-convection",
    title=_("Free convection from a heated pipe"),
    statement=_(
        "A pipe with an electric heater inside hangs in still air. Four thermocouples on its "
        "surface have their cold junctions in that air. Take the readings at several powers, each "
        "time after they have stopped changing.\n\n"
        "Take away the radiated heat, and find the convective coefficient and the Grashof, "
        "Rayleigh and Nusselt numbers of each run. Use the air's properties at its own "
        "temperature, and as the size, the diameter of a horizontal pipe or the length of a "
        "vertical one. Find C and n of Nu = C·Raⁿ by least squares on logarithmic axes, and "
        "compare each Nu with the one that the manual's C = 0.15 and n = 0.33 give."
    ),
    source=source(2),
    assumptions=[
        rig.SIMULATED,
        _("The calibration curve is missing, so the thermocouples give 0.04 mV/K, as in lab 1."),
    ],
    misprints=[
        _("ν is called the dynamic viscosity. It is the kinematic viscosity, in m²/s."),
        _("The size in the Grashof and Nusselt numbers is printed as λ, like the conductivity."),
    ],
    remarks=[
        _(
            "The manual's equation is for turbulent flow, Ra above about 10⁹. A thin horizontal "
            "pipe is laminar, so expect n nearer 0.25 and a sizeable error."
        ),
        _(
            "The manual reads n off a graph. Here it is found by least squares, so that a "
            "handbook's exponent doesn't pass for it. C is judged with the student's own n."
        ),
    ],
    questions={
        "cause": _("What sets the air moving around the pipe, and which number measures it?"),
        "radiation": _("How does radiation's share change as the pipe gets hotter, and why?"),
        "exponent": _("Compare your C and n with a handbook's. What do they say about the flow?"),
        "property": _("Why can't α be looked up in a table of the air's properties, as λ can?"),
    },
)

TRANSFER = "W/(m²·K)"
POSITIONS = {"horizontal": _("Horizontal"), "vertical": _("Vertical")}
HANDBOOKS_DIFFER = Tolerance(0.02)
FITTED = Tolerance(0.02)
CONSTANTS_DIFFER = Tolerance(0.01, absolute=0.3)  # 273, 3.14 and 9.8 move an error by tenths

task.option("orientation", _("Position of the pipe"), POSITIONS, assumed=True)
task.given("pipe_diameter", "d", "m", _("Outer diameter of the pipe"), assumed=True)
task.given("pipe_length", "l", "m", _("Length of the pipe"), assumed=True)
task.given("radiation_factor", "C_r|C_т", "W/(m²·K⁴)", _("Radiation coefficient of the pipe"), 1.67)
rig.thermocouple_factor(task, assumed=True)

rig.heater_readings(task)
rig.thermocouple_readings(task, "emf", "E_{number}", _("Thermocouple {number}"))
task.measured("air_temp", "t_a|t_п|t_в", "°C", _("Air temperature"), low=0, high=45, rows=RUNS)


@task.step("F", "m²", _("Surface of the pipe"))
def surface_area(pipe_diameter: float, pipe_length: float) -> float:
    return PI * pipe_diameter * pipe_length


@task.definition("L", "m", _("Characteristic size"))
def size(orientation: str, pipe_diameter: float, pipe_length: float) -> float:
    return pipe_diameter if orientation == "horizontal" else pipe_length


@task.step("E", "mV", _("Mean reading"), rows=RUNS)
def mean_emf(emf_1: float, emf_2: float, emf_3: float, emf_4: float) -> float:
    return (emf_1 + emf_2 + emf_3 + emf_4) / 4


task.require(
    "emf_1", lambda mean_emf: mean_emf > 0, _("a heated pipe must be warmer than the air.")
)


@task.step("Δt", "K", _("Difference between wall and air"), rows=RUNS)
def temp_difference(mean_emf: float, thermocouple_factor: float) -> float:
    return mean_emf / thermocouple_factor


rig.require_different_runs(task, "temp_difference")


@task.step("t_w|t_с", "°C", _("Temperature of the pipe's wall"), rows=RUNS)
def wall_temp(air_temp: float, temp_difference: float) -> float:
    return air_temp + temp_difference


@task.step("Q_rad|Q_в|Q_л", "W", _("Heat given off by radiation"), rows=RUNS)
def radiant_heat(
    surface_area: float, radiation_factor: float, wall_temp: float, air_temp: float
) -> float:
    wall, air = (wall_temp + 273.15) / 100, (air_temp + 273.15) / 100
    return surface_area * radiation_factor * (wall**4 - air**4)


@task.step("Q_conv|Q_к", "W", _("Heat given off by convection"), rows=RUNS)
def convective_heat(voltage: float, current: float, radiant_heat: float) -> float:
    return voltage * current - radiant_heat


task.require(
    "voltage",
    lambda convective_heat: convective_heat > 0,
    _("at this temperature the pipe would radiate more than the heater gives."),
)


@task.step("α", TRANSFER, _("Convective heat transfer coefficient"), rows=RUNS)
def transfer_coefficient(
    convective_heat: float, surface_area: float, temp_difference: float
) -> float:
    return convective_heat / (surface_area * temp_difference)


@task.step("λ", CONDUCTIVITY, AIR_CONDUCTIVITY.title, rows=RUNS, tolerance=HANDBOOKS_DIFFER)
def air_conductivity(air_temp: float) -> float:
    return AIR_CONDUCTIVITY(air_temp)


@task.step("ν", "m²/s", AIR_KINEMATIC_VISCOSITY.title, rows=RUNS, tolerance=HANDBOOKS_DIFFER)
def air_viscosity(air_temp: float) -> float:
    return AIR_KINEMATIC_VISCOSITY(air_temp)


@task.step("Pr", "1", AIR_PRANDTL.title, rows=RUNS, tolerance=HANDBOOKS_DIFFER)
def prandtl(air_temp: float) -> float:
    return AIR_PRANDTL(air_temp)


@task.step("Gr", "1", _("Grashof number"), rows=RUNS)
def grashof(size: float, temp_difference: float, air_temp: float, air_viscosity: float) -> float:
    return 9.81 * size**3 * temp_difference / ((air_temp + 273.15) * air_viscosity**2)


@task.step("Ra", "1", _("Rayleigh number"), rows=RUNS)
def rayleigh(grashof: float, prandtl: float) -> float:
    return grashof * prandtl


@task.step("Nu", "1", _("Nusselt number from the experiment"), rows=RUNS)
def nusselt(transfer_coefficient: float, size: float, air_conductivity: float) -> float:
    return transfer_coefficient * size / air_conductivity


@task.step("Nu_th|Nu_теор", "1", _("Nusselt number from the equation"), rows=RUNS)
def nusselt_theory(rayleigh: float) -> float:
    power: float = rayleigh**0.33
    return 0.15 * power


rig.error_step(
    task,
    "ε",
    _("Error against the equation"),
    "nusselt",
    "nusselt_theory",
    rows=RUNS,
    tolerance=CONSTANTS_DIFFER,
)


@task.step("n", "1", _("Exponent of the fitted equation"), tolerance=FITTED)
def fit_exponent(rayleigh: Vector, nusselt: Vector) -> float:
    return slope(lg(rayleigh), lg(nusselt))


@task.definition("X", "1", _("Mean logarithm of the Rayleigh numbers"))
def mean_lg_rayleigh(rayleigh: Vector) -> float:
    return mean(lg(rayleigh))


@task.definition("Y", "1", _("Mean logarithm of the Nusselt numbers"))
def mean_lg_nusselt(nusselt: Vector) -> float:
    return mean(lg(nusselt))


@task.step("C", "1", _("Constant of the fitted equation"), tolerance=FITTED)
def fit_constant(mean_lg_nusselt: float, fit_exponent: float, mean_lg_rayleigh: float) -> float:
    return 10 ** (mean_lg_nusselt - fit_exponent * mean_lg_rayleigh)


task.plot(
    "nusselt_by_rayleigh",
    _("Nusselt number against Rayleigh number"),
    Scale(_("Rayleigh number"), log=True),
    Scale(_("Nusselt number"), log=True),
    series(_("Experiment"), ("rayleigh", "nusselt"), style="points"),
    series(
        _("Fitted line"),
        (
            "rayleigh",
            lambda fit_constant, rayleigh, fit_exponent: fit_constant * rayleigh**fit_exponent,
        ),
    ),
    series(_("The manual's equation"), ("rayleigh", "nusselt_theory")),
)
task.plot(
    "coefficient_by_difference",
    _("Convective coefficient against temperature difference"),
    Scale(_("Difference between wall and air"), "K"),
    Scale(_("Convective heat transfer coefficient"), TRANSFER),
    series(_("Experiment"), ("temp_difference", "transfer_coefficient"), style="points"),
)
