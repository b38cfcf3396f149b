"""The sources' methods worked a second time, with no code or table of calc's.

Each function is named after its task, takes a variant's givens, and returns its ``locals()``.
A variable named like a step is that step's expected value.
"""

from itertools import pairwise


def rows(work, *columns):
    """Call ``work`` on each row of the columns, and gather its variables into columns."""
    results = [work(*row) for row in zip(*columns, strict=True)]
    return {key: [result[key] for result in results] for key in results[0]}


def between(x, xs, ys):
    """A straight line between the neighbouring points, or on from the last two."""
    segments = list(pairwise(zip(xs, ys, strict=True)))
    (x0, y0), (x1, y1) = next((each for each in segments if x <= each[1][0]), segments[-1])
    return y0 + (y1 - y0) * (x - x0) / (x1 - x0)


def root(function, low, high):
    """Where the function changes sign, by halving."""
    assert function(low) * function(high) < 0
    for _round in range(50):
        middle = (low + high) / 2
        low, high = (middle, high) if function(low) * function(middle) > 0 else (low, middle)
    return low
