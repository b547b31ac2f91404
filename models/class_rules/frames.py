"""Checks a transverse frame against what its panel needs, and finds the lightest that passes. In mm and MPa."""

import functools
import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..array_types import Floats
from ..beams.beam import BeamSection, PlatedSection, with_plating
from ..buckling.grillage import tabled_load_share
from ..clauses import Clause, Comparison, worst_of
from ..compiler import jit_inline, kernel
from ..materials.library import Material
from ..panels.geometry import CrossSection, web_area
from .members import outstand, section_of_profile


def numbered_frame_clauses(*numbers: str) -> tuple[Clause, ...]:
    """The clauses of `frame_comparisons`, given a rule's number for each."""
    checks = (
        ("frame_modulus", "cm³", "bending"),
        ("frame_shear_area", "cm²", "shear"),
        ("frame_inertia", "cm⁴", "deflection"),
        ("frame_web", "mm", "proportions"),
        ("frame_flange", "mm", "proportions"),
        ("frame_depth", "mm", "notches for stiffeners"),
    )
    return tuple(
        Clause(check, number, unit, basis) for (check, unit, basis), number in zip(checks, numbers, strict=True)
    )


Codes = NDArray[np.int64]

LIGHTEST = -1
_REMEMBERED = 2**13


class FrameLimits(NamedTuple):
    """What a rule allows one frame: its welded strength in MPa, and the greatest ratios of width to thickness."""

    strength: float
    web_slenderness: float
    flange_slenderness: float


FRAME = np.dtype(
    [
        (name, np.float64)
        for name in (
            *("area", "centroid", "inertia", "depth", "shear_area", "strength", "elastic_modulus", "mass"),
            *("web", "least_web", "flange", "least_flange"),
        )
    ]
)
"""A frame without plating. Its centroid is above the plate's surface, and its mass is for a metre."""


def frame_record(section: CrossSection, material: Material, limits: FrameLimits) -> tuple[float, ...]:
    """The fields of `FRAME`."""
    if math.isfinite(limits.strength) and not (limits.web_slenderness > 0 and limits.flange_slenderness > 0):
        raise ValueError(f"a frame's limits of slenderness must be above 0, not {limits[1:]}")
    bare = section_of_profile(section)
    mass = 1e-6 * material.density * bare.area
    return (
        *bare,
        *(0.01 * web_area(section), limits.strength, material.elastic_modulus, mass),
        *(section.web_thickness, section.web_height / limits.web_slenderness),
        *(max(section.flange_thickness, 1e-9), outstand(section) / limits.flange_slenderness),
    )


class FrameStock(NamedTuple):
    frames: NDArray[Any]  # [material, frame] of FRAME, lightest first
    usable: Codes  # [material]: how many of them have a strength by the rule; the rest come last
    strongest: Codes  # [material]: the one to fall back on
    load_shares: Floats  # the grillage's table


class Bounds(NamedTuple):
    """The utilizations up to which a frame passes."""

    strength: float  # in bending and shear
    others: float
    grillage: float


class Framed(NamedTuple):
    """For each member."""

    frame: Codes  # its place in the stock
    utilization: Floats  # the highest of all `frame_comparisons`
    check: Codes  # which gives that
    frame_utilization: Floats
    grillage_utilization: Floats


@jit_inline
def plated_frame(frame: Any, required: Any, member: int) -> PlatedSection:
    """A frame with the plating of one member."""
    section = BeamSection(frame["area"], frame["centroid"], frame["inertia"], frame["depth"])
    thickness = required.plate_thickness[member]
    return with_plating(section, required.plating[member] * thickness, thickness)


@jit_inline
def frame_comparisons(frame: Any, required: Any, member: int) -> tuple[Comparison, ...]:
    """One for each frame clause. `required` is a `MemberCheck` of arrays. Depth counts only if it is short."""
    _, inertia, modulus = plated_frame(frame, required, member)
    least_depth = required.least_depth[member]
    return (
        (required.modulus[member] / frame["strength"], 1e-3 * modulus, 0.0),
        (required.shear_area[member] / frame["strength"], frame["shear_area"], 0.0),
        (required.inertia[member], 1e-4 * inertia, 0.0),
        (frame["least_web"], frame["web"], 0.0),
        (frame["least_flange"], frame["flange"], 0.0),
        (least_depth if least_depth > frame["depth"] else 0.0, frame["depth"], 0.0),
    )


