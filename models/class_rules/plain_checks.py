"""Runs a rule that is written with NumPy, for one vessel at one place, over a batch of members and all the cases."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..array_types import Floats
from ..beams.beam import PlatedSection
from ..clauses import NO_CLAUSE, Clause, ClauseResult, failing_if_no_number
from ..codes.vessel import Vessel
from ..compiler import formula, over_rows
from ..materials.rule_sets import RuleStrengths, welded_at
from ..panels.geometry import CrossSection, one_web, section_as_built, shear_thickness
from ..records import rows_of
from .members import (
    FrameRequirements,
    Member,
    Place,
    PlacedMembers,
    frame_check,
    plate_sides,
    plated_stiffener,
)

if TYPE_CHECKING:
    from .rule import ClassRule


_PRESSURES = ("plate_impact", "plate_steady", "stiffener_impact", "stiffener_steady")  # of `MemberCheck`


class Plates(NamedTuple):
    """The plating between two stiffeners and two frames. Each field is an array, in mm, MPa and kPa."""

    thickness: Floats
    short_side: Floats
    long_side: Floats
    is_transverse: Floats  # true where the long side runs across the hull
    alloy: RuleStrengths  # with `welded` for this thickness
    steady: Floats  # the rule's pressure, or the study's if that is higher
    impact: Floats
    compression: Floats  # the hull girder's working stress; −1 where it is not known


class Stiffeners(NamedTuple):
    """Longitudinals. Each field is an array, in mm, MPa and kPa. Their pressures count any bare bay beside them."""

    spacing: Floats
    span: Floats
    plate_thickness: Floats
    web_area: Floats  # mm²
    alloy: RuleStrengths
    steady: Floats
    impact: Floats
    compression: Floats
    cross_section: CrossSection

    def with_plating(self, width: Floats) -> PlatedSection:
        """Their `area`, `inertia` and least section `modulus` in mm, with a width of attached plating."""
        return over_rows(plated_stiffener, (self.cross_section, np.minimum(width, self.spacing), 1.0))


class Frames(NamedTuple):
    """Transverse frames. Each field is an array, in mm and kPa. The impact is the one that their stiffeners take."""

    spacing: Floats
    span: Floats
    plate_thickness: Floats
    is_only_stiffener: Floats  # true under bare plate, where no longitudinal stands between the frames
    steady: Floats  # with any wheels
    impact: Floats


class _Sizes(NamedTuple):
    short_side: float
    long_side: float
    web_area: float
    plate_welded: float
    stiffener_welded: float


@formula
def _sizes_of(member: Member) -> _Sizes:
    """Those that a panel's inputs do not give directly."""
    panel, section = member.panel, section_as_built(member.panel)
    return _Sizes(
        *plate_sides(panel),
        section.web_height * shear_thickness(panel, section),
        welded_at(member.plate_alloy, panel.plate_thickness),
        welded_at(member.stiffener_alloy, max(one_web(panel, section).thickness, section.flange_thickness)),
    )


