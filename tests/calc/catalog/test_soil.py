"""The buried-pipe tasks, against the figures in the paper that they come from."""

import pytest

from calc import catalog
from calc.errors import DomainError
from calc.problem import Problem
from tests.calc.students import lost, marked, work


def problem(name, **settings):
    return Problem.of(catalog.get(f"soil-{name}"), "example", settings)


def solved(name, **settings):
    each = problem(name, **settings)
    return each.grouped(each.solve())


@pytest.mark.parametrize(
    ("conductivity", "row", "printed"), [(0.035, 0, 44), (0.035, -1, 72), (0.052, 0, 53)]
)
def test_the_papers_losses_come_out_within_4_percent_with_both_pipes_hot(
    conductivity, row, printed
):
    values = solved("buried-pipe", return_temp=95, insulation_conductivity=conductivity)
    assert values["heat_loss"][row] == pytest.approx(printed, rel=0.04)


def test_the_papers_ratio_for_polyurethane_within_1_percent():
    assert solved("buried-pipe")["wet_to_dry_ratio"] == pytest.approx(72 / 44, rel=0.01)


def test_the_papers_loss_with_mineral_wool_almost_doubles():
    assert 1.8 < solved("buried-pipe", insulation_conductivity=0.052)["wet_to_dry_ratio"] < 2


@pytest.mark.parametrize(
    ("age", "printed"), [("new", [2, 4, 25]), ("worn", [3, 6, 40]), ("expired", [6, 13, 80])]
)
def test_the_papers_moisture_of_insulation(age, printed):
    cases = (solved("buried-pipe", cover_age=age, site=s) for s in ("dry", "moist", "saturated"))
    assert [values["insulation_moisture"] for values in cases] == printed


def test_the_papers_table_for_ducts_is_shown_for_reference():
    assert ((0.4, 4), (5, 15), (20, 80)) in [table.grid for table in problem("buried-pipe").tables]


@pytest.mark.parametrize(("laying", "factor"), [("ductless", 1.15), ("overhead", 1.25)])
def test_the_laying_sets_the_factor(laying, factor):
    expected = 55 * 250 * factor * 4300 * 3600 / 1e9
    assert solved("normative-loss", laying=laying)["normative_loss"] == pytest.approx(expected)


@pytest.mark.parametrize(  # The example loses 57.4 W/m.
    ("norm", "finding"),
    [
        (64, "lower"),
        (63, "within"),
        (53, "within"),
        (52, "wet_soil"),
        (46, "wet_soil"),
        (45, "leaks"),
    ],
)
def test_the_finding(norm, finding):
    assert solved("normative-loss", norm=norm)["finding"] == finding


def test_the_finding_is_judged_from_the_students_own_deviation():
    each = problem("normative-loss")
    answers = work(each, slips={"specific_loss": lambda *_: 80.0})
    assert answers["finding"] == "leaks"
    assert lost(marked(each, answers)) == ["specific_loss"]


@pytest.mark.parametrize(
    ("name", "settings", "named"),
    [
        ("buried-pipe", {"depth": 0.05}, "stick out of the ground"),
        ("buried-pipe", {"spacing": 0.1}, "overlap"),
        ("buried-pipe", {"ambient_temp": 80}, "colder than the water"),
        ("normative-loss", {"inner_diameter": 0.11}, "less than the outer"),
    ],
)
def test_impossible_givens_are_refused_by_name(name, settings, named):
    with pytest.raises(DomainError) as refusal:
        solved(name, **settings)
    assert named in refusal.value.text.render("en")
