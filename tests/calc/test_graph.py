import math

import numpy as np
import pytest

from calc import maths
from calc.errors import DefinitionError, DomainError, InputError
from calc.evaluate import evaluate
from calc.expr import Call, Const, Ref
from calc.problem import Problem
from calc.quantities import Rows
from calc.tables import Axis, Table
from calc.tracing import trace
from tests.calc.samples import LABEL, blank_task, heater

ROWS = Rows("rows", LABEL, [LABEL] * 3)


def with_rows():
    task = blank_task()
    task.given("x", "x", "m", LABEL, [1, 2, 4], rows=ROWS)
    task.given("y", "y", "m", LABEL, [3, 5, 9], rows=ROWS)
    return task


@pytest.mark.parametrize(("t", "expected"), [(100, 1), (200, 2), (250, 2), (400, 3)])
def test_conditions_are_traced_both_ways(t, expected):
    formula = trace(lambda t: 1 if t < 200 else 2 if 200 <= t <= 300 else 3)
    assert evaluate(formula, {"t": t}) == expected


def test_and_keeps_its_shape_and_pi_its_name():
    assert trace(lambda a: 0 < a < 1).name == "and"
    assert trace(lambda d: 2 * maths.PI * d) == Call(
        "*", (Call("*", (Const(2), Call("pi"))), Ref("d"))
    )


@pytest.mark.parametrize(
    ("function", "rows", "expected"),
    [
        (lambda x, y: maths.total(x * y), None, 49),
        (lambda x: maths.mean(x) + maths.highest(x) - maths.lowest(x), None, 7 / 3 + 3),
        (lambda x: x[-1] / x[1], None, 2),
        (lambda x, y: maths.slope(x, y) * 10 + maths.intercept(x, y), None, 21),
        (lambda x: x / maths.total(x), ROWS, [1 / 7, 2 / 7, 4 / 7]),
        (lambda x: maths.total_so_far(x), ROWS, [1, 3, 7]),
        (lambda x: maths.total_onwards(x), ROWS, [7, 6, 4]),
        (lambda x: x[::-1] - x, ROWS, [3, 0, -3]),
        (
            lambda x: maths.by_row(5, 6, 7) * maths.ln(x),
            ROWS,
            [0, 6 * math.log(2), 7 * math.log(4)],
        ),
        (lambda x: maths.root(lambda z: (z * z, maths.total(x)), 0, 9), None, math.sqrt(7)),
    ],
)
def test_a_step_gives_the_same_called_directly_and_through_the_graph(function, rows, expected):
    task = with_rows()
    step = task.step("z", "1", LABEL, key="z", rows=rows)(function)
    problem = Problem(task, {})
    assert problem.grouped(problem.solve())["z"] == pytest.approx(expected)
    arrays = {"x": np.array([1.0, 2, 4]), "y": np.array([3.0, 5, 9])}
    names = function.__code__.co_varnames[: function.__code__.co_argcount]
    assert step(*(arrays[name] for name in names)) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("key", "function", "words"),
    [
        ("z", lambda xx: xx, "Did you mean “x”"),
        ("z", lambda z: z + 1, "no “z”"),
        ("z", lambda x: x + 1, "rows that it doesn't have"),
        ("x", lambda: 1, "defined twice"),
        ("a.b", lambda: 1, "can't be a name"),
    ],
)
def test_a_faulty_step_fails_when_it_is_defined(key, function, words):
    with pytest.raises(DefinitionError, match=words):
        with_rows().step("z", "1", LABEL, key=key)(function)


@pytest.mark.parametrize(
    "function",
    [
        lambda a: 1 / (a + 1),
        lambda a: a**0.8,
        lambda a: maths.ln(a),
        lambda a: maths.exp(-1000 * a),
        lambda a: a * 1e308 * 10,
        lambda a: maths.root(lambda x: (x * x, a), 0, 9),
    ],
)
def test_outside_its_domain_a_formula_raises_a_named_error(function):
    task = blank_task()
    task.given("a", "a", "°C", LABEL, -1)
    step = task.step("z", "1", LABEL, key="z")(function)
    with pytest.raises(DomainError):
        step(-1.0)
    with pytest.raises(DomainError, match=r"^Label: "):
        Problem(task, {}).solve()


def test_float_noise_is_not_a_value():
    assert evaluate(trace(lambda a: a - 0.1 - 0.2), {"a": 0.3}) == 0
    assert evaluate(trace(lambda a: maths.ceil(a / 0.01)), {"a": 0.07}) == 7


def line(between):
    return Table("t", LABEL, "y", "1", [Axis(LABEL, [0, 10, 20], between=between)], [1, 2, 6])


@pytest.mark.parametrize(
    ("between", "at", "expected"),
    [
        ("interpolate", 15, 4), ("interpolate", 20, 6), ("interpolate", 21, None),
        ("extrapolate", 25, 8), ("extrapolate", -10, 0), ("exact", 10, 2), ("exact", 11, None),
        ("bands", 19, 2), ("bands", 99, 6), ("bands", -1, None),
    ],
)  # fmt: skip
def test_tables(between, at, expected):
    if expected is None:
        with pytest.raises(DomainError, match="outside the table"):
            line(between)(at)
    else:
        assert line(between)(at) == pytest.approx(expected)


def test_a_table_in_two_dimensions():
    axes = [Axis(LABEL, [0, 1]), Axis(LABEL, [0, 10])]
    table = Table("t", LABEL, "y", "1", axes, [[0, 10], [100, 130]], scale=2)
    assert (table(0.5, 5), table.nearest(0.9, 2)) == (120, 200)
    with pytest.raises(DefinitionError, match="one value for each"):
        Table("t", LABEL, "y", "1", axes, [[0, 10], [100]])


@pytest.mark.parametrize(
    ("givens", "words"),
    [
        ({"rise": "hot"}, "must be a number"),
        ({"rise": math.nan}, "must be a number"),
        ({"rise": [1, 2]}, "must be a number"),
        ({"rise": -5}, "less than 0 K"),
        ({"installed": 9000}, "more than 521"),
    ],
)
def test_unusable_givens_are_named(givens, words):
    with pytest.raises((InputError, DomainError), match=words):
        Problem(heater().task, givens).solve()
