"""The mesh of a closed shape, and its initial deflections.

A hat buckles symmetrically, so half of one is enough. A double skin's two skins buckle out of step, which takes two
spacings with periodic edges. Each of its nodes has the two webs side by side.
"""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ..array_types import Floats
from ..panels.geometry import EXTRUDED, Panel, cell_of, corroded_section, one_web, stiffener_haz
from ..panels.shapes import HAT
from .bricks import HAZ, PARENT, SEAM, WEB_WAVE, Mesh, drawn_out, from_weld, quads_of, sine_wave
from .open_mesh import half_bay
from .stations import Stations

_HALF_WAVE = 0.85  # over the width of a wall whose edges are partly clamped
_STOCKY = 1.2  # the slenderness below which a wall only follows the waves of the others
_OUTER, _INNER, _WEB, _FLANGE = range(4)


class _Wall(NamedTuple):
    """A wall's clear width, as y + iz. It bulges to the left of its direction, times `sign`."""

    kind: int
    start: complex
    end: complex
    sign: int
    quads: Floats


def wave_counts(panel: Panel) -> list[int]:
    """The odd numbers of initial half-waves in a span: of the outer bay, the inner bay, the webs and the flange.

    >>> from scantling.models.panels.geometry import example_hat
    >>> wave_counts(example_hat())  # only the outer bay is slender: 1000/(0.85 × 190)
    [7, 7, 7, 7]
    """
    section, cell, metal = corroded_section(panel), cell_of(panel), panel.stiffener_material
    web = one_web(panel, section)
    widths = np.array([cell.outer_bay, cell.inner_bay or cell.outer_bay, web.length, cell.flange_bay])
    thicknesses = np.array([section.plate_thickness, section.plate_thickness, web.thickness, section.flange_thickness])
    slenderness = widths / thicknesses * math.sqrt(metal.compressive_proof_stress / metal.elastic_modulus)
    counts = 2 * np.floor(0.5 * panel.span / (_HALF_WAVE * widths)).astype(int) + 1
    buckles = slenderness > max(_STOCKY, 0.6 * slenderness.max())
    return np.where(buckles, counts, counts[slenderness.argmax()]).tolist()


def _half_hat(panel: Panel, fineness: float) -> Iterator[_Wall]:
    """From the hat's middle, at y = 0, to that of the outer bay."""
    section, cell, haz, count = corroded_section(panel), cell_of(panel), stiffener_haz(panel), math.ceil(2 * fineness)
    half_web, height, middle = section.web_thickness / 4, section.web_height, panel.spacing / 2
    foot, top = cell.inner_bay / 2, cell.inner_bay / 2 - cell.slope * height
    in_plate, in_crown = np.linspace(-section.plate_thickness, 0, 3), height + np.array([0, section.flange_thickness])
    inner = from_weld(foot - half_web, foot - haz if haz else foot, 0.0, count - 1)[::-1]
    outer = foot + half_bay(panel, half_web, middle - foot, count)
    yield _Wall(_INNER, foot - half_web, half_web - foot, 1, quads_of(np.append(inner, foot + half_web), in_plate))
    yield _Wall(_OUTER, foot + half_web, panel.spacing - foot - half_web, 1, quads_of(outer, in_plate))
    up = from_weld(0.0, haz / cell.secant, height, count)
    web = quads_of(foot + np.array([-half_web, half_web]), up, top - foot)
    yield _Wall(_WEB, foot, top + 1j * height, 1, web)
    across = np.append(np.linspace(0, top - half_web, count + 1), top + half_web)
    yield _Wall(_FLANGE, top - half_web + 1j * height, half_web - top + 1j * height, -1, quads_of(across, in_crown))


def _truss(panel: Panel, fineness: float, pitches: int) -> Iterator[_Wall]:
    """The plate's nodes are at whole spacings from y = 0, and the second skin's halfway between them."""
    section, pitch, count = corroded_section(panel), panel.spacing, math.ceil(3 * fineness)
    web, height = section.web_thickness / 2, section.web_height
    in_plate, in_skin = np.array([-section.plate_thickness, 0]), height + np.array([0, section.flange_thickness])
    bay, up = np.linspace(web, pitch - web, count + 1), np.linspace(0, height, count + 1)
    for number in range(pitches):
        node, sign, run = number * pitch, (-1) ** number, pitch / 2 - web
        plate = quads_of(node + np.concatenate([[0], bay, [pitch]]), in_plate)
        yield _Wall(_OUTER, node + web, node + pitch - web, sign, plate)
        opposite = node + pitch / 2
        skin = quads_of(opposite + np.concatenate([[-web, 0], bay]), in_skin)
        yield _Wall(_FLANGE, opposite + web + 1j * height, opposite + pitch - web + 1j * height, sign, skin)
        for toe, lean in ((node + web / 2, run), (node + pitch - web / 2, -run)):
            quads = quads_of(toe + np.array([-web, web]) / 2, up, lean)
            yield _Wall(_WEB, toe, toe + lean + 1j * height, sign if lean > 0 else -sign, quads)