@jit_inline
def grillage_utilization(frame: Any, required: Any, member: int, load_shares: Floats) -> float:
    """A longitudinal's collapse load, over the load at which it buckles together with the frames."""
    stiffness = frame["elastic_modulus"] * plated_frame(frame, required, member).inertia
    return required.collapse_share[member] / tabled_load_share(load_shares, stiffness * required.per_rigid[member])


@jit_inline
def _bears_pressure(frame: Any, required: Any, first: int, end: int, bounds: Bounds) -> bool:
    """Whether a frame passes, for some members, all that does not depend on their stiffeners."""
    for member in range(first, end):
        comparisons = frame_comparisons(frame, required, member)
        if worst_of(comparisons[:2])[0] > bounds.strength or worst_of(comparisons[2:5])[0] > bounds.others:
            return False
    return True


@jit_inline
def _first_bearing(
    stock: FrameStock, material: int, required: Any, first: int, end: int, bounds: Bounds, memo: Floats
) -> int:
    """The place of the lightest frame that `_bears_pressure`, or the count of usable frames if none does.

    Most designs of a grid differ only in their stiffeners, so `memo` keeps the answer under a hash of the requirements.
    """
    key, count = float(material), stock.usable[material]
    for member in range(first, end):
        key += 0.7531 * required.modulus[member] + 1.3177 * required.inertia[member]
        key += 2.1713 * required.shear_area[member]
        key += 3.9191 * required.plating[member] + 57.7213 * required.plate_thickness[member]
    if not key < 1e12:  # a design that cannot be built may have NaN
        return count
    slot = int(1e3 * key) & (_REMEMBERED - 1)
    if memo[slot, 0] != key:
        place = 0
        while place < count and not _bears_pressure(stock.frames[material, place], required, first, end, bounds):
            place += 1
        memo[slot, 0], memo[slot, 1] = key, place
    return int(memo[slot, 1])


@jit_inline
def _fits(stock: FrameStock, frame: Any, required: Any, first: int, end: int, bounds: Bounds, framed: Framed) -> bool:
    """Give some members a frame, and say whether it passes for them all."""
    passes = True
    for member in range(first, end):
        comparisons = frame_comparisons(frame, required, member)
        worst, check = worst_of(comparisons)
        strength, others = worst_of(comparisons[:2])[0], worst_of(comparisons[2:5])[0]
        grillage = grillage_utilization(frame, required, member, stock.load_shares)
        framed.utilization[member], framed.check[member] = worst, check
        framed.frame_utilization[member], framed.grillage_utilization[member] = strength, grillage
        passes &= (strength <= bounds.strength) & (others <= bounds.others) & (grillage <= bounds.grillage)
    return passes


@functools.partial(kernel, _nrt=False)  # counting references would take most of its time
def _fit_frames(
    stock: FrameStock,
    materials: Codes,
    places: Codes,
    ends: Codes,
    required: Any,
    bounds: Bounds,
    framed: Framed,
    memo: Floats,
) -> None:
    """The loop behind `fit_frames`."""
    first = 0
    for design in range(len(ends)):
        material, place = materials[min(design, len(materials) - 1)], places[min(design, len(places) - 1)]
        end, is_fitted = ends[design], False
        if place == LIGHTEST:
            depth, place = 0.0, stock.strongest[material]
            for member in range(first, end):
                depth = max(depth, required.least_depth[member])
            lightest = _first_bearing(stock, material, required, first, end, bounds, memo)
            for tried in range(lightest, stock.usable[material]):
                frame = stock.frames[material, tried]
                if frame["depth"] >= depth and _fits(stock, frame, required, first, end, bounds, framed):
                    place, is_fitted = tried, True
                    break
        if not is_fitted:
            _fits(stock, stock.frames[material, place], required, first, end, bounds, framed)
        for member in range(first, end):
            framed.frame[member] = place
        first = end


def fit_frames(
    stock: FrameStock, materials: Codes, places: Codes, ends: Codes, required: Any, bounds: Bounds
) -> Framed:
    """Give the members of each design one frame, and check it.

    A design's members run up to its entry in `ends`. Its entry in `places` is a frame's in the stock, or `LIGHTEST`:
    the first that passes, or else the strongest. `materials` and `places` may have one entry for all.
    """
    framed = Framed._make(np.empty(ends[-1], kind) for kind in (np.int64, float, np.int64, float, float))
    _fit_frames(stock, materials, places, ends, required, bounds, framed, np.full((_REMEMBERED, 2), -1.0))
    return framed
