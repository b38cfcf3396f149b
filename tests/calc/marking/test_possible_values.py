import pytest

from calc.marking.possible_values import PossibleValue, combinations, distinct
from calc.text import Text


def tried(**possible):
    return [tuple(each.values.values()) for each in combinations(list(possible), possible)]


def values(*numbers):
    return [PossibleValue(number) for number in numbers]


def slipped(key):
    return [PossibleValue("typed", cause=key), PossibleValue("right")]


@pytest.mark.parametrize(
    ("given", "kept"),
    [
        ([1, 2, 1], [1, 2]),
        ([1, 2, 3, 4, 5, 6], [1, 2, 3, 4, 5, 6]),
        (range(1, 10), [1, 2, 3, 4, 5, 9]),
        ([1, 2, 3, 4, 5, 6, 7, 6], [1, 2, 3, 4, 5, 7, 6]),
    ],
)
def test_a_cell_keeps_its_first_five_values_and_the_last(given, kept):
    assert distinct(None, *values(*given)) == values(*kept)


def test_operands_are_taken_alike_before_they_are_mixed():
    picks = tried(a=values(1, 2, 3), b=values(10, 20))
    assert picks == [(1, 10), (2, 20), (3, 20), (1, 20), (2, 10), (3, 10)]


def test_an_alternative_is_tried_in_all_operands_at_once_just_after_the_typed_values():
    note = Text("As printed")
    a = [*values(1, 2), PossibleValue(3, note=note)]
    b = [*values(10), PossibleValue(20, note=note), *values(30)]
    assert tried(a=a, b=b, c=values(7, 8))[:3] == [(1, 10, 7), (3, 20, 7), (2, 20, 8)]


def test_of_three_wrong_values_none_one_or_all_were_mistyped():
    picks = tried(a=slipped("a"), b=slipped("b"), c=slipped("c"))
    assert [pick.count("right") for pick in picks] == [0, 3, 1, 1, 1]


def test_values_from_one_slip_are_mistyped_together():
    assert tried(a=slipped("a"), b=slipped("a")) == [("typed", "typed"), ("right", "right")]


def test_a_sum_of_many_rows_is_tried_about_a_hundred_times():
    assert 90 < len(tried(**{f"row{n}": values(1, 2) for n in range(12)})) < 110


def result(formula, **operands):
    possible = {key: [PossibleValue(*each)] for key, each in operands.items()}
    return next(combinations(list(possible), possible)).result(lambda values: formula(**values))


def test_the_operands_slack_adds_up():
    assert result(lambda a, b: 2 * a - b, a=(10.0, 0.5), b=(3.0, 0.25)).slack == 1.25


@pytest.mark.parametrize("side", [1, -1])
def test_a_jump_on_either_side_is_no_slack(side):
    assert result(lambda a: 99.0 if side * (a - 5) > 0 else 1.0, a=(5.0, 0.5)).slack == 0


def test_a_result_with_no_value_at_either_end_has_no_slack():
    assert result(lambda a: 1.0 if a == 5 else 1 / 0, a=(5.0, 0.5)).slack == 0
