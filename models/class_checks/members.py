"""The records that go into a rule's checks and come out of them, whichever the rule. In mm, MPa and kPa."""

import math
from typing import Any, NamedTuple

from ..buckling.grillage import rigid_frame_stiffness
from ..codes.craft import Craft
from ..compiler import formula
from ..materials.rule_sets import RuleStrengths
from ..panels.geometry import (
    Bending,
    CrossSection,
    Panel,
    bending,
    built_walls,
    cell_of,
    effective_bending,
    is_welded_and_open,
    mean_modulus,
    widest_bay,
)
from ..panels.shapes import DOUBLE_SKIN, SYMMETRIC, is_closed

LOCATIONS = (
    *("bottom", "side", "wet-deck", "strength-deck", "deck", "bulkhead", "tank", "superstructure"),
    *("collision-bulkhead", "internal"),
)
"""Stores hold their codes, so a new one goes at the end."""

NO_CLAUSE = "none"  # of a check that is Scantling's, and not a rule's
NOT_KNOWN = -1.0  # of the hull girder's compression
USUAL_NOTCH_RATIO = 1.5  # an assumption: the notch for a stiffener leaves a third of the frame's depth

_COLLISION_ZONE = 0.85  # x/L. 46 CFR 171.085 lets a collision bulkhead stand up to 0.15 L from the bow

# A cantilever, against a clamped beam of its length under the same even load.
_OVERHANG_MOMENT, _OVERHANG_SHEAR = 6.0, 2.0
_OVERHANG_DEFLECTION = 24.0  # 48 times as much, where twice as much is allowed
_OVERHANG_SPAN = math.pi / 1.8751  # of the hinged beam that is as stiff in its first mode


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

    def head_in(self, craft: Craft) -> float:
        """Above its lower edge. Unless it is given, liquid stands to the deck."""
        return max(craft.known("depth") - (self.lower_edge or 0.0), 0.0) if self.head is None else self.head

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
    stiffened: float  # 0 for bare plate, whose `spacing` is its width
    curvature: float  # 1/mm, of bare plate
    plate_alloy: RuleStrengths
    stiffener_alloy: RuleStrengths
    given_pressure: float  # the user's, beside the rule's
    bay_pressure: float  # the mean of a bay that reaches into a panel under a higher pressure
    carried: float  # its stiffener's load, over that of its pressure on its spacing
    compression: float  # the hull girder's working stress, or NOT_KNOWN
    collapse_load: float  # N/mm
    frame_span: float
    overhung: float  # 1 if nothing holds one end of its frame
    wheel_bending: float  # the even pressure that bends its frame as much as its wheels do
    wheel_shear: float  # and that which shears it as much


VARYING = frozenset(
    {
        *("span", "spacing", "plate_thickness", "stiffener_height", "web_thickness", "flange_width"),
        *("flange_thickness", "foot_width", "plank_width", "compression", "collapse_load"),
    }
)
"""The fields that change from one design of a grid to the next."""


@formula
def has_usual_panel(exposed: Any) -> Any:
    """`is_welded_and_open` for a member with its exposure."""
    return is_welded_and_open(exposed.member)


class Clause(NamedTuple):
    check: str
    clause: str
    unit: str
    basis: str


Outcome = tuple[float, float, float]
"""Of one clause: what is required, what is offered, and the pressure behind it or 0."""


class FrameNeeds(NamedTuple):
    """The modulus and the shear area are for a metal of 1 MPa, since each frame on offer may have its own."""

    modulus: float  # cm³·MPa
    inertia: float  # cm⁴
    shear_area: float  # cm²·MPa
    plating: float  # the width that bends with the frame
    bending_pressure: float  # behind the modulus
    pressure: float  # the greatest
    notch_ratio: float  # its least depth over that of the stiffeners which pass through it


class Verdict(NamedTuple):
    """How plating and stiffener fare, and all that the choice of their frame depends on."""

    utilization: float
    clause: float  # the number of the one that governs
    modulus: float
    inertia: float
    shear_area: float
    plating: float
    plate_thickness: float
    least_depth: float
    collapse_share: float  # a longitudinal's collapse load over its Euler load, at most 1
    per_rigid: float  # one over the E·I of a frame that is as good as rigid
    plate_impact: float  # the design pressures, each for its member's area
    plate_steady: float
    stiffener_impact: float
    stiffener_steady: float


