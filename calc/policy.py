"""What a teacher may change about marking."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from calc.quantities import Givens, Quantity
from calc.tolerance import Tolerance


@dataclass(frozen=True)
class Policy:
    """``tolerances`` and ``weights`` go by step key, and a weight of 0 drops the step.

    A wrong answer is tried against ``variants``, in case it was worked from the givens of one of
    them. By default they are the task's own.
    """

    carried_credit: float = 1.0
    tolerances: Mapping[str, Tolerance] = field(default_factory=dict)
    weights: Mapping[str, float] = field(default_factory=dict)
    diagnose: bool = True
    variants: Mapping[str, Givens] | None = None

    def tolerance(self, step: Quantity) -> Tolerance:
        return self.tolerances.get(step.key, step.tolerance)

    def weight(self, step: Quantity) -> float:
        return self.weights.get(step.key, step.weight)


USUAL = Policy()