class PlainChecks:
    """`results` have a value for every member, and require nothing of one that is elsewhere."""

    def __init__(self, rule: "ClassRule", cases: Sequence[Vessel], members: PlacedMembers) -> None:
        self._rule, self._member = rule, members.member
        self._count = np.broadcast(members.of_member, over_rows(_sizes_of, members.member).short_side).size
        self._pressures = np.zeros((len(_PRESSURES), self._count))
        self._frames = np.zeros((len(FrameRequirements._fields), self._count))
        self._frames[FrameRequirements._fields.index("plating")] = np.inf
        self._worst: dict[Clause, Floats] = {}
        of_member = np.broadcast_to(members.of_member, self._count)
        for number, place in enumerate(members.places):
            self._check_at(cases, place, np.flatnonzero(of_member == number))

    def _check_at(self, cases: Sequence[Vessel], place: Place, rows: NDArray[np.intp]) -> None:
        member = rows_of(self._member, rows)
        plates, stiffeners = _unloaded(member)
        for vessel in cases:
            here = place.at(vessel.position)
            steady, impact = self._rule.pressures_with_cargo(vessel, here)
            on_plating = np.maximum(steady, np.maximum(member.given_pressure, member.bay_pressure))
            plates = plates._replace(steady=on_plating, impact=np.full(len(rows), impact))
            stiffeners = stiffeners._replace(steady=member.carried * on_plating, impact=member.carried * impact)
            plate_impact = self._record(self._rule.plate_checks(vessel, here, plates), rows, plates.impact, True)
            of_stiffeners = self._rule.stiffener_checks(vessel, here, stiffeners)
            stiffener_impact = self._record(of_stiffeners, rows, stiffeners.impact, member.stiffened > 0)
            pressures = plate_impact, plates.steady, stiffener_impact, stiffeners.steady
            self._pressures[:, rows] = np.maximum(self._pressures[:, rows], pressures)
            on_frame = np.max([on_plating, member.wheel_bending, member.wheel_shear], axis=0)
            sizes = member.panel.span, member.frame_span, plates.thickness
            frames = Frames(*sizes, member.stiffened == 0, on_frame, stiffener_impact / member.carried)
            self._record_frames(self._rule.frame_requirements(vessel, here, frames), rows)

    def _record(self, results: Iterable[ClauseResult], rows: NDArray[np.intp], impact: Floats, applies: Any) -> Floats:
        """Keep the worst case of each clause. Returns the impact that the clauses used, or else `impact`."""
        impacts = []
        for clause, required, offered, pressure, is_impact in results:
            worst = self._worst.setdefault(clause, np.repeat([[0.0], [1.0], [0.0]], self._count, axis=1))
            required, offered = failing_if_no_number(required, offered)
            found = np.empty((3, len(rows)))
            found[0], found[1], found[2] = np.where(applies, required, 0.0), offered, pressure
            is_worse = found[0] / found[1] > worst[0, rows] / worst[1, rows]
            worst[:, rows[is_worse]] = found[:, is_worse]
            impacts += [found[2]] if is_impact and np.any(pressure) else []
        return np.max(impacts, axis=0) if impacts else impact

    def _record_frames(self, required: FrameRequirements, rows: NDArray[np.intp]) -> None:
        for worst, name, value in zip(self._frames, required._fields, required, strict=True):
            if name == "plating":
                worst[rows] = np.minimum(worst[rows], np.nan_to_num(value))
            else:  # a requirement that is no number cannot be met
                worst[rows] = np.maximum(worst[rows], np.where(np.isnan(value), np.inf, value))

    @property
    def results(self) -> list[ClauseResult]:
        return [ClauseResult(clause, *found) for clause, found in self._worst.items()]

    def worst(self) -> tuple[Any, list[Clause]]:
        """A `MemberCheck` of arrays, and the clauses that its numbers refer to."""
        shares = np.array([np.zeros(self._count), *(found[0] / found[1] for found in self._worst.values())])
        shares[np.abs(shares - 1.0) < 1e-9] = 1.0  # as `utilization` has it
        framed = over_rows(frame_check, (self._member, FrameRequirements._make(self._frames)))
        pressures = dict(zip(_PRESSURES, self._pressures, strict=True))
        found = framed._replace(utilization=shares.max(axis=0), clause=1.0 * shares.argmax(axis=0), **pressures)
        return found, [Clause("none", NO_CLAUSE, "", ""), *self._worst]


def _unloaded(member: Any) -> tuple[Plates, Stiffeners]:
    panel, sizes, none = member.panel, over_rows(_sizes_of, member), np.zeros(1)
    plate_alloy = member.plate_alloy._replace(welded=sizes.plate_welded)
    stiffener_alloy = member.stiffener_alloy._replace(welded=sizes.stiffener_welded)
    sides, loads = (sizes.short_side, sizes.long_side, sizes.long_side > panel.span), (none, none, member.compression)
    return (
        Plates(panel.plate_thickness, *sides, plate_alloy, *loads),
        Stiffeners(
            panel.spacing,
            panel.span,
            panel.plate_thickness,
            sizes.web_area,
            stiffener_alloy,
            *loads,
            over_rows(section_as_built, panel),
        ),
    )
