"""The loads on the sliding supports and on an end anchor of a heat main."""

from calc.builder import TaskBuilder
from calc.catalog.supply._source import section, source
from calc.text import _

task = TaskBuilder(
    "supply-pipe-supports",
    title=_("Loads on pipe supports"),
    statement=_(
        "A heat main lies in a duct on sliding supports, which carry the pipe with its water and "
        "insulation. As it warms, it slides over them and pushes against an expansion loop. An "
        "anchor at the end of the run takes both forces from one side.\n\n"
        "Find the vertical and horizontal loads on a sliding support, and the axial load on the "
        "anchor. Mind which givens are forces and which are masses."
    ),
    source=source(8, section("8.3")),
    misprints=[
        _(
            "The formulas for a sliding support multiply by g, but the weight is given in newtons "
            "per metre and the results don't."
        ),
        _("The anchor's 3428 N takes g = 10 m/s², where the manual states 9.8. Both are accepted."),
    ],
    questions={
        "kinds": _("What does a sliding support do, and what does an anchor do?"),
        "end": _("Why does an end anchor carry more than one between two equal runs?"),
        "span": _("What limits the distance between sliding supports?"),
    },
)

task.given("pipe_weight", "q", "N/m", _("Weight of the filled and insulated pipe"), vary=False)
task.given("support_span", "a", "m", _("Distance between sliding supports"))
task.given("friction", "μ", "1", _("Coefficient of friction in the supports"), 0.3, high=1)
task.given("loop_force", "P_l|P_к", "kgf", _("Elastic force of the expansion loop"))
task.given("pipe_mass", "q_m", "kg/m", _("Mass of the filled and insulated pipe"), vary=False)
task.given("anchor_span", "L_2", "m", _("Distance between the anchors"))
task.require(
    "anchor_span",
    lambda anchor_span, support_span: anchor_span > support_span,
    _("Anchors must be further apart than sliding supports."),
)


@task.step("F_v|F_в", "N", _("Vertical load on a sliding support"))
def vertical_load(pipe_weight: float, support_span: float) -> float:
    return pipe_weight * support_span


@task.step("F_h|F_г", "N", _("Horizontal load on a sliding support"))
def friction_load(friction: float, vertical_load: float) -> float:
    return friction * vertical_load


@task.step("P_fr|P_тр", "kgf", _("Friction over the whole run"))
def run_friction(friction: float, pipe_mass: float, anchor_span: float) -> float:
    return friction * pipe_mass * anchor_span


@task.step("F_a|F_г.о", "N", _("Axial load on the anchor"))
def anchor_load(loop_force: float, run_friction: float) -> float:
    return (loop_force + run_friction) * 9.8


@task.also_accept(_("Accepted: g = 10 m/s², as in the manual's result."))
def anchor_load_with_ten(loop_force: float, run_friction: float) -> float:
    return (loop_force + run_friction) * 10
