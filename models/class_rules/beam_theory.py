"""Frames that no rule sizes: clamped beams under a pressure or wheels, up to their welded proof stress."""

import math

from ..beams.beam import FIXED_ENDS, Beam, bending_moment, end_shear
from ..codes.abs_hsc_2022.internals import frame_plating
from ..compiler import formula
from ..materials.rule_sets import RuleStrengths, welded_at
from ..panels.geometry import CrossSection
from .frames import FrameLimits
from .members import USUAL_NOTCH_RATIO, FrameRequirements, Member, MemberCheck, frame_check, thickest_wall


@formula
def by_beam_theory(spacing: float, span: float, bending: float, shear: float) -> FrameRequirements:
    """The modulus for one pressure's end moment, and the web for another's shear by von Mises. Plating is as ABS's."""
    modulus = 1e-3 * bending_moment(Beam(span, spacing, bending, FIXED_ENDS))
    shear_area = 0.01 * math.sqrt(3.0) * end_shear(Beam(span, spacing, shear, FIXED_ENDS))
    return FrameRequirements(modulus, 0.0, shear_area, frame_plating(spacing, span), bending, shear, USUAL_NOTCH_RATIO)


@formula
def check_without_rule(member: Member) -> MemberCheck:
    """What the frame needs under the user's pressure. There is no clause to govern."""
    bending, shear = max(member.given_pressure, member.wheel_bending), max(member.given_pressure, member.wheel_shear)
    return frame_check(member, by_beam_theory(member.panel.span, member.frame_span, bending, shear))


def limits_without_rule(alloy: RuleStrengths, shape: float, section: CrossSection) -> FrameLimits:
    return FrameLimits(welded_at(alloy, thickest_wall(section)), math.inf, math.inf)
