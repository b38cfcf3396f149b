import io
import json
import os
import subprocess
import sys

import pytest
from django.core.management import CommandError, call_command
from pypdf import PdfReader

from calc import catalog

BOILER = ["rail-boiler-fuel", "--variant", "37"]
WASHING = ["rail-tank-washing", "--variant", "37"]


def run(*arguments):
    output = io.StringIO()
    call_command(*map(str, arguments), stdout=output)
    return output.getvalue()


def lines(*arguments):
    return [json.loads(line) for line in run(*arguments, "--json").splitlines()]


@pytest.fixture
def work(tmp_path):
    path = tmp_path / "work.json"
    path.write_text(json.dumps({"gross_rate": "42,931", "blowdown_rate": "3 kW"}))
    return path


def test_tasks():
    first = {"task": "rail-boiler-fuel", "title": "Fuel norm of a boiler house", "variants": 100}
    assert lines("tasks")[0] == first
    assert run("tasks").splitlines()[1].split()[:3] == ["rail-boiler-fuel", "100", "Fuel"]


def test_solve_gives_givens_choices_and_steps():
    [line] = lines("solve", *BOILER)
    assert list(line) == ["task", "variant", "values"]
    assert line["values"]["gross_efficiency"] == {"value": 79.43, "unit": "%"}
    assert line["values"]["soot_blowing_rate"]["value"] == 0.125
    assert line["values"]["net_rate"] == {
        "value": pytest.approx(43.93, abs=0.005),
        "unit": "kg ce/GJ",
    }
    assert "43,928  кг у.п./ГДж" in run("solve", *BOILER, "--lang", "uk")


def test_solve_every_variant():
    variants = [line["variant"] for line in lines("solve", "rail-fuel-oil", "--variant", "all")]
    assert variants == [f"{number:02}" for number in range(100)]


def test_set_takes_commas_units_and_rows():
    [line] = lines("solve", *BOILER, "--set", "gross_efficiency=85,25 %")
    assert line["values"]["gross_rate"]["value"] == pytest.approx(40)
    changes = [
        "--set=steaming_time=1;2,5;3",
        "--set=washing_time=[4, 5, 6]",
        "--set=washing_time.2=1 h",
    ]
    [line] = lines("solve", *WASHING, *changes)
    assert line["values"]["steaming_time"]["value"] == [1, 2.5, 3]
    assert line["values"]["washing_time"]["value"] == [4, 60, 6]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["rail-boiler-fule", "--variant", "37"], "Did you mean “rail-boiler-fuel”"),
        (["rail-boiler-fuel", "--variant", "100"], "no variant “100”"),
        ([*BOILER, "--set", "boilers"], "KEY=VALUE"),
        ([*BOILER, "--set", "boiler=2"], "Did you mean “boilers”"),
        ([*BOILER, "--set", "net_rate=2"], "is computed"),
        ([*BOILER, "--set", "boilers=nan"], "boilers: This isn't a number"),
        ([*BOILER, "--set", "soot_blowing_rate=5"], "can't be more than 0.14"),
        ([*WASHING, "--set", "washing_time=1;2"], "needs 3 values"),
        ([*WASHING, "--set", "washing_time.4=1"], "no “washing_time.4”"),
    ],
)
def test_solve_refuses_with_the_cause(arguments, message):
    with pytest.raises(CommandError, match=message):
        run("solve", *arguments)


def test_mark(work):
    [line] = lines("mark", *BOILER, work)
    assert list(line) == ["file", "score", "steps"]
    assert (line["file"], line["score"]) == (str(work), 1 / 8)
    assert line["steps"]["gross_rate"] == {"verdict": "correct", "read": 42.931, "diagnosis": None}
    assert line["steps"]["blowdown_rate"] == {"verdict": "invalid", "read": None, "diagnosis": None}
    assert line["steps"]["net_rate"]["verdict"] == "missing"
    assert "soot_blowing_rate" not in line["steps"]
    assert "Score: 12.5 %" in run("mark", *BOILER, work)


def test_the_language_decides_how_a_comma_is_read(work):
    [line] = lines("mark", *BOILER, work, "--lang", "en")
    assert line["steps"]["gross_rate"]["verdict"] == "invalid"


def test_mark_writes_a_sheet(work, tmp_path):
    run("mark", *BOILER, work, "--lang", "uk", "--pdf", tmp_path / "out.pdf")
    text = "".join(page.extract_text() for page in PdfReader(tmp_path / "out.pdf").pages)
    assert "42,931" in text
    assert "Варіант" in text
    with pytest.raises(CommandError, match="would overwrite"):
        run("mark", *BOILER, work, "--pdf", work)


def test_a_bad_file_gets_one_line_and_the_rest_are_marked_with_no_database(work, tmp_path):
    bad = tmp_path / "bad.csv"
    bad.write_text("gross_rate;1\nnet_rat;2\n")
    environment = {**os.environ, "THERMOWEB_DATA": str(tmp_path / "data")}
    environment.pop("DJANGO_SETTINGS_MODULE", None)
    command = [sys.executable, "-m", "thermoweb", "mark", *BOILER, bad, work, "--json"]
    done = subprocess.run(command, env=environment, capture_output=True, encoding="utf-8")
    assert done.returncode == 1
    assert json.loads(done.stdout)["file"] == str(work)
    [complaint] = done.stderr.splitlines()
    assert "bad.csv: Row 2: There is no “net_rat”" in complaint
    assert not (tmp_path / "data").exists()


@pytest.mark.parametrize("slug", catalog.slugs())
def test_what_solve_prints_is_an_answer_file(slug, tmp_path):
    [solution] = lines("solve", slug, "--variant", "7")
    with_units = {
        key: f"{each['value']} {each['unit']}"
        for key, each in solution["values"].items()
        if type(each["value"]) is float
    }
    files = [tmp_path / "whole.json", tmp_path / "units.json"]
    files[0].write_text(json.dumps(solution))
    files[1].write_text(json.dumps(solution["values"] | with_units))
    assert [line["score"] for line in lines("mark", slug, "--variant", "7", *files)] == [1, 1]


@pytest.mark.parametrize(
    "content",
    ["gross_rate;42,93\nTotal;42,93\n", '{"gross_rate": "42,93", "Total": "42,93"}'],
    ids=["csv", "json"],
)
def test_a_row_like_nothing_in_the_task_is_named_and_the_rest_marked(content, tmp_path, capsys):
    (tmp_path / "work").write_text(content)
    [line] = lines("mark", "rail-boiler-fuel", "--variant", "37", tmp_path / "work")
    assert line["steps"]["gross_rate"]["verdict"] == "correct"
    assert "“Total” is no step of this task" in capsys.readouterr().err


def test_setting_what_only_other_variants_have_is_refused():
    arguments = ("solve", "rail-pipeline-loss", "--set", "leak_share=0,003", "--variant")
    with pytest.raises(CommandError, match="no given or choice “leak_share”"):
        run(*arguments, "01")
    shares = [line["values"]["leak_share"]["value"] for line in lines(*arguments, "all")]
    assert (shares[1], shares[7]) == (0.031, 0.003)
