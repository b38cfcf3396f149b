"""What is said under a formula about its look-ups, roundings and fits."""

from calc.expr import Lookup
from calc.text import Text, _

ROUNDINGS = {
    "ceil": _("The brackets ⌈ ⌉ mean rounding up to a whole number."),
    "floor": _("The brackets ⌊ ⌋ mean rounding down to a whole number."),
    "round": _("“round” means rounding to the nearest whole number."),
}
FITS = {
    "slope": _(
        "The slope b of the least-squares line {line}, where {x} and {y}. A bar marks a mean."
    ),
    "intercept": _(
        "The intercept a of the least-squares line {line}, where {x} and {y}. A bar marks a mean."
    ),
}


def of_lookup(node: Lookup) -> Text:
    """How the table is read. The message has a place for its title."""
    ways = {axis.between for axis in node.table.axes}
    if node.nearest:
        return _("From the table “{table}”: take the nearest entry.")
    if "extrapolate" in ways:
        return _("From the table “{table}”: interpolate, or continue the line past its end.")
    if "interpolate" in ways:
        return _("From the table “{table}”: interpolate between its entries.")
    return _("From the table “{table}”.")
