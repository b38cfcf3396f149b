import copy
import json
import random
import re
from io import StringIO
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command

from calc import catalog
from calc.authoring import (
    Assembly,
    check_task,
    document_of,
    dump_document,
    dump_task,
    limits,
    load_task,
    read_document,
    solving_faults,
)
from calc.marking import Policy, mark
from calc.problem import Problem
from calc.quantities import Kind
from tests.calc.students import marked, work
from tests.thermoweb.authoring.samples import HEAD, SMALLEST, TEN, refusal


def remarks(body):
    document = read_document(HEAD + body)
    assembly = Assembly(document)
    assembly.add_variants(document)
    found = [*assembly.faults, *solving_faults(assembly, assembly.task.variants)]
    return [str(fault.located) for fault in (*found, *assembly.warnings())]


def test_the_smallest_file():
    task = load_task(SMALLEST)
    problem = Problem.of(task, "1")
    assert problem.solve()["power"] == pytest.approx(104.75)
    assert mark(problem, {"power": "0,105 МВт"}, "uk").score == 1
    assert mark(problem, {"power": "106"}, "uk").score == 0
    assert read_document(dump_task(task)) == read_document(SMALLEST)


@pytest.mark.parametrize("slug", catalog.slugs())
def test_a_copy_is_the_same_task(slug):
    original = catalog.get(slug)
    twin = load_task(dump_task(original))
    assert twin.variants == original.variants
    assert twin.revision == original.revision
    assert twin.statement.to_json() == original.statement.to_json()
    assert [len(s.points) for p in twin.plots for s in p.series] == [
        len(s.points) for p in original.plots for s in p.series
    ]
    chance = random.Random(slug)
    for at, name in enumerate(original.variants):
        first, second = Problem.of(original, name), Problem.of(twin, name)
        assert first.solve() == second.solve(), name
        if slug.startswith(TEN) or at == 0:
            right = work(first, rounding="each")
            cell = chance.choice([key for key in right if isinstance(right[key], float)])
            values = right | {cell: right[cell] * chance.choice([10, 1.07, -1])}
            policy = Policy(diagnose=at % 10 == 0)
            marks = [marked(each, values, policy=policy).to_json() for each in (first, second)]
            assert marks[0] == marks[1], name


def test_steps_come_in_any_order_and_take_the_rows_of_what_they_use():
    task = load_task(
        HEAD
        + """
        rows.layers = {}
        givens.d = { rows = "layers", value = [0.1, 0.3] }
        choices.k = { min = 1, max = 3, default = 2 }
        steps.thick = { formula = "total > 0,5" }
        steps.total = { formula = "sum(part)" }
        steps.part = { formula = "k * d" }
        """
    )
    assert [part.key for part in task.quantities] == ["d", "k", "part", "total", "thick"]
    assert task.quantity("thick").kind is Kind.YES_NO
    problem = Problem.of(task, "1")
    values = problem.grouped(problem.solve())
    assert (values["part"], values["total"], values["thick"]) == ([0.2, 0.6], 0.8, True)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("format = 1", "format = 2", "Line 1: format: This version reads"),
        ("formula", "formla", "Line 10: steps.power.formla: There is no “formla” here. Did you"),
        ("* rise", "* rize", "Line 10: steps.power.formula, character 15: There is no “rize”"),
        ("* rise", "* power", "Line 10: steps.power.formula: These need each other in a circle"),
        ("slug =", "slug\u00a0=", "Line 2: This isn't valid TOML. This line has a no-break"),
        ('"kW"', '"kWW"', "Line 9: steps.power.unit: "),
        ("rise = 50", "rize = 50", "Line 12: variants.1.rize: There is no “rize”"),
        ("rise = 50", 'rise = "50"', "Line 12: variants.1.rise: “rise” must be a number"),
        ("rise = 50", "rise = nan", "Line 12: variants.1.rise: “rise” must be a number"),
        ("0.5", "0,5", "Line 12: This isn't valid TOML. Outside formulas, a number is written"),
        ('"kW"', "“kW”", "Line 9: This isn't valid TOML. Use straight quotation marks"),
        ("givens.rise", "givens.Δt", "Line 6: This isn't valid TOML. Put quotation marks"),
        ("givens.rise", 'givens."flоw"', "Line 6: givens.flоw: “flоw” looks the same"),
        ("[steps.", "[givens.power]\n[steps.", "Line 9: steps.power: “power” is defined twice"),
        ('"kW"', '"kW"\ntolerance = 1', "Line 10: steps.power.tolerance: Write it like this"),
        ("* rise", "* (rise > 1)", "Line 10: steps.power.formula: A number is expected in place"),
        ('"Water heater"', '{ de = "Boiler" }', "Line 3: title: The languages of a text are"),
        ('"Water heater"', '"a\\u0000"', "Line 3: title: Plain text"),
        ("[variants]", "[last_digit]", "Line 11: last_digit: “last_digit” needs one row for each"),
    ],
)
def test_a_fault_is_named_with_its_line(old, new, message):
    assert refusal(SMALLEST.replace(old, new, 1)).startswith(message)


