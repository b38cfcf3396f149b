"""A slice of ``make fuzz``, and a check that it would notice a misreading."""

from calc.reading import answer
from tools.fuzz.cases import run_case


def failures(count):
    outcomes = (run_case(seed=1, case=case) for case in range(count))
    return [(outcome.text, outcome.failure) for outcome in outcomes if outcome.failure]


def test_the_readers_pass_the_first_cases():
    assert failures(1400) == []


def test_a_reader_that_takes_a_lost_power_for_a_subtraction_is_caught(monkeypatch):
    monkeypatch.setattr(answer, "lost_powers", lambda text: [])
    assert any("passed as an answer" in failure for _text, failure in failures(70))
