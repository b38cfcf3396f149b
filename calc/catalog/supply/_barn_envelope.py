"""The first half of a barn's heat balance: its size, and the loss through each of its surfaces."""

from calc.builder import TaskBuilder
from calc.maths import Vector, by_row, total
from calc.quantities import Rows
from calc.text import _
from calc.tolerance import Tolerance

ZONES = Rows("zones", _("Zone of the floor"), [_("0–2 m"), _("2–4 m"), _("4–6 m"), _("The rest")])
RESISTANCE = "m²·K/W"
INNER_FILM, OUTER_FILM = 0.115, 0.05  # m²·K/W


def add_building(task: TaskBuilder) -> None:
    task.given("area_per_animal", "F_1|F_1тв|F_1ж", "m²", _("Floor area per animal"), low=1)
    task.given("stall_width", "b_s|b_ст", "m", _("Width without the aisles"), 20, low=1)
    task.given("aisle_width", "b_a|b_пр", "m", _("Width of both aisles"), 4)
    task.given("height", "h", "m", _("Height of the barn"), low=2)
    task.given("gates", "n_g|n_вор", "1", _("Number of gates"), 2, whole=True)
    task.given("gate_width", "b_g|b_вор", "m", _("Width of a gate"), 2.4)
    task.given(
        "gate_height", "h_g|h_вор", "m", _("Height of a gate"), 2, high=lambda height: height
    )
    task.given(
        "window_share", "φ", "%", _("Windows' share of the long walls"), high=100, vary=False
    )
    task.given("ceiling_thickness", "δ_c|δ_стел|δ_пот", "m", _("Thickness of the ceiling"), 0.3)
    task.given(
        "ceiling_conductivity",
        "λ_c|λ_стел|λ_пот",
        "W/(m·K)",
        _("Thermal conductivity of the ceiling"),
        1.045,
        low=0.01,
    )
    task.given("attic_factor", "n", "1", _("Factor for a ceiling under an attic"), 0.75, high=1)
    task.given("wall_thickness", "δ_w|δ_стін|δ_стен", "m", _("Thickness of the walls"))
    task.given(
        "wall_conductivity",
        "λ_w|λ_стін|λ_стен",
        "W/(m·K)",
        _("Thermal conductivity of the walls"),
        low=0.01,
    )
    task.given(
        "window_resistance",
        "R_win|R_вік|R_ок",
        RESISTANCE,
        _("Thermal resistance of the windows"),
        0.345,
        low=0.01,
    )
    task.given(
        "gate_resistance",
        "R_g|R_вор",
        RESISTANCE,
        _("Thermal resistance of the gates"),
        0.43,
        low=0.01,
    )
    task.given(
        "zone_resistance",
        "R_z|R_з",
        RESISTANCE,
        _("Thermal resistance of the zone"),
        (2.15, 4.3, 8.6, 14.2),
        low=0.01,
        rows=ZONES,
    )
    task.given("extra_share", "β", "%", _("Addition to the walls' loss for aspect and wind"), 7.5)


def length(animals: float, area_per_animal: float, stall_width: float) -> float:
    return animals * area_per_animal / stall_width


def width(stall_width: float, aisle_width: float) -> float:
    return stall_width + aisle_width


def floor_area(length: float, width: float) -> float:
    return length * width


def window_area(window_share: float, length: float, height: float) -> float:
    return window_share / 100 * 2 * length * height


def gate_area(gates: float, gate_width: float, gate_height: float) -> float:
    return gates * gate_width * gate_height


def wall_area(
    length: float, width: float, height: float, window_area: float, gate_area: float
) -> float:
    return 2 * (length + width) * height - window_area - gate_area


def zone_area(length: float, width: float) -> Vector:
    """The first zone's four corners, 2 m by 2 m, lose heat through two walls and count twice."""
    second, third, rest = ((length - strips) * (width - strips) for strips in (4, 8, 12))
    return by_row(length * width - second + 16, second - third, third - rest, rest)


