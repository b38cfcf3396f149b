"""Units of measure.

A unit is a string such as ``"kg ce/GJ"``, ``"kJ/(t·day)"``, ``"%"`` or ``"1"``: any product or
quotient of the atoms in ``calc.units.atoms``. On its own, ``"°C"`` is a temperature, ``"K"`` a
temperature difference and ``"K abs"`` an absolute temperature; in a compound all are differences.
"""

from calc.units.conversion import convert, dimension
from calc.units.dimensions import DIMENSIONLESS, Dimension
from calc.units.labels import canonical_unit, unit_label

__all__ = ["DIMENSIONLESS", "Dimension", "canonical_unit", "convert", "dimension", "unit_label"]
