"""A blank tolerance is the usual one in the editor, and zero in a file."""

import json

import pytest

from calc.authoring import load_task
from calc.tolerance import Tolerance
from tests.thermoweb.authoring.samples import SMALLEST, upload


def tolerance(author):
    return load_task(author.exported()).quantity("power").tolerance


@pytest.mark.parametrize(
    ("unit", "percent", "absolute", "meant"),
    [
        ("kW", "", "0.5", Tolerance(0.01, 0.5)),
        ("kW", "0", "0.5", Tolerance(0, 0.5)),
        ("kW", "2", "", Tolerance(0.02, 0)),
        ("kW", "0", "", Tolerance(0, 0)),
        ("°C", "", "1", Tolerance(0.005, 1)),
        ("°C", "2", "", Tolerance(0.02, 0.2)),
        ("K abs", "", "1", Tolerance(0, 1)),
    ],
)
def test_filling_in_one_tolerance_leaves_the_other(author, unit, percent, absolute, meant):
    page = author.open("edit", "steps")
    step = {"unit": unit, "tolerance.percent": percent, "tolerance.absolute": absolute}
    page.press("save", page.filled("steps", step))
    assert tolerance(author) == meant


@pytest.mark.parametrize(
    ("unit", "written", "meant"),
    [("kW", "absolute = 0.5", Tolerance(0, 0.5)), ("°C", "percent = 2", Tolerance(0.02, 0))],
)
def test_a_file_keeps_its_meaning(author, unit, written, meant):
    source = SMALLEST.replace('"kW"', f'"{unit}"\ntolerance = {{ {written} }}')
    author.post("restore", file=upload(source))
    author.open("edit", "steps").press("save")
    assert tolerance(author) == meant
    assert f"{{ {written} }}" in author.exported()


def test_a_draft_of_the_last_release_keeps_its_meaning_and_shows_it(author):
    stored = json.loads(author.task.draft_source)
    cards = [{key: card[key] for key in ("kind", "fields", "id")} for card in stored["cards"]]
    cards[-1]["fields"]["tolerance.absolute"] = "0.5"
    author.task.draft_source = json.dumps({"language": "en", "cards": cards})
    author.task.save()
    page = author.open("edit", "steps")
    assert page.fields[f"{cards[-1]['id']}:tolerance.percent"] == "0"
    assert tolerance(author) == Tolerance(0, 0.5)
    page.press("save", page.filled("steps", {"tolerance.percent": ""}))
    assert tolerance(author) == Tolerance(0.01, 0.5)
    author.post(
        "restore", draft=author.task.earlier_drafts.create(content=author.task.draft_source).pk
    )
    assert tolerance(author) == Tolerance(0, 0.5)
