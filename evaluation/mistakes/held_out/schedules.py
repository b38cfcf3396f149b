"""Mistakes in the temperature schedules."""

from evaluation.notation import (
    Mistake,
    coarse,
    function,
    inverted,
    no_minus,
    omitted,
    operand,
    put,
    rounding,
    scale,
    scaled,
    sign,
    take,
    times,
    upside_down,
)

MISTAKES: dict[str, list[Mistake]] = {
    "supply-closed-schedule": [
        operand("radiator_head", "the network's supply", take("design_supply", "design_mixed")),
        sign("relative_load", "outdoor frost without its minus", no_minus("outdoor_temp")),
        function(
            "return_temp",
            "the power 0.8 lost",
            lambda v: v.indoor_temp + (v.radiator_head - 0.5 * v.system_drop) * v.held_load,
        ),
        sign(
            "return_temp",
            "half the drop added",
            lambda v: (
                v.indoor_temp
                + v.radiator_head * v.held_load**0.8
                + 0.5 * v.system_drop * v.held_load
            ),
        ),
        operand(
            "total_drop",
            "the mean load for the balance load",
            take("hot_water_load", "balance_load"),
        ),
        inverted(
            "total_drop",
            "heating over hot water",
            lambda v: v.design_heating / v.balance_load * v.network_drop,
        ),
        omitted("break_first_drop", "cold water forgotten above and below", put(cold_temp=0)),
        operand(
            "raised_supply", "the first stage's drop", take("first_stage_drop", "second_stage_drop")
        ),
        rounding("mixed_temp", "load to one figure", coarse(1, "held_load")),
    ],
    "supply-open-schedule": [
        omitted("radiator_head", "room temperature not subtracted", put(indoor_temp=0)),
        operand("system_drop", "the network's drop", take("design_supply", "design_mixed")),
        inverted("relative_load", "upside down", upside_down),
        omitted("supply_temp", "half of θ not subtracted", put(system_drop=0)),
        scale("balance_ratio", "in per cent", times(100)),
        function(
            "relative_flow",
            "the power 0.2 lost",
            lambda v: (
                (1 - 0.5 * v.balance_ratio * v.system_drop / (v.hot_temp - v.cold_temp))
                / (
                    1
                    + (v.hot_temp - v.indoor_temp - v.radiator_head)
                    / (v.hot_temp - v.cold_temp)
                    * v.balance_ratio
                    / v.relative_load
                )
            ),
        ),
        sign("raised_return", "half of θ added", scaled("system_drop", -1)),
        sign("design_heater_head", "frost without its minus", no_minus("ventilation_temp")),
        rounding("raised_supply", "flow to one figure", coarse(1, "held_flow")),
    ],
    "supply-temperature-graph": [
        sign("relative_load", "design frost without its minus", no_minus("design_temp")),
        omitted(
            "supply_temp",
            "room temperature not added",
            lambda v: (v.design_supply - v.indoor_temp) * v.relative_load,
        ),
        operand("return_temp", "from the design supply", take("design_supply", "supply_temp")),
        omitted("balance_ratio", "no balance factor", put(balance_factor=1)),
        sign("preheated_temp", "underheating added", lambda v: v.break_return + v.underheating),
        inverted(
            "first_stage_drop",
            "ratio upside down",
            lambda v: (
                v.break_first_drop * (v.break_return - v.cold_temp) / (v.return_temp - v.cold_temp)
            ),
        ),
        operand("raised_return", "the whole drop", take("total_drop", "first_stage_drop")),
        function("network_drop", "273 added to a difference", lambda v: v.right + 273),
        rounding("total_drop", "ratio to one decimal", coarse(1, "balance_ratio")),
    ],
}