def closed_walls(panel: Panel, fineness: float) -> list[Floats]:
    """The quadrilaterals of one whole spacing."""
    if panel.stiffener_shape != HAT:
        return [wall.quads for wall in _truss(panel, fineness, 1)]
    half = [wall.quads for wall in _half_hat(panel, fineness)]
    return half + [quads[:, ::-1] * [-1, 1] for quads in half]


def closed_mesh(panel: Panel, stations: Stations, fineness: float) -> Mesh:
    """Each wall has a sine wave across its clear width, of the panel's `plate_deflection` or of `WEB_WAVE`."""
    is_hat, pitch = panel.stiffener_shape == HAT, panel.spacing
    walls = list(_half_hat(panel, fineness) if is_hat else _truss(panel, fineness, 2))
    places, bricks = drawn_out([wall.quads for wall in walls], stations.places)
    of_bricks = np.repeat(np.arange(len(walls)), [len(wall.quads) * (len(stations.places) - 1) for wall in walls])
    points, counts = places[:, 1] + 1j * places[:, 2], wave_counts(panel)
    bulges, on_webs = np.zeros(len(places), complex), np.zeros(len(places), bool)
    zones, seam_width = np.full(len(bricks), PARENT), 0.0
    for number, wall in enumerate(walls):
        nodes, line = np.unique(bricks[of_bricks == number]), wall.end - wall.start
        shares = _shares_along(wall, points[nodes])
        is_skin = wall.kind in (_OUTER, _INNER) or (wall.kind == _FLANGE and not is_hat)
        amplitude = wall.sign * 1j * line * (panel.plate_deflection if is_skin else WEB_WAVE)
        bulges[nodes] += amplitude * np.sin(np.pi * shares) * sine_wave(counts[wall.kind], places[nodes, 0], panel.span)
        on_webs[nodes] |= (wall.kind == _WEB) & (np.abs(points[nodes] - wall.start - shares * line) < 1e-3)
        in_wall = np.flatnonzero(of_bricks == number)
        zones[in_wall], width = _zones(panel, wall, _shares_along(wall, points[bricks[in_wall, :8]]))
        seam_width = max(seam_width, width)
    x, _, z = places[bricks[:, :8]].mean(axis=1).T
    zones[stations.to_weld(panel, x) < panel.haz_width] = HAZ
    bow = panel.stiffener_bow * panel.span * sine_wave(1, places[:, 0], panel.span)
    return Mesh(
        places,
        bricks,
        z > 0,
        zones,
        stations.seam_share(panel, seam_width) if seam_width else 0.0,
        np.column_stack([np.zeros(len(places)), np.real(bulges), np.imag(bulges) + bow]),
        on_webs,
        (0.0, pitch / 2 if is_hat else 2 * pitch),
        is_periodic=not is_hat,
        gauge_lines=(0.0, panel.foot_width / 2, pitch / 2) if is_hat else (pitch / 2, pitch, 1.5 * pitch),
    )


def _shares_along(wall: _Wall, points: Any) -> Floats:
    """How far along a wall's clear width some points lie, from 0 to 1. A web is cut parallel to the plate."""
    offsets, line = points - wall.start, wall.end - wall.start
    return np.clip(offsets.imag / line.imag if wall.kind == _WEB else offsets.real / line.real, 0, 1)


def _zones(panel: Panel, wall: _Wall, corners: Floats) -> tuple[Floats, float]:
    """The zone of each of a wall's bricks, from the `_shares_along` of their corners; and the width of its seam."""
    is_hat, length, centres = panel.stiffener_shape == HAT, abs(wall.end - wall.start), corners.mean(axis=1)
    if panel.construction == EXTRUDED:
        has_seam = wall.kind == _OUTER or (wall.kind == _FLANGE and not is_hat)
        in_seam = has_seam & (np.abs(corners - 0.5).min(axis=1) < 0.5 * np.ptp(corners, axis=1) + 1e-6)
        return np.where(in_seam, SEAM, PARENT), length * (1 - 2 * corners[in_seam].min(initial=0.5))
    if wall.kind == _FLANGE and is_hat:
        return np.full(len(corners), PARENT), 0.0
    to_weld = length * (centres if is_hat else np.minimum(centres, 1 - centres))
    return np.where(to_weld < panel.haz_width, HAZ, PARENT), 0.0
