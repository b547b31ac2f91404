"""`ClassRule`: all that Scantling asks of a society's rule."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..clauses import NO_CLAUSE, Clause, ClauseResult
from ..codes.vessel import Vessel
from ..compiler import over_rows
from ..declarations import Input
from ..loads.from_rules import draught_and_block
from ..materials.rule_sets import MATERIAL_SETS, RuleStrengths
from ..panels.geometry import CrossSection
from .beam_theory import by_beam_theory, limits_without_rule
from .frames import FrameLimits, numbered_frame_clauses
from .hull_girder import HullGirder
from .members import DECKS, FrameRequirements, Place, PlacedMembers
from .particulars import FAST_CRAFT, MIDSHIP_BODY
from .plain_checks import Frames, PlainChecks, Plates, Stiffeners


class Pressures(NamedTuple):
    """The design pressures on a small area, in kPa: that of the sea or a load, and that of a slam."""

    steady: float
    impact: float = 0.0


class GlobalLoads(NamedTuple):
    """The hull girder's loads, in kN·m and kN. One that is None is left to the study's `[loads]`."""

    wave_hogging: float
    wave_sagging: float
    still_water: float | None = None
    slamming: float | None = None  # what a slam adds to the wave moment
    shear_force: float | None = None
    warning: str = ""


class Scope(NamedTuple):
    """What a study puts before its rule."""

    particulars: Mapping[str, Any]
    vessel: Vessel  # as stated
    cases: Sequence[Vessel]
    locations: set[str]
    is_section: bool
    has_loads: bool
    has_cross_deck: bool
    least_spacing: float  # mm, of stiffeners


class Gap(NamedTuple):
    """A check that cannot be made for want of a key."""

    key: tuple[str, ...]
    unchecked: str
    remedy: str


class ClassRule:
    """A class rule of your own, for `load_study(plugins=...)`. Subclass it, and give an instance.

    Set `name`, `title` and `locations`, and write `pressures`, `plate_checks` and `stiffener_checks`. The rest is
    optional, and each class result says what was left out. Scantling calls the methods for each case of the vessel,
    such as each of its `positions`, and the worst case counts.
    """

    name: str
    """The value of `rule` in `[vessel]`."""
    title: str
    """With its edition."""
    locations: tuple[str, ...] = ()
    """The values of `location` that it covers."""
    particulars: tuple[Input, ...] = ()
    """The keys that it adds to `[vessel]`, each a `Number` or a `Choice`."""
    material_set: str = "library"
    """Whose alloys it lists. With `library` it lists none, and the study gives their strengths."""
    positions: tuple[float, ...] = (0.3, 0.4, 0.5, 0.6, 0.7)
    """Where the midship body is checked, as x/L from aft, unless the study gives a `position`."""
    left_out: tuple[str, ...] = ()
    """The parts of the rule that are not checked."""
    assumed: tuple[str, ...] = ()
    """Where the rule was not seen, or can be read in two ways."""
    frame_clauses: tuple[Clause, ...] = numbered_frame_clauses(*[NO_CLAUSE] * 6)
    """Those behind `frame_requirements` and `frame_limits`."""

    aliases: tuple[str, ...] = ()
    shared_particulars: tuple[Input, ...] = FAST_CRAFT
    only_for_checks: tuple[str, ...] = ("position", "depth")  # the particulars that no other load depends on
    typical: tuple[tuple[str, Any], ...] = ()  # particulars for a new study to start from
    beam_is_at_chine: bool = False

    def out_of_range(self, particulars: Mapping[str, Any]) -> Iterable[tuple[str, str]]:
        """The key and the message for each particular that the rule does not cover. The study is then refused."""
        return ()

    def pressures(self, vessel: Vessel, place: Place) -> Pressures:
        """The design pressures at a place, before any reduction for area."""
        raise NotImplementedError("the rule has no `pressures`")

    def plate_checks(self, vessel: Vessel, place: Place, plates: Plates) -> Iterable[ClauseResult]:
        """Each clause on the plating at a place."""
        raise NotImplementedError("the rule has no `plate_checks`")

    def stiffener_checks(self, vessel: Vessel, place: Place, stiffeners: Stiffeners) -> Iterable[ClauseResult]:
        """Each clause on the stiffeners at a place."""
        raise NotImplementedError("the rule has no `stiffener_checks`")

    def frame_requirements(self, vessel: Vessel, place: Place, frames: Frames) -> FrameRequirements:
        """What the frames need. By default they are clamped beams, loaded up to their welded proof stress."""
        pressure = np.maximum(frames.steady, frames.impact)
        return over_rows(by_beam_theory, (frames.spacing, frames.span, pressure, pressure))

    def frame_limits(self, alloy: RuleStrengths, shape: float, cross_section: CrossSection) -> FrameLimits:
        """One frame's strength and greatest slenderness. By default it may be as slender as its catalogue has it."""
        return limits_without_rule(alloy, shape, cross_section)

    def global_loads(self, vessel: Vessel) -> GlobalLoads | None:
        """The hull girder's loads, for the safety indices of a section. By default the rule gives none."""
        return None

    def hull_checks(self, cases: Sequence[Vessel], girder: HullGirder) -> Iterable[ClauseResult]:
        """Each clause on the hull girder of a section. By default there is none."""
        return ()

    def working_moment(self, vessel: Vessel) -> float:
        """The bending moment, in kN·m, whose stress a rule with `hull_checks` gets as the members' `compression`."""
        return 0.0

    def figures(self, vessel: Vessel) -> dict[str, tuple[float, str]]:
        """The values and units to list with the loads. A panel with no location takes the `slamming_pressure`."""
        return {}

    def gaps(self, scope: Scope) -> Iterable[Gap]:
        """The checks that a study lacks a key for. The study is then refused."""
        return ()

    def not_checked(self, scope: Scope) -> Iterator[str]:
        """What is left out for this study, before `left_out`."""
        if not (self.checks_hull_girder and scope.is_section):
            yield "the hull girder"
        if type(self).frame_requirements is ClassRule.frame_requirements:
            yield "the rule's frames, in place of which is Scantling's beam theory"

    def assumptions(self, scope: Scope) -> Iterable[str]:
        """What is assumed for this study, before `assumed`."""
        return ()

    def warnings(self, scope: Scope) -> Iterable[str]:
        return ()

    @property
    def alloys(self) -> Mapping[str, RuleStrengths]:
        return MATERIAL_SETS[self.material_set].strengths if self.material_set in MATERIAL_SETS else {}

    @property
    def checks_hull_girder(self) -> bool:
        return type(self).hull_checks is not ClassRule.hull_checks

    @property
    def has_global_loads(self) -> bool:
        return type(self).global_loads is not ClassRule.global_loads

    @property
    def declarations(self) -> dict[str, Input]:
        """All the particulars that it uses, by name."""
        return {declared.name: declared for declared in (*self.shared_particulars, *self.particulars)}

    def vessel(self, particulars: Mapping[str, Any]) -> Vessel:
        """The vessel with those of its particulars that this rule uses."""
        stated = {key: particulars[key] for key in self.declarations if key in particulars}
        length, beam = stated.get("waterline_length", stated["length"]), stated.get("waterline_beam") or stated["beam"]
        draught, block = draught_and_block(length, beam, stated["displacement"], stated["draught"])
        fields: dict[str, Any] = {"speed": 0.0, "deadrise": 0.0, "position": MIDSHIP_BODY[1]}
        fields |= {key: value for key, value in stated.items() if key in Vessel._fields}
        fields |= {"waterline_length": length, "waterline_beam": beam, "draught": draught, "block": block}
        return Vessel(**fields, stated=tuple(stated.items()))

    def pressures_with_cargo(self, vessel: Vessel, place: Place) -> Pressures:
        """A deck bears at least its cargo at rest, although the rule may not know of it."""
        steady, impact = self.pressures(vessel, place)
        return Pressures(max(steady, place.cargo_load) if place.location in DECKS else steady, impact)

    def greatest_pressure(self, cases: tuple[Vessel, ...], place: Place) -> float:
        """On a small area, in kPa."""
        return max(max(self.pressures_with_cargo(case, place.at(case.position))) for case in cases)

    def check(self, cases: tuple[Vessel, ...], members: PlacedMembers) -> tuple[Any, Sequence[Clause]]:
        """A `MemberCheck` of arrays, and the clauses that its numbers refer to."""
        return PlainChecks(self, cases, members).worst()

    def clause_results(self, cases: tuple[Vessel, ...], members: PlacedMembers) -> Iterable[ClauseResult]:
        """Every clause on the plating and the stiffeners, with a value for each member. It is for one design."""
        return PlainChecks(self, cases, members).results
