"""Practical energy-saving calculations."""

ORDER = (
    "wall_insulation",
    "network_loss",
    "boiler_norm",
    "boiler_economics",
    "flue_gas",
)
