"""What must hold of every built-in task, with no exemptions."""

import math
import random
from itertools import combinations

import pytest

from calc import catalog
from calc.errors import DomainError
from calc.marking import Policy, Verdict, check, figures_needed, mark
from calc.marking.matching import accepted_formulas
from calc.marking.skipped_steps import is_small_correction
from calc.problem import Problem
from calc.quantities import Kind, Role
from calc.text import LANGUAGES
from calc.tolerance import last_figure
from calc.units import unit_label
from calc.variation import vary
from tests.calc.students import lost, marked, rounded, typed, work

NO_HINTS = Policy(diagnose=False)


@pytest.fixture(params=catalog.slugs())
def task(request):
    return catalog.get(request.param)


def problems(task, most=None):
    names = list(task.variants)
    names = names if most is None else random.Random(task.slug).sample(names, most)
    return [(name, Problem.of(task, name)) for name in names]


def number_steps(problem):
    return [c for c in problem.layout.by_role[Role.STEP] if c.quantity.kind is Kind.NUMBER]


def test_it_is_complete(task):
    assert catalog.get(task.slug) is task
    assert task.source and task.questions and len(task.variants) >= 30
    for part in task.quantities:
        assert all(isinstance(unit_label(part.unit, each), str) for each in LANGUAGES)
        assert part.symbol.render("en") or not part.is_number


def test_numbered_variants_differ(task):
    if not task.by_cipher:
        assert [str(n) for n in range(1, 31)] == [name for name in task.variants if name.isdigit()]
        assert all(a != b for a, b in combinations(task.variants.values(), 2))


@pytest.mark.parametrize("language", LANGUAGES)
def test_no_two_quantities_share_a_symbol(task, language):
    for _name, problem in problems(task, 8):
        symbols = [p.symbol.render(language) for p in problem.quantities.values() if p.is_number]
        assert {symbol for symbol in symbols if symbols.count(symbol) > 1} == set()


def test_the_reference_scores_full_marks(task):
    for number, (name, problem) in enumerate(problems(task)):
        solution, language = problem.solve(), LANGUAGES[number % 3]
        answers = {key: typed(solution[key], language) for key in problem.fields}
        entries = check(problem, answers, language)
        assert (entries.errors, entries.warnings) == ({}, {}), name
        marking = mark(problem, answers, language)
        assert {each.verdict for each in marking.marks.values()} == {Verdict.CORRECT}, name
        assert marking.score == 1


@pytest.mark.parametrize("rounding", ["each", "shown"])
def test_rounded_work_scores_full_marks(task, rounding):
    for name, problem in problems(task):
        marking = marked(problem, work(problem, rounding=rounding))
        assert {each.verdict for each in marking.marks.values()} == {Verdict.CORRECT}, name


def test_junk_earns_next_to_nothing(task):
    for name, problem in problems(task, 12):
        steps = problem.layout.by_role[Role.STEP]
        right = problem.solve()
        one_right_answer = right[random.Random(name).choice(number_steps(problem)).key]
        for junk in (0.0, 1.0, 42.0, 1e6, one_right_answer):
            answers = {c.key: junk if c.quantity.is_number else right[c.key] for c in steps}
            assert marked(problem, answers, policy=NO_HINTS).score <= 0.15, (name, junk)


def test_junk_in_disguise_earns_next_to_nothing(task):
    ((_name, problem),) = problems(task, 1)
    for first, step in ((1.0, 1e-5), (100.0, 1e-3), (1e30, 1e25), (1e-9, 1e-9)):
        answers = {cell.key: first + n * step for n, cell in enumerate(number_steps(problem))}
        assert marked(problem, answers, policy=NO_HINTS).score <= 0.15, first


def test_two_numbers_by_turns_earn_nothing(task):
    for name, problem in problems(task, 4):
        cells = number_steps(problem)
        for pair in ((0.0, 1.0), (1.0, 2.0)) if len(cells) >= 6 else ():
            answers = {cell.key: pair[n % 2] for n, cell in enumerate(cells)}
            assert marked(problem, answers, policy=NO_HINTS).score == 0, (name, pair)


def test_guessing_every_yes_or_no_earns_next_to_nothing(task):
    for name, problem in problems(task, 4):
        guesses = {key: value for key, value in problem.solve().items() if type(value) is bool}
        assert marked(problem, guesses, policy=NO_HINTS).score <= 0.15, name


