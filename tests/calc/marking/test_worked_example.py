import doctest

from calc.marking import marker


def test_the_example_at_the_top_of_the_marker_runs_as_written():
    failed, attempted = doctest.testmod(marker)
    assert attempted and not failed
