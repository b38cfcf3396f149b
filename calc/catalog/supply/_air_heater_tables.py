"""The manual's tables 4 and 6 of finned air heaters, with a column for every model."""

from collections.abc import Callable, Mapping, Sequence

from calc.tables import Axis, Table
from calc.text import _

MODELS = {
    "kvb": _("KVB"),
    "kfs": _("KFS"),
    "k3pp": _("K3PP"),
    "k3vp": _("K3VP"),
    "kfb": _("KFB"),
    "k4pp": _("K4PP"),
    "k4vp": _("K4VP"),
}
SIZES = tuple(range(2, 11))
_MODEL = Axis.of(_("Model of air heater"), MODELS)
_SIZE = Axis(_("Size number of the air heater"), SIZES, "№", between="exact")


def _columns(groups: Mapping[str, Sequence[float]]) -> list[tuple[float, ...]]:
    """The rows of a table whose columns are each shared by the models named."""
    columns = {model: column for names, column in groups.items() for model in names.split()}
    return list(zip(*(columns[model] for model in MODELS), strict=True))


SURFACE = Table(
    "heater_surfaces",
    _("Heating surface of one air heater"),
    "A_h|A_к",
    "m²",
    [_SIZE, _MODEL],
    _columns(
        {
            "kvb kfs k3pp k3vp": (9.9, 13.2, 16.7, 20.9, 25.3, 30.4, 35.7, 41.6, 47.8),
            "kfb k4pp k4vp": (12.7, 16.9, 21.4, 26.8, 32.4, 38.9, 45.7, 53.3, 61.2),
        }
    ),
)
AIR_SECTION = Table(
    "heater_air_sections",
    _("Free section of one air heater for air"),
    "f_a1|f_к.п|f_к.в",
    "m²",
    [_SIZE],
    [0.115, 0.154, 0.195, 0.244, 0.295, 0.354, 0.416, 0.486, 0.558],
)
WATER_SECTION = Table(
    "heater_water_sections",
    _("Free section of one air heater for water"),
    "f_w1|f_к.т",
    "m²",
    [_SIZE, _MODEL],
    _columns(
        {
            "kvb kfs k3pp": (
                0.0045,
                0.0061,
                0.0061,
                0.0076,
                0.0076,
                0.0092,
                0.0092,
                0.0107,
                0.0107,
            ),
            "kfb k4pp": (0.0061, 0.0082, 0.0082, 0.0102, 0.0102, 0.0122, 0.0122, 0.0143, 0.0143),
            "k3vp": (
                0.00076,
                0.00076,
                0.00076,
                0.00096,
                0.00096,
                0.00114,
                0.00114,
                0.00178,
                0.00178,
            ),
            "k4vp": (
                0.00102,
                0.00102,
                0.00102,
                0.00127,
                0.00127,
                0.00153,
                0.00153,
                0.00237,
                0.00237,
            ),
        }
    ),
)
_FACTORS, _AIR_POWERS, _WATER_POWERS = _columns(
    {
        "kvb": (17.79, 0.34, 0.149),
        "kfs k3pp k3vp": (12.9, 0.393, 0.106),
        "kfb k4pp k4vp": (11.05, 0.446, 0.034),
    }
)
TRANSFER_LAW = {
    key: Table(f"heater_{key}s", title, symbol, "1", [_MODEL], values)
    for key, title, symbol, values in (
        ("transfer_factor", _("Factor of the heat transfer coefficient"), "B_2", _FACTORS),
        ("air_exponent", _("Exponent of the air's mass velocity"), "n_2", _AIR_POWERS),
        ("water_exponent", _("Exponent of the water's speed"), "m", _WATER_POWERS),
    )
}


def by_model(table: Table) -> Callable[[str], float]:
    """The formula that reads ``table`` for the model chosen."""
    return lambda heater_model: table(heater_model)
