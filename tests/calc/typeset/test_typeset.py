"""Formulas: what they say, how they are bracketed, and that nobody's text becomes markup."""

import math
import random
import re
from xml.etree import ElementTree

import pytest

from calc.evaluate import attempt, compile_formula
from calc.expr import Call, Const, Lookup, Ref
from calc.operations import OPERATIONS
from calc.quantities import Quantity, Role, Rows
from calc.symbols import symbol_text
from calc.tables import Axis, Table
from calc.tracing import trace
from calc.typeset import Typesetter, typeset_symbol
from tests.thermoweb.sheets.papers import awkward, say

PARTS = {k: Quantity(key=k, role=Role.GIVEN, label=say(k), symbol=symbol_text(k)) for k in "abc"}
ENGLISH, UKRAINIAN = Typesetter(PARTS, "en"), Typesetter(PARTS, "uk")


@pytest.mark.parametrize(
    ("function", "text"),
    [
        (lambda a, b, c: a + (b + c), "a + b + c"),
        (lambda a, b, c: a - (b + c), "a − (b + c)"),
        (lambda a, b, c: (a + b) * c, "(a + b) · c"),
        (lambda a, b, c: a / b / c, "a / (b · c)"),
        (lambda a, b, c: a / (b / c), "a / (b / c)"),
        (lambda a, b, c: (a**b) ** c, "(a^b)^c"),
        (lambda a, b: -(a**b), "−a^b"),
        (lambda a, b: (-a) ** b, "(−a)^b"),
        (lambda a, b: -(a - b), "−(a − b)"),
        (lambda a, b: a * -b, "a · (−b)"),
        (lambda a: a ** (1 / 3), "a^(1 / 3)"),
        (lambda a: a / 1e6, "a / 10⁶"),
        (lambda a: a / 2.4e-5, "a / (2.4·10⁻⁵)"),
        (lambda a, b, c: (a < b) & ((b <= c) | (a != c)), "a < b and (b ≤ c or a ≠ c)"),
    ],
)
def test_brackets_are_as_few_as_the_meaning_allows(function, text):
    assert ENGLISH.formula(trace(function)).text == text


@pytest.mark.parametrize(
    ("function", "text"),
    [
        (lambda a: 20 - a, "20 − (−12,5)"),
        (lambda a: a + 20, "−12,5 + 20"),
        (lambda a: a**2, "(−12,5)^2"),
        (lambda a: -a, "−(−12,5)"),
        (lambda a, b: b + a * b, "34\xa0000 + (−12,5 · 34\xa0000)"),
    ],
)
def test_negative_numbers_keep_their_sign_apart(function, text):
    assert UKRAINIAN.numbers(trace(function), {"a": -12.5, "b": 34000.0}).text == text


def test_a_stacked_fraction_needs_no_brackets():
    markup = ENGLISH.formula(trace(lambda a, b, c: (a + b) / (a - c))).html
    assert read_markup(ElementTree.fromstring(markup)) == "(((a\xa0+ b)/(a\xa0− c)))"


def read_markup(element):
    """The HTML as a reader takes it, with brackets only where the layout itself groups."""
    parts = [element.text or ""]
    for child in element:
        parts += [read_markup(child), child.tail or ""]
    inner, kind = "".join(parts), element.get("class", "")
    if "m-frac" in kind:
        return "({}/{})".format(*map(read_markup, element))
    if element.tag == "i":
        return inner
    return {"sup": "^"}.get(element.tag, "√" if "m-root" in kind else "") + f"({inner})"


def compute(text):
    text = text.replace("10⁶", "10^6").replace("10⁻⁵", "10^-5")
    python = text.translate(str.maketrans({"−": "-", "·": "*", "^": "**"}))
    python = re.sub(r"√([\d.]+)", r"√(\1)", "".join(python.split())).replace("√", "sqrt")
    return eval(python, {"sqrt": math.sqrt})


def random_formula(rng, depth):
    if depth == 0 or rng.random() < 0.15:
        return Const(rng.choice([2.0, 3.0, 0.5, -2.0, -1.5, 7.0, 1e6, 2.4e-5]))
    name = rng.choice(["+", "-", "-", "*", "*", "/", "/", "^", "neg", "sqrt"])
    if name == "^":
        exponent = rng.choice([Const(2.0), Const(-1.0), Call("/", (Const(4.0), Const(2.0)))])
        return Call(name, (random_formula(rng, depth - 1), exponent))
    count = 1 if name in ("neg", "sqrt") else 2
    return Call(name, tuple(random_formula(rng, depth - 1) for _ in range(count)))


def test_both_forms_read_back_to_the_value_that_is_computed():
    rng, compared = random.Random(1), 0
    for _ in range(1200):
        node = random_formula(rng, 4)
        if (value := attempt(compile_formula(node), {})) is not None:
            formula, compared = ENGLISH.formula(node), compared + 1
            for text in (formula.text, read_markup(ElementTree.fromstring(formula.html))):
                assert compute(text) == pytest.approx(value, rel=1e-4, abs=1e-6), text
    assert compared > 800


