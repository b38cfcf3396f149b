"""Answers and formulas read numbers alike, and doubt the same ones."""

import math
import re

import pytest

from calc.authoring import Ambiguity, Names, parse_formula
from calc.authoring.warnings import number_warnings
from calc.errors import InputError
from calc.evaluate import evaluate
from calc.reading import read_number
from calc.reading.ambiguity import refuse_range

VALUES = {"a": 2.0, "x10": 5.0, "fuel": "gas"}
# Each with what it comes to as arithmetic, and as the power that was probably meant.
LOST = {
    **{f"2,4·10{power}": (21, 0.0024) for power in ("-3", " -3", "- 3", " − 3", "–03", "-003")},
    "2,4 × 10\u00a0−3": (21, 0.0024),
    "2,4·10--3": (27, 0.0024),
    "2·10-3": (17, 0.002),
    "2·10 -3": (17, 0.002),
    "2,4·10+3": (27, 2400),
    "2·10+03": (23, 2000),
    "2,4·10(-3)": (-72, 0.0024),
    "2,4·10 [3]": (72, 2400),
    "5/10-3": (-2.5, 5000),
    "10-3·2,4": (2.8, 0.0024),
    "5.10-3": (2.1, 0.005),
    "(2,4·10-3)·2": (42, 0.0048),
}
HONEST = {
    "2·10 - 3": 17,
    "2·10+3": 23,
    "2,4·10 + 3": 27,
    "2,4·10-3,5": 20.5,
    "50·10-273": 227,
    "2·10-3 000": -2980,
    "2·110-3": 217,
    "2·0,10-3": -2.8,
    "2^10-3": 1021,
    "4,19·(10-3)": 29.33,
    "10 - 3·2": 4,
    "20+10-3": 27,
    "log10(100)-3": -1,
    "2,4·10^-3": 0.0024,
    "2,4·10⁻³": 0.0024,
    "1'234'567,5": 1234567.5,
    "0,000 593": 0.000593,
    "5.E-2": 0.05,
}


def computed(formula):
    return evaluate(parse_formula(formula, Names(VALUES, {})), VALUES)


def warnings(formula, language=None):
    return list(number_warnings((), formula, language))


@pytest.mark.parametrize("text", LOST)
def test_an_answer_with_a_lost_power_is_refused_whatever_follows(text):
    for ending in ("", ".", " м", ", м", ",м", ". м"):
        with pytest.raises(InputError, match="power of ten"):
            read_number(f"δ = {text}{ending}", "m", "uk")


@pytest.mark.parametrize("text", LOST)
def test_a_formula_with_a_lost_power_keeps_its_meaning_and_is_doubted(text):
    assert computed(text) == pytest.approx(LOST[text][0])
    assert [type(each) for each in warnings(text)] == [Ambiguity]


@pytest.mark.parametrize("text", LOST)
def test_both_of_the_suggested_spellings_are_read_without_doubt(text):
    [warning] = warnings(text)
    power, arithmetic = re.search("Write (.*) for .* else (.*).", str(warning.text)).groups()
    for spelling, value in zip((arithmetic, power), LOST[text], strict=True):
        rewritten = warning.excerpt.before + spelling + warning.excerpt.after
        assert warnings(rewritten) == []
        assert computed(rewritten) == pytest.approx(value)
        assert read_number(rewritten, "1", "uk") == pytest.approx(value)


@pytest.mark.parametrize("text", HONEST)
def test_honest_arithmetic_is_read_alike(text):
    assert read_number(text, "1", "uk") == computed(text) == pytest.approx(HONEST[text])
    assert warnings(text) == []


def test_a_student_may_take_three_from_ten():
    assert read_number("10-3", "K", "uk") == read_number("10-3 K", "K", "uk") == 7


@pytest.mark.parametrize(
    ("formula", "marked", "value"),
    [
        ("a·10-3", "10-3", 17),
        ("a *\n10\n-3", "10\n-3", 17),
        ("10-3 a", "10-3", 4),
        ("10-6", "10-6", 4),
        ("max(a; 10-6)", "10-6", 4),
        ("2 e-3", "2 e-3", 2 * math.e - 3),
        ("2е -3", "2е -3", 2 * math.e - 3),
    ],
)
def test_what_only_a_formula_can_misread(formula, marked, value):
    [warning] = warnings(formula)
    assert (type(warning), warning.excerpt.marked) == (Ambiguity, marked)
    assert computed(formula) == pytest.approx(value)


@pytest.mark.parametrize(
    "formula", ["a*10 - 3", "2 x10-3", "2 e - 3", "2e-3 a", 'fuel = "2*10-3"', "a/102", "a*1050"]
)
def test_a_formula_that_is_not_doubted(formula):
    assert warnings(formula) == []


@pytest.mark.parametrize(
    ("formula", "language", "hint"),
    [("2,1·105 a", None, "write 10^5"), ("18-22", None, "range"), ("3,857 a", "en", "3.857")],
)
def test_a_weaker_doubt_is_only_a_warning(formula, language, hint):
    [warning] = warnings(formula, language)
    assert hint in str(warning.text) and not isinstance(warning, Ambiguity)


@pytest.mark.parametrize(
    "text",
    [
        *("33000-36000", "33 000 – 36 000 кДж/кг", "0,8—0,9", "95-70", "80-90 %", "5÷8", "8 ÷ 5"),
        *("-30--20 °C", "−5 – +5", "(1,2-1,5)·10³", "1e3-2e3"),
    ],
)
def test_a_range_is_refused_as_a_given(text):
    with pytest.raises(InputError, match="looks like a range"):
        refuse_range(text)


@pytest.mark.parametrize(
    ("text", "value"),
    [("-30", -30), ("2e-3", 0.002), ("273 - 20", 253), ("=20-32", -12), ("20-2x3", 14)],
)
def test_what_is_no_range(text, value):
    refuse_range(text)
    assert read_number(text, "1", "uk") == value
