"""Checks a transverse frame against what its panel needs, and finds the lightest that passes. In mm and MPa."""

import functools
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..array_types import Floats
from ..buckling.grillage import tabled_load_share
from ..compiler import jit_inline, kernel
from ..materials.library import Material
from ..panels.geometry import CrossSection, effective_bending, web_area
from .members import Outcome, outstand, worst_of

FRAME_CHECKS = (
    ("frame_modulus", "cm³", "bending"),
    ("frame_shear_area", "cm²", "shear"),
    ("frame_inertia", "cm⁴", "deflection"),
    ("frame_web", "mm", "proportions"),
    ("frame_flange", "mm", "proportions"),
    ("frame_depth", "mm", "notches for stiffeners"),
)
"""The name, unit and basis of each of `frame_outcomes`."""

Codes = NDArray[np.int64]

LIGHTEST = -1
_REMEMBERED = 2**13


class FrameLimits(NamedTuple):
    """What a rule makes of one frame."""

    strength: float  # welded
    web_slenderness: float
    flange_slenderness: float


FRAME = np.dtype(
    [
        (name, np.float64)
        for name in (
            *("area", "centroid", "inertia", "depth", "shear_area", "strength", "elastic_modulus", "mass", "cost"),
            *("web", "least_web", "flange", "least_flange"),
        )
    ]
)
"""A frame without plating. Its centroid is above the plate's surface, and its mass and cost are for a metre."""