@pytest.mark.parametrize("name", OPERATIONS)
def test_every_operation_shows_its_operands(name):
    one = ("neg", "not", "abs", "sqrt", "ceil", "floor")
    count = 0 if name == "pi" else 1 if name in one else 2
    formula = ENGLISH.formula(Call(name, (Ref("b"), Ref("c"))[:count]))
    shown = formula.html + "".join(note.html for note in formula.notes)
    assert formula and all(f"<i>{key}</i>" in shown for key in "bc"[:count])


def test_functions_and_lists_follow_the_language():
    node = Call("max", (Call("tan", (Ref("a"),)), Const(0.5)))
    assert ENGLISH.formula(node).text == "max(tan(a), 0.5)"
    assert UKRAINIAN.formula(node).text == "max(tg(a); 0,5)"


def test_the_spoken_form_has_words_for_signs():
    markup = ENGLISH.formula(trace(lambda a, b: -a / b**2)).html
    assert 'aria-label="( minus a divided by b to the power of 2)"' in markup


def test_a_look_up_is_explained_and_its_interpolation_written_out():
    problem = awkward()
    table = Table("λ", say("Water"), "λ", "1", [Axis(say("t"), [-20, 0, 20])], [1, 3, 7])
    setter, node = Typesetter(problem.quantities, "en"), Lookup(table, (Ref("t"),))
    assert [note.text for note in setter.formula(node).notes] == [
        "From the table “Water”: interpolate between its entries."
    ]
    worked = setter.worked(problem.cells["r"], {"t": -12.0}, node)
    assert worked.text == "r = 1 + (3 − 1) / (0 − (−20)) · (−12 − (−20)) = 1.8"
    inside = setter.numbers(Call("*", (Const(2.0), node)), {"t": 10.0})
    assert (inside.text, inside.notes[0].text) == ("2 · 5", "By the table, λ(10) = 5.")


def test_rows_roots_and_cases():
    problem = awkward()
    setter, values = Typesetter(problem.quantities, "en"), problem.solve()
    assert setter.equation("run").text == "run_i = Σ[j≤i] x_j"
    assert setter.equation("w").text == "w_i = {Value: d_in^max / 2; Value: −t}"
    assert setter.equation("pick").text == "{Value, if c < 5; Q, otherwise}"
    assert setter.worked(problem.cells["w.2"], values).text == "w_2 = −(−12) = 12 kW"
    assert setter.worked(problem.cells["ok"], values).text == "33 > 3 and −12 ≤ 0 ⇒ yes"
    assert [note.text for note in setter.equation("z").notes] == [
        "Solve the equation for z, between 1 and 9000.",
        "Trials may stop once the two sides differ by no more than 5 %.",
    ]


def test_an_option_is_not_compared_with_itself():
    problem = awkward()
    worked = Typesetter(problem.quantities, "en").worked(problem.cells["c"], problem.solve())
    assert [note.text for note in worked.notes] == ["Here 33 ≥ 23."]
    node = trace(lambda kind: 1 if kind == "b" else 2)
    numbers = Typesetter(problem.quantities, "en").numbers(node, problem.data)
    assert (numbers.text, numbers.notes[0].text) == ("2", "Here “Value” ≠ Other.")


@pytest.mark.parametrize(
    ("names", "text", "notes"),
    [("23", "δ_3", []), (("In", "Out"), "δ_2", ["The index 2 stands for the row “Out”."])],
)
def test_a_row_is_indexed_as_the_reader_knows_it(names, text, notes):
    rows = Rows("layers", say("Layer"), [say(name) for name in names])
    part = Quantity(key="d", role=Role.GIVEN, label=say("d"), symbol=symbol_text("δ"), rows=rows)
    formula = Typesetter({"d": part}, "en").formula(trace(lambda d: d[-1]))
    assert (formula.text, [note.text for note in formula.notes]) == (text, notes)


def test_a_fit_shows_the_sums_behind_it():
    # For (1, 1), (2, 3), (3, 8): the means are 2 and 4, Sxy = 7 and Sxx = 2.
    points = tuple(map(Const, (1.0, 2.0, 3.0, 1.0, 3.0, 8.0)))
    assert ENGLISH.numbers(Call("slope", points), {}).text == "7 / 2"
    assert ENGLISH.numbers(Call("intercept", points), {}).text == "4 − 3.5 · 2"


@pytest.mark.parametrize("notation", ['<b>_"><b>^<b>', "&_{0}", "_", "^^__", "a_"])
def test_a_symbol_stays_text(notation):
    markup = f"<p>{typeset_symbol(notation, 'en').html}</p>"
    assert ElementTree.fromstring(markup).find(".//b") is None
