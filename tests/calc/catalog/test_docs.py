import re
import tomllib
from pathlib import Path

import pytest

from calc import catalog
from calc.problem import Problem

ROOT = Path(__file__).parents[3]


def block(page, language):
    return re.search(rf"```{language}\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)[1]


def test_the_table_lists_every_task():
    listed = re.findall(
        r"^\| `([a-z-]+)` \| (.+?) \|", (ROOT / "docs/tasks.md").read_text("utf-8"), re.M
    )
    assert listed == [(task.slug, str(task.title)) for task in catalog.tasks()]


def test_the_example_task_solves():
    names = {}
    exec(block("docs/tasks.md", "python"), names)
    givens = tomllib.loads(block("docs/tasks.md", "toml"))["variants"]["1"]
    assert Problem(names["task"], givens).solve()["power"] == pytest.approx(104.75)


def test_the_example_of_marking_does_what_it_says():
    names = {}
    exec(block("docs/marking.md", "python"), names)
    marks = names["marking"].marks
    assert (marks["net_rate"].diagnosis.code, marks["annual_fuel"].cause) == ("scale", "net_rate")
