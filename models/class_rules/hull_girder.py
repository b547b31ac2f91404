"""A batch of hull girders as a rule sees them."""

from typing import NamedTuple

from ..array_types import Floats
from ..materials.rule_sets import RuleStrengths


class CrossDeck(NamedTuple):
    """The box between a catamaran's hulls: the wet deck, and the next deck above it. In mm, for each design."""

    span: float  # between the hulls
    depth: float
    thicknesses: tuple[Floats, Floats]
    frame_spacings: tuple[Floats, Floats]
    alloys: tuple[RuleStrengths, RuleStrengths]


class HullGirder(NamedTuple):
    """Each array has a row for each design and a column for each piece of plating, but `inertia` has one column."""

    inertia: Floats  # m⁴
    levers: Floats  # m, from the neutral axis to the furthest point of the plating
    shear_flows: Floats  # N/mm, for a vertical force of 1 kN
    thickness: Floats  # mm
    width: Floats  # mm, between stiffeners
    span: Floats  # mm, between frames
    plate_alloy: RuleStrengths
    stiffener_alloy: RuleStrengths
    cross_deck: CrossDeck | None
