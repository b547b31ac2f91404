"""The cases of a vessel that class must hold in. A particular that is left out is taken at both ends of its range."""

import itertools
from collections.abc import Mapping
from typing import Any

from ...models.class_rules.particulars import MIDSHIP_BODY
from ...models.class_rules.rule import ClassRule
from ...models.codes.vessel import Vessel
from ...models.hull.lines import SectionLines
from ...models.loads.from_rules import SEAWATER

Particulars = Mapping[str, Any]

# These are assumptions, and span the usual fast craft.
_LCG_RANGE = (0.35, 0.5)  # x/L
_PRISMATIC_RANGE = (0.85, 0.55)  # the displaced volume, over the length times the greatest section
_BLOCK_RANGE = (0.55, 0.35)
_NEAR_LCG = 0.0499  # x/L: a section that is closer is not clear of it
_FULLEST = (0.3, 0.6)  # x/L, where a section shows the particulars of the whole hull


def vessel_cases(
    rule: ClassRule, particulars: Particulars, lines: SectionLines | None, depth: float
) -> tuple[Vessel, ...]:
    """`lines` are those of the study's section. A depth of 0 is not known."""
    lines = lines if is_at_fullest(particulars) else None
    draughts = likely_draughts(rule, particulars, lines)
    draughts = [min(draught, 0.95 * depth) for draught in draughts] if depth and len(draughts) > 1 else draughts
    beams = [particulars["waterline_beam"]]
    if lines and "waterline_beam" in rule.declarations and not particulars["waterline_beam"]:
        beams += [min(narrowest_beam(lines, draughts[0]), particulars["beam"])]
    positions = [particulars["position"]] if "position" in particulars else rule.positions
    loadings = [(particulars["displacement"], particulars["speed"])]
    if "light_displacement" in rule.declarations and "light_displacement" in particulars:
        loadings += [(particulars["light_displacement"], particulars.get("light_speed", particulars["speed"]))]
    cases = []
    for (displacement, speed), draught, beam, position in itertools.product(loadings, draughts, beams, positions):
        case = {"displacement": displacement, "speed": speed, "waterline_beam": beam, "position": position}
        case["draught"] = draught * displacement / particulars["displacement"]
        cases.append(rule.vessel({**particulars, **case})._replace(depth=depth, is_at_lcg=_is_at_lcg(particulars)))
    return tuple(cases)


def is_at_fullest(particulars: Particulars) -> bool:
    return _FULLEST[0] <= particulars.get("position", _FULLEST[0]) <= _FULLEST[1]


def prism_area(particulars: Particulars) -> float:
    """The section, in m², of a prism with the vessel's waterline length and displacement."""
    return particulars["displacement"] / (SEAWATER * particulars.get("waterline_length", particulars["length"]))


def drawn_draughts(particulars: Particulars, lines: SectionLines) -> list[float]:
    """The least and the greatest at which a hull with this section floats the displacement."""
    return [lines.draught_for(prism_area(particulars) / prismatic) for prismatic in _PRISMATIC_RANGE]


def likely_draughts(rule: ClassRule, particulars: Particulars, lines: SectionLines | None) -> list[float]:
    """The one that is given; or else the least and the greatest."""
    if particulars["draught"]:
        return [particulars["draught"]]
    if lines:
        return drawn_draughts(particulars, lines)
    return [prism_area(particulars) / (block * rule.vessel(particulars).waterline_beam) for block in _BLOCK_RANGE]


def narrowest_beam(lines: SectionLines, draught: float) -> float:
    """A designer may give either the chines' breadth or the waterline's for a craft that planes."""
    return round(min(lines.chine_breadth(draught), lines.breadth_at(draught)), 2)


def _is_at_lcg(particulars: Particulars) -> bool:
    """A designer who gives Kv, and no centre of gravity, has said what the section's acceleration is."""
    if "lcg_position" not in particulars and "acceleration_factor" in particulars:
        return False
    aft, forward = [particulars["lcg_position"]] * 2 if "lcg_position" in particulars else _LCG_RANGE
    start, end = [particulars["position"]] * 2 if "position" in particulars else MIDSHIP_BODY
    return start < forward + _NEAR_LCG and end > aft - _NEAR_LCG
