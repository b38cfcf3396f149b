"""Work as real students hand it in, where the rules of marking meet a task's own numbers."""

import pytest

from calc import catalog
from calc.errors import DomainError
from calc.marking import Verdict, mark
from calc.problem import Problem
from tests.calc.students import lost, marked, work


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
        ("rail-boiler-fuel", "37", "net_rate", "43,9 кг умов. палив./ГДж", 43.9),
        ("rail-boiler-fuel", "37", "annual_fuel", "5974 т умов. палив./рік", 5974),
        ("rail-tank-washing", "37", "car_heat.1", "0,484 ГДж/цистерна", 0.484),
        ("rail-sand-drying", "31", "fuel_rate", "15,1 нм3/м3", 15.1),
        ("rail-sand-drying", "31", "total_fuel", "56,6 тис. нм³", 56600),
        ("rail-pipeline-loss", "37", "buried_norm", "116 Вт/пог. м", 0.116),
        ("supply-district-loads", "example", "residents.1", "4000 мешканців", 4000),
        ("supply-barn-heat-balance", "example", "air_changes", "4,8 раз/год", 4.8),
        ("supply-network-hydraulics", "example", "end_head", "21,5 м вод. ст.", 21.5),
        ("supply-barn-ventilation", "example", "local_loss", "1 м вод. ст.", 9806.65),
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


def test_a_rounded_difference_may_equal_what_was_taken_away():
    problem = problem_of("supply-temperature-graph", "23")
    answers = {"total_drop": 20.5, "first_stage_drop.3": 10.3, "second_stage_drop.3": 10.3}
    marking = marked(problem, answers)  # 20.534 − 10.256 = 10.278
    assert marking.marks["second_stage_drop.3"].verdict is Verdict.CARRIED


def test_a_wrong_total_of_wrong_rows_is_not_carried():
    """The rows are 7.83, 11.745, 15.66, 7.83 and 11.745 MW, and were all doubled."""
    problem = problem_of("supply-district-loads")
    doubled = [15.66, 23.49, 31.32, 15.66, 23.49]
    rows = {f"heating_load.{n}": value for n, value in enumerate(doubled, 1)}
    found = {
        total: marked(problem, rows | {"total_heating": total}).marks["total_heating"].verdict
        for total in (109.6, 101.8, 54.8, 62.6, 70.5, 78.3, 86.1)
    }
    assert list(found.values()) == ["carried", "carried", "correct", *["wrong"] * 4]


def test_a_mistyped_accepted_reading_costs_one_step():
    """With the manual's pairing the supply's resistance is 0.552, and its layer 31.5 mm."""
    answers = {"insulation_resistance.1": 0.252, "thickness.1": 31.5}
    marking = marked(problem_of("supply-pipe-insulation"), answers)
    assert marking.marks["insulation_resistance.1"].verdict is Verdict.WRONG
    assert marking.marks["thickness.1"].verdict is Verdict.CORRECT


def test_a_blank_may_have_been_rounded_on_paper():
    """3463/252 = 13.742 and 3463/293 = 11.819 were taken as 13.7 and 11.8."""
    settings = {"design_temp": -21, "indoor_temp": 20, "wind_speed": 0}
    problem = problem_of("supply-room-heat-loss", shaft_height=15, window_level=5, **settings)
    answers = work(problem) | {"pressure_difference": 19.0}
    del answers["outdoor_weight"], answers["indoor_weight"]
    assert marked(problem, answers).marks["pressure_difference"].verdict is Verdict.CORRECT


@pytest.mark.parametrize(
    ("slug", "variant", "key", "factor", "rounding"),
    [
        ("soil-normative-loss", "3", "surface_resistance", 1.04, "shown"),  # Too small to show
        ("supply-barn-heat-balance", "12", "total_moisture", 1000, "each"),  # Swamps a sum
        ("supply-temperature-graph", "3", "supply_temp.8", 0.5, "each"),  # Leads to 0 °C
    ],
)
def test_an_awkward_slip_costs_one_step(slug, variant, key, factor, rounding):
    problem = problem_of(slug, variant)
    answers = work(problem, slips={key: lambda value, _: value * factor}, rounding=rounding)
    assert lost(marked(problem, answers)) == [key]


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
        ("supply-free-convection", "fit_exponent"),
        ("supply-free-convection", "fit_constant"),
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
