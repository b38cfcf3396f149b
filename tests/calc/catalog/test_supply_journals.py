"""Labs 1-3. The manual has no numbers, so students here reduce journals with a calculator."""

from math import log, log10
from statistics import fmean, linear_regression

import pytest

from calc import catalog
from calc.marking import Verdict, check
from calc.problem import Problem
from tests.calc.students import lost, marked, rounded, typed

CYLINDER = {
    "voltage": [60, 90, 120], "current": [0.8, 1.2, 1.6], "room_temp": [20, 21, 22],
    "inner_emf_1": [2.9, 5.6, 8.9], "inner_emf_2": [3.0, 5.7, 9.0],
    "inner_emf_3": [3.1, 5.8, 9.2], "inner_emf_4": [3.0, 5.7, 8.9],
    "outer_emf_1": [2.0, 3.7, 5.6], "outer_emf_2": [2.1, 3.6, 5.7],
    "outer_emf_3": [1.9, 3.8, 5.5], "outer_emf_4": [2.0, 3.7, 5.6],
}  # fmt: skip
PIPE = {
    "voltage": [60, 100, 130], "current": [0.36, 0.66, 0.9], "air_temp": [20, 20, 20],
    "emf_1": [1.2, 2.7, 4.1], "emf_2": [1.3, 2.8, 4.3],
    "emf_3": [1.25, 2.9, 4.2], "emf_4": [1.25, 2.8, 4.2],
}  # fmt: skip
WALL = {
    "voltage": [35, 45], "current": [0.26, 0.34],
    "face_temp_1": [56.3, 86.8], "face_temp_2": [51.5, 78.6], "face_temp_3": [39.5, 58],
    "face_temp_4": [28, 38], "face_temp_5": [23.6, 30.4], "face_temp_6": [16, 17.5],
}  # fmt: skip


def problem(name, **settings):
    return Problem.of(catalog.get(f"supply-{name}"), "example", settings)


def cells(columns):
    found = {}
    for key, value in columns.items():
        rows = enumerate(value, 1) if isinstance(value, list) else ()
        found |= {f"{key}.{row}": each for row, each in rows} or {key: value}
    return found


def reduce_runs(journal, reduce):
    runs = [dict(zip(journal, run, strict=True)) for run in zip(*journal.values(), strict=True)]
    results = [reduce(run) for run in runs]
    return {key: [result[key] for result in results] for key in results[0]}


def percent_off(found, known, signed):
    share = (found / known - 1) * 100
    return share if signed else abs(share)


def cylinder_by_hand(pi, signed=False):
    """The example's rig: 0.8 m long, and a handbook line of 0.11 + 0.00019 t."""

    def reduce(run):
        inner, outer = (fmean(run[f"{s}_emf_{n}"] for n in "1234") for s in ("inner", "outer"))
        hot, cold = (25 * emf + run["room_temp"] for emf in (inner, outer))
        flux = run["voltage"] * run["current"] / 0.8
        found, known = flux * log(43 / 33) / 2 / pi / (hot - cold), 0.11 + 0.000095 * (hot + cold)
        return {
            "inner_emf": inner, "outer_emf": outer, "inner_temp": hot, "outer_temp": cold,
            "temp_difference": hot - cold, "linear_flux": flux, "conductivity": found,
            "mean_temp": (hot + cold) / 2, "handbook_conductivity": known,
            "error": percent_off(found, known, signed),
        }  # fmt: skip

    steps = reduce_runs(CYLINDER, reduce)
    line = linear_regression(steps["mean_temp"], steps["conductivity"])
    return steps | {"fit_slope": line.slope, "fit_intercept": line.intercept}


def pipe_by_hand(size, signed=False):
    """The example's pipe, 35 mm by 0.9 m, with Mikheev's air at 20 °C, 3.14, 273 and 9.8."""
    area = 3.14 * 0.035 * 0.9

    def reduce(run):
        emf = fmean(run[f"emf_{n}"] for n in "1234")
        rise = 25 * emf
        radiant = area * 1.67e-8 * ((293 + rise) ** 4 - 293**4)
        convective = run["voltage"] * run["current"] - radiant
        alpha, grashof = convective / area / rise, 9.8 / 293 * size**3 * rise / 15.06e-6**2
        nusselt, theory = alpha * size / 0.0259, 0.15 * (0.703 * grashof) ** 0.33
        return {
            "mean_emf": emf, "temp_difference": rise, "wall_temp": 20 + rise,
            "radiant_heat": radiant, "convective_heat": convective, "transfer_coefficient": alpha,
            "air_conductivity": 0.0259, "air_viscosity": 15.06e-6, "prandtl": 0.703,
            "grashof": grashof, "rayleigh": 0.703 * grashof, "nusselt": nusselt,
            "nusselt_theory": theory, "error": percent_off(nusselt, theory, signed),
        }  # fmt: skip

    steps = reduce_runs(PIPE, reduce)
    line = linear_regression(*([log10(x) for x in steps[key]] for key in ("rayleigh", "nusselt")))
    fit = {"fit_exponent": line.slope, "fit_constant": 10**line.intercept}
    return steps | fit | {"surface_area": area}


