"""Mistakes in the temperature schedules of heat networks."""

from evaluation import notation as n
from evaluation.notation import (
    coarse,
    decimals,
    no_minus,
    put,
    scaled,
    take,
    times,
    upside_down,
)

MISTAKES = {
    "supply-closed-schedule": [
        n.operand(
            "radiator_head", "network supply for mixed", take("design_supply", "design_mixed")
        ),
        n.omitted("radiator_head", "no room temperature", put(indoor_temp=0)),
        n.operand("system_drop", "network supply for mixed", take("design_supply", "design_mixed")),
        n.sign("relative_load", "outdoors without its minus", no_minus("outdoor_temp")),
        n.inverted("relative_load", "upside down", upside_down),
        n.function(
            "supply_temp",
            "the exponent lost",
            lambda v: v.redone(radiator_head=v.radiator_head * v.relative_load**0.2),
        ),
        n.function(
            "return_temp",
            "the exponent lost",
            lambda v: v.indoor_temp + (v.radiator_head - v.system_drop / 2) * v.held_load,
        ),
        n.sign("return_temp", "half the drop added", scaled("system_drop", -1)),
        n.omitted("return_temp", "the whole drop for half", scaled("system_drop", 2)),
        n.operand("total_drop", "the mean load", take("hot_water_load", "balance_load")),
        n.inverted(
            "total_drop",
            "the loads changed over",
            lambda v: v.design_heating / v.balance_load * v.network_drop,
        ),
        n.sign("preheated_temp", "underheating added", scaled("underheating", -1)),
        n.operand(
            "raised_supply", "the other stage", take("first_stage_drop", "second_stage_drop")
        ),
        n.sign("raised_return", "the drop added", scaled("first_stage_drop", -1)),
        n.rounding(
            "return_temp",
            "the load to one decimal",
            lambda v: v.redone(held_load=round(v.held_load, 1)),
        ),
    ],
    "supply-open-schedule": [
        n.operand("network_drop", "mixed water for return", take("design_mixed", "design_return")),
        n.sign("break_temp", "the result's sign", times(-1)),
        n.sign("relative_load", "design frost without its minus", no_minus("design_temp")),
        n.omitted("supply_temp", "no room temperature", put(indoor_temp=0)),
        n.operand("mixed_temp", "the network's drop", take("network_drop", "system_drop")),
        n.omitted("balance_load", "no balance factor", put(balance_factor=1)),
        n.inverted("balance_ratio", "upside down", upside_down),
        n.scale("balance_ratio", "percent for a fraction", times(100)),
        n.function(
            "relative_flow",
            "the exponent lost",
            lambda v: v.redone(radiator_head=v.radiator_head / v.relative_load**0.8),
        ),
        n.omitted("relative_flow", "cold water at zero", put(cold_temp=0)),
        n.function(
            "raised_supply",
            "the exponent lost",
            lambda v: v.redone(radiator_head=v.radiator_head / v.held_load**0.8),
        ),
        n.sign("raised_return", "half the drop added", scaled("system_drop", -1)),
        n.sign("design_heater_head", "frost without its minus", no_minus("ventilation_temp")),
        n.rounding(
            "raised_supply", "load and flow to two figures", coarse(2, "held_load", "held_flow")
        ),
        n.rounding("relative_load", "to one decimal", decimals(1)),
    ],
    "supply-temperature-graph": [
        n.sign("relative_load", "outdoors without its minus", no_minus("outdoor_temp")),
        n.scale("relative_load", "percent for a fraction", times(100)),
        n.function("network_drop", "273 added to a difference", lambda v: v.right + 273),
        n.omitted("supply_temp", "the room not added back", lambda v: v.right - v.indoor_temp),
        n.omitted("return_temp", "the full drop at any load", put(relative_load=1)),
        n.operand("return_temp", "from the design supply", take("design_supply", "supply_temp")),
        n.inverted("balance_ratio", "divided by α", lambda v: v.load_ratio / v.balance_factor),
        n.operand("total_drop", "ρ for the balance ratio", take("load_ratio", "balance_ratio")),
        n.operand("preheated_temp", "supply for return", take("break_supply", "break_return")),
        n.omitted("break_first_drop", "cold water at zero", put(cold_temp=0)),
        n.inverted(
            "first_stage_drop", "the ratio upside down", lambda v: v.break_first_drop**2 / v.right
        ),
        n.sign("second_stage_drop", "the stages added", scaled("first_stage_drop", -1)),
        n.sign("raised_supply", "the drop taken off", scaled("second_stage_drop", -1)),
        n.rounding("total_drop", "the ratio to one figure", coarse(1, "balance_ratio")),
        n.rounding("first_stage_drop", "in whole degrees", decimals(0)),
    ],
}
