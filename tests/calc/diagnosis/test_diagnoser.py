"""Mistakes worked out here with plain arithmetic, and what the student is told of each."""

import math
import re

import pytest

from calc import catalog, maths
from calc.evaluate import evaluate
from calc.marking import Policy
from calc.problem import Problem
from calc.text import LANGUAGES, Text
from tests.calc.samples import LABEL, blank_task
from tests.calc.students import marked, rounded, work


def rail(name, cipher="37"):
    return Problem.of(catalog.get(f"rail-{name}"), cipher)


def pipe():
    task = blank_task()
    task.given("diameter", "d", "m", Text.literal("Pipe"), 0.1)
    task.given("outer", "D", "m", Text.literal("Cover"), 0.17)
    task.given("wall", "t", "°C", LABEL, 95)
    task.given("twin", "a", "kW", Text.literal("Twin"), 7)
    task.given("other_twin", "b", "kW", LABEL, 7)
    task.given("rest", "c", "W", LABEL, 31)
    task.step("R", "1", LABEL, key="log")(lambda outer, diameter: maths.ln(outer / diameter))
    task.step("F", "m²", LABEL, key="area")(lambda diameter: maths.PI * diameter**2 / 4)
    task.step("E", "W/m²", LABEL, key="glow")(lambda wall: 5.67 * ((wall + 273) / 100) ** 4)
    task.step("S", "kW", LABEL, key="sum")(lambda twin, other_twin, rest: twin + other_twin + rest)
    return Problem(task, {})


STORAGE = 70932 * 927 * 6.96 / (990 * 2150)
MISTAKES = [
    (rail("boiler-fuel"), "net_rate", 4.3928, "scale", "power of ten"),
    (rail("boiler-fuel"), "own_needs_share", 0.022695, "scale", "power of ten"),
    (rail("boiler-fuel"), "net_efficiency", 79.43 * (1 - 2.26948), "scale", "power of ten"),
    (rail("sand-drying"), "moisture_heat", 75.2, "scale", "multiplier in the heading"),
    (rail("boiler-fuel"), "net_rate", 43.9278 * 4.1868, "unit", "Calories"),
    (rail("pipeline-loss"), "period_loss", 64.9183 * 2190, "unit", "time"),
    (rail("tank-washing"), "car_heat.1", 15 * 0.00036173 + 0.158145, "unit", "time"),
    (rail("sand-drying"), "sand_heat", 1211 * (250 - 12), "sign", "Outdoor air temperature"),
    (rail("fuel-oil"), "storage_heat", STORAGE * (60 - 12), "sign", "Outdoor air temperature"),
    (rail("boiler-fuel"), "net_efficiency", 79.43 * 1.0226948, "sign", "Share of own needs"),
    (rail("boiler-fuel"), "own_needs_rate", 0.864309, "omitted", "lighting up"),
    (rail("boiler-fuel"), "annual_fuel", 34 * 43.9278, "omitted", "Number of boilers"),
    (rail("boiler-fuel"), "gross_rate", 79.43 / 34.1 * 100, "inverted", "upside down"),
    (rail("sand-drying"), "fuel_rate", 771235 / 41900 * 0.96, "inverted", "Efficiency"),
    (rail("boiler-fuel"), "net_rate", 3410 / 79.43, "operand", "“Gross efficiency” in place"),
    (rail("boiler-fuel"), "blowdown_rate", 0.57, "table", "Feed water temperature"),
    (rail("pipeline-loss"), "buried_norm", 0.122, "table", "without interpolating"),
    (rail("pipeline-loss", "31"), "buried_norm", 0.202, "table", "Outer diameter"),
    (pipe(), "log", math.log10(1.7), "function", "decimal logarithm"),
    (pipe(), "glow", 5.67 * 0.95**4, "function", "kelvins"),
    (pipe(), "glow", 5.67 * 3.68, "function", "power"),
    (pipe(), "log", math.log(0.17 / 0.05), "function", "diameter"),
    (rail("boiler-fuel"), "own_needs_rate", 1.0, "rounding", "rounded too coarsely"),
    (rail("boiler-fuel"), "own_needs_share", 97.4309 / 40, "rounding", "rounded too coarsely"),
]


def diagnosed(problem, key, value, **options):
    answers = work(problem, rounding="shown") | {key: rounded(value, 3)}
    return marked(problem, answers, **options)


@pytest.mark.parametrize(("problem", "key", "value", "code", "words"), MISTAKES)
def test_the_mistake_is_named(problem, key, value, code, words):
    mark = diagnosed(problem, key, value).marks[key]
    assert (mark.verdict, mark.diagnosis.code) == ("wrong", code)
    assert words in str(mark.diagnosis.hint) and "seem" in str(mark.diagnosis.hint)
    for language in LANGUAGES:
        assert not re.search(r"\d", mark.diagnosis.hint.render(language))
    if mark.diagnosis.apparent is not None:
        assert evaluate(mark.diagnosis.apparent, {}) == pytest.approx(value, rel=0.01)


def test_a_second_slip_is_found_from_the_students_own_values():
    answers = {"own_needs_share": 22.7, "net_efficiency": 61.4, "net_rate": 55.5}
    marking = marked(rail("boiler-fuel"), answers | {"annual_fuel": 34 * 55.5})
    codes = [marking.marks[key].diagnosis.code for key in ("own_needs_share", "annual_fuel")]
    assert codes == ["scale", "omitted"]


def test_a_slip_in_a_blank_step_is_found_where_it_shows():
    marking = marked(rail("fuel-oil"), {"storage_heat": rounded(STORAGE * 48, 4)})
    assert marking.marks["storage_heat"].diagnosis.code == "sign"


@pytest.mark.parametrize("value", [47.3, 4.42, 61.7])
def test_nothing_is_said_of_a_number_that_no_slip_gives_closely(value):
    assert diagnosed(rail("boiler-fuel"), "net_rate", value).marks["net_rate"].diagnosis is None


def test_no_place_is_named_when_two_fit():
    hint = diagnosed(pipe(), "sum", 38).marks["sum"].diagnosis.hint
    assert str(hint) == "A term or a factor seems to have been left out."


def test_nothing_is_said_when_unrelated_mistakes_fit_equally():
    task = blank_task()
    task.given("a", "a", "m", LABEL, 10)
    task.given("b", "b", "kg", LABEL, 3.7)
    task.step("c", "kg·m", LABEL, key="c")(lambda a, b: a * b)
    assert marked(Problem(task, {}), {"c": 3.7}).marks["c"].diagnosis is None


@pytest.mark.parametrize("slug", catalog.TEMPLATES[0].task_slugs)
def test_swapped_digits_are_said_once_and_set_on_each_step(slug):
    task = catalog.get(slug)
    marking = marked(Problem.of(task, "38"), work(Problem.of(task, "83"), rounding="each"))
    wrong = [mark for mark in marking.marks.values() if mark.weight and not mark.credit]
    assert marking.fits_variant == "83"
    assert {mark.diagnosis.code for mark in wrong} == {"variant"}


def test_a_diagnosis_never_changes_a_score():
    for problem, key, value, _code, _words in MISTAKES:
        silent = diagnosed(problem, key, value, policy=Policy(diagnose=False))
        assert silent.marks[key].diagnosis is None
        assert silent.score == diagnosed(problem, key, value).score
