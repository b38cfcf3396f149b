"""Laboratory and design work on heat supply in agriculture."""

ORDER = (
    "cylinder_conductivity",
    "free_convection",
    "multilayer_wall",
    "room_heat_loss",
    "district_loads",
    "load_curves",
    "closed_schedule",
    "open_schedule",
    "barn_heat_balance",
    "barn_ventilation",
    "barn_air_heater",
    "building_loads",
    "pipe_insulation",
    "expansion_loops",
    "temperature_graph",
    "network_hydraulics",
    "pipe_supports",
)
