"""Properties of water, steam, dry air and moist air, as tables that formulas call.

A look-up gives the library's exact value. The printed points are close enough for linear
interpolation to come within 0.4 % of it, or 0.1 K of a temperature. The libraries are imported at
the first look-up.
"""

from collections.abc import Mapping

from calc.properties import air, moist_air, water
from calc.tables import Table

TABLES: Mapping[str, Table] = {
    table.key: table
    for module in (water, air, moist_air)
    for table in vars(module).values()
    if isinstance(table, Table)
}
"""Every property by its key, which is also its name in a teacher's formula."""