def frame_record(walls: CrossSection, material: Material, limits: FrameLimits) -> tuple[float, ...]:
    """The fields of `FRAME`."""
    section = effective_bending(walls, 0.0, 1.0, 1.0)
    mass = 1e-6 * material.density * section.area
    return (
        *(*section, walls.web_height + walls.flange_thickness, 0.01 * web_area(walls), limits.strength),
        *(material.elastic_modulus, mass, mass * material.price),
        *(walls.web_thickness, walls.web_height / limits.web_slenderness),
        *(max(walls.flange_thickness, 1e-9), outstand(walls) / limits.flange_slenderness),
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
    utilization: Floats  # the highest of all `frame_outcomes`
    check: Codes  # which gives that
    frame_utilization: Floats
    grillage_utilization: Floats


@jit_inline
def plated_frame(frame: Any, needs: Any, member: int) -> tuple[float, float]:
    """A frame's inertia with its plating, in mm⁴, and the lesser of its section moduli, in mm³."""
    thickness = needs.plate_thickness[member]
    plate, gap = needs.plating[member] * thickness, frame["centroid"] + 0.5 * thickness
    plate_share = plate / (plate + frame["area"])
    inertia = frame["inertia"] + plate * thickness**2 * (1.0 / 12.0) + plate_share * frame["area"] * gap**2
    centroid = frame["centroid"] - plate_share * gap
    return inertia, inertia / max(frame["depth"] - centroid, thickness + centroid)


@jit_inline
def frame_outcomes(frame: Any, needs: Any, member: int) -> tuple[Outcome, ...]:
    """One for each of `FRAME_CHECKS`. `needs` is a `Verdict` of arrays. Depth counts only if it is short."""
    inertia, modulus = plated_frame(frame, needs, member)
    least_depth = needs.least_depth[member]
    return (
        (needs.modulus[member] / frame["strength"], 1e-3 * modulus, 0.0),
        (needs.shear_area[member] / frame["strength"], frame["shear_area"], 0.0),
        (needs.inertia[member], 1e-4 * inertia, 0.0),
        (frame["least_web"], frame["web"], 0.0),
        (frame["least_flange"], frame["flange"], 0.0),
        (least_depth if least_depth > frame["depth"] else 0.0, frame["depth"], 0.0),
    )


@jit_inline
def grillage_utilization(frame: Any, needs: Any, member: int, load_shares: Floats) -> float:
    """A longitudinal's collapse load, over the load at which it buckles together with the frames."""
    stiffness = frame["elastic_modulus"] * plated_frame(frame, needs, member)[0]
    return needs.collapse_share[member] / tabled_load_share(load_shares, stiffness * needs.per_rigid[member])


@jit_inline
def _bears_pressure(frame: Any, needs: Any, first: int, end: int, bounds: Bounds) -> bool:
    """Whether a frame passes, for some members, all that does not depend on their stiffeners."""
    for member in range(first, end):
        outcomes = frame_outcomes(frame, needs, member)
        if worst_of(outcomes[:2])[0] > bounds.strength or worst_of(outcomes[2:5])[0] > bounds.others:
            return False
    return True


@jit_inline
def _first_bearing(
    stock: FrameStock, material: int, needs: Any, first: int, end: int, bounds: Bounds, memo: Floats
) -> int:
    """The place of the lightest frame that `_bears_pressure`, or the count of usable frames if none does.

    Most designs of a grid differ only in their stiffeners, so `memo` keeps the answer under a hash of the needs.
    """
    key, count = float(material), stock.usable[material]
    for member in range(first, end):
        key += 0.7531 * needs.modulus[member] + 1.3177 * needs.inertia[member] + 2.1713 * needs.shear_area[member]
        key += 3.9191 * needs.plating[member] + 57.7213 * needs.plate_thickness[member]
    if not key < 1e12:  # a design that cannot be built may have NaN
        return count
    slot = int(1e3 * key) & (_REMEMBERED - 1)
    if memo[slot, 0] != key:
        place = 0
        while place < count and not _bears_pressure(stock.frames[material, place], needs, first, end, bounds):
            place += 1
        memo[slot, 0], memo[slot, 1] = key, place
    return int(memo[slot, 1])


@jit_inline
def _fits(stock: FrameStock, frame: Any, needs: Any, first: int, end: int, bounds: Bounds, framed: Framed) -> bool:
    """Give some members a frame, and say whether it passes for them all."""
    passes = True
    for member in range(first, end):
        outcomes = frame_outcomes(frame, needs, member)
        worst, check = worst_of(outcomes)
        strength, grillage = worst_of(outcomes[:2])[0], grillage_utilization(frame, needs, member, stock.load_shares)
        framed.utilization[member], framed.check[member] = worst, check
        framed.frame_utilization[member], framed.grillage_utilization[member] = strength, grillage
        others = worst_of(outcomes[2:5])[0]
        passes &= (strength <= bounds.strength) & (others <= bounds.others) & (grillage <= bounds.grillage)
    return passes


@functools.partial(kernel, _nrt=False)  # counting references would take most of its time
def _fit_frames(
    stock: FrameStock,
    materials: Codes,
    places: Codes,
    ends: Codes,
    needs: Any,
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
                depth = max(depth, needs.least_depth[member])
            for tried in range(
                _first_bearing(stock, material, needs, first, end, bounds, memo), stock.usable[material]
            ):
                frame = stock.frames[material, tried]
                if frame["depth"] >= depth and _fits(stock, frame, needs, first, end, bounds, framed):
                    place, is_fitted = tried, True
                    break
        if not is_fitted:
            _fits(stock, stock.frames[material, place], needs, first, end, bounds, framed)
        for member in range(first, end):
            framed.frame[member] = place
        first = end


def fit_frames(stock: FrameStock, materials: Codes, places: Codes, ends: Codes, needs: Any, bounds: Bounds) -> Framed:
    """Give the members of each design one frame, and check it.

    A design's members run up to its entry in `ends`. Its entry in `places` is a frame's in the stock, or `LIGHTEST`:
    the first that passes, or else the strongest. `materials` and `places` may have one entry for all.
    """
    framed = Framed._make(np.empty(ends[-1], kind) for kind in (np.int64, float, np.int64, float, float))
    _fit_frames(stock, materials, places, ends, needs, bounds, framed, np.full((_REMEMBERED, 2), -1.0))
    return framed
