"""Work as real students hand it in, where the rules of marking meet a task's own numbers."""

import pytest

from calc import catalog
from calc.errors import DomainError
from calc.marking import Verdict, mark
from calc.problem import Problem
from tests.students import lost, marked, work


def problem_of(slug, variant="example", **settings):
    return Problem.of(catalog.get(slug), variant, settings)


@pytest.mark.parametrize(
    ("slug", "variant", "key", "text", "read"),
    [
        ("saving-boiler-economics", "7", "annual_heating", "272859 ГДж/рік", 272859),
        ("saving-boiler-economics", "7", "annual_heating", "1000 Гкал/год", 4186.8),
        ("saving-boiler-economics", "7", "utilisation_hours", "2548 год/рік", 2548),
        ("saving-boiler-norm", "7", "fuel_needed", "12154 т у.т./год", 12154000),
        ("saving-flue-gas", "7", "fuel_saved", "1861 т/рік", 1861),
        ("rail-boiler-fuel", "37", "annual_fuel", "5974 т у.п.", 5974),
        ("rail-boiler-fuel", "37", "annual_fuel", "5974 т", 5974),
        ("saving-flue-gas", "7", "dilution", "1,156 1", 1.156),
        ("saving-flue-gas", "7", "dilution", "1, 1", None),
        ("saving-boiler-economics", "7", "annual_heating", "272859 GJ/h", None),
        ("rail-boiler-fuel", "37", "annual_fuel", "5974 т/ч", None),
        ("rail-tank-washing", "37", "car_heat.1", "0,12 Гкал/год", None),
    ],
)
def test_units_that_go_without_saying(slug, variant, key, text, read):
    found = mark(problem_of(slug, variant), {key: text}, "uk").marks[key]
    assert found.read == (read and pytest.approx(read))


def test_a_rounded_mean_may_equal_one_of_its_readings():
    problem = problem_of("supply-free-convection")
    runs = len(problem.cells_of("emf_1"))
    readings = {"emf_1": 4.18, "emf_2": 4.15, "emf_3": 4.2, "emf_4": 4.18}  # Their mean is 4.1775
    journal = {key: problem.data[key] for key in problem.fields if key in problem.data}
    journal |= {f"{key}.{runs}": value for key, value in readings.items()}
    marking = marked(problem, {**journal, f"mean_emf.{runs}": 4.18})
    assert marking.marks[f"mean_emf.{runs}"].verdict is Verdict.CORRECT


def test_the_intercept_is_carried_from_a_wrong_slope():
    problem = problem_of("supply-cylinder-conductivity")
    answers = work(problem)
    temps, found = (
        [answers[cell.key] for cell in problem.cells_of(key)]
        for key in ("mean_temp", "conductivity")
    )
    slope = 2 * answers["fit_slope"]
    answers |= {"fit_slope": slope, "fit_intercept": (sum(found) - slope * sum(temps)) / len(temps)}
    assert lost(marked(problem, answers)) == ["fit_slope"]


@pytest.mark.parametrize(
    ("slug", "key"),
    [
        ("supply-pipe-insulation", "soil_resistance"),
        ("supply-pipe-insulation", "mutual_resistance.1"),
        ("supply-barn-ventilation", "shaft_speed"),
        ("supply-cylinder-conductivity", "fit_slope"),
        ("supply-room-heat-loss", "front_extra"),
        ("soil-normative-loss", "deviation"),
    ],
)
def test_three_per_cent_off_is_wrong(slug, key):
    problem = problem_of(slug)
    for factor in (0.97, 1.03):
        marking = marked(problem, {key: problem.solve()[key] * factor})
        assert marking.marks[key].verdict is Verdict.WRONG


@pytest.mark.parametrize(
    ("slug", "variant", "settings", "cause"),
    [
        ("rail-fuel-oil", "37", {"drain_temp": -20}, "Outdoor air temperature can't be more"),
        ("rail-tank-washing", "37", {"hot_water_temp": 0}, "can't be less than 5"),
        ("rail-pipeline-loss", "37", {"ground_temp": 300}, "can't be more than 130"),
        ("saving-flue-gas", "7", {"ro2": 0.1}, "losses exceed"),
        ("supply-barn-heat-balance", "example", {"design_temp": 0}, "needs no heating"),
    ],
)
def test_givens_that_would_make_heat_negative_are_refused(slug, variant, settings, cause):
    with pytest.raises(DomainError, match=cause):
        problem_of(slug, variant, **settings).solve()
