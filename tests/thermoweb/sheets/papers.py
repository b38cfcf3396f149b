"""Marked work for the tests of pages and sheets, and ways to read what comes out."""

import html
import io
import re

from django.template.loader import render_to_string
from pypdf import PdfReader

from calc.builder import TaskBuilder, series
from calc.marking import mark
from calc.maths import (
    PI,
    by_row,
    ceil,
    exp,
    intercept,
    ln,
    mean,
    root,
    slope,
    sqrt,
    total,
    total_so_far,
)
from calc.problem import Problem
from calc.quantities import Role, Rows, Scale
from calc.text import Text
from tests.calc.students import typed
from thermoweb.sheets.presenting import present_result

say = Text.literal


def with_a_slip(problem, factor=10):
    """Answers in which a step a third of the way through is wrong, and is carried on."""
    right = problem.solve()
    steps = [cell.key for cell in problem.layout.by_role[Role.STEP]]
    slip = next(k for k in steps[len(steps) // 3 :] + steps if type(right[k]) is float and right[k])
    values = right | problem.compute({slip: right[slip] * factor}).values
    return {key: typed(values[key], figures=4) for key in steps}


def result_of(problem, answers, **options):
    return present_result(problem, mark(problem, answers, "uk"), answers, **options)


def page_of(result, **context):
    return render_to_string("sheets/parts/result.html", {"result": result, **context})


def plain(markup):
    """What a reader sees, with each run of white space as one space."""
    return " ".join(html.unescape(re.sub(r"<[^>]*>", "", markup)).split())


def pdf_text(pdf):
    return " ".join(" ".join(p.extract_text() for p in PdfReader(io.BytesIO(pdf)).pages).split())


def awkward(words="Value", runs=10):
    """Every kind of node, a wide journal, a long sum and two plots. ``words`` go in every text."""
    label, count = say(words), runs
    task = TaskBuilder("awkward", label, label, questions={"why": label}, own_variants={})
    runs, sides = Rows("runs", label, least=2, most=10), Rows("sides", label, [label, label])
    task.option("kind", label, {"a": label, "b": say("Other")}, "a")
    task.given("d", "d_in^max", "mm", label, 33, note=label, assumed=True)
    task.given("t", "t", "°C", label, -12)
    for n in range(14):
        task.measured(f"e{n}", f"E_{n + 1}", "mV", label, low=0, high=500, rows=runs)
    task.choice("k", "k", "1", label, low=lambda d: d / 40, high=2, default=1.5, note=label)
    steps = {
        "x": lambda e0, e1, e2: (e0 + e1 + e2) / 3 / 0.04 - 1,
        "y": lambda x, d, k: x * ln(43 / d) / (2 * PI * (k - 1 / d)),
        "run": lambda x: total_so_far(x),
    }
    for key, function in steps.items():
        task.step(key, "1", label, key=key, rows=runs)(function)
    steps = {
        "b": lambda x, y: slope(x, y),
        "a": lambda x, y: intercept(x, y),
        "m": lambda y: mean(y) * 2,
        "s": lambda x, y: total(x * y**2 / (1 + x)),
        "r": lambda d, t: sqrt(4 * d / (PI * (20 - t))) + sqrt(d) * t**2 - (d / 7) ** (1 / 3),
        "z": lambda r: root(
            lambda z: (z * exp(z / 900), r / (1 + 1 / (z + 1))), 1, 9000, within=0.05
        ),
        "c": lambda d, kind: (
            64 / d if d < 23 and kind == "a" else 0.11 * (1 / d + 68 / d**2) ** 0.25
        ),
        "n": lambda z, t: ceil(z / 7) + abs(t / 5),
    }
    for key, function in steps.items():
        task.step(key, "1", label, key=key)(function)
    task.step("w", "kW", label, key="w", rows=sides)(lambda d, t: by_row(d / 2, -t))
    task.yes_no(label, key="ok")(lambda d, t: (d > 3) & (t <= 0))
    task.pick(label, {"p": label, "q": say("Q")}, key="pick")(lambda c: "p" if c < 5 else "q")
    fit = series(label, ("x", lambda x, a, b: a + b * x))
    points = series(label, ("x", "y"), style="points")
    task.plot("fit", label, Scale(label, "°C"), Scale(label, "W/m"), points, fit)
    task.plot(
        "log", label, Scale(label, log=True), Scale(label, log=True), series(label, ("run", "y"))
    )
    journal = {
        f"e{n}": [round(1.25 * run**2 + n + 0.125, 3) for run in range(1, count + 1)]
        for n in range(14)
    }
    return Problem(task, journal)
