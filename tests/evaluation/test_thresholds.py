"""A seeded sample of the tuning list, against the figures that the diagnoser must reach.

The held-out list stays out of the tests, so that nothing is changed to make it pass.
"""

from calc import catalog
from evaluation.mistakes import LISTS
from evaluation.report import counted
from evaluation.trials import mistake_trials, random_trials

SAMPLE = {slug: LISTS["tuning"][slug] for slug in catalog.slugs()[::4]}


def test_nine_in_ten_mistakes_get_the_right_code():
    cases = counted(list(mistake_trials(seed=1, repeats=1, listed=SAMPLE)))
    assert len(cases) > 100
    assert sum(case.found == case.kind for case in cases) >= 0.9 * len(cases)


def test_at_most_one_random_number_in_twenty_is_explained():
    cases = counted(list(random_trials(seed=1, repeats=8, slugs=SAMPLE)))
    assert len(cases) > 150
    assert sum(case.found is not None for case in cases) <= 0.05 * len(cases)
