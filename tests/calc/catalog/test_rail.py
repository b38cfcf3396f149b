"""The railway tasks: their variants, and the readings of the manual that are accepted."""

import pytest

from calc import catalog
from calc.catalog.rail.boiler_fuel import gross_rate
from calc.errors import DomainError
from calc.problem import Problem
from tests.calc.students import marked, verdicts


def problem(name, cipher, **settings):
    return Problem.of(catalog.get(f"rail-{name}"), cipher, settings)


def solved(name, cipher, **settings):
    each = problem(name, cipher, **settings)
    return each.grouped(each.solve())


def test_every_cipher_is_a_variant():
    for task in catalog.TEMPLATES[0].tasks:
        assert task.by_cipher and len(task.variants) == 100


def test_a_variant_has_only_the_steps_and_units_that_apply():
    water, steam = problem("pipeline-loss", "37"), problem("pipeline-loss", "31")
    assert "overhead_norm" in steam.fields and "overhead_norm" not in water.fields
    assert (water.quantities["leak_share"].role, steam.quantities["leak_share"].role) == (
        "choice",
        "step",
    )
    assert [table.key for table in water.tables] == ["water_buried"]
    units = [problem("sand-drying", c).quantities["total_fuel"].unit for c in ("31", "37")]
    assert units == ["m³", "t"]


def test_old_insulation_adds_a_tenth():
    norm = solved("pipeline-loss", "38", old_insulation=True)["buried_norm"]
    assert norm == pytest.approx(1.1 * 0.149)  # Table 5.7, at 150 °C


def test_a_step_is_a_plain_function():
    assert gross_rate(79.43) == pytest.approx(34.1 / 79.43 * 100)
    with pytest.raises(DomainError, match="divides by zero"):
        gross_rate(0.0)


def sand(sand_heat, moisture_heat, flue_heat, shifts_factor, heat_per_fuel, volume):
    total = shifts_factor * (sand_heat + moisture_heat + flue_heat)
    return {
        "sand_heat": sand_heat,
        "moisture_heat": moisture_heat,
        "flue_heat": flue_heat,
        "total_heat": total,
        "fuel_rate": total / heat_per_fuel,
        "total_fuel": total / heat_per_fuel * volume,
    }


def pipeline(insulation_loss, share, load, **earlier):
    total = insulation_loss + share * load
    return earlier | {
        "insulation_loss": insulation_loss,
        "leak_share": share,
        "leak_loss": share * load,
        "total_loss": total,
        "period_loss": total * 3600 * 2190,
    }


GAS = 34360 * 0.98
FROM_150 = 0.149 + (0.182 - 0.149) * 9 / 69
READINGS = [
    ("sand-drying", "15", "moisture_heat", "nearest column",
     sand(1211 * 214, 24000, 101200, 1.4, GAS, 3000)),
    ("sand-drying", "35", "flue_heat", "misprint",
     sand(1211 * 214, 75400, 152000, 1.4, GAS, 3750)),
    ("sand-drying", "35", "flue_heat", "formula",
     sand(1211 * 214, 75400, 1.003 * 1100 * 144, 1.4, GAS, 3750)),
    ("pipeline-loss", "18", "buried_norm", "150 mm",
     pipeline(FROM_150 * 520, 0.00295, 3250, buried_norm=FROM_150)),
    ("pipeline-loss", "16", "leak_share", "last column",
     pipeline(0.363 * 300 + 283 / 270 * 0.428 * 200, 0.0421, 3250)),
]  # fmt: skip


@pytest.mark.parametrize(("name", "cipher", "key", "words", "answers"), READINGS)
def test_following_another_reading_to_the_end_loses_nothing(name, cipher, key, words, answers):
    full = {k: v for k, v in solved(name, cipher).items() if k in problem(name, cipher).fields}
    marking = marked(problem(name, cipher), full | answers)
    assert set(verdicts(marking).values()) == {"correct"} and marking.score == 1
    assert words in str(marking.marks[key].note)


def test_a_reading_is_recognised_though_its_own_step_is_blank():
    answers = sand(1211 * 214, 75400, 152000, 1.4, GAS, 3750) | {"flue_heat": ""}
    answers["total_heat"] = 1.4 * (1211 * 214 + 75400 + 152000)
    marking = marked(problem("sand-drying", "35"), answers)
    assert marking.marks["total_heat"].verdict == "correct"
    assert "misprint" in str(marking.marks["total_heat"].note)