def test_a_skipped_step_fails(task):
    """Writing down an operand, or 1 for a factor, is wrong wherever five figures can show it,
    unless the result, rightly rounded, equals it by chance."""
    for name, problem in problems(task, 10):
        right = problem.solve()
        steps = {cell.key: right[cell.key] for cell in problem.layout.by_role[Role.STEP]}
        for cell in number_steps(problem):
            if accepted_formulas(cell)[0].by_trial:
                continue  # Whatever meets the stopping rule is right, however it was guessed.
            copies = {right[key] for key in cell.operands if type(right[key]) is float}
            copies |= {1.0} if cell.quantity.unit == "1" else set()
            reach = 3 * cell.quantity.tolerance.around(right[cell.key])
            for copy in copies:
                gap = abs(copy - right[cell.key])
                unrelated = [k for k in cell.operands if not is_small_correction(cell, k, right)]
                is_rounded = gap <= last_figure(copy) * (1 + 1e-9)
                by_chance = is_rounded and any(right[key] == copy for key in unrelated)
                if 1e-4 * abs(copy) < gap <= reach and not by_chance:
                    skipped = marked(problem, {**steps, cell.key: copy}, policy=NO_HINTS)
                    outcome = skipped.marks[cell.key]
                    assert outcome.verdict is Verdict.WRONG or outcome.note, (name, cell.key, copy)


@pytest.mark.parametrize("rounding", ["each", "shown"])
def test_one_slip_costs_one_step(task, rounding):
    for name, problem in problems(task, 3):
        chance, figures = random.Random(name + rounding), figures_needed(problem)
        cells = number_steps(problem)
        for cell in chance.sample(cells, min(len(cells), 8)):
            factor = chance.choice([0.1, 0.83, 1.27, 1000])
            try:
                slips = {cell.key: lambda value, _, factor=factor: value * factor}
                answers = work(problem, slips=slips, rounding=rounding, figures=figures)
            except DomainError:
                continue  # The slip leaves a table or a root, so the student would stop and look.
            if any(type(value) is float and abs(value) > 1e100 for value in answers.values()):
                continue  # Or it goes through an exponential, past what a field can take.
            marking = marked(problem, answers, policy=NO_HINTS)
            trivial = any(answers[key] == 0 for key in lost(marking))
            assert trivial or set(lost(marking)) <= {cell.key}, (name, cell.key, factor)


def test_a_blank_costs_only_itself(task):
    for name, problem in problems(task, 2):
        answers = work(problem, rounding="shown")
        for blank in random.Random(name).sample(list(answers), min(len(answers), 6)):
            rest = {key: value for key, value in answers.items() if key != blank}
            assert lost(marked(problem, rest)) == [blank]


def test_three_figures_are_asked_for_unless_a_step_needs_more(task):
    for _name, problem in problems(task, 4):
        right, figures = problem.solve(), figures_needed(problem)
        for cell in number_steps(problem):
            asked = figures[cell.quantity.key]
            assert 3 <= asked <= 6
            assert cell.quantity.tolerance.accepts(rounded(right[cell.key], asked), right[cell.key])


def test_its_givens_can_be_varied(task):
    for name, problem in problems(task, 4):
        varied = vary(task, problem.givens, name)
        assert varied == vary(task, problem.givens, name)
        assert varied not in task.variants.values()
        assert Problem(task, varied).solve() != problem.solve()


def test_its_plots_have_points(task):
    for _name, problem in problems(task, 2):
        for line in (line for plot in task.plots for line in plot.series):
            points = problem.points(line, problem.solve())
            assert points and all(math.isfinite(x) and math.isfinite(y) for x, y in points)


def test_any_step_can_be_diagnosed(task, caplog):
    ((_name, problem),) = problems(task, 1)
    answers = work(problem)
    cells = {cell.quantity.key: cell for cell in number_steps(problem) if answers[cell.key]}
    for cell in cells.values():
        slipped = marked(problem, answers | {cell.key: rounded(answers[cell.key] * 1000, 4)})
        found = slipped.marks[cell.key]
        assert found.verdict != "wrong" or found.diagnosis.code == "scale", cell.key
    assert not caplog.records
