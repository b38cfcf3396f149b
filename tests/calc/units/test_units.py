import random

import pytest

from calc.errors import InputError
from calc.numbers import format_number
from calc.reading import read_number
from calc.text import LANGUAGES
from calc.units import DIMENSIONLESS, canonical_unit, convert, dimension, unit_label
from calc.units.atoms import ATOMS, MULTIPLIERS

CALORIE = 4.1868


@pytest.mark.parametrize(
    ("text", "unit", "expected"),
    [
        ("1,5 kW", "W", 1500),
        ("1 500 W", "kW", 1.5),
        ("−5кВт", "kW", -5),
        ("5 kВт", "W", 5000),
        ("5 (кВт).", "W", 5000),
        ("5 кіловат", "W", 5000),
        ("2·10³ кДж", "MJ", 2),
        ("500 mW", "W", 0.5),
        ("1 Гкал/год", "kW", 1163),
        ("1 Гкал/ч", "kW", 1163),
        ("3600 м³/год", "m³/s", 1),
        ("3600 м3/час", "m³/s", 1),
        ("3600 куб. м/год.", "m³/s", 1),
        ("5 Гкал/год", "GJ/year", 5 * CALORIE),
        ("4300 год/год", "h/year", 4300),
        ("3,8 тыс. т у.т./год", "t ce/year", 3800),
        ("3800 т.у.п. на рік", "t ce/year", 3800),
        ("3800 т/рік", "t ce/year", 3800),
        ("40 кг у.п./ГДж", "kg ce/Gcal", 40 * CALORIE),
        ("160 кг у. т./Гкал", "kg ce/GJ", 160 / CALORIE),
        ("40 kgce/GJ", "kg ce/GJ", 40),
        ("40 кг/ГДж", "kg ce/GJ", 40),
        ("25 °C", "K abs", 298.15),
        ("25 °C", "K", 25),
        ("25 K", "K", 25),
        ("298,15 К", "°C", 25),
        ("300 K", "K abs", 300),
        ("77 °F", "°C", 25),
        ("9 °F", "K", 5),
        *[(f"-25{degrees}", "°C", -25) for degrees in (" °С", "℃", "ºC", "⁰С", " 0С", " оС", "°")],
        *[(f"-25 {degrees}", "K abs", 248.15) for degrees in ("C", "град.", "градусів Цельсія")],
        *[
            (f"8,7 {typed}", "kW/(m²·K)", 0.0087)
            for typed in ("Вт/м2К", "Вт/(м²·°С)", "W/m^2/K", "W/m²·K", "W m-2 K-1", "W·m⁻²·K⁻¹")
        ],
        ("1 ккал/(ч·м·град)", "W/(m·K)", 1.163),
        ("1 Вт/мК", "W/(m·K)", 1),
        ("2 м2К/Вт", "m²·K/W", 2),
        ("2 K/W·m²", "m²·K/W", 2),
        *[(f"1 {typed}", "MJ", 3.6) for typed in ("kWh", "кВт·год", "кВт-ч", "кВт*ч", "кВтгод")],
        ("4,8 1/год", "1/h", 4.8),
        ("4,8 ч⁻¹", "1/h", 4.8),
        ("4,8/h", "1/h", 4.8),
        ("1633 об/хв", "rpm", 1633),
        ("2 хв", "s", 120),
        ("1 кгс/см²", "kPa", 98.0665),
        ("10 м вод. ст.", "kPa", 98.0665),
        ("760 мм рт.ст.", "atm", 1),
        ("120 л/добу", "l/(person·day)", 120),
        ("400 чол./га", "people/ha", 400),
        ("5000 градусо-діб", "°C·day", 5000),
        ("0,923", "%", 0.923),
        ("1/4·100%", "%", 25),
        ("5 г/кг", "1", 0.005),
        ("1 t", "kg", 1000),
    ],
)
def test_typed_units_are_converted_in_every_language(text, unit, expected):
    for language in LANGUAGES:
        assert read_number(text, unit, language) == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize(
    ("text", "unit", "message"),
    [
        ("3 KW", "kW", "did you mean kW"),
        ("3 гкал", "GJ", "did you mean Гкал"),
        ("3 mPa", "MPa", "Did you mean MPa"),
        ("3 мВт", "kW", "Did you mean MW"),
        ("3 kW", "kJ", "Answer in kJ"),
        ("3 кг у.п.", "kg", "another kind"),
        ("3 Гкал/рік", "kW", "another kind"),
        ("3 %", "kW", "another kind"),
        ("3 % kW", "kW", "another kind"),
        ("3 шт.", "%", "another kind"),
        ("3 тис.", "%", "another kind"),
        ("3 parrots", "m", "Unknown unit"),
        ("3 kW 100", "kW", "can't be read"),
        ("3 kW 1", "kW", "can't be read"),
        ("3 kW/", "kW", "can't be read"),
        ("3 kW + 2 kW", "kW", "can't be read"),
        ("3 м 10 см", "m", "can't be read"),
        ("3 ((m^9)^9)^9", "m", "can't be read"),
    ],
)
def test_wrong_units_are_refused(text, unit, message):
    with pytest.raises(InputError, match=message):
        read_number(text, unit, "uk")


