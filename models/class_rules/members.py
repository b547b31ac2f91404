"""The records that go into a rule's checks and come out of them, whichever the rule. In mm, MPa and kPa."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..beams.beam import CANTILEVER, FIXED_ENDS, BeamSection, PlatedSection, with_plating
from ..buckling.grillage import rigid_frame_stiffness, softened_euler_load
from ..clauses import Comparison, worst_of
from ..codes.vessel import Vessel
from ..compiler import formula
from ..materials.rule_sets import RuleStrengths
from ..panels.geometry import (
    CrossSection,
    Panel,
    bending,
    cell_of,
    effective_bending,
    is_welded_and_open,
    mean_modulus,
    section_as_built,
    widest_bay,
)
from ..panels.shapes import DOUBLE_SKIN, SYMMETRIC, is_closed

LOCATIONS = (
    *("bottom", "side", "wet-deck", "strength-deck", "deck", "bulkhead", "tank", "superstructure"),
    *("collision-bulkhead", "internal"),
)
"""Stores hold their codes, so a new one goes at the end."""

DECKS = ("strength-deck", "deck")
NOT_KNOWN = -1.0  # of the hull girder's compression
USUAL_NOTCH_RATIO = 1.5  # an assumption: the notch for a stiffener leaves a third of the frame's depth

_COLLISION_ZONE = 0.85  # x/L. 46 CFR 171.085 lets a collision bulkhead stand up to 0.15 L from the bow


class Place(NamedTuple):
    """Where plating is. Elevations are in m above the base line; None leaves a value to the rule's safe default."""

    location: str
    lower_edge: float | None = None
    lowest_bay: float | None = None  # its centre
    frame_centre: float | None = None  # of its lowest frame
    slope: float | None = None  # degrees from the horizontal, where it is flattest
    head: float | None = None  # m of liquid above its lower edge
    cargo_load: float = 0.0
    top: float | None = None  # of the tanks' plating, if it is a tank's

    @property
    def superstructure_face(self) -> str:
        """A front cannot be in a cross-section, and so stands for a panel whose slope is not known."""
        return "front" if self.slope is None else "side" if self.slope >= 30 else "top"

    def head_in(self, vessel: Vessel) -> float:
        """Above its lower edge. Unless it is given, liquid stands to the deck."""
        return max(vessel.known("depth") - (self.lower_edge or 0.0), 0.0) if self.head is None else self.head

    def rise_to(self, centre: float | None) -> float:
        """From its lower edge to the centre of a bay or a frame, which is half that member's height."""
        return 0.0 if centre is None else max(centre - (self.lower_edge or 0.0), 0.0)

    def at(self, position: float) -> "Place":
        """Far forward, any watertight bulkhead may be the collision bulkhead."""
        is_collision = self.location == "bulkhead" and position >= _COLLISION_ZONE
        return self._replace(location="collision-bulkhead") if is_collision else self


class Member(NamedTuple):
    """A panel as a rule sees it."""

    panel: Panel
    plate_alloy: RuleStrengths
    stiffener_alloy: RuleStrengths
    given_pressure: float  # the user's, beside the rule's
    compression: float  # the hull girder's working stress, or NOT_KNOWN
    collapse_load: float  # N/mm
    frame_span: float
    wheel_bending: float  # the even pressure that bends its frame as much as its wheels do
    wheel_shear: float  # and that which shears it as much
    stiffened: float = 1.0  # 0 for bare plate, whose `spacing` is its width
    curvature: float = 0.0  # 1/mm, of bare plate
    bay_pressure: float = 0.0  # the mean of a bay that reaches into a panel under a higher pressure
    carried: float = 1.0  # its stiffener's load, over that of its pressure on its spacing
    overhung: float = 0.0  # 1 if nothing holds one end of its frame


VARYING = frozenset(
    {
        *("span", "spacing", "plate_thickness", "stiffener_height", "web_thickness", "flange_width"),
        *("flange_thickness", "foot_width", "plank_width", "compression", "collapse_load"),
    }
)
"""The fields that change from one design of a grid to the next."""


@formula
def has_usual_panel(member: Member, design: Any) -> Any:
    """`is_welded_and_open` for a member with its design pressures."""
    return is_welded_and_open(member)


class PlacedMembers(NamedTuple):
    """A batch of members, each at one of a few places."""

    member: Any  # a `Member` of arrays
    places: Sequence[Place]
    of_member: NDArray[np.intp]  # each member's number among the places; a single one holds for all


class FrameRequirements(NamedTuple):
    """What a frame with fixed ends needs.

    The modulus and the shear area are for a welded strength of 1 MPa, since each frame on offer may have its own.
    """

    modulus: float  # cm³·MPa
    inertia: float  # cm⁴
    shear_area: float  # cm²·MPa
    plating: float  # the width that bends with the frame
    bending_pressure: float  # behind the modulus
    pressure: float  # the greatest
    notch_ratio: float  # its least depth over that of the stiffeners which pass through it


