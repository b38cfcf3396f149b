import math
import random

import pytest

from calc.authoring import FormulaError, Names, formula_text, limits, parse_formula
from calc.authoring.names import ONE_ARGUMENT
from calc.evaluate import evaluate
from calc.expr import ByRow, Call, Const, If, Item, Lookup, Over, Ref, Root, Unknown
from calc.tables import Axis, Table
from calc.text import Text

WORD = Text.literal("Sample")
LINE = Table("k", WORD, "k", "1", [Axis(WORD, [0, 10])], [1, 3])
GRID = Table("q", WORD, "q", "1", [Axis(WORD, [0, 10]), Axis(WORD, [0, 2])], [[0, 2], [10, 12]])
VALUES = {"a": 2.0, "b": 3.0, "c": 4.0, "Δt": 5.0, "t1": 7.0, "витрата": 6.0, "fuel": "gas"}
NAMES = Names(VALUES, {"k": LINE, "q": GRID})


def parse(text, subject=None):
    return parse_formula(text, NAMES, subject)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("4,19 * a * b", 25.14),
        ("4.19·a×b", 25.14),
        ("a − b : c", 1.25),
        ("-a^2", -4),
        ("a^b^a", 512),
        ("a**-1", 0.5),
        ("a² + b³ + 10⁻¹", 31.1),
        ("2,4·10^5 + 1e3 + 3,8Е+03", 244_800),
        ("34 000 / a", 17_000),
        ("\u202a7.25\u202c\u00a0+ .5", 7.75),
        ("2 π b", 6 * math.pi),
        ("4,19c(b - a)", 16.76),
        ("[a + b] * {c - 1}", 15),
        ("|a - b| + ||a - c| - b|", 2),
        ("√c + √(c + 5) + КОРЕНЬ(c)", 7),
        ("a^2 b + a^2/4 + √(c) b + e^(0) a", 21),
        ("e^a", math.exp(2)),
        ("lg(1000) + ln(e) + tg(45°)", 5),
        ("витрата * ∆t + t₁", 37),
        ("с * а", 8),  # Cyrillic letters for Latin ones
        ("max(a; 2,5) + min(a, b) + max(1.5,2.5)", 7),
        ("if(a > b; 1; a = 2; 20; 300)", 20),
        ("якщо(1 < a ≤ 2 і не b <> 3; 1; 0)", 1),
        ("if(a < c < b or fuel = «coal»; 1; 0)", 0),
        ("k(2,5) + q(5; 1)", 7.5),
        ("nearest(k(6))", 3),
        ("root(?^2 = 9; 0; 10)", 3),
        ("= a + b", 5),
    ],
)
def test_it_reads_what_an_engineer_writes(text, value):
    assert evaluate(parse(text), VALUES) == pytest.approx(value)


def test_water_and_air_need_no_table():
    assert evaluate(parse("water_density(20)"), {}) == pytest.approx(998.2, abs=0.1)
    assert evaluate(parse("air_density(0)"), {}) == pytest.approx(1.293, abs=0.002)


def test_a_step_may_be_written_as_an_equation():
    assert parse("c = a * b", "c") == parse("a * b")
    assert parse("root(c^2 = a; 0; b)", "c") == parse("root(?^2 = a; 0; b)")


@pytest.mark.parametrize(
    ("text", "before", "marked", "why"),
    [
        ("a * витарта", "a * ", "витарта", "Did you mean “витрата”?"),
        ("a * T_1", "a * ", "T_1", "Did you mean “t1”?"),
        ("sqr(a)", "", "sqr", "Did you mean “sqrt”?"),
        ("log(a)", "", "log", "ln for the natural"),
        ("sin a", "", "sin", "sin(…)"),
        ("a * (b + c", "a * ", "(", "never closed"),
        ("a + b)", "a + b", ")", "doesn't belong"),
        ("a + * b", "a + ", "*", "is missing here"),
        ("a +", "a +", "", "is missing here"),
        ("a 2", "a ", "2", "A sign such as"),
        ("1/2a", "1/2", "a", "divided by what"),
        ("max(a,1,5)", "max(a,", "1,5", "decimal mark"),
        ("max(a-1,0)", "max(a-", "1,0", "two values, or a point"),
        ("e^-a b", "e^-a ", "b", "where the power or the root ends"),
        ("√2 a b", "√2 ", "a", "where the power or the root ends"),
        ("a^1/3", "a^", "1", "where the power or the root ends"),
        ("q(5,1)", "", "q", "two values"),
        ("if(a > b; 1)", "", "if", "if(x > 0; a; b)"),
        ("a[0]", "a[", "0", "from 1"),
        ("1e999", "", "1e999", "too large"),
        ("root(? = root(? = 1; 0; 2); 0; 2)", "root(? = ", "root", "can't hold another"),
        ("__import__('os')", "__import__(", "'", "no meaning"),
        ("a.real", "a", ".", "no meaning"),
        ("{{ a }} % 2", "{{ a }} ", "%", "no meaning"),
    ],
)
def test_an_error_points_at_its_place(text, before, marked, why):
    with pytest.raises(FormulaError) as caught:
        parse(text)
    assert caught.value.excerpt[:2] == (before, marked)
    assert why in str(caught.value.text)