def wall_by_hand(from_power=False, signed=False):
    """The example's wall: 0.0625 m², with 5 mm of asbestos at 0.116 W/(m·K) on top."""
    thickness, handbook = [0.008, 0.005, 0.01, 0.01], [0.08, 0.052, 0.29, 0.16]

    def reduce(run):
        drops = {n: run[f"face_temp_{n}"] - run[f"face_temp_{n + 1}"] for n in range(1, 6)}
        power = run["voltage"] * run["current"]
        flux = power / 0.0625 if from_power else 0.116 / 0.005 * drops[1]
        found = {f"conductivity_{n}": flux * thickness[n - 2] / drops[n] for n in range(2, 6)}
        found |= {f"drop_{n}": drop for n, drop in drops.items()}
        return found | {"power": power, "heat_flux": flux, "casing_loss": power - flux * 0.0625}

    steps = reduce_runs(WALL, reduce)
    resistance = 0.005 / 0.116
    for layer, size, known in zip("2345", thickness, handbook, strict=True):
        found = steps[f"mean_conductivity_{layer}"] = fmean(steps[f"conductivity_{layer}"])
        steps[f"error_{layer}"] = percent_off(found, known, signed)
        resistance += size / found
    return steps | {"wall_resistance": resistance}


LABS = {
    "cylinder": ("cylinder-conductivity", {}, CYLINDER),
    "horizontal": ("free-convection", {"orientation": "horizontal"}, PIPE),
    "vertical": ("free-convection", {"orientation": "vertical"}, PIPE),
    "wall": ("multilayer-wall", {}, WALL),
}


def hand_in(lab, steps):
    name, settings, journal = LABS[lab]
    written = {key: rounded(value, 4) for key, value in cells(steps).items()}
    return marked(problem(name, **settings), cells(journal) | written)


@pytest.mark.parametrize(
    ("lab", "steps", "within"),
    [
        ("cylinder", cylinder_by_hand(3.14159265), 1e-6),
        ("horizontal", pipe_by_hand(0.035), 0.01),  # The handbook's air isn't quite ours.
        ("vertical", pipe_by_hand(0.9), 0.01),
        ("wall", wall_by_hand(), 1e-9),
    ],
)
def test_the_reference_agrees_with_a_separate_calculation(lab, steps, within):
    name, settings, journal = LABS[lab]
    values = problem(name, **settings, **journal).solve()
    for key, expected in cells(steps).items():
        points = 30 * within if key.startswith("error") else 0
        assert values[key] == pytest.approx(expected, rel=within, abs=points), key


@pytest.mark.parametrize(
    ("lab", "steps", "noted"),
    [
        ("cylinder", cylinder_by_hand(3.14), set()),
        ("horizontal", pipe_by_hand(0.035), set()),
        ("vertical", pipe_by_hand(0.9), set()),
        ("wall", wall_by_hand(), set()),
        ("wall", wall_by_hand(from_power=True), {"heat_flux"}),
        ("cylinder", cylinder_by_hand(3.14, signed=True), {"error"}),
        ("vertical", pipe_by_hand(0.9, signed=True), {"error"}),
        ("wall", wall_by_hand(signed=True), {"error_2", "error_3", "error_4", "error_5"}),
    ],
)
def test_a_journal_of_ones_own_reduced_by_hand_gets_full_marks(lab, steps, noted):
    marking = hand_in(lab, steps)
    assert marking.score == 1
    assert {each.verdict for each in marking.marks.values()} == {Verdict.CORRECT}
    assert {key.partition(".")[0] for key, each in marking.marks.items() if each.note} == noted


def test_the_wrong_size_for_a_vertical_pipe_costs_the_two_numbers_that_use_it():
    missed = lost(hand_in("vertical", pipe_by_hand(0.035)))
    assert {key.partition(".")[0] for key in missed} == {"grashof", "nusselt"}


def test_a_wrong_exponent_carries_into_the_constant():
    steps = pipe_by_hand(0.035)
    exponent = round(steps["fit_exponent"] + 0.012, 3)
    constant = steps["nusselt"][1] / steps["rayleigh"][1] ** exponent
    marking = hand_in("horizontal", steps | {"fit_exponent": exponent, "fit_constant": constant})
    assert lost(marking) == ["fit_exponent"]


SWAPPED = {f"outer_emf_{n}.2": 6.5 for n in "1234"}
ONE_POWER = {key: [column[0]] * 3 for key, column in CYLINDER.items()}


@pytest.mark.parametrize(
    ("lab", "changes", "field", "named"),
    [
        ("cylinder", SWAPPED, "outer_emf_1.2", "must be colder than the inner"),
        ("cylinder", {"current.3": 0.0}, "current.3", "no power"),
        ("cylinder", {"inner_emf_2.1": 95.0}, "inner_emf_2.1", "more than 25"),
        ("cylinder", cells(ONE_POWER), "voltage.1", "another power"),
        ("horizontal", {"voltage.1": 0.0}, "voltage.1", "no power"),
        ("horizontal", {"current.3": 0.1}, "voltage.3", "radiate more than the heater gives"),
        ("horizontal", {f"emf_{n}.1": 0.0 for n in "1234"}, "emf_1.1", "warmer than the air"),
        ("wall", {"face_temp_4.2": 60.0}, "face_temp_4.2", "colder than the one before"),
    ],
)
def test_impossible_readings_are_refused_by_name(lab, changes, field, named):
    name, settings, journal = LABS[lab]
    answers = {key: typed(value) for key, value in (cells(journal) | changes).items()}
    errors = check(problem(name, **settings), answers, "uk").errors
    assert named in errors[field].render("en")


def test_the_walls_profile_runs_from_the_heater_to_the_cooler():
    each = problem("multilayer-wall", **WALL)
    depths, temperatures = zip(
        *each.points(each.task.plots[0].series[1], each.solve()), strict=True
    )
    assert depths == pytest.approx((0, 0.005, 0.013, 0.018, 0.028, 0.038))
    assert temperatures == (86.8, 78.6, 58, 38, 30.4, 17.5)