def test_a_cycle_is_named():
    body = 'steps.a.formula = "b"\nsteps.b.formula = "c"\nsteps.c.formula = "a + 1"'
    assert "c → a → b → c" in refusal(HEAD + body)


def test_a_mistyped_option_is_found():
    body = 'givens.fuel.options = ["gas", "coal"]\nsteps.a.formula = \'if(fuel = "cole"; 1; 2)\''
    assert "Did you mean “coal”?" in refusal(HEAD + body)


def test_failing_variants_are_reported_at_the_step_that_stops_them():
    found = remarks(
        """
        givens.t = {}
        tables.k = { rows.symbol = "x", rows.points = [0, 10], values = [1, 2] }
        steps.a.formula = "1 / (t - 5)"
        steps.b.formula = "k(t)"
        steps.c.formula = "a + b"
        variants = { 1 = { t = 1 }, 2 = { t = 5 }, 3 = { t = 11 }, 4 = { t = 12 }, 5 = {} }
        """
    )
    assert found == [
        "steps.a.formula: Variant 2: a: The formula divides by zero.",
        "steps.b.formula: Variant 3: b: x: 11 is outside the table “k”. Also failing here: 4.",
        "variants: Variant 5: The variant has no value for “t”.",
    ]


@pytest.mark.parametrize(
    ("formula", "unit", "warning"),
    [
        ("G + t", "kg/s", "“G” and “t” are in unlike units."),
        ("c * G * (t - t) + P", "kW", "“c * G * (t - t)” and “P” are in unlike units."),
        ("c * G * t", "W", "To give W, this formula seems to need a factor of 1000."),
        ("G * t", "kW", "The units in this formula don't give kW."),
        ("c * G * t + P / 1000", "kW", None),
        ("4,19 * G * (t + 273)", "kW", None),
        ("4,19 * G * t", "kJ", "The units in this formula don't give kJ."),
        ("4,19 * G * t", "W", "To give W, this formula seems to need a factor of 1000."),
        ("4190 * G * t", "W", None),
        ("c * G * t / 1000", "kW", "To give kW, this formula seems to need a factor of 1000."),
        ("c * G * t * 10^-3", "MW", None),
        ("3600 G", "kg/h", None),
        ("3600 G", "kg", None),
        ("G / 1000", "m³/s", None),
        ("3,6 G", "kW", "The units in this formula don't give kW."),
        ("pi * G / 4", "kg", "The units in this formula don't give kg."),
        ("G / 4", "kg/m", None),
        ("0,023 * G * t", "kJ", None),
    ],
)
def test_unlike_units_are_only_a_warning(formula, unit, warning):
    body = f"""
        givens.G = {{ unit = "kg/s", value = 1 }}
        givens.t = {{ unit = "°C", value = 1 }}
        givens.c = {{ unit = "kJ/(kg·K)", value = 1 }}
        givens.P = {{ unit = "W", value = 1 }}
        steps.Q = {{ unit = "{unit}", formula = "{formula}" }}
    """
    assert remarks(body) == ([f"steps.Q.formula: {warning}"] if warning else [])
    assert load_task(HEAD + body).quantity("Q").unit == unit


