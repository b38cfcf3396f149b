"""How close an answer must be, and how many figures that takes."""

import math
from dataclasses import dataclass

LEAST_FIGURES = 3
MOST_FIGURES = 6


@dataclass(frozen=True, slots=True)
class Tolerance:
    """The wider of a share of the expected value and an amount in the step's unit. Inclusive.

    Stored revisions of tasks hash this class's ``repr()``, so its name and fields can't change.
    """

    relative: float = 0.0
    absolute: float = 0.0

    def around(self, expected: float) -> float:
        return max(self.relative * abs(expected), self.absolute)

    def accepts(self, answer: float, expected: float, slack: float = 0.0) -> bool:
        """``slack`` widens the tolerance. Binary noise never decides an answer on the limit."""
        allowed = self.around(expected) + slack
        return abs(answer - expected) <= allowed * (1 + 1e-9) + abs(expected) * 1e-12

    def figures(self, expected: float) -> int:
        """Significant figures at which rounding uses little over half of the tolerance."""
        # A relative tolerance asks the same of every value, so take the hardest: 1.00…
        value = expected if self.absolute else 1.0
        return figures_within(value, 0.6 * self.around(value))


EXACT = Tolerance()


def usual_tolerance(unit: str) -> Tolerance:
    """1 %, except for temperatures: that would be only 0.01 K at 1 °C, and all of 3 K at 300 K."""
    if unit == "°C":
        return Tolerance(relative=0.005, absolute=0.2)
    if unit == "K abs":
        return Tolerance(absolute=0.6)
    return Tolerance(relative=0.01)


def rounding_error(value: float, figures: int) -> float:
    """The most that rounding to so many significant figures can move the value."""
    return 0.5 * 10.0 ** (math.floor(math.log10(abs(value))) - figures + 1) if value else 0.0


def figures_within(value: float, error: float) -> int:
    """The fewest figures at which rounding moves the value by no more than ``error``."""
    enough = (n for n in range(LEAST_FIGURES, MOST_FIGURES) if rounding_error(value, n) <= error)
    return next(enough, MOST_FIGURES)


def figures_shown(value: float) -> int:
    """The significant figures in a typed value, not counting zeros at its end."""
    return len(f"{abs(value):.11e}".partition("e")[0].replace(".", "").rstrip("0"))


def last_figure(value: float) -> float:
    """How far a typed value may be from the one it was rounded from, at three figures or more."""
    return rounding_error(value, max(figures_shown(value), LEAST_FIGURES))
