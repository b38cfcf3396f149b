"""The kind of quantity that a unit measures."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction


@dataclass(frozen=True, slots=True)
class Dimension:
    """Powers of the base quantities. It is false when there are none."""

    powers: tuple[tuple[str, Fraction], ...] = ()

    @classmethod
    def of(cls, powers: Iterable[tuple[str, Fraction]]) -> "Dimension":
        totals: dict[str, Fraction] = {}
        for base, power in powers:
            totals[base] = totals.get(base, Fraction(0)) + power
        return cls(tuple(sorted((base, power) for base, power in totals.items() if power)))

    def __mul__(self, other: "Dimension") -> "Dimension":
        return Dimension.of(self.powers + other.powers)

    def __truediv__(self, other: "Dimension") -> "Dimension":
        return self * other**-1

    def __pow__(self, exponent: float | Fraction) -> "Dimension":
        exact = Fraction(exponent).limit_denominator(1000)
        return Dimension.of((base, power * exact) for base, power in self.powers)

    def __bool__(self) -> bool:
        return bool(self.powers)

    def __str__(self) -> str:
        parts = (base if power == 1 else f"{base}^{power}" for base, power in self.powers)
        return "·".join(parts) or "1"


DIMENSIONLESS = Dimension()
