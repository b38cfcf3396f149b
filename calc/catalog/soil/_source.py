"""The paper that these tasks come from, and the insulated pipe that both describe."""

from calc.builder import TaskBuilder
from calc.maths import PI, ln
from calc.text import _

SOURCE = _(
    "Vashchyshak and Tsykh, a paper on the heat losses of underground heat networks with the "
    "soil's moisture taken into account (in Ukrainian), Ivano-Frankivsk National Technical "
    "University of Oil and Gas."
)
RESISTANCE, CONDUCTIVITY = "m·K/W", "W/(m·K)"


def insulated_pipe(task: TaskBuilder, *, assumed: bool = False) -> None:
    label = _("Outer diameter of the pipe")
    task.given("pipe_diameter", "d|d_зт|d_нт", "m", label, vary=False, assumed=assumed)
    label = _("Thickness of the insulation")
    task.given("insulation_thickness", "δ_ins|δ_із|δ_из", "m", label, assumed=assumed)
    task.given(
        "insulation_conductivity",
        "λ_ins|λ_із|λ_из",
        CONDUCTIVITY,
        _("Conductivity of the insulation"),
        note=_("About 0.035 for polyurethane foam and 0.052 for mineral wool."),
        assumed=assumed,
    )


def layer_resistance(inner_diameter: float, outer_diameter: float, conductivity: float) -> float:
    """The resistance of one metre of a cylindrical layer."""
    return ln(outer_diameter / inner_diameter) / (2 * PI * conductivity)
