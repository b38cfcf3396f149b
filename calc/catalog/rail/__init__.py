"""Fuel and energy norms on the railway."""

ORDER = (
    "boiler_fuel",
    "fuel_oil",
    "tank_washing",
    "sand_drying",
    "pipeline_loss",
)