def _steps(count, formula):
    return "".join(f'steps.s{n}.formula = "{formula}"\n' for n in range(count))


def _variants(count):
    return "[variants]\n" + "".join(f"{n} = {{}}\n" for n in range(1, count + 1))


ROWS = f'rows.r = {{}}\ngivens.x = {{ rows = "r", value = {[1] * 50} }}\n'


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("#" * limits.FILE_BYTES, "up to 500 kB"),
        ("a = " + "[" * 100_000, "8 levels deep"),
        ("a = " + "{b = " * 50_000, "8 levels deep"),
        ("a." * 100_000 + "a = 1", "8 levels deep"),
        ('"a".' * 100_000 + "a = 1", "8 levels deep"),
        ("a = " + "9" * 400_000, "valid TOML"),
        ("a = " + '"\\' * 200_000, "valid TOML"),
        ("givens.x.value = 0x" + "f" * 400_000, "must be a number"),
        (_steps(101, "1"), "steps: There may be up to 100"),
        ("".join(f"givens.g{n} = {{}}\n" for n in range(20_000)), "up to 200"),
        (_steps(100, "max(" + "1;" * 900 + "1)"), "40000 characters in all"),
        (_steps(1, "1") + _variants(501), "variants: There may be up to 500"),
        (ROWS.replace("[1,", "[1, 1,"), "givens.x.value: There may be up to 50"),
        (f"tables.k = {{ rows.points = {list(range(201))}, values = [] }}", "up to 200"),
        (ROWS + _steps(1, "sum(x * " * 12 + "x" + ")" * 12), "too deep"),
        (ROWS + _steps(1, "root(sum(x * ?) = x; 0; 1)"), "operations"),
        (ROWS + _steps(6, "water_density(x)"), "operations"),
        (ROWS + _steps(11, "x"), "up to 500 fields"),
        (ROWS + _steps(5, "x / sum(x)"), "Marking would take too long"),
        (ROWS + _steps(1, "air_density(x)") + _variants(500), "Solving all the variants would"),
    ],
    ids=lambda text: text[:20],
)
def test_a_file_past_a_limit_is_refused(body, message):
    assert message in refusal(HEAD + body)


def test_a_hopeless_file_is_not_read_to_its_end():
    assert len(remarks(_steps(100, "nothing"))) == limits.FAULTS


def test_the_longest_chain_of_steps_is_marked():
    chain = "".join(f'steps.s{n}.formula = "s{n - 1} + 1"\n' for n in range(100, 0, -1))
    problem = Problem.of(load_task(HEAD + "givens.s0.value = 1\n" + chain), "1")
    assert marked(problem, {f"s{n}": n + 1.0 for n in range(1, 101)}).score == 1


def _places(value):
    keys = (
        value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ()
    )
    for key in keys:
        yield value, key
        yield from _places(value[key])


def test_a_damaged_document_is_a_task_or_a_refusal():
    chance = random.Random(5)
    junk = [[], {}, "", "x", -1, 0, 1e200, True, [[1]], [{}], {"uk": 1}, ["a", 1], "1 > 0", 3]
    slugs = ("rail-sand-drying", "supply-multilayer-wall", "supply-barn-air-heater")
    documents = [document_of(catalog.get(slug), "en") for slug in slugs]
    refused = 0
    for _ in range(50):
        document = copy.deepcopy(chance.choice(documents))
        section = chance.choice([key for key in document if isinstance(document[key], dict)])
        places = list(_places(document[section]))
        owner, key = chance.choice(places)
        other, other_key = chance.choice(places)
        owner[key] = copy.deepcopy(chance.choice([chance.choice(junk), other[other_key]]))
        assembly = Assembly(document)
        assembly.add_variants(document)
        refused += bool(
            assembly.faults + solving_faults(assembly, list(assembly.task.variants)[:2])
        )
    assert 15 < refused < 50