class MemberCheck(NamedTuple):
    """How plating and stiffener fare, and all that the choice of their frame depends on."""

    utilization: float
    clause: float  # the number of the one that governs
    modulus: float
    inertia: float
    shear_area: float
    plating: float
    plate_thickness: float
    least_depth: float
    collapse_share: float  # a longitudinal's collapse load over its `softened_euler_load`, at most 1
    per_rigid: float  # one over the E·I of a frame that is as good as rigid
    frame_bending_pressure: float
    frame_pressure: float
    plate_impact: float  # the design pressures, each for its member's area
    plate_steady: float
    stiffener_impact: float
    stiffener_steady: float


@formula
def plate_sides(panel: Panel) -> tuple[float, float]:
    """The short and the long side of the plating between two stiffeners and two frames."""
    return min(widest_bay(panel), panel.span), max(widest_bay(panel), panel.span)


@formula
def bays_of(panel: Panel) -> tuple[float, float]:
    """The widths of plating in one spacing, each of which a rule credits by itself. Only a hat has a second."""
    return widest_bay(panel), panel.spacing - widest_bay(panel)


@formula
def section_of_profile(section: CrossSection, flange_share: float = 1.0) -> BeamSection:
    """A stiffener or a frame without its plate, and with a share of its flange."""
    bare = effective_bending(section, 0.0, 1.0, flange_share)
    return BeamSection(bare.area, bare.centroid, bare.inertia, section.web_height + section.flange_thickness)


@formula
def outstand(section: CrossSection) -> float:
    """A flange's outstand on the safe side: from the middle of a tee's web, and from the heel of an angle."""
    return section.flange_width * (0.5 if section.outstands == SYMMETRIC else 1.0)


@formula
def plated_stiffener(section: CrossSection, width: float, flange_share: float = 1.0) -> PlatedSection:
    """A stiffener with a width of its plating, and a share of its flange.

    >>> round(plated_stiffener(CrossSection(300.0, 6.0, 74.0, 6.0, 80.0, 6.0, 2.0), 300.0).modulus, -2)  # ISO: 45.4 cm³
    45400.0
    """
    return with_plating(
        section_of_profile(section, flange_share), width * section.plate_thickness, section.plate_thickness
    )


@formula
def flange_bay(panel: Panel, section: CrossSection) -> float:
    """The width of a closed shape's flange between its webs, or else the flange's `outstand`."""
    return cell_of(panel).flange_bay if is_closed(panel.stiffener_shape) else outstand(section)


@formula
def thickest_wall(section: CrossSection) -> float:
    """The thickness at which a profile's strength is looked up."""
    return max(section.web_thickness, section.flange_thickness)


@formula
def member_check(
    member: Member,
    comparisons: tuple[Comparison, ...],
    required: FrameRequirements,
    pressures: tuple[float, float, float, float],
) -> MemberCheck:
    """The worst of a member's comparisons, with what its frame needs. A double skin lies on that, and has no notch."""
    worst, clause = worst_of(comparisons)
    panel, section = member.panel, section_as_built(member.panel)
    lies_on_frame = is_closed(panel.stiffener_shape) & (panel.stiffener_shape == DOUBLE_SKIN)
    euler_load = math.pi**2 * mean_modulus(panel, section) * bending(section).inertia / panel.span**2
    softened_load = softened_euler_load(euler_load, member.collapse_load * panel.spacing)
    ends = CANTILEVER if member.overhung > 0.0 else FIXED_ENDS
    rigid = rigid_frame_stiffness(softened_load, panel.span, panel.spacing, member.frame_span * ends.buckling_span)
    return MemberCheck(
        worst,
        clause,
        required.modulus * (FIXED_ENDS.moment / ends.moment),
        required.inertia * (FIXED_ENDS.deflection / ends.deflection),
        required.shear_area * (FIXED_ENDS.shear / ends.shear),
        required.plating,
        panel.flange_thickness if lies_on_frame else panel.plate_thickness,
        0.0 if lies_on_frame else member.stiffened * required.notch_ratio * panel.stiffener_height,
        member.stiffened * min(member.collapse_load * panel.spacing / softened_load, 1.0),
        1.0 / rigid,
        required.bending_pressure,
        required.pressure,
        *pressures,
    )


@formula
def frame_check(member: Member, required: FrameRequirements) -> MemberCheck:
    """The same with no clause on the plating or the stiffener."""
    return member_check(member, ((0.0, 1.0, 0.0),), required, (0.0, 0.0, 0.0, 0.0))