@formula
def utilization(required: float, offered: float) -> float:
    """Required over offered. A size that equals the rule's is not failed for a rounding error.

    >>> utilization(0.1 + 0.2, 0.3)
    1.0
    """
    ratio = required / offered
    return 1.0 if abs(ratio - 1.0) < 1e-9 else ratio


@formula
def worst_of(outcomes: tuple[Outcome, ...]) -> tuple[float, float]:
    """The highest utilization, and the number of the first outcome that has it.

    >>> worst_of(((1.0, 2.0, 0.0), (3.0, 4.0, 0.0), (0.0, 1.0, 0.0)))
    (0.75, 1.0)
    """
    worst = its_number = 0.0
    for number, outcome in enumerate(outcomes):
        share = utilization(outcome[0], outcome[1])
        if share > worst:
            worst, its_number = share, float(number)
    return worst, its_number


@formula
def plate_sides(panel: Panel) -> tuple[float, float]:
    """The short and the long side of the plating between two stiffeners and two frames."""
    return min(widest_bay(panel), panel.span), max(widest_bay(panel), panel.span)


@formula
def bays_of(panel: Panel) -> tuple[float, float]:
    """The widths of plating in one spacing, each of which a rule credits by itself. Only a hat has a second."""
    return widest_bay(panel), panel.spacing - widest_bay(panel)


@formula
def with_plating(walls: CrossSection, width: float, flange_share: float = 1.0) -> tuple[Bending, float]:
    """A stiffener with a width of its plating, and the lesser of its two section moduli in cm³.

    >>> round(with_plating(CrossSection(300.0, 6.0, 74.0, 6.0, 80.0, 6.0, 2.0), 300.0)[1], 1)  # ISO's table has 45.4
    45.4
    """
    section = effective_bending(walls, width / walls.spacing, 1.0, flange_share)
    lever = max(walls.web_height + walls.flange_thickness - section.centroid, walls.plate_thickness + section.centroid)
    return section, 1e-3 * section.inertia / lever


@formula
def flange_bay(panel: Panel, walls: CrossSection) -> float:
    """The width of a closed shape's flange between its webs, or else the flange's `outstand`."""
    return cell_of(panel).flange_bay if is_closed(panel.stiffener_shape) else outstand(walls)


@formula
def outstand(walls: CrossSection) -> float:
    """A flange's outstand on the safe side: from the middle of a tee's web, and from the heel of an angle."""
    return walls.flange_width * (0.5 if walls.outstands == SYMMETRIC else 1.0)


@formula
def thickest_wall(walls: CrossSection) -> float:
    """The thickness at which a profile's strength is looked up."""
    return max(walls.web_thickness, walls.flange_thickness)


@formula
def verdict(
    member: Member, outcomes: tuple[Outcome, ...], needs: FrameNeeds, pressures: tuple[float, float, float, float]
) -> Verdict:
    """The worst of a member's outcomes, with the needs of its frame. A double skin lies on that, and has no notch."""
    worst, clause = worst_of(outcomes)
    panel = member.panel
    walls, lies_on_frame = built_walls(panel), is_closed(panel.stiffener_shape) & (panel.stiffener_shape == DOUBLE_SKIN)
    euler_load = math.pi**2 * mean_modulus(panel, walls) * bending(walls).inertia / panel.span**2
    is_overhung = member.overhung > 0.0
    grillage_span = member.frame_span * (_OVERHANG_SPAN if is_overhung else 1.0)
    return Verdict(
        worst,
        clause,
        needs.modulus * (_OVERHANG_MOMENT if is_overhung else 1.0),
        needs.inertia * (_OVERHANG_DEFLECTION if is_overhung else 1.0),
        needs.shear_area * (_OVERHANG_SHEAR if is_overhung else 1.0),
        needs.plating,
        panel.flange_thickness if lies_on_frame else panel.plate_thickness,
        0.0 if lies_on_frame else member.stiffened * needs.notch_ratio * panel.stiffener_height,
        member.stiffened * min(member.collapse_load * panel.spacing / euler_load, 1.0),
        1.0 / rigid_frame_stiffness(euler_load, panel.span, panel.spacing, grillage_span),
        *pressures,
    )
