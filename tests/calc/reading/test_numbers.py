import math
import random

import pytest

from calc.errors import InputError
from calc.numbers import format_number
from calc.reading import read_number
from calc.text import LANGUAGES

READ = {
    "2,75": 2.75,
    "2.75": 2.75,
    "7.25\u202c": 7.25,
    "\ufeff\u200b7,25\n": 7.25,
    "12\u00a0480,5": 12480.5,
    "12\u202f480\u2009000": 12480000,
    "1'234'567.5": 1234567.5,
    "1.234,5": 1234.5,
    "1,234.5": 1234.5,
    "1,234,567": 1234567,
    "0,857": 0.857,
    "1234,567": 1234.567,
    "0,000 593": 0.000593,
    "−12": -12,
    "– 12": -12,
    "+5": 5,
    ".45": 0.45,
    ",45": 0.45,
    "４５": 45,
    "4e3": 4000,
    "3,8Е+03": 3800,
    "5.E-2": 0.05,
    **{f"2,4 {sign} 10^5": 240000 for sign in "xх×·*X⋅"},
    "2,4х10⁵": 240000,
    "2,4·10⁻³": 0.0024,
    "2,4*10^(-3)": 0.0024,
    "2,4*10**-3": 0.0024,
    "34000*3*37,8/1000": 3855.6,
    "20 − (−12)": 32,
    "20--12": 32,
    "-2^2": -4,
    "2^3^2": 512,
    "12:4": 3,
    "3(4+5)": 27,
    "2π": 2 * math.pi,
    "√16 + lg(100) + ln(exp(2))": 8,
    "=34/2": 17,
    "b = 34,1/0,5": 68.2,
    "34,1/0,5 =": 68.2,
    "34,1/0,923 = 36,9": 36.9,
    "b₁ = 34,1/η·100 = 34,1/92,3·100 ≈ 36,9.": 36.9,
    "Q = max(1, 2) = 2": 2,
    "SQRT(4)*Pi": 2 * math.pi,
    "≈36,9": 36.9,
    "~36,9": 36.9,
    "'36,9": 36.9,
    "Відповідь: 36,9;": 36.9,
    "4,16 %": 0.0416,
}
REFUSED = {
    "": "Enter a number",
    "nan": "isn't a number",
    "inf": "isn't a number",
    "-": "isn't a number",
    "__import__('os')": "isn't a number",
    "٣": "isn't a number",
    "1e999": "too large",
    "1e-999": "too small",
    "9^9^9": "too large",
    "1e60*1e60": "too large",
    "1" * 10_000: "too long",
    "(" * 100 + "1" + ")" * 100: "nested",
    "2^" * 100 + "2": "nested",
    "√" * 100 + "2": "nested",
    "1/0": "divides by zero",
    "(-8)^0,5": "no real value",
    "ln(0)": "no real value",
    "(1+2": "isn't closed",
    "1+2)": "never opened",
    "5*": "unfinished",
    "5 +": "unfinished",
    "1,5,3": "decimal mark",
    "12,34.5": "decimal mark",
    "04.05.2026": "decimal mark",
    "0 123": "decimal mark",
    "2026-05-04": "date",
    "5/4/2026": "date",
    "34, 1": "one number",
    "12 34": "one number",
    "5 1": "one number",
    "5\t300": "one number",
    "5; 6": "one number",
    "a = 5, b = 6": "one number",
    "43,9 (44)": "one number",
    "5 ± 1": "range",
    ">=5": "range",
    "2,4·10-3": "10^-3",
    "ſqrt(4)": "isn't a number",
    "2pı": "unit",
    "1/2π": "divisor",
    "1-5%": "% applies",
    "5 kW": "pure number",
    "5 /": "unfinished",
    "1_000": "unit",
}


@pytest.mark.parametrize("text", READ)
def test_reads_alike_in_every_language(text):
    for language in LANGUAGES:
        assert read_number(text, "1", language) == pytest.approx(READ[text], rel=1e-12)


@pytest.mark.parametrize("text", REFUSED, ids=lambda text: text[:20])
def test_refusal_names_the_cause(text):
    with pytest.raises(InputError) as caught:
        read_number(text, "1", "uk")
    assert REFUSED[text] in str(caught.value)
    assert len({caught.value.text.render(language) for language in LANGUAGES}) == 3


@pytest.mark.parametrize("text", ["3,857", "-3,857", "3,857 kW", "1*3,857"])
def test_a_comma_before_three_digits_is_ambiguous_in_english_only(text):
    assert abs(read_number(text, "kW", "uk")) == abs(read_number(text, "kW", "ru")) == 3.857
    with pytest.raises(InputError, match=r"3\.857 or 3857"):
        read_number(text, "kW", "en")


@pytest.mark.parametrize(
    ("value", "figures", "shown"),
    [
        (-0.0, 6, "0"),
        (0.1 + 0.2, 6, "0,3"),
        (-12480.5, 6, "−12\u00a0480,5"),
        (4818, 6, "4818"),
        (1234567, 3, "1\u00a0230\u00a0000"),
        (999_999_999, 3, "1·10⁹"),
        (0.000593, 6, "0,000593"),
        (-4.19e-6, 6, "−4,19·10⁻⁶"),
        (math.inf, 6, "∞"),
    ],
)
def test_format(value, figures, shown):
    assert format_number(value, "uk", figures) == shown
    assert format_number(value, "en", figures) == shown.replace(",", ".")


def test_every_number_shown_reads_back_as_itself():
    chance = random.Random(2)
    for _ in range(1500):
        value, figures = (
            chance.uniform(-10, 10) * 10 ** chance.randint(-14, 14),
            chance.randint(1, 12),
        )
        for language in LANGUAGES:
            read = read_number(format_number(value, language, figures), "kW", language)
            assert read == pytest.approx(float(f"{value:.{figures}g}"), rel=1e-14, abs=0)


def test_arithmetic_agrees_with_python():
    chance = random.Random(3)

    def expression(depth):
        if depth == 0:
            value = round(chance.uniform(1, 99), 2)
            return value, str(value).replace(".", ",")
        (a, left), (b, right) = expression(depth - 1), expression(chance.randrange(depth))
        value, sign = chance.choice([(a + b, "+"), (a - b, " − "), (a * b, "·"), (a / b, "/")])
        return value, f"({left}{sign}{right})"

    for _ in range(500):
        value, text = expression(3)
        assert read_number(text, "1", "uk") == pytest.approx(value)


def test_any_text_is_read_as_a_finite_number_or_refused():
    pieces = [*"0123456789 ,.'-+*/^()[]=%eх·²⁻°√π:\u202c\0{}", "10", "кВт", "год", "K", "ln", "тис"]
    chance, read = random.Random(4), 0
    for _ in range(6000):
        text = str(chance.randrange(99)) + "".join(chance.choices(pieces, k=chance.randint(0, 7)))
        try:
            value = read_number(
                text, chance.choice(["1", "%", "°C", "W"]), chance.choice(LANGUAGES)
            )
        except InputError as error:
            assert error.text.render("uk")
        else:
            assert math.isfinite(value)
            read += 1
    assert read > 500
