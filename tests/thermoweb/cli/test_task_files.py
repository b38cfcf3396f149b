"""What `solve` and `mark` say about a task's file."""

import io
import json

import pytest
from django.core.management import CommandError, call_command

from tests.thermoweb.authoring.samples import SMALLEST

FORMULA = "4.19 * flow * rise"


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Gives the standard output, the lines of standard error, and whether the command failed."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "work.json").write_text('{"power": "9"}')

    def run(source, command="solve", variant="1", *options):
        (tmp_path / "t.toml").write_text(source, encoding="utf-8")
        files = ["work.json"] if command == "mark" else []
        out, err, last = io.StringIO(), io.StringIO(), []
        try:
            arguments = "t.toml", *files, "--variant", variant, "--json", *options
            call_command(command, *arguments, stdout=out, stderr=err)
        except CommandError as error:
            last = [str(error)]
        lines = [line.removeprefix("thermoweb: ") for line in err.getvalue().splitlines()]
        return out.getvalue(), lines + last, bool(last)

    return run


def test_a_sound_file_gets_no_remark(run):
    assert run(SMALLEST)[1:] == ([], False)


def test_a_lost_power_is_a_warning_and_the_task_works_as_written(run):
    source = SMALLEST.replace(FORMULA, "flow * 2,4·10-3")
    solution, warnings, failed = run(source)
    assert json.loads(solution)["values"]["power"]["value"] == 0.5 * 2.4 * 10 - 3
    assert not failed and warnings == [
        "t.toml: Warning: Line 10: steps.power.formula, character 12: “10-3” is ambiguous. "
        "Write 10^-3 for a power of ten, or else (10) - 3."
    ]
    assert run(source, "mark")[1:] == (warnings, False)
    assert "Попередження: Рядок 10" in run(source, "solve", "1", "--lang", "uk")[1][0]


def test_every_kind_of_warning_is_printed_wherever_its_formula_is(run):
    more = """
        [givens.layers]
        rows = "wall"
        value = [1,38, 2,1]
        [rows.wall]
        [choices.c]
        default = 1
        max = "2·10-3"
        [steps."Δt"]
        unit = "°C"
        formula = "3,857"
        accept = [{ formula = "rise·10-3" }]
        require = [{ test = "rise > 10-3", message = "No." }]
        [tables.k]
        rows.points = [0, 1]
        values = [1, 2]
        [plots.p]
        series = [{ x = "rise", y = "flow·10-3" }]
    """
    source = SMALLEST.replace(FORMULA, "flow") + more
    _solution, warnings, failed = run(source, "solve", "1", "--lang", "en")
    expected = [
        *("don't give kW", "4 values", "c.max", "unit K", "means 3.857", "accept[1].formula"),
        *("require[1].test", "x and y", "series[1].y"),
    ]
    assert not failed and len(warnings) == len(expected)
    assert all(part in line for part, line in zip(expected, warnings, strict=True)), warnings


@pytest.mark.parametrize("command", ["solve", "mark"])
def test_all_faults_are_printed_at_once_and_none_twice(run, command):
    source = SMALLEST.replace('unit = "K"', 'type = "yes_no"\nmin = 0').replace("4.19", "c")
    output, lines, failed = run(source + '2 = { flow = "much", rise = 1 }', command)
    assert failed and not output
    assert [line.split(": ")[2] for line in lines] == [
        "givens.rise.min",
        "steps.power.formula, character 1",
        "variants.2.flow",
    ]


def test_a_long_list_of_faults_says_that_it_is_cut(run):
    _output, lines, _failed = run(SMALLEST + "".join(f"{n}.flow = true\n" for n in range(2, 60)))
    assert len(lines) == 41 and "may be more" in lines[-1]


def test_each_cause_of_an_unsolvable_variant_is_printed(run):
    source = SMALLEST.replace(FORMULA, "ln(flow) / rise")
    source += "2 = { flow = 1, rise = 0 }\n3 = { flow = -1, rise = 1 }"
    output, lines, failed = run(source, "solve", "all")
    assert failed and not output
    assert [line.split(":")[0] for line in lines] == ["Variant 2", "Variant 3"]


@pytest.mark.parametrize(
    ("old", "new", "hint"),
    [("rise = 50", "rise = −50", "minus"), ("Water heater", 'Котел "Колві" дає', "inside it")],
)
def test_broken_toml_is_explained(run, old, new, hint):
    _output, [line], failed = run(SMALLEST.replace(old, new))
    assert failed and hint in line