def test_any_text_survives_the_file():
    words = 'a "b" \'c\' """ \\ {x} # [y]\n\tпро\u2028\n"'
    document = read_document(SMALLEST) | {"statement": {"uk": words, "en": "'"}, "title": '"'}
    assert read_document(dump_document(document)) == document
    assert load_task(dump_document(document)).statement.render("ru") == words


def _run(*arguments):
    call_command(*map(str, arguments), "--variant", "1", "--json", stdout=(out := StringIO()))
    return json.loads(out.getvalue())


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1251"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_the_commands_take_a_file_however_it_was_saved(tmp_path, encoding, newline):
    source = SMALLEST.replace("Water heater", "Підігрівач води").replace("kW", "кВт")
    (path := tmp_path / "task.toml").write_bytes(source.replace("\n", newline).encode(encoding))
    (answers := tmp_path / "answers.json").write_text('{"power": "1047,5"}')
    assert _run("solve", path)["values"]["power"] == {"value": pytest.approx(104.75), "unit": "kW"}
    assert _run("mark", path, answers)["steps"]["power"]["diagnosis"] == "scale"


@pytest.mark.parametrize(
    ("content", "message"),
    [(None, "can't be opened"), (b"PK\3\4\1", "isn't a task's file"), (b"", "format = 1")],
)
def test_the_commands_name_a_bad_file(tmp_path, content, message):
    path = tmp_path / "task.toml"
    if content is not None:
        path.write_bytes(content)
    with pytest.raises((CommandError, ValueError), match=f"task.toml: .*{message}"):
        _run("solve", path)


def test_the_files_in_the_docs_have_solutions():
    page = (Path(__file__).parents[3] / "docs" / "task-format.md").read_text(encoding="utf-8")
    sources = re.findall(r"```toml\n(format.*?)```", page, re.DOTALL)
    assert len(sources) == 2
    for task in map(load_task, sources):
        assert all(Problem.of(task, name).solve() for name in task.variants)


HEATER = """
    givens.G = {{ unit = "kg/s", value = 1 }}
    givens.t = {{ unit = "K", value = 1 }}
    givens.H = {{ unit = "kJ/kg", value = 1 }}
    steps.B = {{ unit = "kg/s", formula = "Q / H" }}
    steps.Q = {{ unit = "kJ", formula = "{factor} * G * t" }}
"""


def test_a_wrong_unit_is_blamed_on_its_own_step_and_not_on_those_that_use_it():
    assert remarks(HEATER.format(factor=4.19)) == [
        "steps.Q.formula: The units in this formula don't give kJ."
    ]


def test_a_warning_names_an_earlier_step_whose_unit_could_not_be_checked():
    (warning,) = remarks(HEATER.format(factor=3.85))
    assert warning.endswith("give kg/s. If this formula is right, look at the unit of Q.")


@pytest.mark.parametrize("order", ["abcd", "dcba"])
def test_a_circle_is_blamed_on_the_step_that_goes_against_the_order(order):
    formulas = {"a": "d + 1", "b": "a + 1", "c": "b + 1", "d": "c + 1"}
    body = "".join(f'steps.{key}.formula = "{formulas[key]}"\n' for key in order)
    (fault,) = check_task(HEAD + body).faults
    assert fault.path == ("steps", "a", "formula") and "a → d → c → b → a" in str(fault.text)


def test_several_circles_through_one_step_are_one_fault():
    formulas = {"a": "d + 1", "b": "a + 1", "c": "a + b", "d": "a + b + c"}
    body = "".join(f'steps.{key}.formula = "{text}"\n' for key, text in formulas.items())
    assert [fault.path for fault in check_task(HEAD + body).faults] == [("steps", "a", "formula")]