@pytest.mark.parametrize(
    ("unit", "uk", "ru"),
    [
        ("kg ce/GJ", "кг у.п./ГДж", "кг у.т./ГДж"),
        ("t ce/year", "т у.п./рік", "т у.т./год"),
        ("kJ/(t·day)", "кДж/(т·добу)", "кДж/(т·сут)"),
        ("m³/m³", "м³/м³", "м³/м³"),
        ("m³/(h·100 kg)", "м³/(год·100 кг)", "м³/(ч·100 кг)"),
        ("l/(person·day)", "л/(особу·добу)", "л/(чел.·сут)"),
        ("thousand GJ", "тис. ГДж", "тыс. ГДж"),
        ("1/h", "1/год", "1/ч"),
    ],
)
def test_labels_and_their_way_back(unit, uk, ru):
    assert [unit_label(unit, language) for language in ("uk", "ru", "en")] == [uk, ru, unit]
    assert canonical_unit(uk, "uk") == canonical_unit(ru, "ru") == unit


def test_a_teachers_unit():
    assert canonical_unit(" Вт/м2К ", "uk") == "W/(m²·K)"
    assert canonical_unit("—", "uk") == "1"
    assert unit_label("1", "uk") == ""
    assert [canonical_unit("Гкал/год", language) for language in ("uk", "ru")] == [
        "Gcal/h",
        "Gcal/year",
    ]
    for text in ("Гкал/год", "KW", "parrots"):
        with pytest.raises(InputError):
            canonical_unit(text, "en")


def test_dimensions_form_an_algebra():
    assert dimension("W") * dimension("h") == dimension("Gcal")
    assert dimension("m²") ** 0.5 == dimension("mm")
    assert dimension("kg") / dimension("t") == dimension("%") == DIMENSIONLESS
    assert len({dimension("°C"), dimension("K"), dimension("K abs")}) == 1


def test_convert():
    assert convert(25, "°C", "K abs") == 298.15
    assert convert(25, "K", "°C") == 25
    assert convert(1, "kcal", "kJ") == CALORIE
    with pytest.raises(InputError):
        convert(1, "kW", "kJ")


def test_every_unit_shown_reads_back_as_itself():
    chance = random.Random(5)
    atoms = [symbol for symbol, atom in ATOMS.items() if atom not in MULTIPLIERS]
    shapes = ["{}/{}", "{}·{}", "{}/({}·{})", "{}·{}/{}", "1/{}"]
    compounds = [chance.choice(shapes).format(*chance.sample(atoms, 3)) for _ in range(400)]
    for unit in atoms + compounds:
        value = round(chance.uniform(-2e4, 2e4), 1)
        for language in LANGUAGES:
            shown = f"{format_number(value, language)}\u00a0{unit_label(unit, language)}"
            assert read_number(shown, unit, language) == value, (shown, unit)
