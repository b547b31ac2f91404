"""`[vessel]`: loads from a vessel's particulars, by a class rule."""

from dataclasses import replace
from typing import Any

from ....models.codes.abs_hsc_2022.loads import abs_craft_loads
from ....models.codes.iacs_ur_s11 import iacs_wave_moments
from ....models.loads.from_rules import draught_and_block, rule_wave_loads, slam_beyond_waves
from ...variables.declarations import Choice, Input, Number
from ...variables.keys import read_keys, refuse_key
from .derived import DerivedLoads


def _unless_zero(name: str, label: str, meaning: str, high: float) -> Number:
    return Number(name, label, "m", meaning, 0.1, high, 0.0, may_be_zero=True, likely_wrong_units=("mm",))


_HULL: tuple[Input, ...] = (
    Choice("rule", "Rule", "", "ABS High-Speed Craft, or IACS UR S11", ("abs-hsc", "iacs"), "abs-hsc"),
    Number("length", "Length", "m", "The rule's, taken as the waterline's too", 5, 500, likely_wrong_units=("mm",)),
    Number("beam", "Beam", "m", "Moulded; for a multihull, the sum over its hulls", 1, 100, likely_wrong_units=("mm",)),
    Number("displacement", "Displacement", "tonne", "At the design waterline", 1, 1e6, likely_wrong_units=("kg",)),
    _unless_zero("draught", "Draught", "0 takes that of a block coefficient of 0.45, for abs-hsc", 40),
)
VESSEL: tuple[Input, ...] = (
    *_HULL,
    _unless_zero("waterline_beam", "Waterline beam", "Summed over the hulls; 0 takes the beam", 100),
    Number("speed", "Speed", "knot", "In that sea; abs-hsc only, as are the next three", 1, 100),
    Number("deadrise", "Deadrise", "degree", "At the centre of gravity", 0, 60),
    Number("wave_height", "Wave height", "m", "Significant", 0.1, 15),
    Number("trim", "Trim", "degree", "Running", 1, 12, 4.0),
)


def vessel_loads(table: Any, shape: float) -> DerivedLoads:
    is_ship = isinstance(table, dict) and read_keys(("vessel",), table, _HULL[:1], table)["rule"] == "iacs"
    declarations = (*_HULL[:-1], replace(_HULL[-1], default=None, may_be_zero=False)) if is_ship else VESSEL
    keys = read_keys(("vessel",), table, declarations, ["slammed_panels"])
    length, beam, displacement = keys["length"], keys["beam"], keys["displacement"]
    waterline_beam = keys.get("waterline_beam") or beam
    draught, block = draught_and_block(length, waterline_beam, displacement, keys["draught"])
    if not 0.15 <= block <= 1.005:
        raise refuse_key(("vessel",), f"these give a block coefficient of {block:.2f}; check sizes and displacement")
    figures, doubts = {"block_coefficient": (block, "")}, []
    if is_ship:
        if length < 90:
            raise refuse_key(("vessel", "length"), "the iacs rule starts at 90 m; use abs-hsc, or give [loads]")
        moments, loads = iacs_wave_moments(length, beam, block), {}
    else:
        speed, deadrise, trim, wave_height = (keys[key] for key in ("speed", "deadrise", "trim", "wave_height"))
        craft = abs_craft_loads(
            length, beam, waterline_beam, draught, displacement, block, speed, deadrise, trim, wave_height
        )
        moments = craft.waves
        loads = {"still_water": craft.still_water, "slamming": slam_beyond_waves(craft)}
        figures |= {
            "acceleration": (craft.acceleration, "g"),
            "slamming_pressure": (craft.slamming_pressure, "kPa"),
            "slamming_moment": (craft.slamming_moment, "kN·m"),
        }
        if length < 61:
            doubts.append("the rule's hull-girder moments are written for 61 m and more, and are extrapolated here")
        if length > 130:
            doubts.append("abs-hsc is a rule for high-speed craft; for a ship of this length, consider iacs")
    figures |= {"wave_hogging": (moments.hogging, "kN·m"), "wave_sagging": (moments.sagging, "kN·m")}
    return DerivedLoads(loads | rule_wave_loads(moments, shape), keys, figures, doubts)