def test_the_limits_are_exact():
    longest = "a" + " " * (limits.FORMULA_LENGTH - 1)
    deepest = "+".join("a" * (limits.FORMULA_DEPTH + 1))
    assert (parse(longest), evaluate(parse(deepest), VALUES)) == (Ref("a"), 82)
    for text, why in ((longest + " ", "2000 characters"), (deepest + "+a", "40 operations deep")):
        with pytest.raises(FormulaError, match=why):
            parse(text)


@pytest.mark.parametrize(
    "text",
    [
        "(" * 999 + "a",
        "-" * 1999 + "a",
        "a^" * 999 + "a",
        "√" * 1999,
        "not " * 499,
        "ln(" * 600,
        "a*" * 999 + "a",
        "|" * 2000,
        "if(" + "a;" * 900 + "a)",
        "(1<" * 30 + "a" + "<2)" * 30,
    ],
    ids=lambda text: text[:6],
)
def test_every_kind_of_depth_is_refused(text):
    with pytest.raises(FormulaError, match="deep"):
        parse(text)


def _tree(chance, depth):
    if depth == 0:
        number = chance.choice([0.0, 1.0, 2.5, 1e-7, 3e21, chance.random()]) * chance.choice(
            [1, -1]
        )
        leaves = [Const(number), Const(True), Const("natural gas"), Call("pi")]
        rows = [Item("a", index) for index in (0, -2, "mirror")]
        return chance.choice([*leaves, *rows, *map(Ref, VALUES)])

    def below(count):
        return tuple(_tree(chance, chance.randrange(depth)) for _ in range(count))

    signs = ["+", "-", "*", "/", "^", "<", "<=", ">", ">=", "==", "!=", "and", "or", "max"]
    makers = [
        *[lambda: Call(chance.choice(signs), below(2))] * 6,
        lambda: Call(chance.choice(["neg", "not"]), below(1)),
        lambda: Call(chance.choice(ONE_ARGUMENT), below(1)),
        lambda: If(below(3)),
        lambda: Lookup(GRID, below(2), chance.random() < 0.5),
        lambda: Over("sum", below(1), chance.choice(["all", "so_far", "onwards"])),
        lambda: Over("slope", below(2)),
        lambda: ByRow(below(3)),
        lambda: Root(
            (Unknown(), *(_tree(chance, 0) for _ in range(3))), chance.choice([None, 0.02])
        ),
    ]
    return chance.choice(makers)()


def test_any_tree_is_read_back_from_its_text():
    chance = random.Random(7)
    for _ in range(1500):
        tree = _tree(chance, 5)
        assert parse(formula_text(tree)) == tree, formula_text(tree)


def _arithmetic(chance, depth):
    """The same formula as a teacher types it and as Python does, with no needless brackets."""
    if depth == 0:
        return chance.choice([("a", "2.0"), ("Δt", "5.0"), ("1,5", "1.5"), ("0.25", "0.25")])
    (a, x), (b, y) = (_arithmetic(chance, chance.randrange(depth)) for _ in range(2))
    typed, python = chance.choice(["++", "--", "−-", "**", "·*", "//", ("^", "**")])
    pattern = chance.choice(["{}{}{}", "{} {} {}", "({} {} {})", "-{} {} {}"])
    return pattern.format(a, typed, b), pattern.format(x, python, y)


def test_precedence_agrees_with_python():
    chance, compared = random.Random(11), 0
    for _ in range(1500):
        typed, python = _arithmetic(chance, 4)
        try:
            expected = eval(python)
        except ArithmeticError:
            continue
        if isinstance(expected, float):
            assert evaluate(parse(typed), VALUES) == pytest.approx(expected, abs=1e-9), typed
            compared += 1
    assert compared > 1300


def test_any_text_is_a_tree_or_a_formula_error():
    pieces = [
        *'ab()[]{}|+-*/^,;.<>=?√°²⁻₁ "«»1e0\0٣',
        "if(",
        "root(",
        "k(",
        "sum(",
        " and ",
        "not ",
    ]
    chance, parsed = random.Random(13), 0
    for _ in range(5000):
        text = "".join(chance.choices(pieces, k=chance.randrange(1, 7)))
        try:
            tree = parse(text, "a")
        except FormulaError as error:
            assert "".join(error.excerpt) == text
        else:
            assert parse(formula_text(tree)) == tree, text
            parsed += 1
    assert parsed > 100