def add_areas(task: TaskBuilder) -> None:
    task.step("a", "m", _("Length of the barn"))(length)
    task.step("b", "m", _("Width of the barn"))(width)
    task.step("F_c|F_стел|F_пот", "m²", _("Area of the floor, and of the ceiling"))(floor_area)
    task.step("F_win|F_вік|F_ок", "m²", _("Area of the windows"))(window_area)
    task.step("F_g|F_вор", "m²", _("Area of the gates"))(gate_area)
    task.step("F_w|F_стін|F_стен", "m²", _("Area of the walls without windows and gates"))(
        wall_area
    )
    task.step("F_z|F_з", "m²", _("Area of the zone"), rows=ZONES)(zone_area)
    too_small = _("The barn must be at least 12 m each way for its floor to have four zones.")
    task.require("animals", lambda length: length >= 12, too_small)
    task.require("stall_width", lambda width: width >= 12, too_small)
    task.require(
        "gates", lambda wall_area: wall_area > 0, _("The gates and windows leave no wall.")
    )


def layer_resistance(thickness: float, conductivity: float) -> float:
    return INNER_FILM + thickness / conductivity + OUTER_FILM


def is_manuals_ceiling(ceiling_thickness: float, ceiling_conductivity: float) -> bool:
    return ceiling_thickness == 0.3 and ceiling_conductivity == 1.045


def add_resistances(task: TaskBuilder) -> None:
    task.step(
        "R_c|R_стел|R_пот",
        RESISTANCE,
        _("Thermal resistance of the ceiling"),
        key="ceiling_resistance",
        uses={"thickness": "ceiling_thickness", "conductivity": "ceiling_conductivity"},
        tolerance=Tolerance(relative=0.0055),
    )(layer_resistance)
    rounded = _("Accepted: the manual's 0.455, for which it rounds δ/λ up to 0.29.")
    task.also_accept(rounded, when=is_manuals_ceiling)(lambda: 0.455)
    task.step(
        "R_w|R_стін|R_стен",
        RESISTANCE,
        _("Thermal resistance of the walls"),
        key="wall_resistance",
        uses={"thickness": "wall_thickness", "conductivity": "wall_conductivity"},
    )(layer_resistance)


def surface_loss(area: float, resistance: float, temp_difference: float) -> float:
    return 3.6 * (area / resistance) * temp_difference


def ceiling_loss(
    floor_area: float, ceiling_resistance: float, temp_difference: float, attic_factor: float
) -> float:
    return surface_loss(floor_area, ceiling_resistance, temp_difference) * attic_factor


def floor_loss(zone_loss: Vector) -> float:
    return total(zone_loss)


def extra_loss(extra_share: float, wall_loss: float) -> float:
    return extra_share / 100 * wall_loss


def envelope_loss(
    ceiling_loss: float,
    wall_loss: float,
    window_loss: float,
    gate_loss: float,
    floor_loss: float,
    extra_loss: float,
) -> float:
    return ceiling_loss + wall_loss + window_loss + gate_loss + floor_loss + extra_loss


def add_losses(task: TaskBuilder) -> None:
    task.step("Q_c|Q_стел|Q_пот", "kJ/h", _("Loss through the ceiling"))(ceiling_loss)
    for name, symbol, label, rows in (
        ("wall", "Q_w|Q_стін|Q_стен", _("Loss through the walls"), None),
        ("window", "Q_win|Q_вік|Q_ок", _("Loss through the windows"), None),
        ("gate", "Q_g|Q_вор", _("Loss through the gates"), None),
        ("zone", "Q_z|Q_з", _("Loss through the zone"), ZONES),
    ):
        uses = {"area": f"{name}_area", "resistance": f"{name}_resistance"}
        task.step(symbol, "kJ/h", label, key=f"{name}_loss", uses=uses, rows=rows)(surface_loss)
    task.step("Q_f|Q_підл|Q_пол", "kJ/h", _("Loss through the floor"))(floor_loss)
    task.step("Q_add|Q_дод|Q_доб", "kJ/h", _("Additional loss for aspect and wind"))(extra_loss)
    task.step("Q_env|Q_огр", "kJ/h", _("Loss through the whole envelope"))(envelope_loss)
