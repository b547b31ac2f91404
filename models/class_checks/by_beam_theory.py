"""Frames that no rule applies to: clamped beams under a pressure or wheels, up to their welded proof stress."""

import math
from typing import NamedTuple

from ..codes.abs_hsc_2022.internals import frame_plating
from ..compiler import formula
from ..materials.rule_sets import RuleStrengths
from ..panels.geometry import CrossSection
from .frames import FrameLimits
from .members import USUAL_NOTCH_RATIO, FrameNeeds, Member, Verdict, verdict


class Exposed(NamedTuple):
    member: Member
    exposure: float  # not used: the pressure is the user's


@formula
def frame_needs(exposed: Exposed) -> FrameNeeds:
    """The modulus for a moment of p·s·l²/12, and the web for a shear of p·s·l/2 by von Mises. Plating is as ABS's."""
    member = exposed.member
    spacing, span = member.panel.span, member.frame_span
    bending, shear = max(member.given_pressure, member.wheel_bending), max(member.given_pressure, member.wheel_shear)
    per_kpa = 1e-3 * spacing * span
    for_bending, for_shear = 1e-3 * bending * per_kpa * span / 12.0, 0.01 * math.sqrt(3.0) * 0.5 * shear * per_kpa
    return FrameNeeds(for_bending, 0.0, for_shear, frame_plating(spacing, span), bending, shear, USUAL_NOTCH_RATIO)


@formula
def beam_verdict(exposed: Exposed) -> Verdict:
    """What the frame needs. There is no clause to govern."""
    return verdict(exposed.member, ((0.0, 1.0, 0.0),), frame_needs(exposed), (0.0, 0.0, 0.0, 0.0))


def frame_limits(alloy: RuleStrengths, shape: float, walls: CrossSection) -> FrameLimits:
    return FrameLimits(alloy.welded, math.inf, math.inf)
